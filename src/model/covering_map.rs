//! The map of degree n² from a model to its Jacobian, given by covariants [AKMMMP, §3].
//!
//! The covariants map to Y² = X³ − 27c₄X − 54c₆, and a linear change follows. Both need 6 to be a unit.

use super::invariants::pencil_model;
use super::{Model, binary, cubic, quintic};
use crate::algebra::{Field, Form, Matrix, Ring, ZZ};
use crate::curve::{Curve, Point};
use crate::number_field::GlobalField;
use crate::{Error, Integer, Rational, Result};
use std::array::from_fn;

impl<K: GlobalField> Model<K> {
    /// As [`covering_forms`](Self::covering_forms), with integer coefficients that no prime number divides.
    pub fn covering_map(&self, curve: &Curve<K>) -> Result<[Form<K::Element>; 3]> {
        self.covering_map_by(curve, None)
    }

    /// The same, where the invariants of the curve may be given as those of the model scaled by u.
    pub(crate) fn covering_map_by(&self, curve: &Curve<K>, u: Option<&K::Element>) -> Result<[Form<K::Element>; 3]> {
        let (k, change) = (&self.ring, self.change_to(curve, u)?);
        let integers = self.coefficients.iter().map(|a| k.to_rational(a)?.to_integer()).collect::<Option<Vec<_>>>();
        if let (3, Some(cubic), Some(change)) = (self.degree(), integers, change.try_map(|a| k.to_rational(a))) {
            // The same forms, in the faster arithmetic of Z.
            let forms = linear_change(&ZZ, &change.clear_denominators().0, &cubic_covariants(&ZZ, &cubic));
            let content = Integer::content(forms.iter().flat_map(Form::terms).map(|(_, c)| c));
            return Ok(forms.map(|f| f.map(k, |c| k.integer(&(c / &content)))));
        }
        let forms = linear_change(k, &change, &self.covariants()?);
        let fractions = forms.iter().flat_map(Form::terms).map(|(_, c)| k.coordinates(c));
        let (content, denominator) =
            fractions.fold((Integer::ZERO, Integer::ONE), |(g, l), (x, d)| (g.gcd(&Integer::content(&x)), l.lcm(&d)));
        Ok(forms.map(|f| f.scale(k, &k.embed(&Rational::new(&denominator, &content)))))
    }
}

impl<F: Field> Model<F> {
    /// The covering map (X : Y : Z) to any Weierstrass model of the Jacobian, for degrees 2 and 3.
    ///
    /// The forms are in x, y, z: of degree 9 for a cubic, and of weight 6 in degree 2.
    /// The map is unique up to an automorphism of the curve. The characteristic must not be 2 or 3.
    pub fn covering_forms(&self, curve: &Curve<F>) -> Result<[Form<F::Element>; 3]> {
        Ok(linear_change(&self.ring, &self.change_to(curve, None)?, &self.covariants()?))
    }

    /// The image of a point under the covering map, in any degree. It agrees with the forms of that map.
    pub fn map_point(&self, curve: &Curve<F>, point: &[F::Element]) -> Result<Point<F::Element>> {
        self.map_point_by(curve, None, point)
    }

    /// The same, where the invariants of the curve may be given as those of the model scaled by u.
    pub(crate) fn map_point_by(
        &self,
        curve: &Curve<F>,
        u: Option<&F::Element>,
        point: &[F::Element],
    ) -> Result<Point<F::Element>> {
        let (k, change) = (&self.ring, self.change_to(curve, u)?);
        if !self.contains(point) {
            return Err(Error::invalid("the point is not on the model"));
        }
        let image = match self.degree() {
            2 | 3 => self.covariants()?.map(|f| f.evaluate(k, point)),
            4 => {
                let (quartic, point) = self.to_pencil(point)?;
                return quartic.map_point(curve, &point);
            }
            _ => quintic::map_point(self, point)?,
        };
        let image = change.mul_vector(k, &image);
        let point = k.invert(&image[2]).map(|z| Point::new(k.mul(&image[0], &z), k.mul(&image[1], &z)));
        let point = point.unwrap_or_else(Point::origin);
        if !curve.contains(&point) {
            return Err(Error::internal("the covering map leaves the curve"));
        }
        Ok(point)
    }

    fn covariants(&self) -> Result<[Form<F::Element>; 3]> {
        match self.degree() {
            2 => Ok(quartic_covariants(&self.ring, &self.coefficients)),
            3 => Ok(cubic_covariants(&self.ring, &self.coefficients)),
            _ => Err(self.unsupported("the covering map as polynomials")),
        }
    }

