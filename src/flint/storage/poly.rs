//! Polynomials in one variable, stored from the constant term up.

/// A polynomial in one variable. Each operation takes the ring of coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<T> {
    /// From the constant term up; the last is not zero.
    coefficients: Vec<T>,
}

impl<T> Poly<T> {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Poly { coefficients: Vec::new() }
    }

    /// The coefficients from the constant term up to the leading one.
    pub fn coefficients(&self) -> &[T] {
        &self.coefficients
    }

    /// The degree; `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The polynomial with these coefficients, less the leading ones that are zero.
    pub(crate) fn trimmed(mut coefficients: Vec<T>, is_zero: impl Fn(&T) -> bool) -> Self {
        while coefficients.last().is_some_and(&is_zero) {
            coefficients.pop();
        }
        Poly { coefficients }
    }
}
