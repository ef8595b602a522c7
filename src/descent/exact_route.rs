//! From a Selmer element to the exact objects of [`theta`](crate::theta), and by a method of the paper to a model.

use super::class::Part;
use super::selmer::get_or_try;
use super::{Options, SelmerGroup};
use crate::algebra::{Matrix, Poly, QQ, Rationals};
use crate::black_box::RationalBlackBox;
use crate::curve::{Curve, Isomorphism, TorsionOrbit};
use crate::model::Model;
use crate::theta::{Answer, Class, Epsilon, EtaleAlgebra, Method};
use crate::{Control, Error, Rational, Result};

impl SelmerGroup {
    /// An element as a class in H¹(Q, E\[n\]), on the curve as it was given.
    pub fn class(&self, element: &[u8], options: &Options) -> Result<Class<Rationals>> {
        let build = || self.etale_algebra(self.curve(), Some(self.minimal.isomorphism()));
        let r = get_or_try(&self.equations.given_algebra, build)?;
        self.class_in(r, &self.parts_of(element, options.control())?, options.control())
    }

    /// R, with its orbits in the order of the parts, for the minimal model or a curve with an isomorphism to it.
    fn etale_algebra(
        &self,
        curve: &Curve<Rationals>,
        map: Option<&Isomorphism<Rational>>,
    ) -> Result<EtaleAlgebra<Rationals>> {
        let mut orbits = Vec::new();
        for torsion in &self.fields {
            let field = torsion.order.field();
            let embed = |a: &Rational| field.embed(a);
            let mut point = torsion.orbit.point_at(field, embed, &field.generator());
            if let Some(Isomorphism { u, r, s, t }) = map {
                point = Isomorphism::new(embed(u), embed(r), embed(s), embed(t)).preimage(field, &point);
            }
            for &m in &torsion.multipliers {
                let multiple =
                    curve.base_change(field.clone(), embed).multiple(m.into(), &point).map(|c| field.to_poly(c));
                let (x, y) = multiple.xy().ok_or_else(|| Error::internal("a torsion point has the wrong order"))?;
                orbits.push(TorsionOrbit::new(curve, self.n(), field.polynomial().clone(), x, y)?);
            }
        }
        EtaleAlgebra::from_orbits(curve, self.n(), orbits)
    }

    fn class_in(
        &self,
        r: &EtaleAlgebra<Rationals>,
        parts: &[(usize, u8, Part)],
        control: &Control,
    ) -> Result<Class<Rationals>> {
        let values: Vec<_> = parts.iter().map(|(f, _, part)| self.polynomial(*f, &part.alpha)).collect();
        Class::from_alpha(r, &r.element(&Rational::ONE, &values)?, control)
    }

    /// The element of the maximal order of a field, as a polynomial in its generator.
    fn polynomial(&self, field: usize, coordinates: &[crate::Integer]) -> Poly<Rational> {
        let order = &self.fields[field].order;
        order.field().to_poly(&order.element(coordinates))
    }
}

/// The minimised and reduced model of the class with these parts.
pub(super) fn model(
    group: &SelmerGroup,
    parts: &[(usize, u8, Part)],
    method: Method,
    options: &Options,
) -> Result<Model<Rationals>> {
    let control = options.control();
    method.check(group.p.into())?;
    let r = get_or_try(&group.equations.minimal_algebra, || group.etale_algebra(group.minimal.curve(), None))?;
    let zeros = vec![Poly::zero(); parts.len()];
    let mut basis = Matrix::from_rows(r.dimension(), [r.element(&Rational::ONE, &zeros)?]);
    for (i, (f, _, part)) in parts.iter().enumerate() {
        let lattice = part.lattice(control)?;
        for z in lattice.numerators.iter_rows() {
            let mut values = zeros.clone();
            values[i] = group.polynomial(*f, z).scale(&QQ, &Rational::new(1, &lattice.denominator));
            basis.push_row(r.element(&Rational::ZERO, &values)?);
        }
    }
    let epsilon = if group.p == 2 { Epsilon::default() } else { Epsilon::WeilRoot };
    let algebra = group.class_in(r, parts, control)?.obstruction_algebra(epsilon, Some(&basis), control)?;
    let ours = RationalBlackBox::default().with_primes(&group.ramified);
    let Answer::Found(representation) = algebra.trivialise(options.black_box().unwrap_or(&ours), control)? else {
        let cause = "the obstruction algebra of a Selmer element is split, but the Black Box says that it is not";
        return Err(if options.black_box().is_some() { Error::Host(cause.into()) } else { Error::internal(cause) });
    };
    let curve = method.curve_of(&representation, control)?;
    let model = match group.p {
        5 => Model::integral_from_quadrics(curve.equations())?,
        _ => curve.model().cloned().ok_or_else(|| Error::internal("the method gave no model"))?,
    };
    let (mut minimal, _) = model.minimise_at(&group.ramified, control)?;
    if minimal.invariants()? != group.minimal.curve().c_invariants() {
        // A host's matrices need not be integral, and then bring primes of their own.
        minimal = minimal.minimise(control)?.0;
    }
    Ok(minimal.reduce(control)?.0)
}
