//! The vectors of a reduced lattice in a cube, by the method of Fincke and Pohst.

use super::small_lattice::{SmallLattice, add_multiple, convert, radius_squared};

/// Calls `visit` on vectors of the lattice, among them one of each primitive pair ± in \[−bound, bound\]ᴺ.
#[inline(always)]
pub(super) fn for_each_vector<const N: usize>(lattice: &SmallLattice<N>, bound: f64, mut visit: impl FnMut(&[i64; N])) {
    let SmallLattice { rank, basis, mu, norms } = lattice;
    if *rank == 0 {
        return;
    }
    visit(&basis[0]);
    let line = Line::new(&basis[0], bound);
    let reciprocals = convert(norms, |norm| 1.0 / norm);
    // At each level: the coefficient and its last value; the sum of the vectors above, and the room that they leave.
    let (mut x, mut last, mut centres) = ([0i64; N], [0i64; N], [0.0; N]);
    let (mut above, mut room) = ([[0i64; N]; N], [radius_squared::<N>(bound); N]);
    for top in 1..*rank {
        let mut level = top;
        (x[top], last[top]) = (1, (room[top] * reciprocals[top]).sqrt() as i64);
        while level <= top {
            if x[level] > last[level] {
                level += 1;
                if level <= top {
                    x[level] += 1;
                }
                continue;
            }
            let vector = add_multiple(&above[level], x[level], &basis[level]);
            if level == 1 {
                line.for_each_vector(&vector, &mut visit);
                x[1] += 1;
                continue;
            }
            let offset = x[level] as f64 - centres[level];
            let rest = (room[level] - offset * offset * norms[level]).max(0.0);
            level -= 1;
            let centre = -(level + 1..=top).map(|i| x[i] as f64 * mu[i][level]).sum::<f64>();
            let width = (rest * reciprocals[level]).sqrt();
            (above[level], room[level], centres[level]) = (vector, rest, centre);
            (x[level], last[level]) = ((centre - width).ceil() as i64, (centre + width).floor() as i64);
        }
    }
}

/// The direction of the first basis vector, along which the cube is cut exactly.
struct Line<const N: usize> {
    step: [i64; N],
    reciprocals: [f64; N],
    widths: [f64; N],
}

impl<const N: usize> Line<N> {
    #[inline(always)]
    fn new(step: &[i64; N], bound: f64) -> Self {
        // A coordinate that does not move counts as one that moves very slowly.
        let reciprocals = convert(step, |a| if a == 0 { 1e30 } else { 1.0 / a as f64 });
        Line { step: *step, reciprocals, widths: convert(&reciprocals, |r| (bound + 0.5) * r.abs()) }
    }

    #[inline(always)]
    #[expect(clippy::needless_range_loop)]
    fn for_each_vector(&self, start: &[i64; N], visit: &mut impl FnMut(&[i64; N])) {
        let (mut low, mut high) = (f64::MIN, f64::MAX);
        for i in 0..N {
            let centre = -(start[i] as f64) * self.reciprocals[i];
            let (from, to) = (centre - self.widths[i], centre + self.widths[i]);
            (low, high) = (if from > low { from } else { low }, if to < high { to } else { high });
        }
        let first = low.ceil() as i64;
        let mut vector = add_multiple(start, first, &self.step);
        for _ in first..(high.floor() + 1.0) as i64 {
            visit(&vector);
            vector = add_multiple(&vector, 1, &self.step);
        }
    }
}
