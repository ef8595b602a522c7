//! Minimisation over Q [CFS, Theorems 4.2, 4.3 and 4.13].
//!
//! A step moves to the lattice above the singular locus modulo p, and keeps the invariants. If the model is not
//! minimal, then after at most 2 steps (degree 2) or 4 steps (degree 3) it can be divided by p.

use super::integral::IntegralForm;
use super::lattice::{divide_exactly, line_avoiding, plane_points, residues, sublattice, vertex, zeros_on_line};
use super::pencil::Pair;
use super::{Model, Transformation, binary, cubic, quintic};
use crate::algebra::{Field, Matrix, PrimeField, QQ, Rationals, ZZ, check_primes, prime_divisors};
use crate::{Control, Integer, Rational, Result};

impl Model<Rationals> {
    /// An equivalent integral model with the least possible discriminant, and the transformation to it.
    ///
    /// If the model is everywhere locally soluble, the result has the invariants of the Jacobian's minimal model.
    /// This factors the denominators and gcd(c₄, c₆).
    pub fn minimise(&self, control: &Control) -> Result<(Self, Transformation<Rational>)> {
        let (c4, c6) = self.jacobian()?.c_invariants();
        let denominator = Rational::clear_denominators(&self.coefficients).1;
        self.minimise_at_known(&prime_divisors(&[denominator, c4.numerator().gcd(c6.numerator())], control)?, control)
    }

    /// An equivalent integral model that is minimal at these primes, and the transformation to it. Nothing is factored.
    ///
    /// At another prime the valuation of the discriminant is unchanged, unless it divides a denominator.
    pub fn minimise_at(&self, primes: &[Integer], control: &Control) -> Result<(Self, Transformation<Rational>)> {
        check_primes(primes, control)?;
        self.minimise_at_known(primes, control)
    }

    /// The model minimised at some numbers that are known to be primes, and reduced; and the transformation to it.
    pub(crate) fn minimised_and_reduced(
        &self,
        primes: &[Integer],
        control: &Control,
    ) -> Result<(Self, Transformation<Rational>)> {
        match self.degree() {
            2 | 3 => {
                let form = IntegralForm::new(self).minimise_at(primes, control)?;
                Ok(form.substitute(&form.reduced_basis(control)?).polished().finish(self))
            }
            4 => Ok(Pair::new(self).minimise_at(primes, control)?.reduced(control)?.finish()),
            _ => {
                let (minimal, first) = self.minimise_at_known(primes, control)?;
                let (reduced, second) = minimal.reduce(control)?;
                Ok((reduced, first.then(&QQ, &second)?))
            }
        }
    }

    /// As [`minimise_at`](Self::minimise_at), for numbers that are known to be primes.
    pub(crate) fn minimise_at_known(
        &self,
        primes: &[Integer],
        control: &Control,
    ) -> Result<(Self, Transformation<Rational>)> {
        match self.degree() {
            2 | 3 => Ok(IntegralForm::new(self).minimise_at(primes, control)?.finish(self)),
            4 => Ok(Pair::new(self).minimise_at(primes, control)?.finish()),
            _ => self.minimise_quintic(primes, control),
        }
    }

    fn minimise_quintic(&self, primes: &[Integer], control: &Control) -> Result<(Self, Transformation<Rational>)> {
        self.jacobian()?;
        let denominator = Rational::clear_denominators(&self.coefficients).1;
        let identity = Matrix::identity(&QQ, 5);
        let mut total = Transformation::unchecked(&QQ, identity.clone(), identity.scale(&QQ, &denominator.into()));
        let mut model = self.transform(&total)?;
        for p in primes {
            let step = quintic::minimise_at(&model, p, control)?;
            (model, total) = (model.transform(&step)?, total.then(&QQ, &step)?);
        }
        Ok((model, total))
    }
}

impl IntegralForm {
    /// An equivalent form that is minimal at these primes.
    pub(super) fn minimise_at(mut self, primes: &[Integer], control: &Control) -> Result<Self> {
        let jacobian = self.model().jacobian()?;
        let (discriminant, (c4, _)) = (jacobian.discriminant(), jacobian.c_invariants());
        let steps = if self.degree() == 2 { 2 } else { 4 };
        for p in primes {
            let k = PrimeField::of_prime(p);
            for _ in 0..(discriminant.valuation(p) / 12).min(c4.valuation(p) / 4) {
                control.check()?;
                let Some(lower) = self.lower_level(&k, steps)? else { break };
                self = lower;
            }
        }
        Ok(self)
    }

