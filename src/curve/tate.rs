//! The minimal equation and the reduction at one prime of any size, by Tate's algorithm [Tate].

use super::{Curve, Isomorphism};
use crate::algebra::{Field, Poly, Ring};
use crate::number_field::{GlobalField, LocalRing, Residue};
use crate::{Control, Error, Integer, Result};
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
pub struct LocalData<P = Integer> {
    /// The prime p.
    pub prime: P,
    /// The Kodaira type.
    pub kodaira: Kodaira,
    /// The index of E₀(K_p) in E(K_p).
    pub tamagawa_number: u32,
    /// The exponent of p in the conductor.
    pub conductor_exponent: u32,
    /// The exponent of p in the minimal discriminant.
    pub discriminant_exponent: u32,
}

/// An integral equation with the invariants that decide the common cases.
pub(super) struct Integral<'a, K: GlobalField> {
    curve: &'a Curve<K>,
    c4: K::Element,
    c6: K::Element,
    pub(super) discriminant: K::Element,
}

/// What the algorithm finds at one prime.
pub(super) struct Reduction<K: GlobalField> {
    /// `None` if the reduction is good.
    pub(super) data: Option<LocalData<K::Prime>>,
    /// How many times the equation was divided by the prime.
    pub(super) level: u32,
    /// If it was, an integral equation that is minimal at the prime. Its u is a power of the inverse uniformiser.
    pub(super) minimal: Option<Curve<K>>,
}

impl<'a, K: GlobalField> Integral<'a, K> {
    pub(super) fn new(curve: &'a Curve<K>) -> Self {
        let (c4, c6) = curve.c_invariants();
        Integral { curve, c4, c6, discriminant: curve.discriminant() }
    }

    /// The reduction at a prime.
    pub(super) fn reduce(&self, prime: &K::Prime, control: &Control) -> Result<Reduction<K>> {
        let (k, local) = (self.curve.ring(), &self.curve.ring().local_ring(prime)?);
        let (mut n, mut level) = (local.valuation(&self.discriminant).unwrap_or(0) as u32, 0);
        let (mut equation, c4) = (Equation { curve: self.curve.clone(), local }, local.valuation(&self.c4));
        let fibre = loop {
            control.check()?;
            if n == 0 {
                break None;
            } else if c4 == Some(4 * i64::from(level)) {
                // The tangents at the node are rational where −c₆ is a square.
                break Some((Kodaira::I(n), if local.is_square(&k.neg(&self.c6)) { n } else { 2 - n % 2 }));
            } else if let Some(fibre) = equation.classify(n)? {
                break Some(fibre);
            }
            equation.curve = equation.curve.scaled(local.inverse_uniformiser());
            (n, level) = (n - 12, level + 1);
        };
        let data = fibre.map(|(kodaira, tamagawa_number)| {
            // Ogg's formula.
            let conductor_exponent = n + 1 - kodaira.components();
            LocalData { prime: prime.clone(), kodaira, tamagawa_number, conductor_exponent, discriminant_exponent: n }
        });
        Ok(Reduction { data, level, minimal: (level > 0).then_some(equation.curve) })
    }
}

/// The roots of a polynomial modulo p.
enum Roots<T> {
    /// They are distinct, and this many lie in the residue field.
    Distinct(u32),
    /// This root has this multiplicity above 1.
    Repeated(T, u32),
}

/// An equation whose coefficients are made more and more divisible by p.
struct Equation<'a, K: GlobalField> {
    curve: Curve<K>,
    local: &'a K::Local,
}

