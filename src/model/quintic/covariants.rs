//! The invariants and the covering map in degree 5, from the covariant Ω \[Fisher–Sadek, §2\].
//!
//! Ω is an alternating matrix of quadrics for which (xᵢdxⱼ − xⱼdxᵢ)/Ωᵢⱼ is the invariant differential.

use crate::algebra::{Field, Matrix, Ring};
use crate::model::Model;
use crate::model::equations::alternating_positions;
use crate::{Error, Result};
use std::array::from_fn;

/// The matrices β with Ωᵢⱼ = xᵗ·β·x, at index 5i + j.
///
/// For an even permutation (i, j, r, s, t), Ωᵢⱼ = ∂ᵣP·∂ₛΦ·∂ₜPᵗ with P the Pfaffians. This sums over `rotations` cyclic
/// shifts of (r, s, t). All three agree on the curve, where they are a minor of order 3 of the Jacobian matrix.
pub(in crate::model) fn omega<R: Ring>(model: &Model<R>, rotations: usize) -> Vec<Matrix<R::Element>> {
    let (k, slices, pfaffians) = (&model.ring, model.slices(), model.equations());
    let gradients: [_; 5] =
        from_fn(|r| Matrix::from_rows(5, pfaffians.iter().map(|q| q.derivative(k, r).coefficients(k, 1))));
    let mut omega = vec![Matrix::zero(k, 5, 5); 25];
    for (i, j) in alternating_positions() {
        let rest: Vec<usize> = (0..5).filter(|r| ![i, j].contains(r)).collect();
        let sum = (0..rotations).fold(Matrix::zero(k, 5, 5), |sum, shift| {
            let [r, s, t] = from_fn(|c| rest[(shift + c) % 3]);
            sum.add(k, &gradients[r].transpose().mul(k, &slices[s]).mul(k, &gradients[t]))
        });
        let (even, odd) = if (i + j) % 2 == 1 { (5 * i + j, 5 * j + i) } else { (5 * j + i, 5 * i + j) };
        (omega[odd], omega[even]) = (sum.map(|c| k.neg(c)), sum);
    }
    omega
}

/// (c₄, c₆), as contractions of Mᵢⱼ = Σ ∂ₛΩᵢᵣ·∂ᵣΩⱼₛ and Nᵢⱼₗ = Σ ∂ᵣMᵢⱼ·Ωᵣₗ.
pub(in crate::model) fn invariants<R: Ring>(model: &Model<R>) -> Result<(R::Element, R::Element)> {
    let k = &model.ring;
    let (scale4, scale6) = k.invert(&k.int(13440)).zip(k.invert(&k.int(-1036800))).ok_or_else(small_characteristic)?;
    // Each covariant is held as the array of its top derivatives. A pair of indices (a, b) is 5a + b.
    let w = model.omega();
    let first = Matrix::from_fn(25, 25, |ia, rs| w[ia / 5 * 5 + rs / 5][(rs % 5, ia % 5)].clone());
    let second = Matrix::from_fn(25, 25, |rs, jb| w[jb / 5 * 5 + rs % 5][(rs / 5, jb % 5)].clone());
    let half = first.mul(k, &second);
    let m = Matrix::from_fn(25, 25, |ij, ab| {
        let (i, j, a, b) = (ij / 5, ij % 5, ab / 5, ab % 5);
        k.add(&half[(5 * i + a, 5 * j + b)], &half[(5 * i + b, 5 * j + a)])
    });
    // N is symmetric in i and j, so only i ≤ j is kept, with a weight.
    let pairs: Vec<(usize, usize)> = (0..5).flat_map(|i| (i..5).map(move |j| (i, j))).collect();
    let by_r = Matrix::from_fn(75, 5, |row, r| m[(5 * pairs[row / 5].0 + pairs[row / 5].1, 5 * r + row % 5)].clone());
    let terms = by_r.mul(k, &Matrix::from_fn(5, 125, |r, lbc| w[5 * r + lbc / 25].entries()[lbc % 25].clone()));
    let n = Matrix::from_fn(75, 75, |row, column| {
        let (ij, l, (a, b), c) = (row / 5, row % 5, pairs[column / 5], column % 5);
        let term = |a, b, c| &terms[(5 * ij + a, 25 * l + 5 * b + c)];
        let sum = k.add(&k.add(term(a, b, c), term(b, c, a)), term(c, a, b));
        if a == b { sum } else { k.add(&sum, &sum) }
    });
    let contract = |a: &Matrix<R::Element>, scale| k.mul(&k.dot(a.entries(), a.transpose().entries()), scale);
    Ok((contract(&m, &scale4), contract(&n, &scale6)))
}

/// The image (X : Y : Z) on Y²Z = X³ − 27c₄XZ² − 54c₆Z³ of a point P of a smooth model: the class of 5P − H.
///
/// The osculating hyperplane cuts out 4P + Q, so the class is that of P − Q. With z the integral of the invariant
/// differential from P, the function with poles at P and Q is 1/z + const + ℘(Q)·z − ℘′(Q)·z²/2 + ….
pub(in crate::model) fn map_point<F: Field>(model: &Model<F>, point: &[F::Element]) -> Result<[F::Element; 3]> {
    let k = &model.ring;
    let (forms, orders) = expansion(model, point)?.transpose().echelon_form(k);
    match orders[..] {
        [0, 1, 2, 3, 4] => {}
        [0, 1, 2, 3, 5] => return Ok([k.zero(), k.one(), k.zero()]),
        _ => return Err(Error::Singular("the model is singular".into())),
    }
    let (numerator, denominator) = (&forms.row(3)[3..7], &forms.row(4)[4..8]);
    let mut reversed_quotient: Vec<F::Element> = Vec::new();
    for c in numerator {
        reversed_quotient.insert(0, k.sub(c, &k.dot(&reversed_quotient, &denominator[1..])));
    }
    Ok([k.times(36, &reversed_quotient[1]), k.times(216, &reversed_quotient[0]), k.one()])
}

/// The Taylor coefficients up to z⁷ of the coordinates, as rows. Where xᵢ = 1 they satisfy dxⱼ/dz = Ωᵢⱼ(x).
fn expansion<F: Field>(model: &Model<F>, point: &[F::Element]) -> Result<Matrix<F::Element>> {
    let (k, omega) = (&model.ring, omega(model, 1));
    let chart = point.iter().enumerate().find_map(|(i, c)| Some((i, k.invert(c)?)));
    let (i, scale) = chart.ok_or_else(|| Error::invalid("the coordinates of a point are all 0"))?;
    let mut series = Matrix::from_rows(5, [point.iter().map(|c| k.mul(c, &scale)).collect()]);
    for order in 1..8 {
        let reversed = Matrix::from_rows(5, series.iter_rows().rev().map(<[_]>::to_vec));
        let square = series.transpose().mul(k, &reversed);
        let inverse = k.invert(&k.int(order)).ok_or_else(small_characteristic)?;
        series
            .push_row((0..5).map(|j| k.mul(&k.dot(omega[5 * i + j].entries(), square.entries()), &inverse)).collect());
    }
    Ok(series)
}

fn small_characteristic() -> Error {
    Error::Unsupported("the covariants of a model of degree 5 need a ring in which 2, 3, 5 and 7 are units".into())
}
