//! The reduction of a minimal equation at a prime of any size, by Tate's algorithm [Tate].

use super::{Curve, Isomorphism};
use crate::algebra::{Field, Integers, Poly, PrimeField, Ring};
use crate::{Error, Integer, Result};
use std::fmt;

/// The type of the special fibre of the minimal regular model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kodaira {
    /// Iₙ: multiplicative reduction.
    I(u32),
    /// II.
    II,
    /// III.
    III,
    /// IV.
    IV,
    /// Iₙ*.
    IStar(u32),
    /// IV*.
    IVStar,
    /// III*.
    IIIStar,
    /// II*.
    IIStar,
}

impl Kodaira {
    /// The number of components of the fibre.
    fn components(self) -> u32 {
        match self {
            Kodaira::I(n) => n,
            Kodaira::II => 1,
            Kodaira::III => 2,
            Kodaira::IV => 3,
            Kodaira::IStar(n) => n + 5,
            Kodaira::IVStar => 7,
            Kodaira::IIIStar => 8,
            Kodaira::IIStar => 9,
        }
    }
}

impl fmt::Display for Kodaira {
    /// Writes `I3`, `I0*`, `IV*` and so on.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Kodaira::I(n) => write!(f, "I{n}"),
            Kodaira::IStar(n) => write!(f, "I{n}*"),
            other => f.write_str(&format!("{other:?}").replace("Star", "*")),
        }
    }
}

/// The reduction of a curve at a bad prime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalData {
    /// The prime p.
    pub prime: Integer,
    /// The Kodaira type.
    pub kodaira: Kodaira,
    /// The index of E₀(Q_p) in E(Q_p).
    pub tamagawa_number: u32,
    /// The exponent of p in the conductor.
    pub conductor_exponent: u32,
    /// The exponent of p in the minimal discriminant.
    pub discriminant_exponent: u32,
}

/// The reduction at a bad prime of an equation that is minimal there.
pub(super) fn local_data(curve: &Curve<Integers>, p: &Integer) -> Result<LocalData> {
    let discriminant_exponent = curve.discriminant().valuation(p);
    let mut equation = Equation { curve: curve.clone(), p, k: PrimeField::of_prime(p) };
    let (kodaira, tamagawa_number) = equation.classify(discriminant_exponent)?;
    // Ogg's formula.
    let conductor_exponent = discriminant_exponent + 1 - kodaira.components();
    Ok(LocalData { prime: p.clone(), kodaira, tamagawa_number, conductor_exponent, discriminant_exponent })
}

/// The roots of a polynomial modulo p.
enum Roots {
    /// They are distinct, and this many lie in F_p.
    Distinct(u32),
    /// This root has this multiplicity above 1.
    Repeated(Integer, u32),
}

/// An equation whose coefficients are made more and more divisible by p.
struct Equation<'a> {
    curve: Curve<Integers>,
    p: &'a Integer,
    k: PrimeField,
}

