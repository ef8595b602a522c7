//! The tuned sizes of the sieve.

/// The smallest number for the sieve. Below it elliptic curves are quicker, and the primes for a are too few.
const MIN_BITS: u64 = 84;
/// The largest number for the sieve, which then takes about an hour and 300 MB.
pub(in crate::algebra::factor) const MAX_BITS: u64 = 300;
/// The values of each form that are sieved, one byte each: what the first cache holds. A new form costs so little
/// that a longer interval, with its larger values, does not pay.
pub(super) const LENGTH: usize = 1 << 15;
/// The primes are tested in groups of this many, which fill whole vector registers.
pub(super) const LANES: usize = 16;

/// The sizes for one number.
pub(super) struct Parameters {
    /// The odd primes of the factor base, a multiple of [`LANES`]. More make relations commoner, but need more of them.
    pub(super) primes: usize,
    /// The first primes, a multiple of [`LANES`], are not sieved: they hit often and tell little.
    pub(super) skipped: usize,
    /// The bound for the large prime, over the largest prime of the base. Larger ones seldom come twice.
    pub(super) large_ratio: u64,
    /// The bits that are allowed for the skipped primes. More miss fewer relations, and look at more values in vain.
    pub(super) slack: f64,
}

/// The bits of the number; then `primes`, `large_ratio` and `slack` for it, and the microseconds that it takes.
const TABLE: [(u64, [f64; 4]); 12] = [
    (80, [80.0, 20.0, 12.0, 4e2]),
    (100, [176.0, 30.0, 13.0, 1.3e3]),
    (120, [368.0, 40.0, 15.0, 4.5e3]),
    (140, [720.0, 50.0, 18.0, 1.6e4]),
    (160, [1450.0, 60.0, 21.0, 5.5e4]),
    (180, [2800.0, 80.0, 23.0, 2.2e5]),
    (200, [5200.0, 100.0, 25.0, 9e5]),
    (220, [8500.0, 120.0, 26.0, 4.5e6]),
    (240, [13000.0, 150.0, 27.0, 2.2e7]),
    (260, [18500.0, 200.0, 28.0, 1.1e8]),
    (280, [25000.0, 250.0, 29.0, 6e8]),
    (MAX_BITS, [33000.0, 300.0, 30.0, 3.5e9]),
];
/// With this many primes, two groups of them are skipped.
const MANY_PRIMES: usize = 1200;

/// A row between those of the table, by geometric means.
fn row(bits: u64) -> [f64; 4] {
    let upper = TABLE.partition_point(|&(size, _)| size < bits).clamp(1, TABLE.len() - 1);
    let ((low, below), (high, above)) = (TABLE[upper - 1], TABLE[upper]);
    let weight = (bits as f64 - low as f64) / (high - low) as f64;
    std::array::from_fn(|i| below[i] * (above[i] / below[i]).powf(weight))
}

/// The microseconds that a number of this size takes, if the sieve is meant for it.
pub(in crate::algebra::factor) fn cost(bits: u64) -> Option<f64> {
    (MIN_BITS..=MAX_BITS).contains(&bits).then(|| row(bits)[3])
}

impl Parameters {
    pub(super) fn new(bits: u64) -> Self {
        let [primes, large_ratio, slack, _] = row(bits);
        let primes = (primes as usize).next_multiple_of(LANES);
        let skipped = if primes < MANY_PRIMES { LANES } else { 2 * LANES };
        Parameters { primes, skipped, large_ratio: large_ratio as u64, slack }
    }
}
