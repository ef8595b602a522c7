//! From α to ρ in characteristic 0, by n-th roots in the algebra of unordered triples of points with sum O.
//!
//! With γⁿ = α, the element θ(S, T) = γ(S)·γ(T)·γ(−S − T) lies in that algebra, which has about n⁴/6 dimensions. It is
//! a root of a known element, and ρ(S, T) = θ(S, T)/θ(O, S + T) if γ(O) = 1. Every choice of roots in the
//! constituent fields is tested, so the answer is proved both ways.

use crate::algebra::{Field, Matrix, Poly, Quotient, Random, Ring};
use crate::theta::class::Class;
use crate::theta::etale::{Element, EtaleAlgebra, Tensor, powers};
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
    let (k, mut random) = (r.field(), Random::new(0));
    // The work is done with α/uⁿ, which is 1 at O.
    let mut unit = r.constant(&scale.coefficient(k, 0));
    for _ in 0..TRIALS {
        if let Some(inverse) = r.invert(&unit) {
            let alpha = r.mul(alpha, &r.pow(&inverse, r.n() as u64));
            if let Some(roots) = partial_roots(r, &alpha, control)? {
                return search(r, &alpha, &roots, limit, control)?
                    .iter()
                    .map(|class| class.times_coboundary(&unit))
                    .collect();
            }
        }
        let weights = [(); 3].map(|()| k.random(&mut random));
        let mut small = r.affine_function(|c, x, y| {
            c.field.dot(&weights.each_ref().map(|w| c.field.embed(w)), &[c.field.one(), x.clone(), y.clone()])
        });
        small[0] = k.one();
        unit = r.invert(&small).map_or(unit, |inverse| r.scale(&scale.coefficient(k, 0), &inverse));
    }
    Err(Error::GaveUp("no multiple of alpha by an n-th power separates the triples of torsion points".into()))
}

/// For each constituent field, the possible θ there, with the value 0 elsewhere. `None` if θⁿ is not a generator.
fn partial_roots<F: Field>(
    r: &EtaleAlgebra<F>,
    alpha: &Element<F>,
    control: &Control,
) -> Result<Option<Vec<Vec<Tensor<F>>>>> {
    let (k, n, size, square) = (r.field(), r.n(), r.dimension(), r.tensor_square());
    let dimension = (size * size + 3 * size + if n.is_multiple_of(3) { 18 } else { 2 }) / 6;
    let power = r.product(&r.outer(alpha, alpha), &r.coproduct(&r.reflect(alpha)));
    let rows = powers(&square, &power).take(dimension + 1).map(|a| control.check().map(|()| a.entries().to_vec()));
    let rows = Matrix::from_rows(size * size, rows.collect::<Result<Vec<_>>>()?);
    let Some(minimal) = full_minimal_polynomial(k, &rows.transpose()) else { return Ok(None) };
    let tensor = |f: &Poly<F::Element>| {
        let coefficients = Matrix::from_fn(1, dimension + 1, |_, i| f.coefficient(k, i));
        Matrix::from_entries(size, size, coefficients.mul(k, &rows).entries().to_vec())
    };
    let mut all = Vec::new();
    for (factor, _) in k.factor(&minimal)? {
        let field = Quotient::new(k.clone(), factor)?;
        let cofactor = minimal.div_rem(k, field.modulus()).map_or_else(Poly::zero, |(quotient, _)| quotient);
        let inverse = field.invert(&field.reduce(&cofactor)).ok_or_else(|| Error::internal("R is not étale"))?;
        let extend = |a: &Poly<F::Element>| tensor(&field.mul(a, &inverse).mul(k, &cofactor));
        let support = extend(&field.one());
        // θ(O, O) = 1, and θ(T, T) = α(T) if n is 2 or 3.
        let is_possible = |theta: &Tensor<F>| match n {
            2 | 3 => r.restrict(theta, 1) == r.mul(alpha, &r.restrict(&support, 1)),
            _ => theta[(0, 0)] == support[(0, 0)],
        };
        all.push(nth_roots(&field, &field.generator(), n, control)?.iter().map(extend).filter(is_possible).collect());
    }
    Ok(Some(all))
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
        let Some(class) = super::confirm(r, alpha, &rho, control)? else { continue };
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
