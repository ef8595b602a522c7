//! The groups E(F_q) in machine words: their orders, and their characters of prime order.
//!
//! Reduction maps E(K) to each, through the equation Y² = X³ − 27c₄X − 54c₆.

use crate::flint::word::WordModulus;

/// So many points are asked before a prime at which they leave the order open is passed over.
const WITNESSES: usize = 4;
/// The largest Sylow subgroup that is listed. A larger one that is not of prime order is rare, and is passed over.
const MAX_SYLOW: u32 = 4096;

/// A point, or `None` for the origin.
pub(super) type WordPoint = Option<(u32, u32)>;

/// The curve Y² = X³ + aX + b over F_q, for a prime q > 3, with its number of points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub(super) q: WordModulus,
    pub(super) coefficients: [u32; 2],
    pub(super) order: u32,
}

impl Reduction {
    /// The group, unless the curve is singular or its first points leave several orders possible.
    ///
    /// The order is in Hasse's interval, and is known to be a multiple of `divisor`.
    pub(super) fn new(q: WordModulus, [a, b]: [u32; 2], divisor: u32) -> Option<Self> {
        let (cube, square) = (q.mul(q.mul(a, a), a), q.mul(b, b));
        if q.get() <= 3 || q.mul_add(cube, 4, q.mul(square, 27)) == 0 {
            return None;
        }
        let group = Reduction { q, coefficients: [a, b], order: 0 };
        let radius = (4 * u64::from(q.get())).isqrt() as u32;
        let (least, most) = ((q.get() + 1 - radius).div_ceil(divisor), (q.get() + 1 + radius) / divisor);
        let mut points = group.points().take(WITNESSES).map(|point| group.multiple(divisor, point));
        let first = points.next()?;
        let mut excesses = group.logarithms(first, group.neg(group.multiple(least, first)), most + 1 - least);
        while excesses.len() > 1 {
            let point = points.next()?;
            excesses.retain(|excess| group.multiple(least + excess, point).is_none());
        }
        Some(Reduction { order: divisor * (least + excesses.pop()?), ..group })
    }

    /// One of each pair ± of points, by their abscissas.
    ///
    /// They start at a fraction. A small integer may be the abscissa of a point of small order for all q, as 0 is if j = 0.
    fn points(&self) -> impl Iterator<Item = WordPoint> {
        let (q, [a, b]) = (self.q, self.coefficients);
        (q.get() / 3..q.get())
            .chain(0..q.get() / 3)
            .filter_map(move |x| Some(Some((x, q.sqrt(q.mul_add(q.mul_add(x, x, a), x, b))?))))
    }

    fn neg(&self, point: WordPoint) -> WordPoint {
        point.map(|(x, y)| (x, self.q.sub(0, y)))
    }

    fn add(&self, first: WordPoint, second: WordPoint) -> WordPoint {
        let (q, Some((x1, y1)), Some((x2, y2))) = (self.q, first, second) else { return first.or(second) };
        let (rise, run) = if x1 != x2 {
            (q.sub(y2, y1), q.sub(x2, x1))
        } else if y1 == y2 && y1 != 0 {
            (q.mul_add(q.mul(x1, 3), x1, self.coefficients[0]), q.mul(y1, 2))
        } else {
            return None;
        };
        let slope = q.mul(rise, q.invert(run));
        let x = q.sub(q.sub(q.mul(slope, slope), x1), x2);
        Some((x, q.sub(q.mul(slope, q.sub(x1, x)), y1)))
    }

    pub(super) fn multiple(&self, m: u32, point: WordPoint) -> WordPoint {
        (0..u32::BITS - m.leading_zeros()).rev().fold(None, |sum, bit| {
            let double = self.add(sum, sum);
            if m >> bit & 1 == 1 { self.add(double, point) } else { double }
        })
    }

    /// All k in `0..range` with k·`base` = `target`, by baby steps ±j and giant steps.
    pub(super) fn logarithms(&self, base: WordPoint, target: WordPoint, range: u32) -> Vec<u32> {
        let reach = (range / 2).isqrt();
        let mut babies = vec![None];
        (0..reach as usize).for_each(|j| babies.push(self.add(babies[j], base)));
        let last = babies[reach as usize];
        let (giant, mut rest) = (self.neg(self.add(self.add(last, last), base)), self.add(target, self.neg(last)));
        let mut found = Vec::new();
        for centre in (reach..range + reach).step_by(2 * reach as usize + 1) {
            let opposite = self.neg(rest);
            for (j, &baby) in (0..).zip(&babies) {
                if baby == rest {
                    found.push(centre + j);
                }
                if baby == opposite && j > 0 {
                    found.push(centre - j);
                }
            }
            rest = self.add(rest, giant);
        }
        found.retain(|&k| k < range);
        found
    }

