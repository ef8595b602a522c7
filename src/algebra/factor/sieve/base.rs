//! The multiplier and the factor base.

use super::parameters::Parameters;
use crate::Integer;
use crate::algebra::factor::montgomery::word_inverse;
use crate::flint::factor::all_primes;
use crate::flint::word::WordModulus;

/// The multipliers are below this.
const MAX_MULTIPLIER: u64 = 256;
/// The primes that judge a multiplier are below this. Larger ones favour none.
const JUDGES: u64 = 300;

/// The odd primes that can divide a value of a form of discriminant D, each list in the same order.
pub(super) struct FactorBase {
    pub(super) discriminant: Integer,
    pub(super) parameters: Parameters,
    pub(super) primes: Vec<u32>,
    pub(super) moduli: Vec<WordModulus>,
    /// A square root of D.
    pub(super) roots: Vec<u32>,
    /// log₂ p, rounded.
    pub(super) logs: Vec<u8>,
    /// p divides x exactly if x·inverse ≤ limit modulo 2³².
    pub(super) inverses: Vec<u32>,
    pub(super) limits: Vec<u32>,
}

/// The columns of a relation: the sign, 2, and then the odd primes.
pub(super) const SIGN: u32 = 0;
pub(super) const TWO: u32 = 1;
pub(super) const FIRST_ODD: u32 = 2;

impl FactorBase {
    pub(super) fn new(n: &Integer) -> Self {
        let (discriminant, parameters) = (n * multiplier(n) as i64, Parameters::new(n.bits()));
        let with_root = |p: WordModulus| Some((p, p.sqrt(p.residue(&discriminant))?));
        let (moduli, roots): (Vec<_>, _) = odd_primes().filter_map(with_root).take(parameters.primes).unzip();
        let primes: Vec<u32> = moduli.iter().map(|p| p.get()).collect();
        FactorBase {
            logs: primes.iter().map(|&p| f64::from(p).log2().round() as u8).collect(),
            inverses: primes.iter().map(|&p| word_inverse(p.into()) as u32).collect(),
            limits: primes.iter().map(|&p| u32::MAX / p).collect(),
            discriminant,
            parameters,
            primes,
            moduli,
            roots,
        }
    }

    pub(super) fn columns(&self) -> usize {
        FIRST_ODD as usize + self.primes.len()
    }

    /// The number that a column stands for.
    pub(super) fn value(&self, column: u32) -> Integer {
        match column {
            SIGN => (-1).into(),
            TWO => 2.into(),
            _ => self.primes[(column - FIRST_ODD) as usize].into(),
        }
    }

    /// What is left of a value may be this large. It is then a prime.
    pub(super) fn large_bound(&self) -> u64 {
        self.parameters.large_ratio * u64::from(self.primes[self.primes.len() - 1])
    }
}

fn odd_primes() -> impl Iterator<Item = WordModulus> {
    all_primes().skip(1).map_while(WordModulus::new)
}

/// The k with kn ≡ 1 (mod 8) for which small primes take most from the values, net of their growth by √k.
fn multiplier(n: &Integer) -> u64 {
    let candidates = (n.mod_u64(8)..MAX_MULTIPLIER).step_by(8);
    let mut scores: Vec<(u64, f64)> = candidates.map(|k| (k, -0.5 * (k as f64).ln())).collect();
    for p in odd_primes().take_while(|p| u64::from(p.get()) < JUDGES) {
        let (residue, size, mut is_square) = (p.residue(n), f64::from(p.get()), [false; JUDGES as usize]);
        (1..=p.get() / 2).for_each(|x| is_square[p.mul(x, x) as usize] = true);
        let (ramified, split) = (size.ln() / size, 2.0 * size.ln() / (size - 1.0));
        for (k, score) in &mut scores {
            *score += match p.mul(*k as u32, residue) {
                0 => ramified,
                a if is_square[a as usize] => split,
                _ => 0.0,
            };
        }
    }
    scores.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(1, |(k, _)| k)
}
