//! Points of models of degrees 2 to 4 over Q_p and R, to any precision.

use super::integral::IntegralForm;
use super::local::{SmoothChart, smooth_chart, square_value};
use super::padic::{self, SquareDisc};
use super::pencil::{Pair, PairPoints};
use super::real_line::{nearby_point, positive_points};
use super::{Model, binary, cubic};
use crate::algebra::{Balls, Matrix, Poly, PrimeField, Rationals, Ring, ZZ};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// The points of a model in one small p-adic disc.
#[derive(Clone, Debug)]
pub(crate) struct LocalPoints {
    p: Integer,
    branch: Branch,
}

#[derive(Clone, Debug)]
enum Branch {
    /// The coefficients of the model, and where its quartic is a square.
    Quartic(Vec<Integer>, SquareDisc),
    /// A chart, and the y and z of a point (1, y, z) of its reduction at which the derivative by z is a unit.
    Cubic(SmoothChart<Integer>, [Integer; 2]),
    Pair(Box<PairPoints>),
}

impl Model<Rationals> {
    /// Points over Q_p of a smooth model of degree 2, 3 or 4, if it has any. In degree 2 it must be integral.
    ///
    /// The number p is known to be a prime.
    pub(crate) fn local_points(&self, p: &Integer, control: &Control) -> Result<Option<LocalPoints>> {
        let k = PrimeField::of_prime(p);
        let branch = match self.degree() {
            2 => {
                let model = self.coefficients.iter().map(Rational::to_integer).collect::<Option<Vec<_>>>();
                let model = model.ok_or_else(|| Error::invalid("the model is not integral"))?;
                let g = binary::complete_square(&ZZ, &model);
                square_value(&k, &g, control)?.map(|centre| Branch::Quartic(model, SquareDisc::new(&g, centre, p)))
            }
            3 => {
                let chart = smooth_chart(&k, &IntegralForm::new(self).form, control)?;
                chart.map(|chart| chart.with_point(&k)).transpose()?.map(|(chart, point)| Branch::Cubic(chart, point))
            }
            4 => Pair::new(self).local_points(p, control)?.map(|points| Branch::Pair(points.into())),
            _ => return Err(self.unsupported("finding local points")),
        };
        Ok(branch.map(|branch| LocalPoints { p: p.clone(), branch }))
    }

    /// Balls around a real point of a smooth model of degree 2, 3 or 4, if it has one. They have about this precision.
    ///
    /// The point depends on the index only, and differs for each.
    pub(crate) fn real_point(&self, index: u64, precision: u32, control: &Control) -> Result<Option<Vec<Ball>>> {
        match self.degree() {
            2 => self.real_point_of_quartic(index, precision, control),
            3 => real_point_of_cubic(&IntegralForm::new(self).form, index, precision).map(Some),
            4 => Pair::new(self).real_point(index, precision, control),
            _ => Err(self.unsupported("finding real points")),
        }
    }

    fn real_point_of_quartic(&self, index: u64, precision: u32, control: &Control) -> Result<Option<Vec<Ball>>> {
        let IntegralForm { form, scale, .. } = IntegralForm::new(self);
        let Some(start) = positive_points(&form, control)?.pop() else { return Ok(None) };
        let value = |[x, z]: &[Integer; 2]| binary::evaluate(&ZZ, &form, x, z);
        let line =
            with_rising_precision(64, control, |bits| Ok(nearby_point(&start, index, bits, |v| value(v).sign() > 0)))?;
        let bits = precision + 32;
        let (k, ball) = (Balls::new(bits), |a: &Rational| Ball::from_rational(a, bits));
        let [x, z] = line.each_ref().map(|a| k.integer(a));
        let cross = binary::evaluate(&k, &self.coefficients[..3].iter().map(ball).collect::<Vec<_>>(), &x, &z);
        Ok(Some(vec![x, (k.integer(&value(&line)).sqrt() / ball(&scale) - cross).mul_2exp(-1), z]))
    }
}

/// A point on one of the lines through a point that is not on the cubic.
fn real_point_of_cubic(f: &[Integer], index: u64, precision: u32) -> Result<Vec<Ball>> {
    // A nonzero cubic does not vanish on a grid of 4 by 4 points.
    let mut poles = (0..16).map(|i| [i % 4, i / 4, 1].map(Integer::from));
    let pole = poles.find(|pole| !cubic::evaluate(&ZZ, f, pole).is_zero());
    let pole = pole.ok_or_else(|| Error::Singular("the cubic is 0".into()))?;
    let basis = Matrix::from_fn(3, 3, |i, j| if j == 2 { pole[i].clone() } else { ZZ.int((i == j).into()) });
    let on_line = cubic::in_last_variable(&ZZ, &cubic::change_variables(&ZZ, f, &basis), &Integer::ONE, &index.into());
    let mut factors = Poly::new(&ZZ, on_line.into()).irreducible_factors().into_iter().map(|(g, _)| g);
    let odd =
        factors.find(|g| g.coefficients().len() % 2 == 0).ok_or_else(|| Error::internal("a cubic has no root"))?;
    let (k, root) = (Balls::new(precision + 32), odd.complex_roots(precision + 32).swap_remove(0));
    Ok(basis.map(|a| k.integer(a)).mul_vector(&k, &[k.one(), k.integer(&index.into()), root]))
}

impl LocalPoints {
    /// A primitive vector that agrees with a point over Q_p to so many digits.
    ///
    /// The point depends on the index only, and differs for each.
    pub(crate) fn point(&self, index: u64, digits: u32) -> Result<Vec<Integer>> {
        let (p, digits) = (&self.p, digits.max(1));
        match &self.branch {
            Branch::Quartic(model, disc) => {
                let [x, z] = disc.point(p, index);
                let [cross, g] =
                    [&model[..3], &binary::complete_square(&ZZ, model)].map(|f| binary::evaluate(&ZZ, f, &x, &z));
                let twice = padic::root(&g, p, digits + 1)? - cross;
                let half = if twice.mod_u64(2) == 0 { twice / 2 } else { (twice + p.pow(digits)) / 2 };
                Ok([x, half, z].map(|a| a % p.pow(digits)).into())
            }
            Branch::Cubic(chart, [y, z]) => {
                let (y, known) = (y + p * Integer::from(index), digits + chart.basis.determinant(&ZZ).valuation(p));
                let z = hensel(
                    &Poly::new(&ZZ, cubic::in_last_variable(&ZZ, &chart.form, &Integer::ONE, &y).into()),
                    z,
                    p,
                    known,
                )?;
                padic::normalised(&chart.basis.mul_vector(&ZZ, &[Integer::ONE, y, z]), p, digits)
            }
            Branch::Pair(points) => points.point(p, index, digits),
        }
    }
}

/// The root of f above a simple root modulo p, to so many digits.
fn hensel(f: &Poly<Integer>, start: &Integer, p: &Integer, digits: u32) -> Result<Integer> {
    let (mut root, mut known, derivative) = (start.clone(), 1, f.derivative(&ZZ));
    while known < digits {
        known = digits.min(2 * known);
        let modulus = p.pow(known);
        let slope = derivative.evaluate(&ZZ, &root).inverse_mod(&modulus);
        root =
            (&root - f.evaluate(&ZZ, &root) * slope.ok_or_else(|| Error::internal("a root is not simple"))?) % modulus;
    }
    Ok(root)
}
