//! The places at which an element is not a local norm.
//!
//! Where a cyclic extension of prime degree p does not split, the local norms have index exactly p
//! [Serre, Ch. XIII, §4, Prop. 9]. So norms are sampled until they span a hyperplane modulo p-th powers.

use super::extension::Tower;
use crate::algebra::{FpMatrix, Random, ZZ};
use crate::number_field::{Completion, FieldElement, PrimeIdeal};
use crate::{Control, Error, Integer, Result};

/// A place of a number field that is not complex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FieldPlace {
    /// The real embedding with this index in the ascending order of the real roots.
    Real(usize),
    /// A prime ideal.
    Finite(PrimeIdeal),
}

/// The places where `a` is not a local norm. All the finite ones lie above `primes`.
pub(super) fn failing_places(
    tower: &Tower,
    a: &FieldElement,
    primes: &[Integer],
    control: &Control,
) -> Result<Vec<FieldPlace>> {
    let (k, p) = (tower.extension.base(), tower.extension.degree() as u8);
    let signs = k.real_signs(a)?.into_iter().zip(k.real_signs(&tower.extension.discriminant())?);
    let mut places: Vec<FieldPlace> =
        signs.enumerate().filter(|&(_, signs)| signs == (-1, -1)).map(|(i, _)| FieldPlace::Real(i)).collect();
    let x = tower.bottom.integral_multiple(a, p.into());
    for q in primes {
        let upstairs = tower.top.primes_above(q)?;
        for prime in tower.bottom.primes_above(q)? {
            let generators = prime.ideal().basis().mul(&ZZ, &tower.inclusion);
            let lies_above = |other: &&PrimeIdeal| generators.iter_rows().all(|x| other.contains(x));
            if let [above] = upstairs.iter().filter(lies_above).collect::<Vec<_>>()[..] {
                let completion = Completion::new(&tower.bottom, &prime, p.into())?;
                if local_norms(tower, above, &completion, control)?.solve_left(&completion.log(&x)).is_none() {
                    places.push(FieldPlace::Finite(prime));
                }
            }
        }
    }
    Ok(places)
}

/// Generators of the norms modulo p-th powers, where `above` is the only prime above that of the completion.
fn local_norms(tower: &Tower, above: &PrimeIdeal, completion: &Completion, control: &Control) -> Result<FpMatrix> {
    let (p, dimension) = (tower.extension.degree() as u8, completion.dimension());
    let mut norms = FpMatrix::new(p, dimension, [completion.log(&tower.norm(&above.uniformiser()))]);
    let (modulus, mut random) = (above.prime().pow(3), Random::new(0));
    for _ in 0..dimension + 1000 {
        control.check()?;
        if norms.rank() == dimension - 1 {
            return Ok(norms);
        }
        let x: Vec<Integer> = (0..tower.top.degree()).map(|_| random.integer_below(&modulus)).collect();
        if !above.contains(&x) {
            norms.push_row(completion.log(&tower.norm(&x)));
        }
    }
    Err(Error::GaveUp(format!("too few local norms were found above {}", above.prime())))
}
