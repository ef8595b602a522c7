//! A Selmer element written out on one torsion field: α, with the ideal that makes it small.
//!
//! Where (α) = b·cᵖ with b integral and free of p-th powers, and γᵖ = α, the products γz for z in c⁻¹ are algebraic
//! integers. A reduced basis of that lattice gives small structure constants and small equations [CFOSS III, §5].

use super::torsion_field::TorsionField;
use crate::algebra::{Balls, Matrix, Ring, ZZ};
use crate::number_field::class_group::Representative;
use crate::number_field::{Automorphism, Ideal, MaximalOrder, PrimeIdeal};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};
use num_complex::Complex64;

/// The part of a class on one torsion field.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    p: u8,
    /// The coordinates of α in the maximal order.
    pub(crate) alpha: Vec<Integer>,
    /// The ideal c⁻¹.
    ideal: Ideal,
    /// Each prime above S, with its exponent in b.
    excess: Vec<(PrimeIdeal, u8)>,
    /// A number of size 1 near the argument of γ, at each embedding. Empty until γ is chosen; p = 2 needs none.
    pub(crate) directions: Vec<Complex64>,
}

/// A reduced basis of c⁻¹.
pub(crate) struct Lattice {
    /// The coordinates of the basis, times the denominator.
    pub(crate) numerators: Matrix<Integer>,
    pub(crate) denominator: Integer,
}

impl Part {
    pub(crate) fn new(p: u8, representative: Representative) -> Self {
        let Representative { element, inverse_root, valuations } = representative;
        Part { p, alpha: element, ideal: inverse_root, excess: valuations, directions: Vec::new() }
    }

    fn order(&self) -> &MaximalOrder {
        self.ideal.order()
    }

    /// The product of the parts to these exponents, of which there is at least one.
    pub(crate) fn product<'a>(factors: impl IntoIterator<Item = (&'a Part, u8)>) -> Result<Part> {
        let mut repeated = factors.into_iter().flat_map(|(part, e)| std::iter::repeat_n(part, e.into()));
        let first = repeated.next().ok_or_else(|| Error::internal("an empty product of classes"))?;
        Ok(repeated.fold(first.clone(), Part::times))
    }

    fn times(mut self, other: &Part) -> Part {
        self.alpha = self.order().mul(&self.alpha, &other.alpha);
        self.ideal = self.ideal.mul(&other.ideal);
        self.directions.iter_mut().zip(&other.directions).for_each(|(a, b)| *a *= b);
        for ((prime, sum), (_, valuation)) in self.excess.iter_mut().zip(&other.excess) {
            *sum += valuation;
            if *sum >= self.p {
                *sum -= self.p;
                self.ideal = self.ideal.mul(&prime.ideal().inverse());
            }
        }
        self
    }

    /// The trivial class.
    pub(crate) fn one(p: u8, order: &MaximalOrder) -> Part {
        let directions = vec![Complex64::ONE; order.degree()];
        Part { p, alpha: order.one(), ideal: Ideal::one(order), excess: Vec::new(), directions }
    }

    /// The image under an automorphism, with no choice of γ.
    pub(crate) fn conjugate(&self, sigma: &Automorphism) -> Result<Part> {
        let (order, matrix) = (self.order(), sigma.matrix(self.order()));
        let ideal = Ideal::from_basis(order, &self.ideal.basis().mul(&ZZ, &matrix), self.ideal.denominator().clone());
        let alpha = matrix.combine_rows(&ZZ, &self.alpha);
        let exponent = |prime: &PrimeIdeal| (prime.valuation(&alpha) % u32::from(self.p)) as u8;
        let excess = self.excess.iter().map(|(prime, _)| (prime.clone(), exponent(prime))).collect();
        Ok(Part { p: self.p, alpha, ideal, excess, directions: Vec::new() })
    }

    /// The images of α in C, each with at least `precision` correct bits.
    pub(crate) fn conjugates(&self, precision: u32, control: &Control) -> Result<Vec<Ball>> {
        accurate_conjugates(self.order(), &self.alpha, precision, control)
    }

    /// The values of γ, to about `precision` bits.
    pub(crate) fn gamma(&self, precision: u32, control: &Control) -> Result<Vec<Ball>> {
        let values = self.conjugates(precision, control)?;
        Ok(values
            .iter()
            .zip(&self.directions)
            .map(|(alpha, &direction)| root_towards(alpha, self.p, direction))
            .collect())
    }

    /// A basis of c⁻¹ that is reduced for Σ |γz|².
    pub(crate) fn lattice(&self, control: &Control) -> Result<Lattice> {
        let weights: Vec<f64> =
            self.conjugates(30, control)?.iter().map(|alpha| alpha.ln_abs() / f64::from(self.p)).collect();
        Ok(Lattice { numerators: self.ideal.reduced_basis(&weights)?, denominator: self.ideal.denominator().clone() })
    }

    /// The same class, with α replaced by a small α·zᵖ.
    pub(crate) fn reduced(mut self, control: &Control) -> Result<Part> {
        let (order, lattice) = (self.order().clone(), self.lattice(control)?);
        let (z, field) = (lattice.numerators.row(0), order.field());
        let scale = lattice.denominator.pow(self.p.into());
        self.alpha = (0..self.p).fold(self.alpha, |alpha, _| order.mul(&alpha, z)).iter().map(|c| c / &scale).collect();
        let generator = field.mul(&order.element(z), &field.embed(&crate::Rational::new(1, &lattice.denominator)));
        self.ideal = self.ideal.mul(&Ideal::principal(&order, &generator)?.inverse());
        let turns = accurate_conjugates(&order, z, 60, control)?;
        self.directions.iter_mut().zip(&turns).for_each(|(old, turn)| *old *= direction(turn));
        Ok(self)
    }
}

impl Lattice {
    /// The values of γz for each z of the basis.
    pub(crate) fn values(&self, part: &Part, precision: u32, control: &Control) -> Result<Vec<Vec<Ball>>> {
        let denominator = Balls::new(precision).integer(&self.denominator);
        let scales: Vec<Ball> = part.gamma(precision, control)?.iter().map(|gamma| gamma / &denominator).collect();
        let embeddings = part.order().embeddings(precision);
        let values =
            |z| TorsionField::conjugates(&embeddings, z).iter().zip(&scales).map(|(z, scale)| z * scale).collect();
        Ok(self.numerators.iter_rows().map(values).collect())
    }
}

/// The images in C of a nonzero element of the order, each with at least `precision` correct bits.
fn accurate_conjugates(
    order: &MaximalOrder,
    element: &[Integer],
    precision: u32,
    control: &Control,
) -> Result<Vec<Ball>> {
    let size = element.iter().map(Integer::bits).max().unwrap_or(0) as u32;
    with_rising_precision(precision + size + 16, control, |working| {
        let values = TorsionField::conjugates(&order.embeddings(working), element);
        let is_accurate = values.iter().all(|value| value.accuracy() >= i64::from(precision));
        Ok(is_accurate.then(|| values.iter().map(|value| value.with_precision(precision)).collect()))
    })
}

/// The number of size 1 with the argument of a ball that is far from 0.
pub(crate) fn direction(value: &Ball) -> Complex64 {
    let scaled = value.mul_2exp(-value.log2_bound()).to_complex();
    scaled / scaled.norm()
}

/// The p-th root of `value` whose argument is nearest to that of `direction`.
pub(crate) fn root_towards(value: &Ball, p: u8, direction: Complex64) -> Ball {
    let turn = Ball::from_f64(direction.re, direction.im, value.precision());
    (value / turn.pow(p.into())).root(p.into()) * turn
}
