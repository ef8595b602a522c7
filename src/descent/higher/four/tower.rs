//! The first lift without a class group, where a rational point of order 2 puts a quadratic field K inside A.
//!
//! The lift climbs two 2-isogenies. Conics over Q give the elements of K that are squares away from S, and linear
//! algebra picks those ρ that may be the norm of δ. A conic over K gives a δ of norm ρ. That leaves a factor from K,
//! which linear algebra picks again. Where none fits, an obstruction of the isogeny is met, and other ρ remove it.

use super::algebra::QuarticAlgebra;
use super::conditions::Conditions;
use crate::algebra::{FpMatrix, Poly, QQ, Random, Ring};
use crate::black_box::{
    NormResidues, QuadraticSubfield, generator_modulo_squares, solve_field_conic, square_classes, squarefree_part,
};
use crate::descent::Options;
use crate::model::{pair_of_roots, seminvariant};
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Rational, Result};

/// A quadratic subfield K = Q(√d) of a quartic field A.
#[derive(Debug)]
pub(super) struct Subfield {
    pub(super) field: QuadraticSubfield,
    /// The sum and the product of θ and its conjugate over K.
    roots: [FieldElement; 2],
}

impl Subfield {
    /// The smallest of the subfields that these rational roots of the resolvent give, for an irreducible quartic.
    pub(super) fn new(algebra: &QuarticAlgebra, torsion: &[Rational], control: &Control) -> Result<Option<Self>> {
        let g: Vec<Rational> = algebra.quartic.iter().map(Rational::from).collect();
        let with_radicand = |phi| {
            let z = seminvariant(&g).evaluate(&QQ, phi);
            (squarefree_part(&(z.numerator() * z.denominator()), &algebra.primes), z, phi)
        };
        let (Some((d, z, phi)), [a]) =
            (torsion.iter().map(with_radicand).min_by_key(|(d, ..)| d.abs()), algebra.fields())
        else {
            return Ok(None);
        };
        let k = &NumberField::of_irreducible(&Poly::new(&QQ, vec![-Rational::from(&d), Rational::ZERO, Rational::ONE]));
        let find = || {
            let s = k.mul(&k.generator(), &k.embed(&(z / Rational::from(&d)).exact_root(2)?));
            let roots = pair_of_roots(k, &g.iter().map(|c| k.embed(c)).collect::<Vec<_>>(), &k.embed(phi), &s)?;
            // θ² − uθ + p = 0 is linear in √d.
            let [u, p] = roots.each_ref().map(|c| k.coordinates(c));
            let above = Poly::new(&QQ, vec![p[0].clone(), -&u[0], Rational::ONE]);
            Some((roots, a.div(&a.element(&above), &a.element(&Poly::new(&QQ, vec![-&p[1], u[1].clone()])))?))
        };
        let (roots, generator) = find().ok_or_else(|| Error::internal("a quartic field lacks its subfield"))?;
        let order = MaximalOrder::new(k, Some(&algebra.primes), control)?;
        Ok(Some(Subfield { field: QuadraticSubfield { order, generator }, roots }))
    }

    /// The primes, and enough others for the lift.
    pub(super) fn enough_primes(&self, primes: &[Integer]) -> Vec<Integer> {
        NormResidues::new(self.field.order.discriminant(), primes).completed().primes().to_vec()
    }

    /// A δ that meets the conditions, if there is one. The algebra must have enough primes.
    pub(super) fn lift(
        &self,
        algebra: &QuarticAlgebra,
        conditions: &Conditions,
        options: &Options,
    ) -> Result<Option<FieldElement>> {
        let (k, a, [sum, product]) = (self.field.order.field(), &algebra.fields()[0], &self.roots);
        let below = conditions.of_norm(&self.field.order, &[k.one(), k.neg(sum), product.clone()])?;
        let units = square_classes(&self.field.order, &algebra.primes, options.control())?;
        let classes = class_matrix(&below, &units)?;
        let Some(mut norm) = classes.solve_left(&below.target()) else { return Ok(None) };
        // Rational factors, which come first, are no help to δ.
        let mut generators: Vec<_> = units[algebra.primes.len() + 1..].iter().map(|x| self.field.embed(a, x)).collect();
        let (mut rows, changes) = (class_matrix(conditions, &generators)?, classes.left_kernel());
        let (mut tried, mut random) = (FpMatrix::new(2, changes.rows(), []), Random::new(0));
        loop {
            let delta = self.with_norm(algebra, &k.product_of(&units, &norm), options)?;
            rows.push_row(conditions.class(std::slice::from_ref(&delta))?);
            generators.push(delta);
            if let Some(exponents) = rows.solve_left(&conditions.target()) {
                return Ok(Some(a.product_of(&generators, &exponents)));
            }
            // Most of the changes come from Sel₂ and do nothing, so a random one is more use than one of the basis.
            let random_changes =
                std::iter::repeat_with(|| (0..changes.rows()).map(|_| random.below(2) as u8).collect());
            let is_new = |change: &Vec<u8>| tried.solve_left(change).is_none();
            let Some(change) = random_changes.take(128).find(is_new) else { return Ok(None) };
            norm.iter_mut().zip(changes.combine_rows(&change)).for_each(|(e, change)| *e ^= change);
            tried.push_row(change);
        }
    }

    /// An element of A that is a square away from S, and whose norm to K is ρ times a square.
    fn with_norm(&self, algebra: &QuarticAlgebra, rho: &FieldElement, options: &Options) -> Result<FieldElement> {
        let (order, primes, control) = (&self.field.order, &algebra.primes, options.control());
        let (k, a, [sum, product]) = (order.field(), &algebra.fields()[0], &self.roots);
        let alpha = k.combine(&[(1, &[sum, sum]), (-4, &[product])]);
        let [y, _, x] = solve_field_conic(order, None, [&alpha, rho], primes, options.engine(), control)?;
        // The ideal of x + y√α is a square times its content, an ideal of K. A factor from K makes that a square too.
        let lattice = order.square_lattice(&alpha, primes, control)?;
        let traces = lattice.iter().map(|z| k.mul(&k.mul(&y, &alpha), z)).chain([x.clone()]);
        let (content, scale) = order.span(&traces.collect::<Vec<_>>())?;
        let factor = k.mul(&generator_modulo_squares(&content, primes)?, &k.embed(&scale));
        let root = a.sub(&a.times(2, &a.generator()), &self.field.embed(a, sum));
        let [x, y] = [x, y].map(|c| self.field.embed(a, &k.mul(&c, &factor)));
        Ok(a.add(&x, &a.mul(&y, &root)))
    }
}

/// The classes of some elements of an algebra that is a field, as rows.
fn class_matrix(conditions: &Conditions, elements: &[FieldElement]) -> Result<FpMatrix> {
    let rows = elements.iter().map(|x| conditions.class(std::slice::from_ref(x)));
    Ok(FpMatrix::new(2, conditions.target().len(), rows.collect::<Result<Vec<_>>>()?))
}
