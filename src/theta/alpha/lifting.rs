//! Newton's method on solutions of ρⁿ = ∂α modulo a prime power, until one of them is seen to be rational.

use super::confirm::confirm;
use crate::algebra::{Matrix, QQ, Rationals, Ring, ZZ};
use crate::theta::class::Class;
use crate::theta::etale::{Element, EtaleAlgebra, Tensor};
use crate::{Control, Integer, Rational, Result};

/// The solutions ρ·∂ζ modulo a power of a prime, for some roots of unity ζ. All coordinates are integers.
pub(super) struct Guesses {
    pub rho: Tensor<Rationals>,
    pub twists: Vec<Element<Rationals>>,
    pub modulus: Integer,
}

pub(super) fn residue(a: &Rational, modulus: &Integer) -> Integer {
    a.residue(modulus).expect("the prime divides no denominator")
}

impl Guesses {
    /// Doubles the precision, up to `enough` bits, until a guess is confirmed.
    pub fn search(
        mut self,
        r: &EtaleAlgebra<Rationals>,
        alpha: &Element<Rationals>,
        enough: u64,
        control: &Control,
    ) -> Result<Option<Class<Rationals>>> {
        let (target, gram, dual) = (r.coboundary(&r.inverse(alpha, "alpha")?)?, &r.0.gram, r.dual_basis());
        while self.modulus.bits() < enough {
            self.refine(r, &target, control)?;
            for zeta in self.likely_twists(r, control)? {
                control.check()?;
                let twist = || r.product(&r.outer(zeta, zeta), &r.coproduct(&self.power(r, zeta, r.n() - 1)));
                let rho = if r.is_one(zeta) { self.rho.clone() } else { r.product(&self.rho, &twist()) };
                // The traces of ρ are smaller than its coordinates.
                let Some(traces) = gram.mul(&QQ, &rho).mul(&QQ, gram).try_map(|c| self.fraction(c)) else { continue };
                if let Some(class) = confirm(r, alpha, &dual.mul(&QQ, &traces).mul(&QQ, dual), control)? {
                    return Ok(Some(class));
                }
            }
        }
        Ok(None)
    }

    /// One step x ↦ x + x·(1 − a·xⁿ)/n, with a = 1/∂α for ρ and a = 1 for each ζ.
    fn refine(&mut self, r: &EtaleAlgebra<Rationals>, target: &Tensor<Rationals>, control: &Control) -> Result<()> {
        self.modulus = self.modulus.pow(2);
        let (n, step) = (r.n(), r.inverse_n());
        let update = |x: &[Rational], power: &[Rational]| {
            control.check()?;
            Ok(self.reduce(&x.iter().zip(power).map(|(x, power)| x + (x - power) * &step).collect::<Vec<_>>()))
        };
        let tensor = |entries| Matrix::from_entries(r.dimension(), r.dimension(), entries);
        let product = |a: &Tensor<Rationals>, b: &Tensor<Rationals>| tensor(self.reduce(r.product(a, b).entries()));
        let (square, mut power) = (product(&self.rho, &self.rho), tensor(self.reduce(target.entries())));
        for factor in std::iter::repeat_n(&square, n.div_ceil(2)).chain(n.is_multiple_of(2).then_some(&self.rho)) {
            control.check()?;
            power = product(&power, factor);
        }
        let twists = self.twists.iter().map(|zeta| update(zeta, &self.power(r, zeta, n + 1))).collect::<Result<_>>()?;
        (self.rho, self.twists) = (tensor(update(self.rho.entries(), power.entries())?), twists);
        Ok(())
    }

    /// If there are many ζ, only those for which Tr(ρ·∂ζ) = (ζ ∗ ζ)/ζ looks rational.
    fn likely_twists(&self, r: &EtaleAlgebra<Rationals>, control: &Control) -> Result<Vec<&Element<Rationals>>> {
        let size = r.dimension();
        if 3 * self.twists.len() <= size {
            return Ok(self.twists.iter().collect());
        }
        let table = r.products_on(&self.rho, &r.0.gram, control)?.map(|c| residue(c, &self.modulus));
        let table = Matrix::from_entries(size, size * size, table.entries().to_vec());
        let mut likely = Vec::new();
        for zeta in &self.twists {
            control.check()?;
            let z: Vec<_> = zeta.iter().map(|c| residue(c, &self.modulus)).collect();
            let square = Matrix::from_entries(size, size, table.combine_rows(&ZZ, &z)).combine_rows(&ZZ, &z);
            let square = square.into_iter().map(|c| Rational::from(c % &self.modulus)).collect();
            let traces = r.traces_against(&self.reduce(&r.mul(&square, &self.power(r, zeta, r.n() - 1))));
            likely.extend(traces.iter().all(|c| self.fraction(c).is_some()).then_some(zeta));
        }
        Ok(likely)
    }

    fn power(&self, r: &EtaleAlgebra<Rationals>, zeta: &Element<Rationals>, exponent: usize) -> Element<Rationals> {
        (1..exponent).fold(zeta.clone(), |power, _| self.reduce(&r.mul(&power, zeta)))
    }

    fn reduce(&self, values: &[Rational]) -> Vec<Rational> {
        values.iter().map(|c| residue(c, &self.modulus).into()).collect()
    }

    fn fraction(&self, a: &Rational) -> Option<Rational> {
        Rational::from_residue(&residue(a, &self.modulus), &self.modulus)
    }
}
