//! Numbers and equations over a field, and the ways to take the letters of equations as coordinates.

use super::expression::{Evaluator, variables};
use super::fraction::{Polynomial, bits, degree, total_degree};
use super::text::{fault, quote};
use crate::algebra::{Field, Form, QQ, Rationals};
use crate::flint::multivariate::irreducible_factors;
use crate::{Error, Integer, Rational, Result};

/// The letter for the generator of a number field.
pub(super) const GENERATOR: &str = "w";

/// A polynomial is factored only up to this degree and this many bits in all, which takes a fraction of a second.
const MAX_FACTORED: (u32, u64) = (32, 1 << 20);

/// The usual names of the coordinates, besides x1, x2, … and x0, x1, ….
const CONVENTIONS: [&str; 9] =
    ["x y z", "u v w", "a b c", "x y w", "x y t", "x y z w", "x y z t", "x y z x4", "x y z x4 x5"];

/// The field of the coefficients, with the value of [`GENERATOR`] unless it is Q.
pub(super) struct Scalars<F: Field> {
    pub(super) field: F,
    pub(super) generator: Option<F::Element>,
    /// The denominator of an element, as a polynomial in the generator.
    pub(super) denominator: fn(&F::Element) -> Integer,
}

pub(super) const RATIONAL: Scalars<Rationals> =
    Scalars { field: QQ, generator: None, denominator: |a| a.denominator().clone() };

/// Equations in the letters that were typed, cleared of denominators.
pub(super) struct System<T> {
    pub(super) letters: Vec<String>,
    pub(super) forms: Vec<Form<T>>,
    /// The irreducible polynomials that were divided by.
    pub(super) denominators: Vec<Form<T>>,
}

/// For each coordinate, the number of the letter that stands for it, if one does.
pub(super) type Placement = Vec<Option<usize>>;

impl<F: Field> Scalars<F> {
    fn names(&self) -> &'static [&'static str] {
        if self.generator.is_some() { &[GENERATOR] } else { &[] }
    }

    /// The letters in these expressions that do not stand for a number.
    pub(super) fn letters(&self, texts: &[&str]) -> Result<Vec<String>> {
        Ok(variables(texts)?.into_iter().filter(|name| !self.names().contains(&name.as_str())).collect())
    }

    /// A polynomial over Q whose last variable may be the generator, as a polynomial over the field.
    fn embed(&self, f: &Polynomial) -> Form<F::Element> {
        let (k, letters) = (&self.field, f.variables() - self.names().len());
        let term = |(monomial, c): (&[u8], &Rational)| {
            let c = k.rational(c).expect("the characteristic is 0");
            let power = self.generator.iter().fold(c, |c, w| k.mul(&c, &k.pow(w, monomial[letters].into())));
            (monomial[..letters].to_vec(), power)
        };
        Form::new(k, letters, f.terms().map(term))
    }

    /// A quotient whose denominator has no letter.
    fn quotient(&self, numerator: &Polynomial, denominator: Option<&Polynomial>) -> Option<Form<F::Element>> {
        let (k, numerator) = (&self.field, self.embed(numerator));
        let Some(denominator) = denominator.map(|d| self.embed(d)) else { return Some(numerator) };
        let inverse = k.invert(&denominator.coefficient(k, &vec![0; denominator.variables()]))?;
        Some(numerator.scale(k, &inverse))
    }

    /// The polynomials in the letters that were divided by. None may be zero.
    fn divisors<'a>(&self, text: &str, evaluator: &'a Evaluator) -> Result<Vec<&'a Polynomial>> {
        if evaluator.divisors().iter().any(|divisor| self.embed(divisor).is_zero()) {
            return Err(fault(text, "divides by zero"));
        }
        Ok(evaluator.divisors().iter().filter(|divisor| total_degree(&self.embed(divisor)) > 0).collect())
    }

    pub(super) fn numbers(&self, items: &[&str]) -> Result<Vec<F::Element>> {
        let mut evaluator = Evaluator::default();
        let values = items.iter().map(|item| evaluator.entry(item, self.names())).collect::<Result<Vec<_>>>()?;
        self.divisors(&items.join(", "), &evaluator)?;
        let quotients = values.iter().map(|value| self.quotient(&value.numerator, value.denominator.as_ref()));
        let numbers = quotients.map(|f| Some(f?.coefficient(&self.field, &[]))).collect::<Option<_>>();
        numbers.ok_or_else(|| Error::internal("a product of divisors is zero"))
    }

    /// These equations, which may have up to `limit` letters.
    pub(super) fn system(&self, texts: &[&str], limit: usize) -> Result<System<F::Element>> {
        let (letters, text) = (self.letters(texts)?, &texts.join(", "));
        if letters.len() > limit {
            let used = letters[..letters.len().min(limit + 5)].join(", ");
            let advice = "put numbers for the parameters, and write powers with ^";
            return Err(fault(text, &format!("has the variables {used}, where at most {limit} fit: {advice}")));
        }
        let names: Vec<&str> = letters.iter().map(String::as_str).chain(self.names().iter().copied()).collect();
        let mut evaluator = Evaluator::default();
        let values = texts.iter().map(|text| evaluator.fraction(text, &names)).collect::<Result<Vec<_>>>()?;
        let mut denominators = Vec::new();
        for divisor in self.divisors(text, &evaluator)? {
            let new = factors(text, divisor)?.into_iter().map(|(factor, _)| factor);
            denominators.extend(new.filter(|factor| !denominators.contains(factor)).collect::<Vec<_>>());
        }
        let mut forms = Vec::new();
        for value in values {
            forms.push(if denominators.is_empty() {
                let quotient = self.quotient(&value.numerator, value.denominator.as_ref());
                quotient.ok_or_else(|| Error::internal("a product of divisors is zero"))?
            } else {
                self.embed(&without_factors(text, &value.numerator, &denominators)?)
            });
        }
        Ok(System { letters, forms, denominators: denominators.iter().map(|d| self.embed(d)).collect() })
    }
}