    /// The matrix of an isomorphism from Y²Z = X³ − 27c₄XZ² − 54c₆Z³ to `curve`.
    fn change_to(&self, curve: &Curve<F>, u: Option<&F::Element>) -> Result<Matrix<F::Element>> {
        let k = &self.ring;
        if k.is_zero(&k.int(6)) {
            return Err(Error::Unsupported("the covering map needs a characteristic other than 2 and 3".into()));
        }
        let u = match u {
            Some(u) => Some(u.clone()),
            None if k == curve.ring() && self.jacobian()?.c_invariants() == curve.c_invariants() => Some(k.one()),
            None => self.scalings_to(curve)?.into_iter().next(),
        };
        let u = &u.ok_or_else(|| Error::invalid(format!("the curve {curve} is not the Jacobian of the model")))?;
        // The inverse of u²X = 36x + 3b₂, u³Y = 108(2y + a₁x + a₃).
        let ([a1, _, a3, ..], [b2, ..]) = (curve.a_invariants(), &curve.b_invariants());
        let rows = [
            vec![polynomial!(k; 6 u u), k.zero(), polynomial!(k; -18 b2)],
            vec![polynomial!(k; -3 a1 u u), polynomial!(k; 1 u u u), polynomial!(k; 9 a1 b2, -108 a3)],
            vec![k.zero(), k.zero(), k.int(216)],
        ];
        Ok(Matrix::from_rows(3, rows))
    }

    /// The 2-covering under a pair of quadrics, and the image of a point on it.
    ///
    /// The tangent at the point lies on one quadric of the pencil, and picks one of its two rulings.
    pub(crate) fn to_pencil(&self, point: &[F::Element]) -> Result<(Self, [F::Element; 3])> {
        let (k, quadrics) = (&self.ring, self.equations());
        let gradient = |q: &Form<_>, at: &[_]| (0..4).map(|i| q.derivative(k, i).evaluate(k, at)).collect::<Vec<_>>();
        let tangent = Matrix::from_rows(4, quadrics.iter().map(|q| gradient(q, point))).kernel(k);
        let (tangent, pivots) = tangent.echelon_form(k);
        let [first, second] = [0, 1].map(|i| from_fn::<_, 2, _>(|j| quadrics[j].evaluate(k, tangent.row(i))));
        let [q1, q2] = if first.iter().all(|a| k.is_zero(a)) { second } else { first };
        let (x, z) = (q2, k.neg(&q1));
        let quadric = quadrics[0].scale(k, &x).add(k, &quadrics[1].scale(k, &z));
        // The root of the quadric's determinant: its pairing of the tangent with two more vectors of a basis.
        let free: Vec<usize> = (0..4).filter(|i| !pivots.contains(i)).collect();
        let root = Matrix::from_fn(2, 2, |i, j| gradient(&quadric, tangent.row(i))[free[j]].clone()).determinant(k);
        let root = if (pivots[0] + pivots[1]) % 2 == 0 { k.neg(&root) } else { root };
        let quartic = Model::new(k.clone(), pencil_model(k, &self.coefficients))?;
        let twice_y = k.sub(&root, &binary::evaluate(k, &quartic.coefficients[..3], &x, &z));
        Ok((quartic, [k.times(2, &x), k.times(2, &twice_y), k.times(2, &z)]))
    }
}

fn linear_change<R: Ring>(k: &R, change: &Matrix<R::Element>, forms: &[Form<R::Element>; 3]) -> [Form<R::Element>; 3] {
    from_fn(|i| change.row(i).iter().zip(forms).fold(Form::zero(3), |sum, (c, f)| sum.add(k, &f.scale(k, c))))
}

/// (6g₄w : 27g₆ : 8w³), where w = 2y + P and w² = g.
fn quartic_covariants<R: Ring>(k: &R, model: &[R::Element]) -> [Form<R::Element>; 3] {
    let form = |m: i64, f: &[R::Element]| {
        let monomial = |i: usize| vec![(f.len() - 1 - i) as u8, 0, i as u8];
        Form::new(k, 3, f.iter().enumerate().map(|(i, c)| (monomial(i), k.times(m, c))))
    };
    let g = binary::complete_square(k, model);
    let w = form(1, &model[..3]).add(k, &Form::new(k, 3, [(vec![0, 1, 0], k.int(2))]));
    let (g4, g6) = (binary::quartic_covariant(k, &g), binary::sextic_covariant(k, &g));
    [form(6, &g4).mul(k, &w), form(27, &g6), form(8, &g).mul(k, &w)]
}

/// (−3ΘH : −J : 3H³), where Θ = ∇H·adj(F″)·∇H and J = det(∇F, ∇H, ∇Θ).
fn cubic_covariants<R: Ring>(k: &R, model: &[R::Element]) -> [Form<R::Element>; 3] {
    type Vector<T> = [Form<T>; 3];
    let gradient = |f: &Form<_>| -> Vector<_> { from_fn(|i| f.derivative(k, i)) };
    let dot = |u: &Vector<_>, v: &Vector<_>| (0..3).fold(Form::zero(3), |sum, i| sum.add(k, &u[i].mul(k, &v[i])));
    let cross = |u: &Vector<_>, v: &Vector<_>| -> Vector<_> {
        [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i].mul(k, &v[j]).sub(k, &u[j].mul(k, &v[i])))
    };
    let h = cubic::to_form(k, &cubic::hessian(k, model));
    let (df, dh) = (gradient(&cubic::to_form(k, model)), gradient(&h));
    let second = df.each_ref().map(gradient);
    let theta = dot(&dh, &from_fn(|i| dot(&cross(&second[(i + 1) % 3], &second[(i + 2) % 3]), &dh)));
    let minus_j = dot(&cross(&dh, &df), &gradient(&theta));
    [theta.mul(k, &h.scale(k, &k.int(-3))), minus_j, h.mul(k, &h).mul(k, &h.scale(k, &k.int(3)))]
}
