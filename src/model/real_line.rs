//! The arcs of the real projective line on which a binary form is positive.

use super::binary;
use crate::algebra::{Balls, Poly, Ring, ZZ};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Integer, Result};

/// A point (x, z) on each arc where a squarefree form of even degree is positive. One arc may get two.
pub(super) fn positive_points(g: &[Integer], control: &Control) -> Result<Vec<[Integer; 2]>> {
    let affine = Poly::new(&ZZ, g.iter().rev().cloned().collect());
    let sign = |[x, z]: &[Integer; 2]| binary::evaluate(&ZZ, g, x, z).sign();
    with_rising_precision(64, control, |precision| {
        let roots: Vec<Ball> = affine.complex_roots(precision).into_iter().filter(Ball::is_real).collect();
        let far = &Integer::ONE << (roots.iter().map(Ball::log2_bound).fold(0, i64::max) as u32 + 1);
        let between = |pair: &[Ball]| {
            let bits = (3 - (&pair[1] - &pair[0]).log2_bound()).clamp(0, 1 << 24);
            Some([(&pair[0] + &pair[1]).mul_2exp(bits - 1).round()?, &Integer::ONE << bits as u32])
        };
        let mut points = vec![[-&far, Integer::ONE]];
        points.extend(roots.windows(2).filter_map(between));
        points.extend((!roots.is_empty()).then_some([far, Integer::ONE]));
        // The points separate the roots exactly if the sign changes as often as there are roots.
        let signs: Vec<i32> = points.iter().map(sign).collect();
        let is_separated = signs.windows(2).filter(|pair| pair[0] * pair[1] < 0).count() == roots.len();
        Ok(is_separated.then(|| points.into_iter().filter(|point| sign(point) > 0).collect()))
    })
}

/// The first acceptable of so many points that approach `start`. No two indices share a point.
pub(super) fn nearby_point(
    [s, t]: &[Integer; 2],
    index: u64,
    tries: u32,
    accept: impl FnMut(&[Integer; 2]) -> bool,
) -> Option<[Integer; 2]> {
    let multipliers = (0..tries).map(|shift| &(Integer::from(index) * 2 + 1) << shift);
    multipliers.map(|m| [s * &m - t, t * &m + s]).find(accept)
}

/// A point of the line, different for each index, at which a real quartic is surely positive, if the bits suffice.
pub(super) fn positive_line(
    quartic: &[Ball],
    bits: u32,
    index: u64,
    control: &Control,
) -> Result<Option<[Integer; 2]>> {
    let (k, top) = (Balls::new(bits), quartic.iter().map(Ball::log2_bound).fold(-(1 << 40), i64::max));
    let rounded = quartic.iter().map(|a| a.mul_2exp(i64::from(bits) - top).round()).collect::<Option<Vec<_>>>();
    let is_smooth =
        |g: &Vec<Integer>| Some(Poly::new(&ZZ, g.clone())).is_some_and(|f| f.degree() > Some(2) && f.is_squarefree());
    let Some(rounded) = rounded.filter(|g| is_smooth(g) && is_smooth(&g.iter().rev().cloned().collect())) else {
        return Ok(None);
    };
    let is_positive = |[s, t]: &[Integer; 2]| binary::evaluate(&k, quartic, &k.integer(s), &k.integer(t)).is_positive();
    let start = positive_points(&rounded, control)?.into_iter().find(is_positive);
    Ok(start.and_then(|start| nearby_point(&start, index, bits, is_positive)))
}
