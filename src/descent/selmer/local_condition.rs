//! The condition that one place of the base field puts on the Selmer group [CFOSS III, §2.3].
//!
//! The image of E(K_P) is spanned by the values F_T(Q), and has #E(K_P)\[p\] elements, times p^\[K_P : Q_p\] above p.

use super::classes::Classes;
use super::torsion_field::TorsionField;
use crate::algebra::{FpMatrix, Rationals};
use crate::curve::{Curve, LocalPoint, local_points};
use crate::number_field::{Completion, GlobalField, LocalRing, PrimeIdeal};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Result};

/// The places of y that are tried in turn. A point that needs more is too close to a T to be worth them.
const DIGITS: [u32; 5] = [8, 32, 128, 512, 2048];

/// The product of the groups L_𝔓^× / p-th powers for the primes 𝔓 above a prime P, in all torsion fields.
pub(crate) struct LocalCondition<'a, K: GlobalField = Rationals> {
    p: u8,
    local: K::Local,
    fields: &'a [TorsionField<K>],
    /// For each field, its completions above P.
    completions: Vec<Vec<Completion>>,
    image_dimension: usize,
}

impl<'a, K: GlobalField> LocalCondition<'a, K> {
    /// The condition at a prime of the base of the fields, of which there is at least one.
    pub(crate) fn new(p: u8, prime: &K::Prime, fields: &'a [TorsionField<K>]) -> Result<Self> {
        let local = fields[0].extension.base().local_ring(prime)?;
        let completions_of = |field: &TorsionField<K>| {
            let complete = |prime: &PrimeIdeal| Completion::new(&field.order, prime, p.into());
            field.extension.primes_above(&local)?.iter().map(complete).collect()
        };
        let completions: Vec<Vec<Completion>> = fields.iter().map(completions_of).collect::<Result<_>>()?;
        let degree = local.e() * local.f();
        let rational_points = |(field, completions): (&TorsionField<K>, &Vec<Completion>)| {
            let primes = completions.iter().map(Completion::prime);
            field.multipliers.len() * primes.filter(|prime| prime.e() * prime.f() == degree).count()
        };
        let torsion = 1 + fields.iter().zip(&completions).map(rational_points).sum::<usize>();
        let image_dimension = torsion.ilog(p.into()) + if *local.characteristic() == i64::from(p) { degree } else { 0 };
        Ok(LocalCondition { p, local, fields, completions, image_dimension: image_dimension as usize })
    }

    /// The combinations of the rows of `candidates` that come from E(K_P). Their columns are the bases of `classes`.
    pub(crate) fn impose(
        &self,
        curve: &Curve<K>,
        classes: &[Classes],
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

    /// The same completions, for a homomorphism from E(K_P) whose image has another dimension.
    pub(crate) fn with_image_dimension(self, image_dimension: usize) -> Self {
        LocalCondition { image_dimension, ..self }
    }

    /// A basis of the image of E(K_P).
    fn image(&self, curve: &Curve<K>, control: &Control) -> Result<FpMatrix> {
        let mut image = FpMatrix::new(self.p, self.completions.iter().flatten().map(Completion::dimension).sum(), []);
        if self.image_dimension == 0 {
            return Ok(image);
        }
        for trial in local_points(curve, &self.local)? {
            control.check()?;
            if let Some(class) = trial.map(|point| self.class_of(&point)).transpose()?.flatten() {
                image.push_row(class);
                image = image.echelon_form().0;
            }
            if image.rows() == self.image_dimension {
                return Ok(image);
            }
        }
        Err(Error::GaveUp(format!("too few points were found over a completion at {}", self.local.characteristic())))
    }

    /// The coordinates of F_T(Q), unless Q is one of the T, or too close to one.
    fn class_of(&self, point: &LocalPoint<K>) -> Result<Option<Vec<u8>>> {
        let (x, d) = (&point.numerator, &point.denominator);
        if self.p == 2 {
            // F_T = x − x(T) does not read y.
            return Ok(self.class_at([x, d, d], None));
        }
        for digits in DIGITS {
            if let Some(class) = self.class_at([x, &point.ordinate(digits)?, d], Some(digits)) {
                return Ok(Some(class));
            }
        }
        Ok(None)
    }

    /// The coordinates of F_T at a point, unless they are in doubt because it is right only to so many digits.
    fn class_at(&self, point: [&K::Element; 3], digits: Option<u32>) -> Option<Vec<u8>> {
        let mut class = Vec::new();
        for (field, completions) in self.fields.iter().zip(&self.completions) {
            let value = field.miller_value(point)?;
            for completion in completions {
                let prime = completion.prime();
                if digits.is_some_and(|digits| prime.valuation(&value) + completion.precision() > digits * prime.e()) {
                    return None;
                }
                class.extend(completion.log(&value));
            }
        }
        Some(class)
    }
}

/// The classes modulo squares that come from E(R) at each real place, as combinations of the bases of `classes`.
///
/// On the component of the origin x − x(T) is positive for each real T. On the other one, if there is one, it is
/// positive for the least x(T) only.
pub(crate) fn real_condition<K: GlobalField>(
    curve: &Curve<K>,
    fields: &[TorsionField<K>],
    classes: &[Classes],
    control: &Control,
) -> Result<FpMatrix> {
    let signs = block_diagonal(2, classes.iter().map(Classes::signs).collect::<Result<_>>()?);
    let mut image = FpMatrix::new(2, signs.columns(), []);
    let places: Vec<usize> =
        fields.iter().flat_map(|field| &field.extension.places()[..field.real_embeddings()]).copied().collect();
    for place in 0..curve.ring().signature().0 {
        let above: Vec<usize> = (0..places.len()).filter(|&j| places[j] == place).collect();
        if above.len() == 3 {
            let least = with_rising_precision(64, control, |precision| {
                let real =
                    |field: &TorsionField<K>| field.complex_points(precision).into_iter().take(field.real_embeddings());
                let xs: Vec<Ball> =
                    fields.iter().flat_map(real).filter_map(|point| Some(point.xy()?.0.clone())).collect();
                Ok(above.iter().copied().find(|&i| above.iter().all(|&j| j == i || (&xs[j] - &xs[i]).is_positive())))
            })?;
            image.push_row((0..places.len()).map(|j| (j != least && above.contains(&j)).into()).collect());
        }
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