    /// An equivalent form whose discriminant is smaller by p¹², if one is reached within so many steps.
    fn lower_level(&self, k: &PrimeField, steps: u32) -> Result<Option<Self>> {
        let lower = self.divide(&k.characteristic());
        if lower.is_some() || steps == 0 {
            return Ok(lower);
        }
        let loci = if self.degree() == 2 { multiple_roots(k, &self.form)? } else { singular_locus(k, &self.form)? };
        for locus in loci {
            let index = k.characteristic().pow((locus.columns() - locus.rows()) as u32);
            if let Some(next) = self.substitute(&sublattice(k, &locus)).divide(&index)
                && let Some(lower) = next.lower_level(k, steps - 1)?
            {
                return Ok(Some(lower));
            }
        }
        Ok(None)
    }
}

/// The points of the line at which a step may succeed: a triple root of the quartic, or any point if p = 2.
fn multiple_roots(k: &PrimeField, g: &[Integer]) -> Result<Vec<Matrix<Integer>>> {
    let (p, row) = (k.characteristic(), |point: [Integer; 2]| Matrix::from_entries(1, 2, point.into()));
    if p == 2 {
        return Ok([[1, 0], [0, 1], [1, 1]].map(|point| row(point.map(Integer::from))).into());
    }
    let primitive = divide_exactly(g, &p).unwrap_or_else(|| g.to_vec());
    Ok(binary::roots(k, &primitive)?.into_iter().filter(|(_, e)| *e >= 3).map(|(root, _)| row(root)).collect())
}

/// A basis of the singular locus of a cubic that is nonzero modulo p. It is found whenever c₄ ≡ c₆ ≡ Δ ≡ 0.
fn singular_locus(k: &PrimeField, f: &[Integer]) -> Result<Vec<Matrix<Integer>>> {
    let f = &residues(k, f);
    let locus = match k.characteristic().to_u64() {
        Some(p @ ..=3) => {
            let vanishes = |a: &Integer| a.mod_u64(p) == 0;
            let is_singular = |v: &[Integer; 3]| {
                vanishes(&cubic::evaluate(&ZZ, f, v)) && cubic::gradient(&ZZ, f, v).iter().all(vanishes)
            };
            Some(Matrix::from_rows(3, plane_points(p).filter(is_singular).take(2).map(Vec::from)))
        }
        _ => null_form_locus(k, f)?,
    };
    Ok(locus.into_iter().filter(|locus| matches!(locus.rows(), 1 | 2)).collect())
}

/// The singular locus for p > 3, from the vertex of the cubic or of its Hessian.
fn null_form_locus(k: &PrimeField, f: &[Integer]) -> Result<Option<Matrix<Integer>>> {
    let form = cubic::to_form(k, f);
    let double_zero = |zeros: Vec<(Vec<Integer>, u32)>| {
        zeros.into_iter().find(|(_, e)| *e == 2).map(|(point, _)| Matrix::from_entries(1, 3, point))
    };
    let apex = vertex(k, &form, 3);
    if apex.rows() == 1 {
        // Three lines through a point, or a line and a double line.
        let on_double_line = zeros_on_line(k, &form, 3, &line_avoiding(apex.row(0)))?.and_then(double_zero);
        return Ok(Some(on_double_line.map_or_else(|| apex.clone(), |point| apex.stack(&point))));
    } else if apex.rows() == 2 {
        return Ok(Some(apex));
    }
    // The Hessian is a cone at a cusp. For a conic with a tangent, it is three times the tangent.
    let apex = vertex(k, &cubic::to_form(k, &residues(k, &cubic::hessian(&ZZ, f))), 3);
    if apex.rows() != 2 {
        return Ok(Some(apex));
    }
    for i in 0..3 {
        if let Some(zeros) = zeros_on_line(k, &form.derivative(k, i), 2, &apex)? {
            return Ok(double_zero(zeros));
        }
    }
    Ok(None)
}