    /// The values on `points` of homomorphisms from the group to F_p, a list for each. The prime p divides the order.
    pub(super) fn characters(&self, p: WordModulus, points: &[WordPoint]) -> Vec<Vec<u32>> {
        let mut sylow = p.get();
        while (self.order / sylow).is_multiple_of(p.get()) {
            sylow *= p.get();
        }
        let project = |point| self.multiple(self.order / sylow, point);
        if sylow == p.get() {
            let images: Vec<WordPoint> = points.iter().copied().map(project).collect();
            let base = images.iter().copied().find(Option::is_some).flatten();
            let log = |&image: &WordPoint| match image {
                None => 0,
                _ if image == base => 1,
                _ => self.logarithms(base, image, sylow)[0],
            };
            vec![images.iter().map(log).collect()]
        } else if sylow <= MAX_SYLOW {
            let images: Vec<WordPoint> = points.iter().copied().map(project).collect();
            let group = self.span(images.iter().copied().chain(self.points().map(project)), sylow as usize);
            // The index of each generator over the earlier ones is a power of p, so it drops out of its relation.
            let mut characters = Subspace::whole(p, group.generators.len());
            group.generators.iter().for_each(|&(_, relation)| _ = characters.cut(&group.coordinates(relation)));
            let coordinates: Vec<_> = images.iter().map(|&image| group.coordinates(image)).collect();
            characters.basis.iter().map(|values| coordinates.iter().map(|c| dot(p, values, c)).collect()).collect()
        } else {
            Vec::new()
        }
    }

    /// The group of this order, from points that generate it.
    fn span(&self, mut points: impl Iterator<Item = WordPoint>, order: usize) -> Listed {
        let (mut elements, mut generators) = (vec![None], Vec::new());
        while elements.len() < order {
            let (point, known) = (points.next().expect("the points generate the group"), elements.len());
            let mut multiple = point;
            while !elements[..known].contains(&multiple) {
                (0..known).for_each(|i| elements.push(self.add(elements[i], multiple)));
                multiple = self.add(multiple, point);
            }
            generators.extend((elements.len() > known).then_some((elements.len() / known, multiple)));
        }
        Listed { elements, generators }
    }
}

/// A finite group. The place of an element, written in the mixed radix of the indices, gives its coordinates.
struct Listed {
    elements: Vec<WordPoint>,
    /// For each generator its index over the earlier ones, and its multiple by that.
    generators: Vec<(usize, WordPoint)>,
}

impl Listed {
    fn coordinates(&self, point: WordPoint) -> Vec<u32> {
        let mut place = self.elements.iter().position(|&element| element == point).expect("the point is in the group");
        let digit = |&(index, _): &(usize, WordPoint)| {
            let digit = place % index;
            place /= index;
            digit as u32
        };
        self.generators.iter().map(digit).collect()
    }
}

fn dot(p: WordModulus, a: &[u32], b: &[u32]) -> u32 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| p.mul_add(a, b, sum))
}

/// A subspace of F_pⁿ that linear forms cut down one at a time.
pub(super) struct Subspace {
    pub(super) p: WordModulus,
    pub(super) basis: Vec<Vec<u32>>,
}

impl Subspace {
    pub(super) fn whole(p: WordModulus, n: usize) -> Self {
        Subspace { p, basis: (0..n).map(|i| (0..n).map(|j| u32::from(i == j)).collect()).collect() }
    }

    /// Keeps the kernel of a form, and tells whether that is less.
    pub(super) fn cut(&mut self, form: &[u32]) -> bool {
        let p = self.p;
        let Some(last) = self.basis.iter().rposition(|v| dot(p, v, form) != 0) else { return false };
        let pivot = self.basis.remove(last);
        let inverse = p.invert(dot(p, &pivot, form));
        for v in &mut self.basis[..last] {
            let multiplier = p.sub(0, p.mul(dot(p, v, form), inverse));
            v.iter_mut().zip(&pivot).for_each(|(a, &b)| *a = p.mul_add(multiplier, b, *a));
        }
        true
    }
}
