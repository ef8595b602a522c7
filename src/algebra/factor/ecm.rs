//! The elliptic curve method, on Suyama's curves in Montgomery's form, with the second stage of [Montgomery 1987].
//!
//! The curves form one fixed list, with growing bounds. A curve that has failed on a number fails on its divisors.

use super::montgomery::{Montgomery, Residue, width, with_montgomery};
use crate::flint::factor::all_primes;
use crate::{Control, Integer, Result};
use std::ops::Range;
use std::sync::OnceLock;

/// Curves with the same bounds.
struct Round {
    curves: usize,
    /// The order of the curve may have any prime powers up to this,
    first_bound: u64,
    /// and one more prime up to this. The two stages then take about as long.
    second_bound: u64,
    /// The giant step of the second stage: near 2√`second_bound`, with many small primes.
    wheel: u64,
}

/// Each round finds most factors of the size noted beside it.
const ROUNDS: [Round; 8] = [
    Round { curves: 8, first_bound: 125, second_bound: 5_000, wheel: 210 }, // 30 bits
    Round { curves: 10, first_bound: 300, second_bound: 15_000, wheel: 210 }, // 36
    Round { curves: 16, first_bound: 700, second_bound: 50_000, wheel: 420 }, // 43
    Round { curves: 25, first_bound: 2_000, second_bound: 160_000, wheel: 1050 }, // 50
    Round { curves: 40, first_bound: 5_000, second_bound: 500_000, wheel: 2310 }, // 58
    Round { curves: 90, first_bound: 11_000, second_bound: 1_100_000, wheel: 2310 }, // 66
    Round { curves: 300, first_bound: 50_000, second_bound: 5_000_000, wheel: 4620 }, // 83
    Round { curves: 700, first_bound: 250_000, second_bound: 25_000_000, wheel: 13_860 }, // 100
];
/// The microseconds of work that make it worth starting a thread.
const THREAD_WORK: f64 = 2000.0;
/// So many words of the multiplier, or giant steps, pass between two polls.
const STEPS_PER_POLL: usize = 16;

/// The round of each curve of the list.
fn rounds() -> impl Iterator<Item = usize> {
    ROUNDS.iter().enumerate().flat_map(|(i, round)| std::iter::repeat_n(i, round.curves))
}

/// The microseconds for one curve: about 25 products for each unit of the first bound.
fn cost(round: usize, bits: u64) -> f64 {
    ROUNDS[round].first_bound as f64 * 25.0 * (0.003 + 0.0015 * width(bits).pow(2) as f64)
}

/// How many curves of the list take this many microseconds on a number of this size.
pub(super) fn curves_within(bits: u64, microseconds: f64) -> usize {
    let mut left = microseconds;
    let is_affordable = |&round: &usize| {
        left -= cost(round, bits);
        left >= 0.0
    };
    rounds().take_while(is_affordable).count()
}

/// A proper divisor of an odd number of at most 2048 bits, and the first of these curves that finds one.
pub(super) fn divisor(n: &Integer, curves: Range<usize>, control: &Control) -> Result<Option<(Integer, usize)>> {
    let mut list = rounds().enumerate().take(curves.end).skip(curves.start).peekable();
    while let Some(&(first, round)) = list.peek() {
        control.report("factoring", first as u64, curves.end as u64)?;
        let count = if cost(round, n.bits()) < THREAD_WORK { 1 } else { control.jobs() };
        let batch: Vec<(usize, usize)> = list.by_ref().take(count).collect();
        let attempt =
            |&(curve, round): &_, control: &Control| with_montgomery!(run(n, curve, Plan::of(round), control));
        for (&(curve, round), divisor) in batch.iter().zip(control.parallel_map(&batch, attempt)?) {
            control.spend(cost(round, n.bits()))?;
            if !divisor.is_one() && divisor != *n {
                return Ok(Some((divisor, curve)));
            }
        }
    }
    Ok(None)
}

/// What all the curves of a round share.
struct Plan {
    /// Words whose product is that of the prime powers of the first stage.
    multipliers: Vec<u64>,
    wheel: u64,
    /// The baby steps: the j below half the wheel that are prime to it.
    babies: Vec<u64>,
    /// For each giant step m ≥ 1, the indices of the j for which m·wheel ± j is a prime of the second stage.
    pairs: Vec<Vec<u16>>,
}

impl Plan {
    fn of(round: usize) -> &'static Plan {
        static PLANS: [OnceLock<Plan>; ROUNDS.len()] = [const { OnceLock::new() }; ROUNDS.len()];
        PLANS[round].get_or_init(|| Plan::new(&ROUNDS[round]))
    }

    fn new(&Round { first_bound, second_bound, wheel, .. }: &Round) -> Plan {
        let is_unit = |j: &u64| [2, 3, 5, 7, 11].iter().all(|&p| !wheel.is_multiple_of(p) || !j.is_multiple_of(p));
        let babies: Vec<u64> = (1..wheel / 2).filter(is_unit).collect();
        let (mut multipliers, mut pairs) = (vec![1u64], vec![Vec::new(); (second_bound / wheel + 1) as usize]);
        for p in all_primes().take_while(|&p| p <= second_bound) {
            if p <= first_bound {
                let (power, last) = (p.pow(first_bound.ilog(p)), multipliers.len() - 1);
                match multipliers[last].checked_mul(power) {
                    Some(product) => multipliers[last] = product,
                    None => multipliers.push(power),
                }
            } else {
                let m = (p + wheel / 2) / wheel;
                pairs[m as usize - 1].push(babies.partition_point(|&j| j < p.abs_diff(m * wheel)) as u16);
            }
        }
        for indices in &mut pairs {
            indices.sort_unstable();
            indices.dedup();
        }
        Plan { multipliers, wheel, babies, pairs }
    }
}

