//! From a Selmer element to the exact objects of [`theta`](crate::theta), and by a method of the paper to a model.

use crate::algebra::{Matrix, Poly, QQ, Rationals};
use crate::black_box::RationalBlackBox;
use crate::curve::{Curve, Isomorphism, TorsionOrbit};
use crate::descent::selmer::class::Part;
use crate::descent::selmer::elements::check_element;
use crate::descent::{Options, SelmerGroup};
use crate::lazy::get_or_try;
use crate::model::Model;
use crate::theta::{Answer, Class, Epsilon, EtaleAlgebra, Method};
use crate::{Control, Error, Rational, Result};
use std::sync::OnceLock;

/// R for one equation of the curve, and the class of each basis element once it is asked for.
#[derive(Debug)]
pub(crate) struct ExactClasses {
    r: EtaleAlgebra<Rationals>,
    basis: Vec<OnceLock<Class<Rationals>>>,
}

impl SelmerGroup {
    /// An element as a class in H¹(Q, E\[n\]), on the curve as it was given.
    pub fn class(&self, element: &[u8], options: &Options) -> Result<Class<Rationals>> {
        check_element(element, self.p, self.dimension())?;
        let build = || self.exact_classes(self.curve(), Some(self.minimal.isomorphism()));
        self.class_in(get_or_try(&self.equations.on_given_curve, build)?, element, options.control())
    }

    /// R, with its orbits in the order of the parts, for the minimal model or a curve with an isomorphism to it.
    fn exact_classes(&self, curve: &Curve<Rationals>, map: Option<&Isomorphism<Rational>>) -> Result<ExactClasses> {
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
        let r = EtaleAlgebra::from_orbits(curve, self.n(), orbits)?;
        Ok(ExactClasses { r, basis: (0..self.dimension()).map(|_| OnceLock::new()).collect() })
    }

    /// The class whose α is that of the parts of the element: the product of those of the basis.
    fn class_in(&self, exact: &ExactClasses, element: &[u8], control: &Control) -> Result<Class<Rationals>> {
        let of_basis = |i: usize| {
            let parts = self.parts_of(&(0..element.len()).map(|j| u8::from(i == j)).collect::<Vec<_>>(), control)?;
            let values: Vec<_> = parts.iter().map(|(f, _, part)| self.polynomial(*f, &part.alpha)).collect();
            Class::from_alpha(&exact.r, &exact.r.element(&Rational::ONE, &values)?, control)
        };
        let mut sum = Class::zero(&exact.r);
        for (i, &e) in element.iter().enumerate().filter(|(_, e)| **e != 0) {
            sum = sum.add(&get_or_try(&exact.basis[i], || of_basis(i))?.multiple(e.into()))?;
        }
        Ok(sum)
    }

    /// The element of the maximal order of a field, as a polynomial in its generator.
    fn polynomial(&self, field: usize, coordinates: &[crate::Integer]) -> Poly<Rational> {
        let order = &self.fields[field].order;
        order.field().to_poly(&order.element(coordinates))
    }
}

/// The minimised and reduced model of an element, which has these parts.
pub(crate) fn model(
    group: &SelmerGroup,
    element: &[u8],
    parts: &[(usize, u8, Part)],
    method: Method,
    options: &Options,
) -> Result<Model<Rationals>> {
    let control = options.control();
    method.check(group.p.into())?;
    let exact = get_or_try(&group.equations.on_minimal_model, || group.exact_classes(group.minimal.curve(), None))?;
    let r = &exact.r;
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
    let algebra = group.class_in(exact, element, control)?.obstruction_algebra(epsilon, Some(&basis), control)?;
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
    let (mut minimal, _) = model.minimise_at_known(&group.ramified, control)?;
    if minimal.invariants()? != group.minimal.curve().c_invariants() {
        // A host's matrices need not be integral, and then bring primes of their own.
        minimal = minimal.minimise(control)?.0;
    }
    Ok(minimal.reduce(control)?.0)
}