/// The irreducible factors of positive degree with their multiplicities, primitive and in a fixed order.
pub(super) fn factors(text: &str, f: &Polynomial) -> Result<Vec<(Polynomial, u32)>> {
    let (max_degree, max_bits) = MAX_FACTORED;
    let (monomials, coefficients): (Vec<_>, Vec<_>) = f.terms().map(|(m, c)| (m.to_vec(), c.clone())).unzip();
    if total_degree(f) == 0 {
        return Ok(Vec::new());
    } else if total_degree(f) > max_degree || coefficients.iter().map(|c| 64 + bits(c)).sum::<u64>() > max_bits {
        let limits = format!("degree {max_degree} and {max_bits} bits");
        return Err(Error::LimitExceeded(format!("{} is past the limits of {limits} for factoring", quote(text))));
    }
    let terms = monomials.into_iter().zip(Rational::primitive_part(&coefficients)).collect();
    let mut factors = irreducible_factors(&terms).ok_or_else(|| Error::GaveUp(format!("factoring {}", quote(text))))?;
    factors.sort();
    let form = |terms: Vec<_>| Form::new(&QQ, f.variables(), terms.into_iter().map(|(m, c)| (m, Rational::from(c))));
    Ok(factors.into_iter().map(|(terms, multiplicity)| (form(terms), multiplicity)).collect())
}

/// The product of the factors of `f` that are not among `excluded`.
fn without_factors(text: &str, f: &Polynomial, excluded: &[Polynomial]) -> Result<Polynomial> {
    let kept = factors(text, f)?.into_iter().filter(|(factor, _)| !excluded.contains(factor));
    let start = Form::constant(&QQ, f.variables(), i64::from(!f.is_zero()).into());
    Ok(kept.fold(start, |product, (factor, e)| (0..e).fold(product, |product, _| product.mul(&QQ, &factor))))
}

impl<T: Clone> System<T> {
    /// The places of the letters among so many coordinates, if they have the usual names, small or capital.
    pub(super) fn usual_placement(&self, coordinates: usize) -> Option<Placement> {
        let indexed = [1, 0].map(|first| (first..first + coordinates).map(|i| format!("x{i}")).collect::<Vec<_>>());
        let named = CONVENTIONS.iter().map(|names| names.split(' ').map(String::from).collect::<Vec<_>>());
        let mut lists: Vec<_> = named.filter(|names| names.len() == coordinates).collect();
        // Only these names are ahead of indexed ones.
        let ahead = usize::from(coordinates == 3);
        lists.splice(ahead..ahead, indexed);
        let capitals = |names: &Vec<String>| names.iter().map(|name| name.to_uppercase()).collect();
        let mut spellings = lists.iter().flat_map(|names| [names.clone(), capitals(names)]);
        let names = spellings.find(|names| self.letters.iter().all(|letter| names.contains(letter)))?;
        Some(names.iter().map(|name| self.letters.iter().position(|letter| letter == name)).collect())
    }

    /// The placements to try: the usual one, the alphabetical one, and with three coordinates all the others.
    pub(super) fn placements(&self, coordinates: usize) -> Vec<Placement> {
        let orders = match coordinates {
            3 => [[0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0], [2, 0, 1], [2, 1, 0]].map(Vec::from).into(),
            _ => vec![(0..coordinates).collect()],
        };
        let place = |order: Vec<usize>| order.into_iter().map(|i| (i < self.letters.len()).then_some(i)).collect();
        self.usual_placement(coordinates).into_iter().chain(orders.into_iter().map(place)).collect()
    }
}

/// A polynomial in the letters, as one in the coordinates.
pub(super) fn place<F: Field>(k: &F, f: &Form<F::Element>, placement: &Placement) -> Form<F::Element> {
    let moved = |monomial: &[u8]| placement.iter().map(|letter| letter.map_or(0, |i| monomial[i])).collect();
    Form::new(k, placement.len(), f.terms().map(|(monomial, c)| (moved(monomial), c.clone())))
}

/// The form of weight `d` that `f` is, or that gives `f` at 1 for the last coordinate if `f` lacks that.
///
/// All coordinates but the second have weight 1.
pub(super) fn homogenise<F: Field>(k: &F, f: &Form<F::Element>, weight_of_y: u32, d: u32) -> Option<Form<F::Element>> {
    let last = f.variables() - 1;
    let is_affine = f.terms().all(|(monomial, _)| monomial[last] == 0);
    let complete = |(m, c): (&[u8], &F::Element)| {
        let weight = degree(&m[..last]) + (weight_of_y - 1) * u32::from(m[1]);
        let z = u8::try_from(d.checked_sub(weight)?).ok()?;
        (is_affine || z == m[last]).then(|| ([&m[..last], &[z]].concat(), c.clone()))
    };
    Some(Form::new(k, last + 1, f.terms().map(complete).collect::<Option<Vec<_>>>()?))
}
