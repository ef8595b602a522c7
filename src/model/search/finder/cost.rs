//! The time of a search by height, in microseconds on one core. It is a model, and the same on every run.
//!
//! A lattice of degree n holds exp(h/2 + excess) vectors as short as a point of height h, up to a constant, and the
//! search takes their power γ = 2/n(n − 1). The excesses of all places make this about Ω·∏c_p·exp(h/n(n − 1)).

use super::finite::{Component, LARGEST_LEVEL, LocalLattice, point_count};
use crate::algebra::{ZZ, primes_after};
use crate::curve::{LocalData, MinimalModel};

/// Measured times for one degree.
pub(super) struct Times {
    /// For one component at one place.
    pub(super) chart: f64,
    /// To reduce the lattice of one choice of components.
    pub(super) root: f64,
    /// The factor of exp(γ(h/2 + excess)).
    pub(super) search: f64,
}

/// A typical factor exp(γ·excess) of a real component, times max(|c₄|³, c₆²)^(1/12).
const REAL_FACTOR: f64 = 1.2;

pub(super) fn times(degree: usize) -> Times {
    match degree {
        ..=3 => Times { chart: 140.0, root: 40.0, search: 0.06 },
        4 | 5 => Times { chart: 250.0, root: 50.0, search: 0.3 },
        6..12 => Times { chart: 380.0, root: 200.0, search: 1.4 },
        _ => Times { chart: 1500.0, root: 1500.0, search: 14.0 },
    }
}

/// The exponent γ.
pub(super) fn exponent(degree: usize) -> f64 {
    2.0 / (degree * (degree - 1)) as f64
}

/// The logarithm of the factor by which a search is slower if the first good primes are large, or have many points.
pub(super) fn log_crowding(minimal: &MinimalModel) -> f64 {
    let curve = minimal.curve().base_change(ZZ, |a| a.numerator().clone());
    let is_good = |p: &u64| minimal.local_data().iter().all(|at| at.prime != *p as i64);
    let primes: Vec<u64> = primes_after(3).take_while(|&p| p <= LARGEST_LEVEL).filter(is_good).take(3).collect();
    let excess = |&p: &u64| (point_count(&curve, p) as f64 / p as f64).ln().max(0.0);
    // A product of large primes misses the best modulus by more.
    let coarseness = (10.0 + *primes.first().unwrap_or(&LARGEST_LEVEL) as f64) / 17.0;
    primes.iter().map(excess).sum::<f64>() + coarseness.ln()
}

/// The choice at a bad prime: a search in each component, or one in a lattice that holds them all.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) count: f64,
    /// The logarithms of the factors in the time.
    apart: f64,
    together: f64,
}

impl Split {
    pub(super) fn new(degree: usize, components: &[Component], sum: &LocalLattice) -> Self {
        let apart: f64 = components.iter().map(|component| (exponent(degree) * component.lattice.excess).exp()).sum();
        Split { count: components.len() as f64, apart: apart.ln(), together: exponent(degree) * sum.excess }
    }

    /// What the split saves for each lattice that it costs, in logarithms.
    pub(super) fn merit(&self) -> f64 {
        if self.count > 1.0 { (self.together - self.apart) / self.count.ln() } else { f64::INFINITY }
    }
}

/// The time as a function of the height.
pub(super) struct Cost {
    pub(super) degree: usize,
    /// The number of real components, and the logarithm of the factor in the time from them and from the good primes.
    pub(super) real: (f64, f64),
    /// By descending merit.
    pub(super) splits: Vec<Split>,
}

/// The most lattices into which a search is split.
const MAX_ROOTS: f64 = 1e12;

impl Cost {
    /// A guess from the curve alone.
    pub(super) fn typical(degree: usize, minimal: &MinimalModel) -> Self {
        let (curve, n) = (minimal.curve(), degree as f64);
        let split = |at: &LocalData| {
            // The mean correction is a sixth of the exponent of Δ. All components together lose about a twelfth.
            let (count, size) = (f64::from(at.tamagawa_number), f64::from(at.discriminant_exponent) * at.prime.ln());
            let apart = count.ln() + (1.0 - 1.0 / count) * size / (6.0 * n * (n - 1.0));
            Split { count, apart, together: if count > 1.0 { size / 12.0 + size / (4.0 * n * (n - 1.0)) } else { 0.0 } }
        };
        let mut splits: Vec<Split> = minimal.local_data().iter().map(split).collect();
        splits.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
        // The real points fill all directions if the real period is the long one.
        let discriminant = curve.discriminant();
        let log_size = (curve.log_scale() / 2.0).min(match curve.c_invariants().1.sign() {
            -1 => (discriminant.numerator().abs().ln() + 1728f64.ln()) / 12.0,
            _ => f64::INFINITY,
        });
        let count = if discriminant.sign() > 0 { 2.0 } else { 1.0 };
        Cost { degree, real: (count, (count * REAL_FACTOR).ln() - log_size + log_crowding(minimal)), splits }
    }

    /// For each number of primes that are split: the time for the lattices, and the logarithm of that of height 0.
    fn options(&self) -> impl Iterator<Item = (f64, f64)> {
        let (times, together) = (times(self.degree), self.splits.iter().map(|split| split.together).sum::<f64>());
        let start = (self.real.0 * times.root, times.search.ln() + self.real.1 + together);
        let later = self.splits.iter().scan(start, |(roots, work), split| {
            (*roots, *work) = (*roots * split.count, *work + split.apart - split.together);
            Some((*roots, *work))
        });
        std::iter::once(start).chain(later).take_while(move |(roots, _)| *roots < MAX_ROOTS * times.root)
    }

    /// The best number of primes to split, and the time then.
    pub(super) fn best(&self, height: f64) -> (usize, f64) {
        let times = self.options().map(|(roots, work)| roots + (work + exponent(self.degree) * height / 2.0).exp());
        times.enumerate().fold((0, f64::INFINITY), |best, next| if next.1 <= best.1 { next } else { best })
    }

    /// The height that is reached in this time, or in twice the least time if that is more.
    pub(super) fn reach(&self, microseconds: f64) -> f64 {
        let time = microseconds.max(2.0 * self.real.0 * times(self.degree).root);
        let heights = self.options().filter(|(roots, _)| *roots < time).map(|(roots, work)| (time - roots).ln() - work);
        heights.fold(0.0, f64::max) * 2.0 / exponent(self.degree)
    }
}

/// The time to prepare a covering of this curve, with the charts at the first few levels.
pub(super) fn setup_time(degree: usize, minimal: &MinimalModel) -> f64 {
    let components: u32 = minimal.local_data().iter().map(|at| at.tamagawa_number).sum();
    times(degree).chart * f64::from(components + 8)
}
