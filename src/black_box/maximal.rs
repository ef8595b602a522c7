//! Maximal orders \[CFOSS III, §6.4\], with as little factoring as the hints allow.

use super::local::Local;
use super::order::{Order, inverse};
use crate::algebra::{Matrix, ZZ, coprime_base, may_be_prime, prime_divisors};
use crate::flint::factor::small_prime_divisors;
use crate::{Control, Error, Integer, Result};

/// A part of the discriminant up to this size is simply factored.
const EASY_BITS: u64 = 100;

impl Order {
    /// Makes the order maximal, and returns the primes above which the algebra ramifies, ascending.
    ///
    /// `split` is the discriminant of a maximal order in the matrix algebra. The `hints` are primes to try first.
    pub fn maximise(&mut self, split: &Integer, hints: &[Integer], control: &Control) -> Result<Vec<Integer>> {
        let (mut rest, mut ramified) = (self.discriminant(), Vec::new());
        if rest.is_zero() || !split.divides(&rest) {
            return Err(Error::NotCentralSimple("the algebra is not central simple: its trace form is wrong".into()));
        }
        rest /= split;
        let mut treat = |order: &mut Order, rest: &mut Integer, primes: &[Integer]| -> Result<()> {
            for p in primes {
                let (excess, cofactor) = rest.remove(p);
                *rest = cofactor;
                if excess > 0 && Local::new(p).maximise(order, excess as usize, control)? > 0 {
                    ramified.push(p.clone());
                }
            }
            Ok(())
        };
        treat(self, &mut rest, hints)?;
        if !rest.is_one() {
            let small = small_prime_divisors(&rest, 3000);
            treat(self, &mut rest, &small)?;
            let parts = self.enlarge_without_primes(&mut rest, control)?;
            treat(self, &mut rest, &prime_divisors(&parts, control)?)?;
        }
        ramified.sort();
        Ok(ramified)
    }

    /// Shrinks `rest`, a part of the discriminant, and returns numbers with the primes that are left in it.
    ///
    /// The kernel of the trace form modulo any q is an ideal, and the radical if q is squarefree and free of small
    /// primes. So its left order removes much that would be hard to factor.
    fn enlarge_without_primes(&mut self, rest: &mut Integer, control: &Control) -> Result<Vec<Integer>> {
        let (mut parts, mut discriminant) = (vec![rest.clone()], self.discriminant());
        loop {
            let (before, hermite) = (discriminant.clone(), self.trace_form().hermite_form_mod(rest));
            parts.extend((0..hermite.rows()).map(|i| hermite[(i, i)].clone()));
            parts = coprime_base(parts.iter().map(|q| q.gcd(rest)).collect());
            parts.sort();
            for q in parts.iter().filter(|q| q.bits() > EASY_BITS && !may_be_prime(q)) {
                control.check()?;
                let (dual, index) = inverse(&self.trace_form().hermite_form_mod(q).transpose())?;
                let ideal: Matrix<Integer> = dual.scale(&ZZ, q).map(|c| c / &index);
                *self = self.left_order(&ideal)?;
                discriminant = self.discriminant();
            }
            if discriminant == before {
                return Ok(parts);
            }
            *rest /= before / &discriminant;
        }
    }
}
