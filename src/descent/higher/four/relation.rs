//! The group law on 4-coverings, read at primes that split the 2-torsion.
//!
//! If the 2-coverings under some lifts have the sum zero, the lifts add up to an element of Sel₂. An element of
//! H¹(Q, E\[2\]) is known by its classes at those primes, which need not be so for E\[4\]. So all is kept in E\[2\]:
//! points modulo ℓ of the 2-coverings are added along with their square roots of X + 3φ, which tells a half of the sum.

use super::algebra::QuarticAlgebra;
use super::quartics::Quartics;
use crate::algebra::{
    Field, FpMatrix, Matrix, Poly, PrimeField, QQ, Quotient, Random, Rationals, Ring, ZZ, primes_after,
};
use crate::curve::Point;
use crate::descent::Options;
use crate::model::{Model, general_position, image_of_point, pair_of_roots, seminvariant, square_factor};
use crate::number_field::FieldElement;
use crate::{Control, Error, Integer, Rational, Result};
use std::array::from_fn;

/// Above this, few primes are lost to a value that happens to vanish.
const FIRST_PRIME: u64 = 4000;
const MAX_PRIMES: usize = 20_000;
/// Half of all x give a point.
const MAX_DRAWS: usize = 64;
/// So many primes are read after the answer is known, as a check.
const SPARE_PRIMES: usize = 3;

/// A 4-covering with its sign, above a quartic in general position with the invariants of the minimal curve.
#[derive(Clone, Debug)]
pub(super) struct Lift {
    quartic: Vec<Rational>,
    equations: Equations,
}

#[derive(Clone, Debug)]
enum Equations {
    /// x − θz = δξ² and y = root·N(ξ), where root² is the norm of δ times the leading coefficient.
    Algebra { delta: Poly<Rational>, root: Rational },
    /// A model with its covering map, and the change of variables that takes its own quartic to this one.
    Quadrics { model: Model<Rationals>, change: Matrix<Integer> },
}

/// A point of a 2-covering modulo ℓ: its image R, and at each root φ numbers with X(R) + 3φ = α·ξ².
struct Sample {
    image: [Integer; 2],
    alpha: [Integer; 3],
    xi: [Integer; 3],
    /// The Kummer image of the Q for which the translate of the point by Q lifts.
    twist: [Integer; 3],
}

impl Lift {
    /// The 4-covering of a rational point of the curve as it was given, unless that is the origin.
    pub(super) fn of_point(quartics: &Quartics, point: &Point<Rational>) -> Option<Self> {
        let (curve, point) = (quartics.group.minimal.curve(), quartics.group.minimal.to_minimal(point));
        let ((x, y), [a1, _, a3, ..], [b2, ..]) = (point.xy()?, curve.a_invariants(), curve.b_invariants());
        // The quartic that takes (1 : 1 : 0) to (36x + 3b₂, 108(2y + a₁x + a₃)).
        let (c, d) = (x * -6 - b2 / 2, (y * 2 + a1 * x + a3) * 4);
        let e = (curve.c_invariants().0 - &c * &c) / 12;
        let (quartic, change) = general_position(&QQ, &[Rational::ONE, Rational::ZERO, c, d, e]);
        let delta = Poly::new(&QQ, vec![Rational::from(&change[(1, 1)]), Rational::from(&change[(1, 0)])]);
        Some(Lift { quartic, equations: Equations::Algebra { delta, root: Rational::ONE } })
    }

    /// One of the two 4-coverings that δ gives.
    pub(super) fn of_element(algebra: &QuarticAlgebra, delta: &[FieldElement]) -> Result<Self> {
        let root =
            algebra.scaled_norm(delta).exact_root(2).ok_or_else(|| Error::internal("a lift has the wrong norm"))?;
        let equations = Equations::Algebra { delta: algebra.factors.interpolate(delta)?, root };
        Ok(Lift { quartic: algebra.quartic.iter().map(Rational::from).collect(), equations })
    }

    /// A minimal model, with its map to the minimal curve.
    pub(super) fn of_model(model: &Model<Rationals>) -> Self {
        let (quartic, change) = general_position(&ZZ, &model.doubling().integral_quartic());
        let equations = Equations::Quadrics { model: model.clone(), change };
        Lift { quartic: quartic.into_iter().map(Rational::from).collect(), equations }
    }

