//! The plane cubic of an element of the Selmer group of a 3-isogeny ψ: A → B [Cohen–Pazuki, §§3, 4].
//!
//! With η = 2y + a₁x + a₃ and ξ = x − x(T), the curve B is η² = 4ξ³ + θ²(1 + kξ)², where θ = η(T). So
//! F_T = (η − θ(1 + kξ))/2 has norm ξ³. For a class α of norm n³, the cubic says that F_T = α(X + Yθ)³/Z³, and
//! then ξ = n(X² − θ²Y²)/Z².

use super::IsogenySelmerGroup;
use crate::algebra::{Form, QQ, Rationals, prime_divisors};
use crate::curve::{Isogeny, Isomorphism, Point};
use crate::descent::Options;
use crate::descent::selmer::elements::check_element;
use crate::model::{Model, Transformation};
use crate::{Control, Error, Rational, Result};

/// A plane cubic that represents an element of the Selmer group of a 3-isogeny ψ: A → B, and its negative.
///
/// It is integral, has the invariants c₄ and c₆ of the minimal model of A, and is reduced.
#[derive(Clone, Debug)]
pub struct IsogenyCovering {
    element: Vec<u8>,
    model: Model<Rationals>,
    /// From the cubic in X, Y, Z to the model.
    transformation: Transformation<Rational>,
    /// Z²·ξ and Z³·η, in X, Y, Z.
    coordinates: [Form<Rational>; 2],
    /// x(T).
    abscissa: Rational,
    /// The dual of ψ.
    dual: Isogeny,
    /// Whether the curve as given is A, and not B.
    starts_at_given: bool,
    /// From the curve as given to its minimal model.
    minimisation: Isomorphism<Rational>,
}

impl IsogenySelmerGroup {
    /// The cubic of the element with these coordinates.
    pub fn covering(&self, element: &[u8], options: &Options) -> Result<IsogenyCovering> {
        check_element(element, 3, self.dimension())?;
        let (control, dual, u) = (options.control(), &self.dual, &self.dual.radicand);
        let [a, b, n, support] = self.representative(element, control)?;
        let form =
            |terms: &[([u8; 3], Rational)]| Form::new(&QQ, 3, terms.iter().map(|(m, c)| (m.to_vec(), c.clone())));
        let real = form(&[([3, 0, 0], 2.into()), ([1, 2, 0], u * 6)]);
        let imaginary = form(&[([2, 1, 0], 6.into()), ([0, 3, 0], u * 2)]);
        let xi = form(&[([2, 0, 0], n.clone()), ([0, 2, 0], -(n * u))]);
        let eta = real.scale(&QQ, &a).add(&QQ, &imaginary.scale(&QQ, &(&b * u)));
        let k = dual.domain.curve().two_division_polynomial().derivative(&QQ).evaluate(&QQ, &dual.abscissa) / u / 2;
        let tangent = xi.mul(&QQ, &form(&[([0, 0, 1], k)])).add(&QQ, &form(&[([0, 0, 3], 1.into())]));
        let cubic = real.scale(&QQ, &b).add(&QQ, &imaginary.scale(&QQ, &a)).add(&QQ, &tangent);

        let mut primes = dual.ramified();
        primes.extend(Some(2.into()).filter(|two| !primes.contains(two)));
        let rest = primes.iter().fold(support.numerator() * support.denominator(), |rest, q| rest.remove(q).1);
        primes.extend(prime_divisors(&[rest], control)?);
        let (minimal, first) = Model::from_equations(QQ, &[cubic])?.minimise_at(&primes, control)?;
        let (model, second) = minimal.reduce(control)?;
        if model.invariants()? != dual.codomain.curve().c_invariants() {
            return Err(Error::internal(format!("the model {model} lacks the invariants of the minimal curve")));
        }
        let given = if self.starts_at_given { &dual.codomain } else { &dual.domain };
        Ok(IsogenyCovering {
            element: element.to_vec(),
            model,
            transformation: first.then(&QQ, &second)?,
            coordinates: [xi, eta],
            abscissa: dual.abscissa.clone(),
            dual: dual.isogeny.clone(),
            starts_at_given: self.starts_at_given,
            minimisation: given.isomorphism().clone(),
        })
    }

    /// The cubics of [`elements`](Self::elements), each computed when it is asked for.
    pub fn coverings(&self, options: &Options) -> impl Iterator<Item = Result<IsogenyCovering>> {
        self.elements().map(|element| self.covering(&element, options))
    }

    /// a, b and n for α = a + bθ of norm n³, and a number whose primes are those of α.
    fn representative(&self, element: &[u8], control: &Control) -> Result<[Rational; 4]> {
        let (order, field) = (&self.field.order, self.field.order.field());
        let alpha = order.element(&self.classes.expand(&self.basis.combine_rows(element), control)?.element);
        let norm = field.norm(&alpha);
        if let [a, b] = &field.coordinates(&alpha)[..] {
            let n = norm.exact_root(3).ok_or_else(|| Error::internal("the norm of a Selmer element is no cube"))?;
            return Ok([a.clone(), b.clone(), n.clone(), n]);
        }
        // The algebra is Q × Q, and α is (α, 1/α).
        let (theta, inverse) = (field.trace(&field.generator()), Rational::ONE / &norm);
        Ok([(&norm + &inverse) / 2, (&norm - inverse) / theta / 2, Rational::ONE, norm])
    }
}

impl IsogenyCovering {
    /// The coordinates of the element.
    pub fn element(&self) -> &[u8] {
        &self.element
    }

    /// The model.
    pub fn model(&self) -> &Model<Rationals> {
        &self.model
    }

    /// The image of a point of the model on the minimal equation of B, under the covering map of degree 3.
    pub fn map_to_codomain(&self, point: &[Rational]) -> Result<Point<Rational>> {
        if !self.model.contains(point) {
            return Err(Error::invalid(format!("the point is not on the model {}", self.model)));
        }
        let point = self.transformation.preimage(&QQ, point)?;
        let ([xi, eta], z) = (self.coordinates.each_ref().map(|f| f.evaluate(&QQ, &point)), &point[2]);
        if z.is_zero() {
            return Ok(Point::origin());
        }
        let ([a1, _, a3, ..], x) = (self.dual.domain().a_invariants(), xi / z.pow(2) + &self.abscissa);
        self.dual.domain().point(x.clone(), (eta / z.pow(3) - a1 * x - a3) / 2)
    }

    /// The image of a point of the model on the curve as it was given. If that is A, the dual of ψ takes it there.
    pub fn map_point(&self, point: &[Rational]) -> Result<Point<Rational>> {
        let point = self.map_to_codomain(point)?;
        let point = if self.starts_at_given { self.dual.image(&point)? } else { point };
        Ok(self.minimisation.preimage(&QQ, &point))
    }
}
