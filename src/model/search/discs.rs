//! The p-adic discs of a curve that is given by one cubic or by quadrics, and points that span each of them.

use super::lattice::{Cover, digits};
use super::points_mod_p::{cubic_points, pair_points, quadric_points};
use super::residues::Residues;
use crate::algebra::{Matrix, PrimeField, Ring, monomials};
use crate::{Control, Integer, Result};

/// Primitive integer equations: a cubic in three variables, or quadrics in more.
pub(super) struct Equations {
    variables: usize,
    /// The variables of each monomial, in lexicographic order.
    monomials: Vec<Vec<usize>>,
    /// A row for each equation.
    pub(super) coefficients: Matrix<Integer>,
}

/// The p-adic points above one point modulo p, whose first nonzero coordinate is 1.
pub(super) enum Disc {
    /// Its points with the parameters 0, 1, 2, …, as rows.
    Smooth(Matrix<u64>),
    /// The point modulo p.
    Singular(Vec<u64>),
}

impl Equations {
    /// The equations with these coefficients in lexicographic order.
    pub(super) fn new(variables: usize, rows: impl IntoIterator<Item = Vec<Integer>>) -> Self {
        let factors = |m: Vec<u8>| (0..variables).flat_map(|i| std::iter::repeat_n(i, m[i].into())).collect();
        let monomials: Vec<_> =
            monomials(variables, if variables == 3 { 3 } else { 2 }).into_iter().map(factors).collect();
        Equations { variables, coefficients: Matrix::from_rows(monomials.len(), rows), monomials }
    }

    /// The values at a point of the equations with these coefficients.
    pub(super) fn values<R: Ring>(
        &self,
        k: &R,
        coefficients: &Matrix<R::Element>,
        point: &[R::Element],
    ) -> Vec<R::Element> {
        let value =
            |m: &Vec<usize>| m[2..].iter().fold(k.mul(&point[m[0]], &point[m[1]]), |a, &i| k.mul(&a, &point[i]));
        coefficients.mul_vector(k, &self.monomials.iter().map(value).collect::<Vec<_>>())
    }

    pub(super) fn lifter(&self, p: u64, digits: u32) -> Lifter<'_> {
        let k = Residues::new(p, digits.max(2));
        Lifter { equations: self, p, k, coefficients: self.coefficients.map(|c| k.integer(c)) }
    }

    /// The lattices of the discs for a search of this dimension, if they keep less than one vector in p.
    pub(super) fn cover(&self, p: u64, dimension: usize, control: &Control) -> Result<Option<Cover>> {
        let digits = digits(self.variables, p);
        let span = |disc| match disc {
            Disc::Smooth(points) => (points, digits),
            Disc::Singular(point) => (Matrix::from_entries(1, self.variables, point), 1),
        };
        let cover = self
            .discs(p, (digits, digits), control)?
            .map(|discs| Cover::new(p, dimension, discs.into_iter().map(span)));
        Ok(cover.filter(|cover| cover.candidate(p).log_density < -(p as f64).ln()))
    }

    /// The discs that may hold a point, each with `count` points to so many digits.
    ///
    /// `None` if the reduction has far more points than a smooth curve.
    pub(super) fn discs(&self, p: u64, (count, digits): (u32, u32), control: &Control) -> Result<Option<Vec<Disc>>> {
        let lifter = self.lifter(p, digits);
        let (reduction, limit) = (lifter.coefficients.map(|c| c % p), 3 * p as usize + 3);
        let points = match self.variables {
            3 => cubic_points(reduction.row(0), p, limit),
            4 => pair_points(&reduction, p, limit),
            n => quadric_points(n, &reduction, p, limit, control)?,
        };
        Ok(points.map(|points| points.into_iter().filter_map(|point| lifter.disc(point, count, digits)).collect()))
    }
}

/// Equations modulo a power of p, at least the square.
pub(super) struct Lifter<'a> {
    equations: &'a Equations,
    p: u64,
    k: Residues,
    coefficients: Matrix<u64>,
}

impl Lifter<'_> {
    /// The partial derivatives modulo p, with 0 for the variable that is kept at 1.
    fn jacobian(&self, point: &[u64], chart: usize) -> Matrix<Integer> {
        let mut sums = Matrix::zero(&self.k, self.coefficients.rows(), point.len());
        for (column, monomial) in self.equations.monomials.iter().enumerate() {
            for (at, &j) in monomial.iter().enumerate().filter(|(_, j)| **j != chart) {
                let others: u64 = (0..monomial.len()).filter(|&i| i != at).map(|i| point[monomial[i]]).product();
                (0..sums.rows()).for_each(|i| sums[(i, j)] += self.coefficients[(i, column)] % self.p * others);
            }
        }
        sums.map(|sum| (sum % self.p).into())
    }

    /// The disc above a point, unless the point cannot lift.
    pub(super) fn disc(&self, point: Vec<u64>, count: u32, digits: u32) -> Option<Disc> {
        let (k, field, n) = (&self.k, &PrimeField::of_prime(self.p), point.len());
        let chart = point.iter().position(|&a| a != 0)?;
        let jacobian = self.jacobian(&point, chart);
        let rows = jacobian.transpose().echelon_form(field).1;
        if rows.len() != n - 2 {
            let values = self.equations.values(k, &self.coefficients, &point);
            let defect = Matrix::from_fn(values.len(), 1, |i, _| (values[i] / self.p % self.p).into());
            return jacobian.solve(field, &defect).map(|_| Disc::Singular(point));
        }
        // Hensel's lemma, for n − 2 equations in as many variables. One more variable is the parameter.
        let jacobian = Matrix::from_rows(n, rows.iter().map(|&i| jacobian.row(i).to_vec()));
        let (reduced, columns) = jacobian.augment(&Matrix::identity(field, n - 2)).echelon_form(field);
        let inverse = Matrix::from_fn(n - 2, n - 2, |i, j| k.integer(&reduced[(i, n + j)]));
        let chosen =
            Matrix::from_rows(self.coefficients.columns(), rows.iter().map(|&i| self.coefficients.row(i).to_vec()));
        let (steps, parameter) = (inverse.mul(k, &chosen), (0..n).find(|i| *i != chart && !columns.contains(i))?);
        let lift = |s: u32| {
            let mut lift = point.clone();
            lift[parameter] = k.reduce(point[parameter] + self.p * u64::from(s));
            for _ in 1..digits {
                let steps = self.equations.values(k, &steps, &lift);
                columns.iter().zip(steps).for_each(|(&j, step)| lift[j] = k.sub(&lift[j], &step));
            }
            lift
        };
        Some(Disc::Smooth(Matrix::from_rows(n, (0..count).map(lift))))
    }
}
