//! Where a real quartic is not negative, by exact bisection.
//!
//! On the cone of the su + tv with s, t ≥ 0, a form is negative if all its coefficients in s and t are.

use crate::Integer;

/// Disjoint ranges, ascending, that hold every x/z with g(x, z) ≥ 0. The ends are rounded once.
///
/// A cone is halved at most `depth` times.
pub(super) fn nonnegative_ranges(g: &[Integer], depth: u32) -> Vec<(f64, f64)> {
    let mut ranges = Vec::new();
    let left = std::array::from_fn(|i| if i % 2 == 1 { -&g[i] } else { g[i].clone() });
    let right = std::array::from_fn(|i| g[4 - i].clone());
    for (form, cone) in [(left, [(-1, 0), (0, 1)]), (right, [(0, 1), (1, 0)])] {
        bisect(form, cone, depth, &mut ranges);
    }
    ranges
}

/// Adds the ranges in the cone from u to v, where g(su + tv) has these coefficients from s⁴ to t⁴.
fn bisect(form: [Integer; 5], [u, v]: [(i64, i64); 2], depth: u32, ranges: &mut Vec<(f64, f64)>) {
    if form.iter().all(|c| c.sign() < 0) {
        return;
    } else if depth == 0 || form.iter().all(|c| c.sign() >= 0) {
        let [from, to] = [u, v].map(|(x, z)| x as f64 / z as f64);
        match ranges.last_mut() {
            Some(last) if last.1 == from => last.1 = to,
            _ => ranges.push((from, to)),
        }
        return;
    }
    let (middle, double) = ((u.0 + v.0, u.1 + v.1), |(x, z): (i64, i64)| (2 * x, 2 * z));
    let reversed = |mut form: [Integer; 5]| {
        form.reverse();
        form
    };
    bisect(first_half(form.clone()), [double(u), middle], depth - 1, ranges);
    bisect(reversed(first_half(reversed(form))), [middle, double(v)], depth - 1, ranges);
}

/// The form f(2s + t, t).
fn first_half(mut f: [Integer; 5]) -> [Integer; 5] {
    for length in (1..5).rev() {
        for i in 0..length {
            let (high, low) = f.split_at_mut(i + 1);
            low[0] += &high[i];
        }
    }
    std::array::from_fn(|i| &f[i] << (4 - i as u32))
}
