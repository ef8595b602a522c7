//! Polynomials in several variables.

use super::{Matrix, Ring};
use std::collections::BTreeMap;

/// A polynomial in several variables, usually homogeneous. Each operation takes the ring of coefficients.
///
/// A monomial is its list of exponents, one for each variable.
///
/// # Panics
/// If an exponent passes 255, or the number of variables differs from that of another polynomial, a point or a list of
/// names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form<T> {
    variables: usize,
    /// No coefficient is zero.
    terms: BTreeMap<Vec<u8>, T>,
}

impl<T: Clone> Form<T> {
    /// The zero polynomial.
    pub fn zero(variables: usize) -> Self {
        Form { variables, terms: BTreeMap::new() }
    }

    /// The sum of these terms.
    ///
    /// # Panics
    /// If a monomial does not have one exponent for each variable.
    pub fn new(k: &impl Ring<Element = T>, variables: usize, terms: impl IntoIterator<Item = (Vec<u8>, T)>) -> Self {
        Form::sum_of(k, variables, &mut terms.into_iter())
    }

    /// The body of [`new`](Self::new), compiled once for each ring and not for each kind of iterator.
    fn sum_of(k: &impl Ring<Element = T>, variables: usize, terms: &mut dyn Iterator<Item = (Vec<u8>, T)>) -> Self {
        let mut sum: BTreeMap<Vec<u8>, T> = BTreeMap::new();
        for (monomial, c) in terms {
            assert_eq!(monomial.len(), variables, "the monomial has the wrong number of variables");
            sum.entry(monomial).and_modify(|a| *a = k.add(a, &c)).or_insert(c);
        }
        sum.retain(|_, c| !k.is_zero(c));
        Form { variables, terms: sum }
    }

    /// The constant `c`.
    pub(crate) fn constant(k: &impl Ring<Element = T>, variables: usize, c: T) -> Self {
        Form::new(k, variables, [(vec![0; variables], c)])
    }

    /// The linear form Σ cᵢxᵢ.
    pub fn linear(k: &impl Ring<Element = T>, coefficients: &[T]) -> Self {
        Form::from_coefficients(k, coefficients.len(), 1, coefficients)
    }

    /// The homogeneous form with these coefficients, in lexicographic order: x₀ᵈ first.
    pub(crate) fn from_coefficients(
        k: &impl Ring<Element = T>,
        variables: usize,
        degree: u8,
        coefficients: &[T],
    ) -> Self {
        Form::new(k, variables, monomials(variables, degree).into_iter().zip(coefficients.iter().cloned()))
    }