impl<K: GlobalField> Equation<'_, K> {
    /// The residue of a_weight / p^power.
    fn a(&self, weight: usize, power: u32) -> Residue<K> {
        let (k, a) = (self.curve.ring(), &self.curve.a_invariants()[weight.min(5) - 1]);
        self.local.residue(&k.mul(a, &k.pow(self.local.inverse_uniformiser(), power.into())))
    }

    fn is_below(&self, a: &K::Element, power: i64) -> bool {
        self.local.valuation(a).is_some_and(|valuation| valuation < power)
    }

    /// Sets r, s or t, by its index, to root·p^power.
    fn translate(&mut self, index: usize, root: &Residue<K>, power: u32) {
        let (k, local) = (self.curve.ring(), self.local);
        if !local.residue_field().is_zero(root) {
            let mut shifts = [k.zero(), k.zero(), k.zero()];
            shifts[index] = k.mul(&local.lift(root), &k.pow(local.uniformiser(), power.into()));
            let [r, s, t] = shifts;
            self.curve = self.curve.transform(&Isomorphism::new(k.one(), r, s, t)).expect("1 is a unit");
        }
    }

    fn shift_x(&mut self, root: &Residue<K>, power: u32) {
        self.translate(0, root, power);
    }

    fn shift_y(&mut self, root: &Residue<K>, power: u32) {
        self.translate(2, root, power);
    }

    fn roots(&self, coefficients: Vec<Residue<K>>) -> Result<Roots<Residue<K>>> {
        let residues = self.local.residue_field();
        let factors = residues.factor(&Poly::new(residues, coefficients))?;
        Ok(match factors.iter().find(|(_, multiplicity)| *multiplicity > 1) {
            Some((linear, multiplicity)) => Roots::Repeated(residues.neg(&linear.coefficients()[0]), *multiplicity),
            None => Roots::Distinct(factors.iter().filter(|(factor, _)| factor.degree() == Some(1)).count() as u32),
        })
    }

    /// The roots of y² + by − c.
    fn quadratic_roots(&self, b: Residue<K>, c: &Residue<K>) -> Result<Roots<Residue<K>>> {
        let residues = self.local.residue_field();
        self.roots(vec![residues.neg(c), b, residues.one()])
    }

    /// The roots of the equation at x = 0 in y / p^power.
    fn roots_in_y(&self, power: u32) -> Result<Roots<Residue<K>>> {
        self.quadratic_roots(self.a(3, power), &self.a(6, 2 * power))
    }

    /// Moves the cusp of the reduction to (0, 0), and its tangent to y = 0.
    fn centre(&mut self) -> Result<()> {
        let repeated = |roots| match roots {
            Roots::Repeated(root, _) => Ok(root),
            Roots::Distinct(_) => Err(Error::internal("an additive reduction has no cusp")),
        };
        let x = repeated(if *self.local.characteristic() == 2 {
            // Here a₁ and a₃ vanish, and x² = a₄.
            self.quadratic_roots(self.a(1, 0), &self.a(4, 0))?
        } else {
            let cubic = self.curve.two_division_polynomial();
            self.roots(cubic.coefficients().iter().map(|c| self.local.residue(c)).collect())?
        })?;
        self.shift_x(&x, 0);
        self.shift_y(&repeated(self.roots_in_y(0)?)?, 0);
        self.translate(1, &repeated(self.quadratic_roots(self.a(1, 0), &self.a(2, 0))?)?, 0);
        Ok(())
    }

    /// The Kodaira type and the Tamagawa number of an additive reduction; `None` once pⁱ divides each aᵢ.
    fn classify(&mut self, discriminant_exponent: u32) -> Result<Option<(Kodaira, u32)>> {
        self.centre()?;
        if self.is_below(&self.curve.a_invariants()[4], 2) {
            return Ok(Some((Kodaira::II, 1)));
        } else if self.is_below(&self.curve.b_invariants()[3], 3) {
            return Ok(Some((Kodaira::III, 2)));
        }
        match self.roots_in_y(1)? {
            Roots::Distinct(count) => return Ok(Some((Kodaira::IV, count + 1))),
            Roots::Repeated(y, _) => self.shift_y(&y, 1),
        }
        match self.roots(vec![self.a(6, 3), self.a(4, 2), self.a(2, 1), self.local.residue_field().one()])? {
            Roots::Distinct(count) => Ok(Some((Kodaira::IStar(0), count + 1))),
            Roots::Repeated(x, multiplicity) => {
                self.shift_x(&x, 1);
                match multiplicity {
                    2 => self.classify_chain(discriminant_exponent).map(Some),
                    _ => self.classify_exceptional(),
                }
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
                self.roots(vec![self.a(6, 2 * power + 1), self.a(4, power + 1), self.a(2, 1)])?
            };
            match roots {
                Roots::Distinct(count) => return Ok((Kodaira::IStar(n), count + 2)),
                Roots::Repeated(y, _) if n % 2 == 1 => self.shift_y(&y, power + 1),
                Roots::Repeated(x, _) => self.shift_x(&x, power),
            }
        }
        Err(Error::internal("a fibre has more components than its discriminant allows"))
    }

    /// Types IV*, III* and II*.
    fn classify_exceptional(&mut self) -> Result<Option<(Kodaira, u32)>> {
        match self.roots_in_y(2)? {
            Roots::Distinct(count) => return Ok(Some((Kodaira::IVStar, count + 1))),
            Roots::Repeated(y, _) => self.shift_y(&y, 2),
        }
        let [.., a4, a6] = self.curve.a_invariants();
        Ok(if self.is_below(a4, 4) {
            Some((Kodaira::IIIStar, 2))
        } else {
            self.is_below(a6, 6).then_some((Kodaira::IIStar, 1))
        })
    }
}
