//! Checks the generators of L(S, p) that a host supplies, and projects them to an eigenspace.
//!
//! That they lie in L(S, p) is proved. That they span it is the host's word, tested only against the dimension that
//! the units and S force.

use super::engine::Factored;
use super::span::{Basis, Products, unit_dimension};
use crate::algebra::{FpMatrix, Ring, prime_divisors};
use crate::number_field::relations::{Characters, FactorBase, Frame, Projector, Relation};
use crate::{Control, Error, Integer, Result};
use std::collections::{BTreeMap, HashMap};

/// How many more symbols there are than generators, in bits.
const SPARE_BITS: u32 = 64;
/// Symbols are taken past the primes that a host's generators are usually made of.
const SYMBOLS_AFTER: u64 = 1 << 16;

/// Independent classes that span the eigenspace of what `generators` span, if the `dependencies` are p-th powers.
pub(super) fn host_basis(
    frame: &Frame,
    projector: &Projector,
    s: &[Integer],
    generators: &[Factored],
    control: &Control,
) -> Result<Basis> {
    let p = projector.p;
    let (elements, products) = integral_factors(frame, p.get(), generators)?;
    let norms: Vec<Integer> = elements.iter().map(|x| frame.order.norm(x).abs()).collect();
    let mut rational = prime_divisors(&norms, control)?;
    rational.extend_from_slice(s);
    rational.sort();
    rational.dedup();
    let base = FactorBase::above(frame, projector, &rational, s)?;
    let mut relations = Vec::new();
    for (element, norm) in elements.into_iter().zip(&norms) {
        control.check()?;
        let divisors = base.primes.iter().enumerate().filter(|(_, prime)| prime.q.divides(norm));
        let valuations =
            divisors.map(|(i, prime)| (i, prime.valuation(frame, &element))).filter(|&(_, v)| v > 0).collect();
        relations.push(Relation { element, valuations });
    }

    let mut characters = Characters::after(SYMBOLS_AFTER);
    characters.extend(frame, projector, generators.len() + (SPARE_BITS / p.get().ilog2()) as usize, control)?;
    let symbols = control.parallel_map(&relations, |x, _| Ok(characters.of(frame, projector, &x.element, 0)))?;
    let mut span = FpMatrix::new(p.get() as u8, base.columns.len() + characters.len(), []);
    let (mut classes, mut dependencies): (Products, Products) = (Vec::new(), Vec::new());
    for (number, product) in products.into_iter().enumerate() {
        let (mut valuations, mut total) = (BTreeMap::new(), vec![0; characters.len()]);
        for &(index, e) in &product {
            for &(prime, v) in &relations[index].valuations {
                let sum = valuations.entry(prime).or_default();
                *sum = p.mul_add(v, e.into(), *sum);
            }
            total.iter_mut().zip(&symbols[index]).for_each(|(sum, &a)| *sum = (*sum + e * a) % p.get() as u8);
        }
        if let Some((&prime, _)) = valuations.iter().find(|&(&prime, &v)| v != 0 && !base.slots[prime].in_s) {
            let (number, q) = (number + 1, &base.primes[prime].q);
            return Err(Error::Host(format!("generator {number} is not in L(S, p): see its valuation above {q}")));
        }
        let mut row = [vec![0; base.columns.len()], total].concat();
        base.row(p, &valuations.into_iter().collect::<Vec<_>>()).into_iter().for_each(|(column, a)| row[column] = a);
        match span.solve_left(&row) {
            Some(exponents) => dependencies.push(quotient(p.get() as u8, product, &classes, &exponents)),
            None => {
                span.push_row(row);
                classes.push(product);
            }
        }
    }

    let forced = base.columns.len() - base.outside + unit_dimension(frame, projector, control)?;
    if classes.len() < forced {
        let found = classes.len();
        return Err(Error::Host(format!(
            "the generators of L(S, p) span dimension {found}, where the S-units span {forced}"
        )));
    }
    Ok(Basis { base, characters, relations, classes, dependencies })
}

/// The product over the classes to these exponents.
fn quotient(p: u8, product: Vec<(usize, u8)>, classes: &Products, exponents: &[u8]) -> Vec<(usize, u8)> {
    let mut total: BTreeMap<usize, u8> = product.into_iter().collect();
    for (class, c) in classes.iter().zip(exponents) {
        for &(index, e) in class {
            let sum = total.entry(index).or_default();
            *sum = (*sum + (p - c) * e) % p;
        }
    }
    total.into_iter().filter(|&(_, e)| e != 0).collect()
}

/// The distinct numerators and denominators of all factors, and each generator as their indices and exponents mod p.
fn integral_factors(frame: &Frame, p: u32, generators: &[Factored]) -> Result<(Vec<Vec<Integer>>, Products)> {
    let (mut elements, mut indices, mut products) = (Vec::new(), HashMap::new(), Vec::new());
    for generator in generators {
        let mut product = BTreeMap::new();
        for (factor, exponent) in generator {
            let field = frame.order.field();
            if field.is_zero(factor) || field.to_poly(factor).degree() >= Some(frame.n) {
                return Err(Error::Host("a factor of a generator of L(S, p) is zero or lies in another field".into()));
            }
            let (numerator, denominator) = frame.order.coordinates(factor);
            let denominator: Vec<Integer> = frame.order.one().iter().map(|a| a * &denominator).collect();
            let e = exponent.mod_u64(p.into()) as u32;
            for (x, e) in [(numerator, e), (denominator, p - e)] {
                if e % p != 0 && x != frame.order.one() {
                    let index = *indices.entry(x.clone()).or_insert(elements.len());
                    elements.resize(elements.len().max(index + 1), x);
                    let sum = product.entry(index).or_insert(0);
                    *sum = (*sum + e) % p;
                }
            }
        }
        products.push(product.into_iter().filter(|&(_, e)| e != 0).map(|(index, e)| (index, e as u8)).collect());
    }
    Ok((elements, products))
}
