//! The condition that one place of Q puts on the Selmer group [CFOSS III, §2.3].
//!
//! The image of E(Q_q) is spanned by the values F_T(P), and has #E(Q_q)\[p\] elements, times p when q = p.

use super::local_points::{LocalPoint, local_points};
use super::torsion_field::TorsionField;
use crate::algebra::{FpMatrix, Rationals};
use crate::curve::Curve;
use crate::number_field::class_group::PowerClasses;
use crate::number_field::{Completion, PrimeIdeal};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};

/// The product of the groups L_P^× / p-th powers for the primes P above q, in all torsion fields.
pub(crate) struct LocalCondition<'a> {
    p: u8,
    q: &'a Integer,
    fields: &'a [TorsionField],
    /// For each field, its completions above q.
    completions: Vec<Vec<Completion>>,
    image_dimension: usize,
}

impl<'a> LocalCondition<'a> {
    pub(crate) fn new(p: u8, q: &'a Integer, fields: &'a [TorsionField]) -> Result<Self> {
        let completions_of = |field: &TorsionField| {
            let complete = |prime: &PrimeIdeal| Completion::new(&field.order, prime, p.into());
            field.order.primes_above(q)?.iter().map(complete).collect()
        };
        let completions: Vec<Vec<Completion>> = fields.iter().map(completions_of).collect::<Result<_>>()?;
        let rational_points = |(field, completions): (&TorsionField, &Vec<Completion>)| {
            let primes = completions.iter().map(Completion::prime);
            field.multipliers.len() * primes.filter(|prime| prime.e() * prime.f() == 1).count()
        };
        let torsion = 1 + fields.iter().zip(&completions).map(rational_points).sum::<usize>();
        let image_dimension = torsion.ilog(p.into()) as usize + usize::from(*q == i64::from(p));
        Ok(LocalCondition { p, q, fields, completions, image_dimension })
    }

    /// The combinations of the rows of `candidates` that come from E(Q_q). Their columns are the bases of `classes`.
    pub(crate) fn impose(
        &self,
        curve: &Curve<Rationals>,
        classes: &[PowerClasses],
        candidates: &FpMatrix,
        control: &Control,
    ) -> Result<FpMatrix> {
        let logs = classes.iter().zip(&self.completions).map(|(classes, completions)| {
            let blocks: Vec<FpMatrix> = completions.iter().map(|completion| classes.logs(completion)).collect();
            let row = |i| blocks.iter().flat_map(|block| block.row(i)).copied().collect();
            FpMatrix::new(self.p, blocks.iter().map(FpMatrix::columns).sum(), (0..classes.dimension()).map(row))
        });
        let values = candidates.mul(&block_diagonal(self.p, logs.collect()));
        if values.rank() == 0 {
            return Ok(candidates.clone());
        }
        Ok(values.preimage(&self.image(curve, control)?).mul(candidates))
    }

    /// The same completions, for a homomorphism from E(Q_q) whose image has another dimension.
    pub(crate) fn with_image_dimension(self, image_dimension: usize) -> Self {
        LocalCondition { image_dimension, ..self }
    }

    /// A basis of the image of E(Q_q).
    fn image(&self, curve: &Curve<Rationals>, control: &Control) -> Result<FpMatrix> {
        let mut image = FpMatrix::new(self.p, self.completions.iter().flatten().map(Completion::dimension).sum(), []);
        let mut points = local_points(curve, self.q)?;
        while image.rows() < self.image_dimension {
            control.check()?;
            let too_few = || Error::GaveUp(format!("too few points were found over Q_{}", self.q));
            if let Some(class) = self.class_of(curve, &points.next().ok_or_else(too_few)?) {
                image.push_row(class);
                image = image.echelon_form().0;
            }
        }
        Ok(image)
    }

    /// The coordinates of F_T(P), unless P is one of the T, or too close to one to be worth the precision.
    fn class_of(&self, curve: &Curve<Rationals>, point: &LocalPoint) -> Option<Vec<u8>> {
        [8, 32, 128, 512, 2048].into_iter().find_map(|digits: u32| {
            let (x, y) = point.approximate(digits);
            let mut class = Vec::new();
            for (field, completions) in self.fields.iter().zip(&self.completions) {
                // The value is off by a multiple of q^digits.
                let value = field.miller_value(curve, (&x, &y), point.denominator())?;
                for completion in completions {
                    let prime = completion.prime();
                    if prime.valuation(&value) + completion.precision() > digits * prime.e() {
                        return None;
                    }
                    class.extend(completion.log(&value));
                }
            }
            Some(class)
        })
    }
}

/// The classes modulo squares that come from E(R), as combinations of the bases of `classes`.
///
/// On the component of the origin x − x(T) is positive for each real T. On the other one, if there is one, it is
/// positive for the least x(T) only.
pub(crate) fn real_condition(
    curve: &Curve<Rationals>,
    fields: &[TorsionField],
    classes: &[PowerClasses],
    control: &Control,
) -> Result<FpMatrix> {
    let signs = block_diagonal(2, classes.iter().map(PowerClasses::signs).collect());
    let mut image = FpMatrix::new(2, signs.columns(), []);
    if curve.discriminant().sign() > 0 {
        image.push_row(with_rising_precision(64, control, |precision| {
            let points: Vec<_> = fields.iter().flat_map(|field| field.complex_points(precision)).collect();
            let xs: Vec<&Ball> = points.iter().filter_map(|point| Some(point.xy()?.0)).collect();
            let is_least = |i: usize| (0..xs.len()).all(|j| j == i || (xs[j] - xs[i]).is_positive());
            Ok((0..xs.len()).find(|&i| is_least(i)).map(|least| (0..xs.len()).map(|i| (i != least).into()).collect()))
        })?);
    }
    Ok(signs.preimage(&image))
}

/// The matrix with these blocks along its diagonal.
fn block_diagonal(p: u8, blocks: Vec<FpMatrix>) -> FpMatrix {
    let (mut matrix, mut offset) = (FpMatrix::new(p, blocks.iter().map(FpMatrix::columns).sum(), []), 0);
    for block in blocks {
        for entries in block.iter_rows() {
            let mut row = vec![0; matrix.columns()];
            row[offset..][..entries.len()].copy_from_slice(entries);
            matrix.push_row(row);
        }
        offset += block.columns();
    }
    matrix
}
