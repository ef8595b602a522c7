//! The Cassels–Tate pairing on the 2-Selmer group, from three binary quartics [Fisher 2022].
//!
//! Let g₁, g₂, g₃ be everywhere locally soluble, with the same invariants and with classes whose sum is zero. They give
//! a binary quadratic form γ, and ⟨g₁, g₂⟩ is the product over all places of the Hilbert symbols (g₂(1, 0), γ(P)),
//! where P is any local point of y² = g₁.

use super::binary;
use super::quartic_points::quartic_points;
use super::resolvent::Factors;
use crate::algebra::ZZ;
use crate::black_box::Place;
use crate::{Control, Error, Integer, Result};

/// At a larger prime of good reduction there is a point at which γ is a unit.
const SMALL_PRIMES: [u8; 4] = [2, 3, 5, 7];

/// The pairing with one quartic g₁, which needs a point at each bad place.
#[derive(Debug)]
pub(crate) struct PairingWith {
    quartic: Vec<Integer>,
    points: Vec<(Place, [Integer; 2])>,
}

fn no_point() -> Error {
    Error::GaveUp("no local point was found for the Cassels-Tate pairing".into())
}

impl PairingWith {
    /// The pairing with an integral quartic in general position. `bad_primes` hold those of its discriminant.
    pub(crate) fn new(quartic: &[Integer], bad_primes: &[Integer], control: &Control) -> Result<Self> {
        let mut primes = [bad_primes, &SMALL_PRIMES.map(Integer::from)].concat();
        primes.sort();
        primes.dedup();
        let with_point = |place: Place| {
            let point = quartic_points(quartic, &place, control)?.next().ok_or_else(no_point)?;
            Ok((place, point))
        };
        Ok(PairingWith {
            quartic: quartic.to_vec(),
            points: Place::all(&primes).map(with_point).collect::<Result<_>>()?,
        })
    }

    /// ⟨g₁, g₂⟩ as 0 or 1, from two more such quartics.
    pub(crate) fn value(
        &self,
        resolvent: &Factors,
        second: &[Integer],
        sum: &[Integer],
        control: &Control,
    ) -> Result<u8> {
        let gamma = resolvent.twisting_form([&self.quartic, second, sum])?;
        let at = |[x, z]: &[Integer; 2]| Some(binary::evaluate(&ZZ, &gamma, x, z)).filter(|value| !value.is_zero());
        let (a, mut rest, mut total) = (&second[0], second[0].abs(), 0);
        for (place, point) in &self.points {
            let value = match at(point) {
                None => quartic_points(&self.quartic, place, control)?.find_map(|point| at(&point)),
                value => value,
            };
            total ^= place.symbol(a, &value.ok_or_else(no_point)?);
            if let Place::Prime(p) = place {
                rest = rest.remove(p).1;
            }
        }
        // Modulo another prime of a the form γ is a constant times a square, so a Jacobi symbol covers them all.
        let mut symbols =
            (0..=rest.bits().pow(2)).filter_map(|x| Some(at(&[x.into(), Integer::ONE])?.kronecker(&rest)));
        let symbol = if rest.is_one() { Some(1) } else { symbols.find(|&symbol| symbol != 0) };
        Ok(total ^ u8::from(symbol.ok_or_else(no_point)? < 0))
    }
}
