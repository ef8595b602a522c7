//! Points of y² = g(x, z) at one place, drawn so that every part of the curve turns up quickly.
//!
//! Only x and z are given. They are integers, and g(x, z) is a nonzero square at the place.

use super::binary;
use super::real_line::{nearby_point, positive_points};
use crate::algebra::{Matrix, PrimeField, Random, ZZ};
use crate::black_box::Place;
use crate::{Control, Integer, Result};
use std::collections::VecDeque;

/// The points that are tried at each visit of a p-adic disc, and the most visits.
const SAMPLES: usize = 4;
const MAX_VISITS: usize = 1 << 16;
/// How many digits of a simple root are followed.
const SIMPLE_ROOT_DEPTH: u32 = 3;

/// A bounded, seeded list of points of a smooth integral quartic. It meets each real arc three times.
pub(crate) fn quartic_points<'a>(
    g: &'a [Integer],
    place: &'a Place,
    control: &Control,
) -> Result<Box<dyn Iterator<Item = [Integer; 2]> + 'a>> {
    let is_point = move |[x, z]: &[Integer; 2]| place.is_square(&binary::evaluate(&ZZ, g, x, z));
    if let Place::Prime(p) = place {
        return Ok(Box::new(padic_samples(g, p).filter(is_point)));
    }
    let starts = positive_points(g, control)?;
    let nearby = starts.clone().into_iter().flat_map(|start| [(start.clone(), 0), (start, 1)]);
    let nearby = nearby.filter_map(move |(start, index)| nearby_point(&start, index, MAX_VISITS as u32, is_point));
    Ok(Box::new(starts.into_iter().chain(nearby)))
}

/// The image of the (t, 1) with t in Z_p under a matrix.
struct Disc {
    matrix: Matrix<Integer>,
    /// The digits of a simple root that are still to be followed; 0 once the smaller discs are listed.
    depth: u32,
}

/// Points of ever smaller discs, which shrink where the square class of g varies. The discs take turns.
fn padic_samples<'a>(g: &'a [Integer], p: &'a Integer) -> impl Iterator<Item = [Integer; 2]> + 'a {
    let charts = [Matrix::identity(&ZZ, 2), square_matrix([Integer::ZERO, Integer::ONE, p.clone(), Integer::ZERO])];
    let mut discs = VecDeque::from(charts.map(|matrix| Disc { matrix, depth: SIMPLE_ROOT_DEPTH }));
    let (mut random, mut visited) = (Random::new(p.mod_u64(u64::MAX)), None::<Disc>);
    let visits = std::iter::from_fn(move || {
        if let Some(disc) = visited.take() {
            discs.extend(disc.smaller(g, p));
            discs.push_back(Disc { depth: 0, ..disc });
        }
        let matrix = &visited.insert(discs.pop_front()?).matrix;
        Some(
            [0; SAMPLES].map(|_| random.signed(1 << 15)).map(|t| [0, 1].map(|i| &matrix[(i, 0)] * t + &matrix[(i, 1)])),
        )
    });
    visits.take(MAX_VISITS).flatten()
}

impl Disc {
    /// The discs one digit smaller in which g has a root over the algebraic closure.
    fn smaller(&self, g: &[Integer], p: &Integer) -> Vec<Disc> {
        if self.depth == 0 {
            return Vec::new();
        }
        let f = binary::change_variables(&ZZ, g, &self.matrix);
        let content = Integer::content(&f);
        let roots = binary::roots(&PrimeField::of_prime(p), &f.iter().map(|a| a / &content).collect::<Vec<_>>());
        let around = |([t, _], multiplicity): ([Integer; 2], u32)| Disc {
            matrix: self.matrix.mul(&ZZ, &square_matrix([p.clone(), t, Integer::ZERO, Integer::ONE])),
            depth: self.depth - u32::from(multiplicity == 1),
        };
        roots.into_iter().flatten().filter(|([_, z], _)| !z.is_zero()).map(around).collect()
    }
}

fn square_matrix(entries: [Integer; 4]) -> Matrix<Integer> {
    Matrix::from_entries(2, 2, entries.into())
}
