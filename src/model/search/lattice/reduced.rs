//! A reduced lattice, cut down to the sublattice that its vectors in a region span.

use super::basis::Basis;
use super::doubles::{Square, combination, identity};
use super::frame::{Frame, MARGIN, MAX_CONDITION};
use crate::algebra::Matrix;
use multiversion::multiversion;

/// A weak reduction is quicker, and a leaf of the search has too few vectors to repay a strong one.
const LOVASZ: f64 = 0.55;
/// With this constant, a reduced basis of rank up to 12 has a condition number below [`MAX_CONDITION`].
const STRONG_LOVASZ: f64 = 0.99;
/// Each pass of LLL gains about twenty bits.
const MAX_PASSES: usize = 50;

/// The vectors that are sought.
#[derive(Clone, Copy)]
pub(super) enum Shape<const N: usize> {
    /// Those with coordinates up to this size.
    Cube(f64),
    /// The v with |v·matrix| ≤ 1.
    Ellipsoid(Square<N>),
}

/// The matrix in the corner of a square one, whose other entries are 0 but on the diagonal.
pub(super) fn padded<const N: usize>(matrix: &Matrix<f64>, diagonal: f64) -> Square<N> {
    let entry = |i: usize, j: usize| match i < matrix.rows() && j < matrix.columns() {
        true => matrix[(i, j)],
        false => diagonal * f64::from(i == j),
    };
    std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
}

impl<const N: usize> Shape<N> {
    /// An ellipsoid of dimension at most N. No vector in it has any further coordinate.
    pub(super) fn ellipsoid(matrix: &Matrix<f64>) -> Self {
        Shape::Ellipsoid(padded(matrix, 2.0))
    }

    /// The square of the radius of a ball around the shape, with a margin.
    #[inline(always)]
    pub(super) fn radius_squared(&self) -> f64 {
        match self {
            Shape::Cube(bound) => N as f64 * bound * bound * MARGIN,
            Shape::Ellipsoid(_) => MARGIN,
        }
    }
}

/// A lattice of rank at most N.
#[derive(Clone)]
pub(super) struct Lattice<const N: usize> {
    pub(super) basis: Basis<N>,
    /// The basis, in the coordinates in which lengths are measured.
    pub(super) rows: Square<N>,
    pub(super) frame: Frame<N>,
}

impl<const N: usize> Lattice<N> {
    /// Zᴺ, unless it is too skew to be reduced in doubles.
    pub(super) fn standard(shape: &Shape<N>) -> Option<Self> {
        let frame = Frame { rank: N, mu: identity(), norms: [1.0; N] };
        let mut lattice = Lattice { basis: Basis::standard(), rows: identity(), frame };
        (lattice.measure(shape) || reduce_strongly(&mut lattice, shape)).then_some(lattice)
    }

    /// Becomes the sublattice with the basis t·parent, for a lower triangular t. False if it could not be reduced.
    #[inline(always)]
    pub(super) fn set_sublattice(&mut self, parent: &Self, mut t: Square<N>, shape: &Shape<N>) -> bool {
        self.frame = parent.frame.of_sublattice(&t);
        self.frame.reduce(&mut t, LOVASZ);
        self.basis.set_product(&t, &parent.basis, self.frame.rank);
        self.measure(shape) || reduce_strongly(self, shape)
    }

    /// Computes the frame from the exact basis, and says whether it can be trusted.
    ///
    /// If so, this drops the last vectors while no vector of the shape can involve them.
    #[inline(always)]
    fn measure(&mut self, shape: &Shape<N>) -> bool {
        self.rows = self.basis.approximate();
        if let Shape::Ellipsoid(matrix) = shape {
            for i in 0..N {
                self.rows[i] = combination(&self.rows[i], matrix, N);
            }
        }
        let (frame, condition) = Frame::new(&self.rows, self.frame.rank);
        self.frame = frame;
        let is_sound = condition <= MAX_CONDITION;
        while is_sound && self.frame.rank > 0 && self.frame.norms[self.frame.rank - 1] > shape.radius_squared() {
            self.frame.rank -= 1;
        }
        is_sound
    }
}

/// Reduces the basis until its frame can be trusted, and says whether that was reached.
#[multiversion(targets("x86_64+avx2+fma+bmi2"))]
fn reduce_strongly<const N: usize>(lattice: &mut Lattice<N>, shape: &Shape<N>) -> bool {
    for _ in 0..MAX_PASSES {
        let (mut t, old) = (identity(), lattice.basis.clone());
        lattice.frame.neglect_small_angles();
        lattice.frame.reduce(&mut t, STRONG_LOVASZ);
        lattice.basis.set_product(&t, &old, lattice.frame.rank);
        if lattice.measure(shape) {
            return true;
        }
    }
    false
}
