//! Number fields as people name them: by a polynomial, a call of Sage, GP or Magma, square roots, or an LMFDB label.

use super::elements::{radicands, with_polynomials};
use super::expression::variables;
use super::numbers::{parse_polynomial, parse_rational};
use super::system::GENERATOR;
use super::text::{arguments, cleaned, fault, inside, is_rational_field, quote, statement, unquote};
use crate::algebra::{Field, Poly, QQ, Ring};
use crate::curve::Curve;
use crate::model::Model;
use crate::number_field::{BaseField, NumberField};
use crate::{Control, Error, Integer, Rational, Result};
use std::sync::{Arc, OnceLock};

/// The functions that make a field.
pub(super) const FIELD_FUNCTIONS: [&str; 5] = ["NumberField", "QuadraticField", "CyclotomicField", "nfinit", "bnfinit"];

/// Every cyclotomic field of a higher order has a degree past the limit.
const MAX_CYCLOTOMIC_ORDER: u64 = 100;

/// A number field as it was written, with the name of its generator. Inputs may always write `w` for that too.
///
/// Reading factors no integer. That is left to [`base_field`](Self::base_field), whose result clones share.
#[derive(Clone, Debug)]
pub struct NamedField {
    polynomial: Poly<Rational>,
    field: NumberField,
    pub(super) generator: String,
    base: Arc<OnceLock<BaseField>>,
}

/// Reads a base field, and gives `None` for Q.
///
/// It is an irreducible polynomial in any letter; `NumberField(…)`, `QuadraticField(…)`, `CyclotomicField(…)` or
/// `nfinit(…)`, perhaps after `K.<a> =`; `Q(sqrt(5))` or `Q(i)`; or the LMFDB's label of a quadratic field.
pub fn parse_field(text: &str) -> Result<Option<NamedField>> {
    let text = cleaned(text)?;
    let (_, generator, text) = definition(statement(&text));
    let field = described(text)?;
    Ok(field.map(|field| NamedField { generator: generator.map_or(field.generator, String::from), ..field }))
}

/// The name of the field, that of its generator, and the value in `K.<a> = …`, `K<a> := …` or `K = …`.
pub(super) fn definition(text: &str) -> (Option<&str>, Option<&str>, &str) {
    let Some((left, value)) = text.split_once('=').filter(|(left, _)| !left.contains(['(', '^', '+'])) else {
        return (None, None, text);
    };
    let left = left.trim_end_matches([':', ' ']).rsplit([' ', ':']).next().unwrap_or_default();
    match left.split_once('<') {
        Some((name, generator)) => (Some(name.trim_end_matches('.')), generator.strip_suffix('>'), value.trim()),
        None if FIELD_FUNCTIONS.iter().any(|name| value.trim().starts_with(name)) => (Some(left), None, value.trim()),
        None => (None, None, text),
    }
}

fn described(text: &str) -> Result<Option<NamedField>> {
    let generators = ["\\mathbb{Q}", "\\Q", "QQ", "Q", "ℚ"].iter().find_map(|name| inside(text.strip_prefix(name)?));
    if is_rational_field(text) {
        return Ok(None);
    } else if let Some(label) = FieldLabel::new(text) {
        return label.field();
    } else if let Some(rest) = text.strip_prefix("Number Field in ") {
        let (name, rest) = rest.split_once(" with defining polynomial ").unwrap_or((rest, ""));
        return of_polynomial(rest.split(" with ").next().unwrap_or(rest), Some(name)).map(Some);
    } else if let Some(roots) = generators.or((text.contains("sqrt") || text.contains('√')).then_some(text))
        && !FIELD_FUNCTIONS.iter().any(|name| text.starts_with(name))
    {
        let field = NamedField::of_square_roots(&radicands(roots, true)?)?;
        return field.map(Some).ok_or_else(|| fault(text, "has no irrational square root: give a polynomial"));
    }
    let Some(arguments) = arguments(text, &FIELD_FUNCTIONS) else { return of_polynomial(text, None).map(Some) };
    let name = arguments.get(1).map(|name| unquote(name.rsplit('=').next().unwrap_or(name).trim()));
    let name = name.filter(|name| name.starts_with(char::is_alphabetic) && !arguments[1].starts_with("embedding"));
    let field = match text.to_ascii_lowercase() {
        call if call.starts_with("quadratic") => NamedField::new(
            Poly::new(&QQ, vec![-parse_rational(arguments[0])?, 0.into(), 1.into()]),
            name.unwrap_or("a"),
        ),
        call if call.starts_with("cyclotomic") => {
            NamedField::new(cyclotomic(arguments[0])?, name.unwrap_or(&format!("zeta{}", arguments[0])))
        }
        _ => of_polynomial(arguments[0], name),
    };
    field.map(Some)
}

/// The field of a polynomial, whose own letter names the generator unless there is another name.
pub(super) fn of_polynomial(text: &str, name: Option<&str>) -> Result<NamedField> {
    let text = &with_polynomials(text, None)?;
    match variables(&[text]).map_err(|_| not_a_field(text))?.as_slice() {
        [letter] => NamedField::new(parse_polynomial(text)?, name.unwrap_or(letter)),
        _ => Err(not_a_field(text)),
    }
}

fn not_a_field(text: &str) -> Error {
    fault(text, "is not a number field: give a polynomial in one letter, such as w^2-w-1")
}

