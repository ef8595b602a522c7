//! The classes of E(Q)/nE(Q) that may lift to a model of degree n, as far as reductions modulo primes can tell.
//!
//! Modulo a good prime p the model has a point, and the image of its points is one coset T + nE(F_p). So the vectors c
//! with Σ cᵢPᵢ ≡ c₀T at every prime form a lattice, and a point that lifts has c₀ = 1. The work grows with the number
//! of generators, and not with the number of classes.

use super::section::Section;
use crate::algebra::{Field, PrimeField, Random, Rationals, Ring, primes_after};
use crate::curve::{Curve, Point};
use crate::model::Model;
use crate::{Control, Error, Integer, Rational, Result};
use std::collections::HashMap;

/// The covariants in degree 5 need a larger characteristic than this.
const SMALL_PRIME: u64 = 7;
/// The sieve ends when so many primes in a row have cut nothing, if one class is left or if more are.
const PATIENCE: (usize, usize) = (6, 30);
/// The most primes that are tried.
const MAX_PRIMES: usize = 1000;
/// The most classes that are handed on. Generators that are saturated leave one or two.
const MAX_CLASSES: usize = 256;
/// The most hyperplanes that are tried modulo a prime. Over half of them have a point.
const ATTEMPTS: usize = 40;

/// A point of the Jacobian, with a divisor of n that multiplies it into nE(Q).
pub(super) type Generator = (Point<Rational>, i64);

/// The rows of a lower triangular basis of the lattice. The last coordinate is c₀.
struct Lattice {
    n: i64,
    rows: Vec<Vec<i64>>,
}

/// Points of `jacobian`, which has the invariants of the integral `model`, that represent every class in the span of
/// the generators that lifts to it.
pub(super) fn possible_images(
    model: &Model<Rationals>,
    jacobian: &Curve<Rationals>,
    generators: &[Generator],
    control: &Control,
) -> Result<Vec<Point<Rational>>> {
    let size = generators.len();
    let identity = (0..=size).map(|i| (0..=size).map(|j| i64::from(i == j)).collect()).collect();
    let mut lattice = Lattice { n: model.degree() as i64, rows: identity };
    let (mut random, mut idle) = (Random::new(13), 0);
    let counts =
        |lattice: &Lattice| (0..size).map(|i| (generators[i].1 / lattice.rows[i][i]).max(1)).collect::<Vec<_>>();
    for p in primes_after(SMALL_PRIME).take(MAX_PRIMES) {
        control.check()?;
        let Some((curve, points)) = reduction(model, generators, p, &mut random)? else { continue };
        let Some(has_cut) = lattice.cut(&curve, &points) else { continue };
        idle = if has_cut { 0 } else { idle + 1 };
        if lattice.rows[size][size] > 1 {
            return Ok(Vec::new());
        } else if idle >= if counts(&lattice).iter().all(|&count| count == 1) { PATIENCE.0 } else { PATIENCE.1 } {
            break;
        }
    }
    let mut classes = vec![lattice.rows[size].clone()];
    for (row, count) in lattice.rows.iter().zip(counts(&lattice)) {
        classes = (0..count).flat_map(|m| classes.iter().map(move |class| combination(class, m, row))).collect();
        if classes.len() > MAX_CLASSES {
            return Err(Error::GaveUp("too many classes of the Jacobian may lift to the model".into()));
        }
    }
    let centred = |c: i64| (c + (lattice.n - 1) / 2).rem_euclid(lattice.n) - (lattice.n - 1) / 2;
    let point = |class: &Vec<i64>| {
        let terms = class.iter().zip(generators).map(|(&c, (point, _))| jacobian.multiple(centred(c), point));
        terms.fold(Point::origin(), |sum, term| jacobian.add(&sum, &term))
    };
    Ok(classes.iter().map(point).collect())
}

/// u + m·v.
fn combination(u: &[i64], m: i64, v: &[i64]) -> Vec<i64> {
    u.iter().zip(v).map(|(a, b)| a + m * b).collect()
}

type Reduction = (Curve<PrimeField>, Vec<Point<Integer>>);

/// The Jacobian modulo a good prime, with the generators and then −T.
fn reduction(
    model: &Model<Rationals>,
    generators: &[Generator],
    p: u64,
    random: &mut Random,
) -> Result<Option<Reduction>> {
    let k = PrimeField::of_prime(p);
    let model = model.map(k.clone(), |c| k.integer(c.numerator()));
    let Ok(curve) = model.jacobian() else { return Ok(None) };
    let reduced = |(point, _): &Generator| {
        let xy = point.xy().and_then(|(x, y)| k.rational(x).zip(k.rational(y)));
        xy.map_or_else(Point::origin, |(x, y)| Point::new(x, y))
    };
    for section in (0..ATTEMPTS).filter_map(|_| Section::random(&model, p as u32, random)) {
        if let Some(root) = k.roots_of(&section.polynomial)?.pop() {
            let image = curve.neg(&model.map_point(&curve, &section.point(&k, Integer::clone, &root))?);
            return Ok(Some((curve, generators.iter().map(reduced).chain([image]).collect())));
        }
    }
    Ok(None)
}

/// All points of a curve over a small field of odd characteristic.
fn all_points(curve: &Curve<PrimeField>) -> Vec<Point<Integer>> {
    let (k, cubic, [a1, _, a3, ..]) = (curve.ring(), curve.two_division_polynomial(), curve.a_invariants());
    let p = k.characteristic();
    let (half, mut points) = ((&p + 1) / 2, vec![Point::origin()]);
    for x in (0i64..).map(Integer::from).take_while(|x| *x < p) {
        let Some(root) = cubic.evaluate(k, &x).sqrt_mod(&p) else { continue };
        let point = Point::new(x.clone(), k.integer(&((&root - a1 * &x - a3) * &half)));
        points.extend((!root.is_zero()).then(|| curve.neg(&point)).into_iter().chain([point]));
    }
    points
}

impl Lattice {
    /// Keeps the combinations of `points` that lie in nE(F_p), and tells whether that was fewer. `None` if nE(F_p) is
    /// the whole group.
    fn cut(&mut self, curve: &Curve<PrimeField>, points: &[Point<Integer>]) -> Option<bool> {
        let (n, group) = (self.n, all_points(curve));
        if Integer::from(group.len()).gcd(&n.into()).is_one() {
            return None;
        }
        // The span of nE(F_p) and of the rows so far: each point with a combination of those rows in its class.
        let mut span: HashMap<_, _> =
            group.iter().map(|point| (curve.multiple(n, point), vec![0; points.len()])).collect();
        let mut has_cut = false;
        for (i, row) in self.rows.iter_mut().enumerate() {
            let terms = row.iter().zip(points).map(|(&c, point)| curve.multiple(c, point));
            let image = terms.fold(Point::origin(), |sum, term| curve.add(&sum, &term));
            let order = (1..n).find(|&m| span.contains_key(&curve.multiple(m, &image))).unwrap_or(n);
            let mut relation = combination(&vec![0; row.len()], order, row);
            relation = combination(&relation, -1, &span[&curve.multiple(order, &image)]);
            relation[..i].iter_mut().for_each(|c| *c = c.rem_euclid(n));
            let cosets = (1..order).flat_map(|m| {
                let (shift, row) = (curve.multiple(m, &image), &*row);
                span.iter().map(move |(point, c)| (curve.add(point, &shift), combination(c, m, row)))
            });
            span.extend(cosets.collect::<Vec<_>>());
            (*row, has_cut) = (relation, has_cut || order > 1);
        }
        Some(has_cut)
    }
}
