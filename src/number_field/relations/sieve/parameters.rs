//! The tuned sizes of the sieve, by the size of the norms that it meets.

use super::shape::Shape;

/// Larger norms would take more than a day, and several gigabytes.
pub(crate) const MAX_NORM_BITS: f64 = 170.0;

/// Each row: the bits of a typical norm, as [`Shape`] estimates it; then log₂ of the bound of the factor
/// base, of that of a large prime, of that of their product, of the points in a region, and of the microseconds that
/// the whole search takes. Sizes between two rows are interpolated.
///
/// Larger bounds make relations more frequent, but more are needed. A larger region spreads the cost of each prime
/// over more points, but has larger norms.
const TABLE: [[f64; 6]; 8] = [
    [40.0, 9.0, 11.0, 11.0, 13.0, 14.0],
    [70.0, 12.0, 15.0, 15.0, 16.0, 17.0],
    [85.0, 14.0, 18.0, 27.0, 17.7, 19.3],
    [100.0, 15.5, 20.4, 34.5, 19.3, 21.8],
    [115.0, 16.7, 22.2, 40.5, 20.5, 24.3],
    [130.0, 18.3, 24.0, 45.0, 21.7, 28.5],
    [145.0, 19.7, 25.0, 48.0, 22.7, 32.0],
    [MAX_NORM_BITS, 20.9, 26.0, 51.0, 23.7, 37.0],
];

/// Beyond this dimension lines are short, so that each prime costs much, and norms grow slowly with the region.
const LOW_DIMENSION: f64 = 3.0;
/// Each size of a row is then multiplied by this power of the ratio of the dimensions.
const GROWTH: [f64; 5] = [-0.35, 0.4, 1.6, 1.0, 1.0];
/// The buckets of a region take about 3 bytes for each point, in each thread.
const MOST_POINTS: f64 = (1 << 25) as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameters {
    /// The least bound of the factor base.
    pub(crate) bound: u64,
    pub(crate) large_bound: u64,
    /// The bound for the product of the large primes of a relation.
    pub(super) cofactor_bound: u64,
    /// The number of points in a region.
    pub(crate) points: f64,
    /// The microseconds for a whole group, and not only an eigenspace.
    pub(crate) cost: f64,
}

impl Parameters {
    pub(crate) fn new(shape: &Shape<'_>) -> Self {
        let norm_bits = shape.norm_bits;
        let upper = TABLE.partition_point(|row| row[0] < norm_bits).clamp(1, TABLE.len() - 1);
        let (low, high) = (TABLE[upper - 1], TABLE[upper]);
        let share = ((norm_bits - low[0]) / (high[0] - low[0])).clamp(0.0, 1.0);
        let ratio = (shape.dimension / LOW_DIMENSION).max(1.0);
        let [bound, large_bound, cofactor_bound, points, cost] =
            [1, 2, 3, 4, 5].map(|k| (low[k] + share * (high[k] - low[k])).exp2() * ratio.powf(GROWTH[k - 1]));
        Parameters {
            bound: bound as u64,
            large_bound: large_bound as u64,
            cofactor_bound: cofactor_bound as u64,
            points: points.min(MOST_POINTS),
            cost,
        }
    }
}
