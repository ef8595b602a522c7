//! Deciding whether an element of L(S, p) is a class of H¹(K, E\[p\]), for odd p, and choosing its γ.
//!
//! The test needs γ(mT) = γ(T)ᵐ up to an element of L on the nose, so α₀ is first replaced by its projection
//! α = ∏ σₕ(α₀)^c(h) to the eigenspace, which is the same class. With γ projected likewise, only homogeneous
//! twists by roots of unity are left to try, and [`certificate`](super::certificate) tries them.

use super::certificate::{IntegralFunctions, Verdict};
use super::class::{Part, direction, root_towards};
use super::plane::Plane;
use super::torsion_field::TorsionField;
use crate::algebra::{Balls, Ring};
use crate::number_field::GlobalField;
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Result};
use num_complex::Complex64;

/// The arguments of a γ for the projection of α₀, on each field; `None` if α₀ is proved not to be a class.
pub(crate) fn choose_gamma<K: GlobalField>(
    plane: &Plane,
    fields: &[TorsionField<K>],
    parts: &[Part],
    control: &Control,
) -> Result<Option<Vec<Vec<Complex64>>>> {
    let size = projected_root(plane, fields, parts, 64, control)?.iter().map(Ball::log2_bound).max().unwrap_or(0);
    let start = IntegralFunctions::new(plane, fields, 64).precision_needed(size as u32);
    with_rising_precision(start, control, |precision| {
        let basis = IntegralFunctions::new(plane, fields, precision);
        Ok(match basis.find_root(&projected_root(plane, fields, parts, precision, control)?, control)? {
            Verdict::Yes(gamma) => {
                let on_field = |indices: &Vec<usize>| indices.iter().map(|&t| direction(&gamma[t])).collect();
                Some(Some(plane.indices.iter().map(on_field).collect()))
            }
            Verdict::No => Some(None),
            Verdict::TooCoarse => None,
        })
    })
}

/// The projection of α₀ to the eigenspace, with the γ that [`choose_gamma`] gave, reduced.
pub(crate) fn project<K: GlobalField>(
    p: u8,
    field: &TorsionField<K>,
    part: &Part,
    directions: &[Complex64],
    control: &Control,
) -> Result<Part> {
    let mut conjugates = vec![part.clone()];
    if let Some(sigma) = &field.scaling {
        for i in 1..field.stabiliser.len() {
            conjugates.push(conjugates[i - 1].conjugate(sigma)?);
        }
    }
    let mut projection = Part::product(conjugates.iter().zip(projector(p, field)))?;
    projection.directions = directions.to_vec();
    projection.reduced(control)
}

/// The exponents c(h) = 1 / (h·#H) modulo p, for h in the stabiliser H.
fn projector<K: GlobalField>(p: u8, field: &TorsionField<K>) -> impl Iterator<Item = u8> {
    let (modulus, size) = (usize::from(p), field.stabiliser.len());
    field.stabiliser.iter().filter_map(move |&h| (1..p).find(|&c| usize::from(c * h) * size % modulus == 1))
}

/// A p-th root on E\[p\] of the projection of α₀, which commutes with complex conjugation.
fn projected_root<K: GlobalField>(
    plane: &Plane,
    fields: &[TorsionField<K>],
    parts: &[Part],
    precision: u32,
    control: &Control,
) -> Result<Vec<Ball>> {
    let (k, p) = (Balls::new(precision), plane.p as u8);
    let mut gamma = vec![k.one(); plane.len()];
    for (f, (field, part)) in fields.iter().zip(parts).enumerate() {
        let (values, real) = (part.conjugates(precision, control)?, field.real_embeddings());
        let mut roots: Vec<Ball> =
            values[..real].iter().map(|value| root_towards(value, p, direction(value))).collect();
        for value in values[real..].iter().step_by(2) {
            let root = root_towards(value, p, direction(value).powf(1.0 / f64::from(p)));
            roots.extend([root.clone(), root.conj()]);
        }
        let root = plane.spread(f, 1, roots);
        for &t in &plane.indices[f] {
            let factors = field.stabiliser.iter().zip(projector(p, field));
            let value =
                factors.fold(k.one(), |product, (&h, c)| product * root[plane.multiple(h.into(), t)].pow(c.into()));
            field.multipliers.iter().for_each(|&m| gamma[plane.multiple(m.into(), t)] = value.pow(m.into()));
        }
    }
    Ok(gamma)
}