    fn sample(&self, k: &PrimeField, roots: &[Integer; 3], random: &mut Random) -> Option<Sample> {
        let g = residues(k, &self.quartic)?;
        let factors = all(roots.each_ref().map(|phi| square_factor(k, &g, phi)))?;
        let ([x, y], twist) = match &self.equations {
            Equations::Quadrics { model, change } => (point_below(k, model, change, random)?, from_fn(|_| k.one())),
            Equations::Algebra { delta, root } => {
                let polynomial = Poly::new(k, g.iter().rev().cloned().collect());
                let with_y = |x: Integer| Some((polynomial.evaluate(k, &x).sqrt_mod(&k.characteristic())?, x));
                let (y, x) = (0..MAX_DRAWS).find_map(|_| with_y(k.random(random)))?;
                // With d = (x − θ)·δ = η² on the covering, d₁d₂ + d₃d₄ + 2η₁η₂η₃η₄ is a square.
                let d =
                    Poly::new(k, residues(k, delta.coefficients())?).mul(k, &Poly::new(k, vec![x.clone(), k.int(-1)]));
                let product = k.div(&k.mul(&y, &k.rational(root)?), &g[0])?;
                let twist = |i: usize| Some((half_trace(k, &g, &d, &roots[i], &factors[i].0)? + &product) * 2);
                let twist = all(from_fn(twist))?;
                ([x, y], twist)
            }
        };
        let scale = k.div(&k.int(3), &k.times(2, &y))?;
        let xi = factors.each_ref().map(|(_, h)| k.integer(&(&scale * ((&x + &h[1]) * &x + &h[2]))));
        Some(Sample { image: image_of_point(k, &g, &x, &y)?, alpha: factors.map(|(z, _)| z), xi, twist })
    }
}

/// The image (x, y) on the quartic of a point of the model.
fn point_below(
    k: &PrimeField,
    model: &Model<Rationals>,
    change: &Matrix<Integer>,
    random: &mut Random,
) -> Option<[Integer; 2]> {
    let points = model.local_points(&k.characteristic(), &Control::new()).ok()??;
    let point: Vec<Integer> = points.point(random.below(1 << 16), 1).ok()?.iter().map(|c| k.integer(c)).collect();
    let (quartic, [x, y, z]) = model.map(k.clone(), |c| k.integer(c.numerator())).to_pencil(&point).ok()?;
    let y = y * 2 + ZZ.dot(&quartic.coefficients()[..3], &[&x * &x, &x * &z, &z * &z]);
    let scale = k.invert(&k.integer(&(&change[(0, 0)] * &z - &change[(1, 0)] * &x)))?;
    Some([(&change[(1, 1)] * x - &change[(0, 1)] * z) * &scale, y * &scale * &scale].map(|c| k.integer(&c)))
}

/// (d₁d₂ + d₃d₄)/2, for the values of a polynomial at the roots of g, paired as φ pairs them.
fn half_trace(k: &PrimeField, g: &[Integer], d: &Poly<Integer>, phi: &Integer, z: &Integer) -> Option<Integer> {
    let ring = &Quotient::new(k.clone(), Poly::new(k, vec![k.neg(z), k.zero(), k.one()])).ok()?;
    let g: Vec<_> = g.iter().map(|c| ring.embed(c)).collect();
    let [sum, product] = pair_of_roots(ring, &g, &ring.embed(phi), &ring.generator())?;
    let factor = Poly::new(ring, vec![product.clone(), ring.neg(&sum), ring.one()]);
    let (_, rest) = d.map(ring, |c| ring.embed(c)).div_rem(ring, &factor)?;
    let [u, v] = &[0, 1].map(|i| rest.coefficient(ring, i));
    Some(ring.combine(&[(1, &[u, u]), (1, &[u, v, &sum]), (1, &[v, v, &product])]).coefficient(k, 0))
}

impl Sample {
    /// The point on the sum of the two coverings. At X = −3φ the chord's square is the product of the three X + 3φ.
    fn add(&self, other: &Sample, k: &PrimeField, roots: &[Integer; 3]) -> Option<Sample> {
        let ([x1, y1], [x2, y2]) = (&self.image, &other.image);
        let slope = k.div(&k.sub(y2, y1), &k.sub(x2, x1))?;
        let chord = |x: &Integer| k.integer(&(&slope * (x - x1) + y1));
        let x = k.integer(&(&slope * &slope - x1 - x2));
        let alpha: [Integer; 3] = from_fn(|i| k.mul(&self.alpha[i], &other.alpha[i]));
        let xi = from_fn(|i| k.div(&chord(&(&roots[i] * -3)), &k.integer(&(&alpha[i] * &self.xi[i] * &other.xi[i]))));
        let twist = from_fn(|i| k.integer(&(&self.twist[i] * &other.twist[i])));
        Some(Sample { image: [x.clone(), k.neg(&chord(&x))], alpha, xi: all(xi)?, twist })
    }
}