impl Equation<'_> {
    /// a_weight / p^power.
    fn a(&self, weight: usize, power: u32) -> Integer {
        &self.curve.a_invariants()[weight.min(5) - 1] / self.p.pow(power)
    }

    fn translate(&mut self, r: Integer, s: Integer, t: Integer) {
        self.curve = self.curve.transform(&Isomorphism::new(Integer::ONE, r, s, t)).expect("1 is a unit");
    }

    fn shift_x(&mut self, root: Integer, power: u32) {
        self.translate(root * self.p.pow(power), Integer::ZERO, Integer::ZERO);
    }

    fn shift_y(&mut self, root: Integer, power: u32) {
        self.translate(Integer::ZERO, Integer::ZERO, root * self.p.pow(power));
    }

    fn roots(&self, coefficients: &[Integer]) -> Result<Roots> {
        let factors = self.k.factor(&Poly::new(&self.k, coefficients.iter().map(|c| self.k.integer(c)).collect()))?;
        Ok(match factors.iter().find(|(_, multiplicity)| *multiplicity > 1) {
            Some((linear, multiplicity)) => Roots::Repeated(self.k.neg(&linear.coefficients()[0]), *multiplicity),
            None => Roots::Distinct(factors.iter().filter(|(factor, _)| factor.degree() == Some(1)).count() as u32),
        })
    }

    /// The roots of the equation at x = 0 in y / p^power.
    fn roots_in_y(&self, power: u32) -> Result<Roots> {
        self.roots(&[-self.a(6, 2 * power), self.a(3, power), Integer::ONE])
    }

    /// Moves the singular point of the reduction to (0, 0).
    fn centre(&mut self) -> Result<()> {
        let abscissa = if *self.p == 2 {
            let [a1, a3, a4] = [1, 3, 4].map(|weight| self.a(weight, 0) % 2);
            Roots::Repeated(if a1.is_zero() { a4 } else { a3 }, 2)
        } else {
            self.roots(self.curve.two_division_polynomial().coefficients())?
        };
        let smooth = || Error::internal("a bad prime has smooth reduction");
        let Roots::Repeated(x, _) = abscissa else { return Err(smooth()) };
        self.shift_x(x, 0);
        let Roots::Repeated(y, _) = self.roots_in_y(0)? else { return Err(smooth()) };
        self.shift_y(y, 0);
        Ok(())
    }

    /// The Kodaira type and the Tamagawa number.
    fn classify(&mut self, discriminant_exponent: u32) -> Result<(Kodaira, u32)> {
        self.centre()?;
        let n = discriminant_exponent;
        match self.roots(&[-self.a(2, 0), self.a(1, 0), Integer::ONE])? {
            Roots::Distinct(0) => return Ok((Kodaira::I(n), 2 - n % 2)),
            Roots::Distinct(_) => return Ok((Kodaira::I(n), n)),
            Roots::Repeated(slope, _) => self.translate(Integer::ZERO, slope, Integer::ZERO),
        }
        if self.a(6, 0).valuation(self.p) < 2 {
            return Ok((Kodaira::II, 1));
        } else if self.curve.b_invariants()[3].valuation(self.p) < 3 {
            return Ok((Kodaira::III, 2));
        }
        match self.roots_in_y(1)? {
            Roots::Distinct(count) => return Ok((Kodaira::IV, count + 1)),
            Roots::Repeated(y, _) => self.shift_y(y, 1),
        }
        match self.roots(&[self.a(6, 3), self.a(4, 2), self.a(2, 1), Integer::ONE])? {
            Roots::Distinct(count) => Ok((Kodaira::IStar(0), count + 1)),
            Roots::Repeated(x, multiplicity) => {
                self.shift_x(x, 1);
                if multiplicity == 2 { self.classify_chain(n) } else { self.classify_exceptional() }
            }
        }
    }

    /// Type Iₙ*: blows up in y and in x by turns, until two roots part.
    fn classify_chain(&mut self, discriminant_exponent: u32) -> Result<(Kodaira, u32)> {
        for n in 1..discriminant_exponent {
            let power = n / 2 + 1;
            let roots = if n % 2 == 1 {
                self.roots_in_y(power + 1)?
            } else {
                self.roots(&[self.a(6, 2 * power + 1), self.a(4, power + 1), self.a(2, 1)])?
            };
            match roots {
                Roots::Distinct(count) => return Ok((Kodaira::IStar(n), count + 2)),
                Roots::Repeated(y, _) if n % 2 == 1 => self.shift_y(y, power + 1),
                Roots::Repeated(x, _) => self.shift_x(x, power),
            }
        }
        Err(Error::internal("a fibre has more components than its discriminant allows"))
    }

    /// Types IV*, III* and II*.
    fn classify_exceptional(&mut self) -> Result<(Kodaira, u32)> {
        match self.roots_in_y(2)? {
            Roots::Distinct(count) => return Ok((Kodaira::IVStar, count + 1)),
            Roots::Repeated(y, _) => self.shift_y(y, 2),
        }
        if self.a(4, 0).valuation(self.p) < 4 {
            Ok((Kodaira::IIIStar, 2))
        } else if self.a(6, 0).valuation(self.p) < 6 {
            Ok((Kodaira::IIStar, 1))
        } else {
            Err(Error::internal(format!("the equation is not minimal at {}", self.p)))
        }
    }
}
