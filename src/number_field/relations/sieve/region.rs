//! The points of a lattice that are sieved: the sums i·b₀ + u + v, for i in an interval and u, v in two lists.
//!
//! The lists hold the shortest combinations of disjoint sets of axes, so the region is near a ball in any dimension.
//! An axis is a multiple of a basis vector. The points with one v make a plane, which fits the first cache.

use super::shape::{OUT_OF_REACH, Spread, width};
use crate::Integer;
use crate::algebra::Matrix;
use std::ops::RangeInclusive;

/// The most points in a plane.
const PLANE: usize = 28 << 10;
/// The cost of a prime is that of both lists, and an entry of the first is the cheaper by about this factor, squared.
const IMBALANCE: f64 = 1.2;
/// A line has at least so many points. In high dimension that raises the norms a little, and shortens the lists much.
const SHORTEST_LINE: usize = 7;
/// From so many axes on, their angles matter: a list takes the truly shortest of so many times more combinations.
const MANY_AXES: usize = 6;
const OVERSAMPLING: usize = 6;
/// A basis vector is shared between the lists only if the first has room for so many of its multiples.
const LEAST_SHARE: f64 = 3.0;

/// A basis vector times `step`, whose coefficient c in a list adds `weight`·c² to the length.
#[derive(Clone)]
pub(super) struct Axis {
    pub(super) vector: usize,
    pub(super) step: i64,
    weight: f64,
    /// The coefficients, if there is no weight to bound them.
    range: Option<RangeInclusive<i32>>,
}

/// Combinations of some consecutive axes.
pub(super) struct List {
    pub(super) length: usize,
    pub(super) first_axis: usize,
    /// For each axis, its coefficient in each entry.
    pub(super) coefficients: Vec<Vec<i32>>,
}

pub(super) struct Region {
    /// The line's axis, then those of each list.
    pub(super) axes: Vec<Axis>,
    /// The number of points on a line. Their coefficients start at −⌊`line`/2⌋.
    pub(super) line: usize,
    /// The lines of a plane, and the planes. Of v and −v only one is listed.
    pub(super) lists: [List; 2],
}

impl Axis {
    /// Adds c times the axis to a point of Rⁿ, where the basis of the lattice is given.
    pub(super) fn add_multiple(&self, point: &mut [f64], c: i32, basis: &Matrix<f64>) {
        if c != 0 {
            let c = f64::from(c) * self.step as f64;
            point.iter_mut().zip(basis.row(self.vector)).for_each(|(sum, a)| *sum += c * a);
        }
    }
}

impl Region {
    /// About `points` short vectors, up to sign. The basis vectors up to `last` take part, however long they are.
    pub(super) fn new(basis: &Matrix<f64>, spread: &Spread, last: usize, points: f64) -> Self {
        let whole = |vector, step: usize, t: f64| Axis {
            vector,
            step: step as i64,
            weight: t * (step * step) as f64,
            range: None,
        };
        let line = (width(spread.0[0]).round() as usize).clamp(SHORTEST_LINE, PLANE);
        let most = (PLANE / line) as f64;
        let (mut first, mut second, mut lines) = (Vec::new(), Vec::new(), 1.0);
        let wanted = (IMBALANCE * (points / line as f64).sqrt()).min(most);
        second.extend((line == PLANE).then(|| whole(0, line, spread.0[0])));
        for (vector, &t) in spread.0.iter().enumerate().skip(1).filter(|&(j, &t)| j <= last || t < OUT_OF_REACH) {
            let (t, room) = (t.min(OUT_OF_REACH), wanted / lines);
            if width(t) <= room && line < PLANE {
                first.push(whole(vector, 1, t));
                lines *= width(t);
            } else if room >= LEAST_SHARE {
                // Equal shares, so that the last is not mostly out of reach.
                let share = (width(t) / (width(t) / room.floor()).ceil()).ceil() as i32;
                first.push(Axis { vector, step: 1, weight: 0.0, range: Some(-(share / 2)..=(share - 1) / 2) });
                second.push(whole(vector, share as usize, t));
                lines *= f64::from(share);
            } else {
                second.push(whole(vector, 1, t));
            }
        }
        let lines = List::shortest(basis, &first, 1, lines.round().min(most) as usize, &|_| true);
        // The multiples of one vector are of no use.
        let is_off_line = |c: &[i32]| lines.length > 1 || second.iter().zip(c).any(|(a, &c)| a.vector > 0 && c != 0);
        let is_positive = |c: &[i32]| c.iter().rfind(|&&c| c != 0).is_none_or(|&c| c > 0);
        let count = (points / (line * lines.length) as f64).ceil() as usize;
        let planes = List::shortest(basis, &second, 1 + first.len(), count, &|c| is_positive(c) && is_off_line(c));
        Region { axes: [vec![whole(0, 1, 0.0)], first, second].concat(), line, lists: [lines, planes] }
    }

