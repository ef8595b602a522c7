//! Base fields.

use super::nd_value;
use crate::boundary::New;
use crate::failure::{Failure, Result};
use crate::fields::{Over, with};
use ndescent::algebra::{FiniteField, Poly, PrimeField, QQ, Rationals, Ring};
use ndescent::number_field::NumberField;
use ndescent::operations::{Notation, Value};

pub type nd_field = Over<Rationals, FiniteField, NumberField>;

pub fn nd_field_new(characteristic: &str, modulus: Option<&str>, field: New<nd_field>) -> Result<()> {
    let p = Value::parse(characteristic)?.integer()?;
    field.give(match (p.is_zero(), modulus) {
        (true, None) => Over::Rational(QQ),
        (true, Some(modulus)) => Over::Number(NumberField::new(&read_modulus(&QQ, modulus)?)?),
        (false, None) => Over::Finite(FiniteField::new(p, 1)?),
        (false, Some(modulus)) => {
            let modulus = read_modulus(&PrimeField::new(p.clone())?, modulus)?;
            Over::Finite(FiniteField::with_modulus(p, &modulus)?)
        }
    })
}

fn read_modulus<R: Ring>(prime_field: &R, text: &str) -> Result<Poly<R::Element>> {
    let modulus = Poly::new(prime_field, Value::parse(text)?.read_list(|c| c.residue(prime_field))?);
    if modulus.degree() < Some(2) {
        return Err(Failure::invalid("a modulus has degree at least 2; the prime field takes none"));
    }
    Ok(modulus)
}

pub fn nd_field_info(field: &nd_field, info: New<nd_value>) -> Result<()> {
    info.give(with!(field, |k| k.write_field()))
}
