use super::basis::Basis;
use super::doubles::{MAX_MODULUS, Modulus, Square};
use super::*;
use crate::algebra::{Matrix, Random, Ring, ZZ, monomials};
use crate::model::search::discs::{Disc, Equations};
use crate::model::search::normalised;
use crate::model::search::tasks::Goal;
use crate::{Control, Integer, Result};
use std::array::from_fn;
use std::sync::Arc;

fn signed(bound: u64, random: &mut Random) -> i64 {
    // The extremes are the likeliest to overflow.
    let size = if random.below(3) == 0 { bound } else { random.below(bound + 1) } as i64;
    if random.below(2) == 0 { size } else { -size }
}

#[test]
fn residues_in_doubles_are_exact() {
    let random = &mut Random::new(1);
    for q in [2, 3, 1 << 24, (1 << 24) + 1, 3u64.pow(26), MAX_MODULUS - 1, MAX_MODULUS] {
        let [a, b]: [Square<12>; 2] = from_fn(|_| from_fn(|_| from_fn(|_| signed(q, random) as f64)));
        let product = Modulus::new(q).product(&a, &b, 12);
        for (i, j) in (0..144).map(|at| (at / 12, at % 12)) {
            let exact: i128 = (0..12).map(|l| a[i][l] as i128 * b[l][j] as i128).sum();
            assert!((exact - product[i][j] as i128) % i128::from(q) == 0 && product[i][j].abs() < 0.51 * q as f64);
        }
    }
}

#[test]
fn a_basis_of_many_digits_is_exact() {
    let (random, q) = (&mut Random::new(2), 5u64.pow(18));
    let (mut basis, mut exact) = (Basis::<12>::standard(), Matrix::identity(&ZZ, 12));
    for bits in [48, 24, 3, 48, 25, 48, 48] {
        let factor: Square<12> = from_fn(|_| from_fn(|_| signed(1 << bits, random) as f64));
        basis.set_product(&factor, &basis.clone(), 12);
        exact = Matrix::from_fn(12, 12, |i, j| ZZ.int(factor[i][j] as i64)).mul(&ZZ, &exact);
        let (rows, residues, words) = (basis.approximate(), basis.residues(Modulus::new(q)), basis.words());
        for (i, j) in (0..144).map(|at| (at / 12, at % 12)) {
            let entry = &exact[(i, j)];
            assert!((rows[i][j] - entry.to_f64()).abs() <= rows[i][j].abs() * 12.0 * f64::EPSILON);
            assert_eq!((entry - residues[i][j] as i64).mod_u64(q), 0);
            assert!((&Integer::ONE << 64).divides(&(entry - words[i][j])));
        }
    }
}

/// A curve through a given point, with only the disc of that point at each prime: one branch of the whole search.
struct Planted {
    equations: Equations,
    point: Vec<Integer>,
}

impl Planted {
    /// Random equations with their first coefficients changed so that they hold at the point.
    fn new(point: Vec<Integer>, random: &mut Random) -> Self {
        let (n, degree) = (point.len(), if point.len() == 3 { 3 } else { 2 });
        let mut equations =
            Equations::new(n, (2..n).map(|_| monomials(n, degree).iter().map(|_| random.signed(99).into()).collect()));
        let values = equations.values(&ZZ, &equations.coefficients, &point);
        equations.coefficients = equations.coefficients.scale(&ZZ, &point[0].pow(degree.into()));
        values.iter().enumerate().for_each(|(i, value)| equations.coefficients[(i, 0)] -= value);
        Planted { equations, point }
    }
}

impl Target for Planted {
    fn level(&self, p: u64, _: &Control) -> Result<Option<Level>> {
        let (digits, prime) = (digits(self.point.len(), p), Integer::from(p));
        let Some(scale) = self.point[0].inverse_mod(&prime) else { return Ok(None) };
        let residues = self.point.iter().map(|a| (a * &scale).mod_u64(p)).collect();
        let Some(Disc::Smooth(points)) = self.equations.lifter(p, digits).disc(residues, digits, digits) else {
            return Ok(None);
        };
        Ok(Some(Level { cover: Arc::new(Cover::new(p, self.point.len(), [(points, digits)])), basis: None }))
    }

    fn point(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        normalised(vector).filter(|point| *point == self.point)
    }
}

#[test]
fn points_in_the_corners_of_the_largest_cubes_are_found() {
    let random = &mut Random::new(3);
    for (n, rounds) in [(3, 60), (4, 40), (5, 20), (6, 20), (12, 3)] {
        let bound = Integer::from(10).pow(crate::model::search::largest_exponent(n));
        for round in 0..rounds {
            // Every third point is small, which makes its lattices as skew as they can be.
            let size = if round % 3 == 2 { Integer::from(1000) } else { bound.clone() };
            let mut corner: Vec<Integer> =
                (0..n).map(|_| (&size - random.below(40) as i64) * (2 * random.below(2) as i64 - 1)).collect();
            (corner[0], corner[1]) = (&size - 1, size);
            let planted = Planted::new(corner, random);
            let filter = &Filter::new(n, planted.equations.coefficients.row(0));
            let plan = Plan::new((Speed::rational(n), 0.0), 200, &|_| Ok(None), &|_| (0.0, 1e4)).unwrap();
            let problem =
                Problem { target: &planted, dimension: n, region: Region::Cube(bound.to_f64()), filter, plan };
            assert!(
                problem.solve(Goal::All, &Control::new()).unwrap().contains(&planted.point),
                "degree {n}, round {round}"
            );
        }
    }
}