fn all<T>(values: [Option<T>; 3]) -> Option<[T; 3]> {
    let [a, b, c] = values;
    Some([a?, b?, c?])
}

fn residues(k: &PrimeField, values: &[Rational]) -> Option<Vec<Integer>> {
    values.iter().map(|c| k.rational(c)).collect()
}

/// The values of a polynomial at the three roots.
fn values(k: &PrimeField, f: &Poly<Rational>, roots: &[Integer; 3]) -> Option<[Integer; 3]> {
    let f = Poly::new(k, residues(k, f.coefficients())?);
    Some(roots.each_ref().map(|phi| f.evaluate(k, phi)))
}

/// The element of Sel₂ that is the sum of some lifts, up to the images of the points of order 2.
pub(super) fn sum_of_lifts(quartics: &Quartics, lifts: &[Lift], options: &Options) -> Result<Vec<u8>> {
    let Some((first, others)) = lifts.split_first() else { return Ok(vec![0; quartics.dimension()]) };
    let (resolvent, forms) = (quartics.resolvent()?, lifts.iter().map(|lift| lift.quartic.clone()).collect::<Vec<_>>());
    let m = resolvent.interpolate(&resolvent.root_of_product(&forms)?)?;
    let class = |k: &PrimeField, roots: &[Integer; 3]| {
        let random = &mut Random::new(k.characteristic().mod_u64(u64::MAX));
        let mut sum = first.sample(k, roots, random)?;
        for lift in others {
            sum = sum.add(&lift.sample(k, roots, random)?, k, roots)?;
        }
        // From the square roots rᵢ of X − eᵢ, a half has X − e₁ = (r₁ + r₂)(r₁ + r₃).
        let m = values(k, &m, roots)?;
        let r: [Integer; 3] = from_fn(|i| &m[i] * &sum.xi[i]);
        Some(from_fn(|i| (&r[i] + &r[(i + 1) % 3]) * (&r[i] + &r[(i + 2) % 3]) * &sum.twist[i]))
    };
    identify(quartics, &class, options)
}

/// The element of an everywhere locally soluble quartic in general position with the invariants of the curve.
pub(super) fn element_of_quartic(quartics: &Quartics, quartic: &[Integer], options: &Options) -> Result<Vec<u8>> {
    let z = seminvariant(&quartic.iter().map(Rational::from).collect::<Vec<_>>());
    identify(quartics, &|k, roots| values(k, &z, roots), options)
}

/// The values of a class at the three roots modulo a prime, unless that prime is unlucky.
type Class<'a> = dyn Fn(&PrimeField, &[Integer; 3]) -> Option<[Integer; 3]> + 'a;

/// The coordinates of an element of Sel₂.
fn identify(quartics: &Quartics, class: &Class<'_>, options: &Options) -> Result<Vec<u8>> {
    let (n, cubic) = (quartics.dimension(), &quartics.resolvent()?.polynomial);
    let z = |i| {
        Ok(seminvariant(&quartics.quartic(&quartics.unit(i), options)?.iter().map(Rational::from).collect::<Vec<_>>()))
    };
    let basis: Vec<Poly<Rational>> = (0..n).map(z).collect::<Result<_>>()?;
    let (mut rows, mut spare) = (vec![Vec::new(); n + 1], 0);
    for l in primes_after(FIRST_PRIME).take(MAX_PRIMES).map(Integer::from) {
        options.control().check()?;
        let k = &PrimeField::of_prime(&l);
        let Ok(roots) = k.roots_of(&cubic.map(k, |c| k.integer(c.numerator())))?.try_into() else { continue };
        let all_values = basis.iter().map(|z| values(k, z, &roots)).chain([class(k, &roots)]);
        let symbols = all_values.map(|values| values.map(|values| values.map(|a| a.kronecker(&l))));
        let Some(symbols) = symbols.map(|s| s.filter(|s| !s.contains(&0))).collect::<Option<Vec<_>>>() else {
            continue;
        };
        rows.iter_mut().zip(symbols).for_each(|(row, symbols)| row.extend(symbols.map(|symbol| u8::from(symbol < 0))));
        let matrix = FpMatrix::new(2, rows[n].len(), rows[..n].iter().cloned());
        spare += usize::from(matrix.rank() == n);
        if spare > SPARE_PRIMES {
            return matrix.solve_left(&rows[n]).ok_or_else(|| Error::internal("a class is outside the 2-Selmer group"));
        }
    }
    Err(Error::GaveUp("no primes tell the elements of the 2-Selmer group apart".into()))
}