/// xⁿ − 1 without its factors in common with the xᵈ − 1 for smaller d.
fn cyclotomic(order: &str) -> Result<Poly<Rational>> {
    let fault = || fault(order, &format!("is not the order of a root of unity from 1 to {MAX_CYCLOTOMIC_ORDER}"));
    let n = order.parse::<u64>().ok().filter(|n| (1..=MAX_CYCLOTOMIC_ORDER).contains(n)).ok_or_else(fault)? as usize;
    let one = Poly::from_ints(&QQ, &[1]);
    let binomial = |d: usize| one.shift(&QQ, d).sub(&QQ, &one);
    let primitive = |(f, _): &(Poly<Rational>, u32)| (1..n).all(|d| f.gcd(&QQ, &binomial(d)) == one);
    Ok(QQ.factor(&binomial(n))?.into_iter().find(primitive).ok_or_else(fault)?.0)
}

impl NamedField {
    fn new(polynomial: Poly<Rational>, generator: &str) -> Result<Self> {
        BaseField::check_polynomial(&polynomial)?;
        let field = NumberField::of_irreducible(&polynomial);
        Ok(NamedField { polynomial, field, generator: generator.into(), base: Arc::default() })
    }

    /// The field of the square roots of these numbers, unless it is Q. It is generated by the sum of those needed.
    pub(super) fn of_square_roots(radicands: &[Rational]) -> Result<Option<Self>> {
        let mut named = None;
        for d in radicands {
            let k = named.as_ref().map_or_else(NumberField::rationals, |named: &Self| named.field.clone());
            if k.nth_root(&k.embed(d), 2)?.is_none() {
                let w = k.generator();
                let shifted = Poly::new(&k, vec![k.sub(&k.mul(&w, &w), &k.embed(d)), k.times(-2, &w), k.one()]);
                named = Some(NamedField::new(k.polynomial_norm(&shifted), GENERATOR)?);
            }
        }
        Ok(named)
    }

    /// The polynomial, as it was given.
    pub fn polynomial(&self) -> &Poly<Rational> {
        &self.polynomial
    }

    /// The field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The field with its ring of integers. This factors its discriminant.
    pub fn base_field(&self, control: &Control) -> Result<BaseField> {
        let base = self.base.get().cloned().map_or_else(|| BaseField::new(&self.polynomial, control), Ok)?;
        Ok(self.base.get_or_init(|| base).clone())
    }

    /// A curve that was read over this field, over its [`base_field`](Self::base_field).
    pub fn curve(&self, curve: &Curve<NumberField>, control: &Control) -> Result<Curve<BaseField>> {
        self.expect(curve.ring())?;
        Ok(curve.base_change(self.base_field(control)?, Clone::clone))
    }

    /// The same for a model.
    pub fn model(&self, model: &Model<NumberField>, control: &Control) -> Result<Model<BaseField>> {
        self.expect(model.ring())?;
        Ok(model.map(self.base_field(control)?, Clone::clone))
    }

    /// An error unless another field has the same polynomial, up to a factor.
    pub(super) fn expect(&self, other: &NumberField) -> Result<()> {
        if self.field == *other {
            return Ok(());
        }
        let [first, second] = [&self.polynomial, other.polynomial()].map(|f| quote(&f.format(&QQ, GENERATOR)));
        Err(Error::invalid(format!("two fields are given, by {first} and by {second}: keep one")))
    }
}

/// The LMFDB's label of a field: its degree, its real places, its absolute discriminant and an index.
pub(super) struct FieldLabel<'a> {
    text: &'a str,
    pub(super) degree: usize,
    discriminant: Integer,
}

impl<'a> FieldLabel<'a> {
    pub(super) fn new(text: &'a str) -> Option<Self> {
        let numbers = text.split('.').map(|part| part.parse::<u128>().ok().filter(|_| !part.starts_with('+')));
        let [degree, real, _, _] = numbers.collect::<Option<Vec<_>>>()?[..] else { return None };
        let complex = degree.checked_sub(real).filter(|complex| complex % 2 == 0 && (1..100).contains(&degree))?;
        let size: Integer = text.split('.').nth(2)?.parse().ok()?;
        Some(FieldLabel { text, degree: degree as usize, discriminant: if complex % 4 == 2 { -size } else { size } })
    }

    /// The field with the LMFDB's polynomial, which the label shows up to degree 2.
    pub(super) fn field(&self) -> Result<Option<NamedField>> {
        let (d, trace) = (Rational::from(&self.discriminant), self.discriminant.mod_u64(4) as i64);
        match self.degree {
            1 => Ok(None),
            2 if trace < 2 => {
                NamedField::new(Poly::new(&QQ, vec![(d - trace) / -4, (-trace).into(), 1.into()]), "a").map(Some)
            }
            2 => Err(fault(self.text, "is not the label of a quadratic field")),
            _ => Err(fault(
                self.text,
                "is a field whose polynomial its label does not show: give the LMFDB's with --field",
            )),
        }
    }

    /// An error unless a field has this degree, and this discriminant up to squares.
    pub(super) fn check(&self, field: &NamedField) -> Result<()> {
        let product = field.polynomial.clear_denominators().0.discriminant() * &self.discriminant;
        if field.field.degree() == self.degree && !product.is_zero() && product.exact_root(2).is_some() {
            return Ok(());
        }
        Err(fault(self.text, &format!("is not the field of {}", quote(&field.polynomial.format(&QQ, GENERATOR)))))
    }
}
