//! From α to ρ in characteristic 0, by n-th roots in the algebra of unordered triples of points with sum O.
//!
//! With γⁿ = α, the element θ(S, T) = γ(S)·γ(T)·γ(−S − T) lies in that algebra, which has about n⁴/6 dimensions. It is
//! a root of a known element, and ρ(S, T) = θ(S, T)/θ(O, S + T) if γ(O) = 1. Every choice of roots in the
//! constituent fields is tested, so the answer is proved both ways.

use super::confirm::confirm;
use crate::algebra::{Field, Matrix, Poly, Quotient, Random, Ring, powers};
use crate::theta::class::Class;
use crate::theta::etale::{Element, EtaleAlgebra, Tensor};
use crate::theta::roots::{TRIALS, full_minimal_polynomial, nth_roots};
use crate::{Control, Error, Result};

/// The most choices of roots that are tested.
const MAX_CHOICES: u128 = 1 << 20;
/// A large prime. Steps of this size visit every choice, in a scattered order.
const STRIDE: u128 = 1_000_000_000_000_000_003;

/// Up to `limit` distinct classes with κ(ρ) = α.
pub(in crate::theta) fn classes<F: Field>(
    r: &EtaleAlgebra<F>,
    alpha: &Element<F>,
    limit: usize,
    control: &Control,
) -> Result<Vec<Class<F>>> {
    let origin = &r.components()[0];
    let Some(scale) = nth_roots(&origin.field, &origin.value(alpha), r.n(), control)?.pop() else {
        return Ok(Vec::new());
    };
    // The work is done with α/uⁿ, which is 1 at O.
    let unit = r.constant(&scale.coefficient(r.field(), 0));
    let alpha = r.mul(alpha, &r.pow(&r.inverse(&unit, "alpha")?, r.n() as u64));
    let classes = search(r, &alpha, &partial_roots(r, &alpha, control)?, limit, control)?;
    classes.iter().map(|class| class.times_coboundary(&unit)).collect()
}

/// The algebra of triples as K\[t\]/(f), for a small t = u(S) + u(T) + u(−S − T).
struct Triples<F: Field> {
    minimal: Poly<F::Element>,
    /// The powers of t, as rows.
    powers: Matrix<F::Element>,
}

impl<F: Field> Triples<F> {
    fn new(r: &EtaleAlgebra<F>, control: &Control) -> Result<Self> {
        let (k, size, mut random) = (r.field(), r.dimension(), Random::new(0));
        let dimension = (size * size + 3 * size + if r.n().is_multiple_of(3) { 18 } else { 2 }) / 6;
        for trial in 0..TRIALS {
            let mut coefficient = || k.int((1 + random.below(5 + 5 * trial as u64)) as i64);
            let u = r.function(|c| c.field.reduce(&Poly::new(k, (0..2 + trial / 2).map(|_| coefficient()).collect())));
            let t = r.outer(&u, &r.one()).add(k, &r.outer(&r.one(), &u)).add(k, &r.coproduct(&r.reflect(&u)));
            let square = r.tensor_square();
            let rows = powers(&square, &t).take(dimension + 1).map(|a| control.check().map(|()| a.entries().to_vec()));
            let rows = Matrix::from_rows(size * size, rows.collect::<Result<Vec<_>>>()?);
            if let Some(minimal) = full_minimal_polynomial(k, &rows.transpose()) {
                return Ok(Triples { minimal, powers: rows.top_rows(dimension) });
            }
        }
        Err(Error::GaveUp("no random function separates the triples of torsion points".into()))
    }

    /// A symmetric function of triples as a polynomial in t.
    fn polynomial(&self, k: &F, tensor: &Tensor<F>) -> Result<Poly<F::Element>> {
        let row = self.powers.solve_left(k, &Matrix::from_rows(self.powers.columns(), [tensor.entries().to_vec()]));
        let row = row.ok_or_else(|| Error::internal("a function of triples is not a polynomial in their generator"))?;
        Ok(Poly::new(k, row.entries().to_vec()))
    }