    pub(super) fn points(&self) -> usize {
        self.line * self.lists[0].length * self.lists[1].length
    }

    /// The number of the point with these places on its line and in the lists.
    pub(super) fn position(&self, i: usize, u: usize, v: usize) -> u32 {
        ((v * self.lists[0].length + u) * self.line + i) as u32
    }

    /// The coefficient of each axis in a point.
    pub(super) fn coefficients(&self, position: u32) -> impl Iterator<Item = i32> {
        let (i, line) = (position as usize % self.line, position as usize / self.line);
        let entries = self.lists.iter().zip([line % self.lists[0].length, line / self.lists[0].length]);
        let rest = entries.flat_map(|(list, entry)| list.coefficients.iter().map(move |axis| axis[entry]));
        std::iter::once(i as i32 - self.line as i32 / 2).chain(rest)
    }

    /// Whether a point is neither 0 nor a multiple of another. Multiples are often smooth, and tell nothing new.
    pub(super) fn is_primitive(&self, position: u32) -> bool {
        let mut sums = vec![0; 1 + self.axes.iter().map(|axis| axis.vector).max().unwrap_or(0)];
        self.axes.iter().zip(self.coefficients(position)).for_each(|(a, c)| sums[a.vector] += a.step * i64::from(c));
        Integer::content(&sums.into_iter().map(Integer::from).collect::<Vec<_>>()).is_one()
    }
}

impl List {
    /// The `count` shortest combinations that are wanted, or all if there are fewer.
    fn shortest(
        basis: &Matrix<f64>,
        axes: &[Axis],
        first_axis: usize,
        length: usize,
        is_wanted: &dyn Fn(&[i32]) -> bool,
    ) -> Self {
        let weights = || axes.iter().filter(|axis| axis.range.is_none()).map(|axis| axis.weight);
        let is_measured = axes.len() >= MANY_AXES && weights().count() == axes.len();
        let count = if is_measured { OVERSAMPLING * length } else { length };
        // Each round about doubles the number of combinations.
        let (mut radius, growth) = (weights().fold(f64::MAX, f64::min), 4f64.powf(1.0 / weights().count() as f64));
        let (mut found, mut flat) = (Vec::new(), Vec::new());
        loop {
            visit(axes, &mut vec![0; axes.len()], 0.0, radius, &mut |c, length| {
                if is_wanted(c) {
                    found.push((length, flat.len()));
                    flat.extend_from_slice(c);
                }
            });
            // Along an axis with a weight there are wanted combinations without end, once it is within the radius.
            if found.len() >= count || weights().next().is_none() || radius > OUT_OF_REACH * (count * count) as f64 {
                break;
            }
            radius *= growth;
            found.clear();
            flat.clear();
        }
        let mut point = vec![0.0; basis.columns()];
        for (square, start) in found.iter_mut().filter(|_| is_measured) {
            point.fill(0.0);
            axes.iter().zip(&flat[*start..]).for_each(|(axis, &c)| axis.add_multiple(&mut point, c, basis));
            *square = point.iter().map(|a| a * a).sum();
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.truncate(length);
        let column = |axis: usize| found.iter().map(|&(_, start)| flat[start + axis]).collect();
        List { length: found.len(), first_axis, coefficients: (0..axes.len()).map(column).collect() }
    }
}

/// Calls `take` with each way to fill in the first coefficients, one for each of `axes`, within the radius.
fn visit(axes: &[Axis], c: &mut [i32], length: f64, radius: f64, take: &mut dyn FnMut(&[i32], f64)) {
    let Some((axis, earlier)) = axes.split_last() else { return take(c, length) };
    let reach = ((radius - length) / axis.weight).sqrt() as i32;
    for value in axis.range.clone().unwrap_or_else(|| -reach..=reach) {
        c[earlier.len()] = value;
        visit(earlier, c, length + axis.weight * f64::from(value).powi(2), radius, take);
    }
}
