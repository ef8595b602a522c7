//! Points of a pair of quadrics over Q_p and R, to any precision, by the double cover of [`rulings`](super::rulings).

use super::pair::Pair;
use super::rulings::{Cover, Rulings};
use crate::algebra::{Balls, Matrix, PrimeField, Ring, ZZ};
use crate::model::local::{Search, square_value, square_value_within};
use crate::model::padic::{self, SquareDisc};
use crate::model::real_line::{positive_line, positive_points};
use crate::model::{binary, quadric};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};

/// The p-adic digits of the first attempt, in bits. They double until they decide.
const FIRST_BITS: u64 = 128;

/// The points of a model of degree 4 over Q_p that lie above one disc of a line.
#[derive(Clone, Debug)]
pub(in crate::model) struct PairPoints {
    rulings: Rulings,
    disc: SquareDisc,
}

impl Pair {
    /// Points over Q_p, if there are any.
    pub(in crate::model) fn local_points(&self, p: &Integer, control: &Control) -> Result<Option<PairPoints>> {
        let k = PrimeField::of_prime(p);
        let Some(member) = square_value(&k, &self.quartic().form, control)? else { return Ok(None) };
        let Some(rulings) = Rulings::new(self, &member, |g| square_value(&k, g, control))? else { return Ok(None) };
        let mut digits = (FIRST_BITS / p.bits()).max(4) as u32;
        loop {
            let (quartic, modulus) = (padic_cover(&rulings, p, digits)?.quartic(&ZZ), p.pow(digits));
            let quartic: Vec<Integer> = quartic.iter().map(|a| a % &modulus).collect();
            match square_value_within(&k, &quartic, digits, control)? {
                Search::Found(centre) => {
                    let disc = SquareDisc::new(&quartic, centre, p);
                    // Three more digits show a square in the form itself, and not only in its equation.
                    if disc.valuation.saturating_add(3) <= digits {
                        return Ok(Some(PairPoints { rulings, disc }));
                    }
                }
                Search::Insoluble => return Ok(None),
                Search::Imprecise => {}
            }
            digits *= 2;
        }
    }

    /// A real point of length 1, different for each index, if there is one.
    pub(in crate::model) fn real_point(
        &self,
        index: u64,
        precision: u32,
        control: &Control,
    ) -> Result<Option<Vec<Ball>>> {
        let Some(member) = self.indefinite_member(control)? else { return Ok(None) };
        let rulings = Rulings::new(self, &member, |g| Ok(positive_points(g, control)?.pop()))?;
        let rulings = rulings.ok_or_else(|| Error::internal("an indefinite quadric has no real line"))?;
        let cover = |k: &Balls| rulings.cover(k, &rulings.radicands().map(|a| k.integer(&a).sqrt()));
        let line = with_rising_precision(128, control, |bits| {
            positive_line(&cover(&Balls::new(bits)).quartic(&Balls::new(bits)), bits, index, control)
        })?;
        with_rising_precision(precision.saturating_add(64), control, |bits| {
            let k = &Balls::new(bits);
            let (cover, line) = (cover(k), line.each_ref().map(|a| k.integer(a)));
            let value = binary::evaluate(k, &cover.quartic(k), &line[0], &line[1]);
            let length = |v: &Vec<Ball>| k.dot(v, v).sqrt().re();
            let multiples = value.is_positive().then(|| cover.point(k, &line, &value.sqrt()));
            let longest = multiples.and_then(|multiples| multiples.into_iter().max_by_key(|v| length(v).log2_bound()));
            let point = longest.map(|v| v.iter().map(|a| (a / length(&v)).re()).collect::<Vec<_>>());
            Ok(point.filter(|v| v.iter().all(|a| a.is_finite() && a.radius_log2() < -i64::from(precision))))
        })
        .map(Some)
    }
}

impl PairPoints {
    /// The point of this index, to so many digits.
    pub(in crate::model) fn point(&self, p: &Integer, index: u64, digits: u32) -> Result<Vec<Integer>> {
        let (line, mut margin) = (self.disc.point(p, index), self.disc.valuation + 3);
        loop {
            // The root of the quartic loses at most half its valuation, and one digit at 2.
            let known = digits + margin;
            let cover = padic_cover(&self.rulings, p, known + self.disc.valuation + 1)?;
            let root = padic::root(&binary::evaluate(&ZZ, &cover.quartic(&ZZ), &line[0], &line[1]), p, known)?;
            if let Some(v) = cover.point(&ZZ, &line, &root).iter().find(|v| Integer::content(*v).valuation(p) <= margin)
            {
                return padic::normalised(v, p, digits);
            }
            margin *= 2;
        }
    }
}

/// The cover, right to so many digits.
fn padic_cover(rulings: &Rulings, p: &Integer, digits: u32) -> Result<Cover<Integer>> {
    let [first, second] = rulings.radicands().map(|a| padic::root(&a, p, digits));
    Ok(rulings.cover(&ZZ, &[first?, second?]))
}

impl Pair {
    /// A nonzero multiple of every odd prime at which the reduction has no smooth point.
    ///
    /// There some member of the pencil has rank at most 2, so the entries of the adjugate have a common root.
    pub(in crate::model) fn degeneracy(&self) -> Integer {
        let member =
            |m: [i64; 2]| quadric::second_partials(&ZZ, &self.quadrics.combine_rows(&ZZ, &m.map(Integer::from)));
        let values = [[1, 0], [0, 1], [1, 1], [1, -1]].map(|m| quadric::adjugate(&ZZ, &member(m)).entries().to_vec());
        let lattice = Matrix::from_rows(16, values).transpose().hermite_form();
        (0..lattice.rows()).fold(Integer::ONE, |multiple, i| multiple.lcm(&lattice[(i, i)]))
    }

    pub(in crate::model) fn has_real_point(&self, control: &Control) -> Result<bool> {
        Ok(self.indefinite_member(control)?.is_some())
    }

    /// A member of signature (2, 2), if there are real points: that is, if no member is definite (Finsler).
    ///
    /// The signature changes only at the roots of the quartic, and is even where that is positive.
    fn indefinite_member(&self, control: &Control) -> Result<Option<[Integer; 2]>> {
        let is_definite = |member: &[Integer; 2]| {
            let gram = quadric::second_partials(&ZZ, &self.quadrics.combine_rows(&ZZ, member));
            let minor = |n: usize| Matrix::from_fn(n, n, |i, j| gram[(i, j)].clone()).determinant(&ZZ).sign();
            minor(2) > 0 && minor(1) == minor(3)
        };
        let mut members = positive_points(&self.quartic().form, control)?;
        Ok(if members.iter().any(is_definite) { None } else { members.pop() })
    }
}