    /// The value at t of a polynomial of lower degree than f.
    fn tensor(&self, k: &F, f: &Poly<F::Element>) -> Tensor<F> {
        let coefficients = Matrix::from_fn(1, self.powers.rows(), |_, i| f.coefficient(k, i));
        let size = self.powers.columns().isqrt();
        Matrix::from_entries(size, size, coefficients.mul(k, &self.powers).entries().to_vec())
    }
}

/// For each constituent field, the possible θ there, with the value 0 elsewhere.
fn partial_roots<F: Field>(r: &EtaleAlgebra<F>, alpha: &Element<F>, control: &Control) -> Result<Vec<Vec<Tensor<F>>>> {
    let (k, n, triples) = (r.field(), r.n(), Triples::new(r, control)?);
    let power = triples.polynomial(k, &r.product(&r.outer(alpha, alpha), &r.coproduct(&r.reflect(alpha))))?;
    let minimal = &triples.minimal;
    let mut all = Vec::new();
    for (factor, _) in k.factor(minimal)? {
        let field = Quotient::new(k.clone(), factor)?;
        let cofactor = minimal.div_rem(k, field.modulus()).map_or_else(Poly::zero, |(quotient, _)| quotient);
        let inverse = field.invert(&field.reduce(&cofactor)).ok_or_else(|| Error::internal("R is not étale"))?;
        let extend = |a: &Poly<F::Element>| triples.tensor(k, &field.mul(a, &inverse).mul(k, &cofactor));
        let support = extend(&field.one());
        // θ(O, O) = 1, and θ(T, T) = α(T) if n is 2 or 3.
        let is_possible = |theta: &Tensor<F>| match n {
            2 | 3 => r.restrict(theta, 1) == r.mul(alpha, &r.restrict(&support, 1)),
            _ => theta[(0, 0)] == support[(0, 0)],
        };
        all.push(
            nth_roots(&field, &field.reduce(&power), n, control)?.iter().map(extend).filter(is_possible).collect(),
        );
    }
    Ok(all)
}

fn search<F: Field>(
    r: &EtaleAlgebra<F>,
    alpha: &Element<F>,
    roots: &[Vec<Tensor<F>>],
    limit: usize,
    control: &Control,
) -> Result<Vec<Class<F>>> {
    let too_many = || Error::GaveUp("too many choices of n-th roots in R (x) R: give rho, or a point".into());
    let total = u128::from(roots.iter().fold(1u64, |total, choices| total.saturating_mul(choices.len() as u64)));
    let mut found: Vec<Class<F>> = Vec::new();
    for step in 0..total.min(MAX_CHOICES) {
        control.check()?;
        let mut digits = step * STRIDE % total;
        let theta = roots.iter().fold(r.tensor_square().zero(), |sum, choices| {
            let choice = &choices[(digits % choices.len() as u128) as usize];
            digits /= choices.len() as u128;
            sum.add(r.field(), choice)
        });
        let rho = r.product(&theta, &r.coproduct(&r.inverse(&theta.row(0).to_vec(), "theta")?));
        if !may_be_associative(r, &rho, control)? {
            continue;
        }
        let Some(class) = confirm(r, alpha, &rho, control)? else { continue };
        if found.iter().try_fold(true, |is_new, known| Ok::<_, Error>(is_new && !known.equals(&class, control)?))? {
            found.push(class);
        }
        if found.len() == limit {
            return Ok(found);
        }
    }
    if total > MAX_CHOICES { Err(too_many()) } else { Ok(found) }
}

/// One case of associativity, which most wrong choices fail: (u ∗ u) ∗ v = u ∗ (u ∗ v) for u = Σ δ_T.
fn may_be_associative<F: Field>(r: &EtaleAlgebra<F>, rho: &Tensor<F>, control: &Control) -> Result<bool> {
    let v = r.add(&r.abscissa(), &r.odd_ordinate());
    let with_v = r.times_rows(&v, rho);
    let (uu, uv) = (r.trace_of_tensor(rho, control)?, r.trace_of_tensor(&with_v, control)?);
    let difference = r.times_rows(&uu, &with_v.transpose()).sub(r.field(), &r.times_rows(&uv, rho));
    Ok(r.is_zero(&r.trace_of_tensor(&difference, control)?))
}
