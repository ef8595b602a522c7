//! Linear algebra by elimination.

use super::{Field, Matrix, Poly, Ring};

impl<T: Clone> Matrix<T> {
    /// The nonzero rows of the reduced row echelon form, and the column of each pivot.
    pub fn echelon_form(&self, k: &impl Field<Element = T>) -> (Self, Vec<usize>) {
        let reduced = if self.entries().is_empty() { self.clone() } else { k.echelon_form(self) };
        let pivots: Vec<usize> = reduced.iter_rows().map_while(|row| row.iter().position(|a| !k.is_zero(a))).collect();
        (reduced.top_rows(pivots.len()), pivots)
    }

    /// The rank.
    pub fn rank(&self, k: &impl Field<Element = T>) -> usize {
        self.echelon_form(k).1.len()
    }

    /// A basis, as rows, of the vectors v with A·v = 0.
    pub fn kernel(&self, k: &impl Field<Element = T>) -> Self {
        let (reduced, pivots) = self.echelon_form(k);
        let solution = |free: usize| {
            let mut v = vec![k.zero(); self.columns()];
            v[free] = k.one();
            reduced.iter_rows().zip(&pivots).for_each(|(row, &pivot)| v[pivot] = k.neg(&row[free]));
            v
        };
        Matrix::from_rows(self.columns(), (0..self.columns()).filter(|j| !pivots.contains(j)).map(solution))
    }

    /// A basis, as rows, of the vectors v with v·A = 0.
    pub(crate) fn left_kernel(&self, k: &impl Field<Element = T>) -> Self {
        self.transpose().kernel(k)
    }

    /// Some X with A·X = B, if there is one.
    pub fn solve(&self, k: &impl Field<Element = T>, b: &Self) -> Option<Self> {
        let (n, (reduced, pivots)) = (self.columns(), self.augment(b).echelon_form(k));
        let mut solution = Matrix::zero(k, n, b.columns());
        for (row, &pivot) in reduced.iter_rows().zip(&pivots) {
            if pivot >= n {
                return None;
            }
            solution.row_mut(pivot).clone_from_slice(&row[n..]);
        }
        Some(solution)
    }

    /// Some X with X·A = B, if there is one: the rows of B as combinations of the rows of A.
    pub(crate) fn solve_left(&self, k: &impl Field<Element = T>, b: &Self) -> Option<Self> {
        Some(self.transpose().solve(k, &b.transpose())?.transpose())
    }

    /// The inverse, if elimination finds a unit pivot in each column. Over a field it does whenever there is an inverse.
    pub fn inverse(&self, k: &impl Ring<Element = T>) -> Option<Self> {
        assert!(self.is_square(), "the matrix is not square");
        let n = self.rows();
        let reduced = k.echelon_form(&self.augment(&Matrix::identity(k, n)));
        (0..n).all(|i| k.is_one(&reduced[(i, i)])).then(|| Matrix::from_fn(n, n, |i, j| reduced[(i, n + j)].clone()))
    }
}

/// Gauss–Jordan elimination. It passes over a column that has no unit left in it.
pub(super) fn gauss_jordan<T: Clone>(k: &impl Ring<Element = T>, a: &Matrix<T>) -> Matrix<T> {
    let (mut a, mut rank) = (a.clone(), 0);
    for j in 0..a.columns() {
        let nonzero = (rank..a.rows()).filter(|&i| !k.is_zero(&a[(i, j)]));
        let Some((i, inverse)) = nonzero.filter_map(|i| Some((i, k.invert(&a[(i, j)])?))).next() else { continue };
        a.swap_rows(i, rank);
        let mut pivot_row: Vec<T> = a.row(rank).iter().map(|c| k.mul(c, &inverse)).collect();
        pivot_row[j] = k.one();
        for i in (0..a.rows()).filter(|&i| i != rank) {
            let factor = k.neg(&a[(i, j)]);
            if !k.is_zero(&factor) {
                let entries = a.row_mut(i).iter_mut().zip(&pivot_row).filter(|(_, c)| !k.is_zero(c));
                entries.for_each(|(entry, c)| k.add_mul(entry, &factor, c));
                a[(i, j)] = k.zero();
            }
        }
        a.row_mut(rank).clone_from_slice(&pivot_row);
        rank += 1;
    }
    a
}

/// The characteristic polynomial without division, by Berkowitz's recurrence on the leading minors.
pub(super) fn berkowitz<T: Clone>(k: &impl Ring<Element = T>, a: &Matrix<T>) -> Poly<T> {
    let mut descending = vec![k.one()];
    for m in 0..a.rows() {
        let mut series = vec![k.one(), k.neg(&a[(m, m)])];
        let mut column: Vec<T> = (0..m).map(|i| a[(i, m)].clone()).collect();
        for _ in 0..m {
            series.push(k.neg(&k.dot(a.row(m), &column)));
            column = (0..m).map(|i| k.dot(a.row(i), &column)).collect();
        }
        series.reverse();
        descending = (0..m + 2).map(|i| k.dot(&descending, &series[m + 1 - i..])).collect();
    }
    descending.reverse();
    Poly::new(k, descending)
}