    /// All coefficients of this degree, in lexicographic order: x₀ᵈ first.
    pub fn coefficients(&self, k: &impl Ring<Element = T>, degree: u8) -> Vec<T> {
        monomials(self.variables, degree).iter().map(|monomial| self.coefficient(k, monomial)).collect()
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, k: &impl Ring<Element = T>, monomial: &[u8]) -> T {
        self.terms.get(monomial).cloned().unwrap_or_else(|| k.zero())
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The nonzero terms, in lexicographic order.
    pub fn terms(&self) -> impl Iterator<Item = (&[u8], &T)> {
        self.terms.iter().rev().map(|(monomial, c)| (monomial.as_slice(), c))
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The polynomial over `ring` whose coefficients are the images under `f`.
    pub fn map<S: Ring>(&self, ring: &S, mut f: impl FnMut(&T) -> S::Element) -> Form<S::Element> {
        Form::new(ring, self.variables, self.terms().map(|(monomial, c)| (monomial.to_vec(), f(c))))
    }

    /// The sum.
    pub fn add(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        Form::new(k, self.variables, self.terms().chain(other.terms()).map(|(m, c)| (m.to_vec(), c.clone())))
    }

    /// The difference.
    pub fn sub(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        self.add(k, &other.map(k, |c| k.neg(c)))
    }

    /// The product with a constant.
    pub fn scale(&self, k: &impl Ring<Element = T>, c: &T) -> Self {
        self.map(k, |a| k.mul(a, c))
    }

    /// The product.
    pub fn mul(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        assert_eq!(self.variables, other.variables, "the numbers of variables differ");
        let sum = |(i, j): (&u8, &u8)| i.checked_add(*j).expect("an exponent passes 255");
        let product = |m: &[u8], n: &[u8]| m.iter().zip(n).map(sum).collect();
        let terms = self.terms().flat_map(|(m, a)| other.terms().map(move |(n, b)| (product(m, n), k.mul(a, b))));
        Form::new(k, self.variables, terms)
    }

    /// The partial derivative by variable `i`.
    pub fn derivative(&self, k: &impl Ring<Element = T>, i: usize) -> Self {
        let terms = self.terms().filter(|(monomial, _)| monomial[i] > 0).map(|(monomial, c)| {
            let mut lower = monomial.to_vec();
            lower[i] -= 1;
            (lower, k.times(monomial[i].into(), c))
        });
        Form::new(k, self.variables, terms)
    }

    /// The value at a point.
    pub fn evaluate(&self, k: &impl Ring<Element = T>, point: &[T]) -> T {
        assert_eq!(point.len(), self.variables, "the point has the wrong number of coordinates");
        self.terms().fold(k.zero(), |sum, (monomial, c)| {
            k.add(&sum, &factors(monomial).fold(c.clone(), |product, i| k.mul(&product, &point[i])))
        })
    }

    /// The polynomial with `values[i]` in place of variable i.
    pub fn substitute(&self, k: &impl Ring<Element = T>, values: &[Self]) -> Self {
        assert_eq!(values.len(), self.variables, "there must be one value for each variable");
        let variables = values.first().map_or(0, Form::variables);
        let images = self.terms().flat_map(|(monomial, c)| {
            let start = Form::constant(k, variables, c.clone());
            factors(monomial).fold(start, |product, i| product.mul(k, &values[i])).terms
        });
        Form::new(k, variables, images)
    }

    /// The polynomial x ↦ F(B·x).
    pub fn change_variables(&self, k: &impl Ring<Element = T>, b: &Matrix<T>) -> Self {
        self.substitute(k, &b.iter_rows().map(|row| Form::linear(k, row)).collect::<Vec<_>>())
    }

    /// The polynomial as text, written with `*` and `^`.
    pub fn format(&self, k: &impl Ring<Element = T>, names: &[&str]) -> String {
        assert!(names.len() >= self.variables, "a variable has no name");
        let monomial = |m: &[u8]| format_monomial(names.iter().zip(m).map(|(name, &e)| (*name, e.into())));
        format_terms(self.terms().map(|(m, c)| (k.format(c), monomial(m))))
    }
}

/// The variables of a monomial, each as often as it occurs.
fn factors(monomial: &[u8]) -> impl Iterator<Item = usize> {
    monomial.iter().enumerate().flat_map(|(i, &e)| std::iter::repeat_n(i, e.into()))
}

/// The monomials of one degree, in lexicographic order.
pub(crate) fn monomials(variables: usize, degree: u8) -> Vec<Vec<u8>> {
    if variables == 0 || degree == 0 {
        return if degree == 0 { vec![vec![0; variables]] } else { Vec::new() };
    }
    let with_first = |e: u8| monomials(variables - 1, degree - e).into_iter().map(move |rest| [vec![e], rest].concat());
    (0..=degree).rev().flat_map(with_first).collect()
}

pub(crate) fn format_monomial<'a>(powers: impl IntoIterator<Item = (&'a str, usize)>) -> String {
    let power = |(name, e): (&str, usize)| if e == 1 { name.to_string() } else { format!("{name}^{e}") };
    powers.into_iter().filter(|(_, e)| *e > 0).map(power).collect::<Vec<_>>().join("*")
}

/// The sum of terms given as the text of a coefficient and of a monomial.
pub(crate) fn format_terms(terms: impl Iterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms {
        let coefficient = if coefficient.contains(' ') { format!("({coefficient})") } else { coefficient };
        let size = coefficient.trim_start_matches('-');
        text += match (text.is_empty(), size.len() < coefficient.len()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match (size, monomial.as_str()) {
            (_, "") => size.to_string(),
            ("1", _) => monomial,
            _ => format!("{size}*{monomial}"),
        };
    }
    if text.is_empty() { "0".to_string() } else { text }
}