/// The divisor of n that one curve shows. It may be 1 or n.
fn run<const N: usize>(k: &Montgomery<N>, curve: usize, plan: &Plan, control: &Control) -> Result<Integer> {
    let sigma = Integer::from(curve + 6);
    let (u, v) = (&sigma * &sigma - 5, sigma * 4);
    let denominator = u.pow(3) * &v * 16;
    let Some(inverse) = denominator.inverse_mod(k.n) else { return Ok(denominator.gcd(k.n)) };
    let curve = MontgomeryCurve { k, a24: k.residue(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse)) };
    let mut point = Point { x: k.residue(&u.pow(3)), z: k.residue(&v.pow(3)) };
    for multipliers in plan.multipliers.chunks(STEPS_PER_POLL) {
        control.check()?;
        point = multipliers.iter().fold(point, |point, &m| curve.multiple(m, &point));
    }
    let divisor = k.gcd(&point.z);
    if divisor.is_one() { curve.second_stage(&point, plan, control) } else { Ok(divisor) }
}

/// The pair ±(x : y : z).
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: Residue<N>,
    z: Residue<N>,
}

/// The curve by² = x³ + ax² + x, with a24 = (a + 2)/4.
struct MontgomeryCurve<'a, const N: usize> {
    k: &'a Montgomery<'a, N>,
    a24: Residue<N>,
}

impl<const N: usize> MontgomeryCurve<'_, N> {
    #[inline]
    fn double(&self, Point { x, z }: &Point<N>) -> Point<N> {
        let k = self.k;
        let (plus, minus) = (k.square(&k.add(x, z)), k.square(&k.sub(x, z)));
        let gap = k.sub(&plus, &minus);
        Point { x: k.mul(&plus, &minus), z: k.mul(&gap, &k.add(&minus, &k.mul(&self.a24, &gap))) }
    }

    /// P + Q, given P − Q.
    #[inline]
    fn add(&self, p: &Point<N>, q: &Point<N>, difference: &Point<N>) -> Point<N> {
        let k = self.k;
        let (u, v) = (k.mul(&k.sub(&p.x, &p.z), &k.add(&q.x, &q.z)), k.mul(&k.add(&p.x, &p.z), &k.sub(&q.x, &q.z)));
        Point { x: k.mul(&difference.z, &k.square(&k.add(&u, &v))), z: k.mul(&difference.x, &k.square(&k.sub(&u, &v))) }
    }

    /// m·P for m ≥ 1, by the ladder whose two rungs differ by P.
    fn multiple(&self, m: u64, point: &Point<N>) -> Point<N> {
        let mut rungs = [*point, self.double(point)];
        for bit in (0..m.ilog2()).rev().map(|i| (m >> i & 1) as usize) {
            rungs[1 - bit] = self.add(&rungs[0], &rungs[1], point);
            rungs[bit] = self.double(&rungs[bit]);
        }
        rungs[0]
    }

    /// A, A + S, A + 2S, …, given A − S.
    fn progression(&self, mut before: Point<N>, mut next: Point<N>, step: Point<N>) -> impl Iterator<Item = Point<N>> {
        std::iter::repeat_with(move || {
            (before, next) = (next, self.add(&next, &step, &before));
            before
        })
    }

    /// The gcd of n with the product of x(m·wheel·P) − x(j·P) over the pairs of the plan.
    fn second_stage(&self, point: &Point<N>, plan: &Plan, control: &Control) -> Result<Integer> {
        let odd = self.progression(*point, *point, self.double(point)).zip((1..plan.wheel / 2).step_by(2));
        let mut points: Vec<_> = odd.filter(|(_, j)| plan.babies.binary_search(j).is_ok()).map(|(p, _)| p).collect();
        let giant = self.multiple(plan.wheel, point);
        points.push(giant);
        points.extend(self.progression(giant, self.double(&giant), giant).take(plan.pairs.len() - 1));
        let (k, abscissas) = (self.k, self.common_denominator(&points));
        let (babies, giants) = abscissas.split_at(plan.babies.len());
        // Two products, so that each need not wait for the last.
        let mut products = [k.residue(&Integer::ONE); 2];
        for (step, (giant, indices)) in giants.iter().zip(&plan.pairs).enumerate() {
            if step % STEPS_PER_POLL == 0 {
                control.check()?;
            }
            for &j in indices {
                products = [products[1], k.mul(&products[0], &k.sub(giant, &babies[usize::from(j)]))];
            }
        }
        Ok(k.gcd(&k.mul(&products[0], &products[1])))
    }

    /// Each x times the z of all the other points.
    fn common_denominator(&self, points: &[Point<N>]) -> Vec<Residue<N>> {
        let (k, mut abscissas): (_, Vec<_>) = (self.k, points.iter().map(|point| point.x).collect());
        let (mut earlier, mut later) = (points[0].z, points[points.len() - 1].z);
        for (i, j) in (1..points.len()).map(|i| (i, points.len() - 1 - i)) {
            (abscissas[i], earlier) = (k.mul(&abscissas[i], &earlier), k.mul(&earlier, &points[i].z));
            (abscissas[j], later) = (k.mul(&abscissas[j], &later), k.mul(&later, &points[j].z));
        }
        abscissas
    }
}
