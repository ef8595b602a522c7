//! The groups L_P^* modulo p-th powers, for the completion L_P of a number field at a prime ideal.
//!
//! Away from p a unit is read by a power residue character. Above p the units modulo 1 + P^k are filtered by the
//! subgroups 1 + Pⁱ, and 1 + P^k consists of p-th powers for k > pe/(p − 1) [Serre, Ch. XIV, §4, Prop. 9].

use super::residues::{BigResidues, Residues, WORD_BITS, WordResidues};
use super::subspace::Subspace;
use super::table::Table;
use super::{MaximalOrder, PrimeIdeal};
use crate::algebra::{Matrix, Poly, Quotient, Random, Ring};
use crate::{Error, Integer, Result};

/// The F_p-vector space L_P^* / (L_P^*)ᵖ.
#[derive(Clone, Debug)]
pub(crate) struct Completion {
    prime: PrimeIdeal,
    p: u8,
    units: Units,
}

#[derive(Clone, Debug)]
enum Units {
    /// Every unit is a p-th power.
    Divisible,
    Word(Character<WordResidues>),
    Big(Character<BigResidues>),
    Wild(Filtration),
}

impl Completion {
    /// The classes modulo p-th powers at a prime of the order, for a prime number p < 256.
    pub(crate) fn new(order: &MaximalOrder, prime: &PrimeIdeal, p: u32) -> Result<Self> {
        let Some(small) = u8::try_from(p).ok().filter(|&p| Integer::from(p).is_prime()) else {
            return Err(Error::invalid(format!("power classes need a prime exponent below 256, not {p}")));
        };
        if order.field() != prime.order().field() {
            return Err(Error::invalid("the prime ideal belongs to another field"));
        }
        let units = if *prime.prime() == i64::from(p) {
            Units::Wild(Filtration::new(prime, p.into())?)
        } else if prime.norm().mod_u64(p.into()) != 1 {
            Units::Divisible
        } else if prime.prime().bits() <= WORD_BITS {
            Units::Word(Character::new(prime, p)?)
        } else {
            Units::Big(Character::new(prime, p)?)
        };
        Ok(Completion { prime: prime.clone(), p: small, units })
    }

    /// The prime ideal P.
    pub(crate) fn prime(&self) -> &PrimeIdeal {
        &self.prime
    }

    /// The dimension over F_p.
    pub(crate) fn dimension(&self) -> usize {
        1 + match &self.units {
            Units::Divisible => 0,
            Units::Word(_) | Units::Big(_) => 1,
            Units::Wild(filtration) => filtration.classes.columns(),
        }
    }

    /// A number k for which 1 + P^k consists of p-th powers.
    pub(crate) fn precision(&self) -> u32 {
        match &self.units {
            Units::Wild(_) => wild_precision(&self.prime, self.p.into()) as u32,
            _ => 1,
        }
    }

    /// The class of a nonzero element of the order. It is a homomorphism, and starts with the valuation modulo p.
    ///
    /// # Panics
    /// If the element is zero.
    pub(crate) fn log(&self, x: &[Integer]) -> Vec<u8> {
        let split = self.prime.contains(x).then(|| self.prime.split_off_unit(x));
        let (valuation, unit) = split.as_ref().map_or((0, x), |(valuation, unit)| (*valuation, unit));
        assert!(valuation != u32::MAX, "zero has no class modulo powers");
        let mut log = Vec::with_capacity(self.dimension());
        log.push((valuation % u32::from(self.p)) as u8);
        match &self.units {
            Units::Divisible => {}
            Units::Word(character) => log.push(character.log(unit)),
            Units::Big(character) => log.push(character.log(unit)),
            Units::Wild(filtration) => log.extend(filtration.log(unit)),
        }
        log
    }
}

/// A quotient of the order that one element γ generates, as (Z/m)\[t\]/(h).
#[derive(Clone, Debug)]
struct Presentation<R: Residues> {
    ring: Quotient<R>,
    /// Row i holds the image of ωᵢ.
    images: Matrix<R::Element>,
}

impl<R: Residues> Presentation<R> {
    /// The quotient of O/mO by the annihilator of z, if it is free on the first `degree` powers of γ.
    fn new(table: &Table<R>, z: &[R::Element], gamma: &[R::Element], degree: usize) -> Option<Self> {
        let (base, n, step) = (&table.ring, table.degree(), table.multiplication_matrix(gamma));
        let mut powers = Matrix::from_rows(n, [z.to_vec()]);
        (0..degree).for_each(|i| powers.push_row(base.apply(powers.row(i), &step)));
        // Eliminating in the powers, tagged with their exponents, leaves a left inverse in the tags.
        let tagged = base.echelon_form(&powers.clone().top_rows(degree).augment(&Matrix::identity(base, degree)));
        let mut inverse = Matrix::zero(base, n, degree);
        for i in 0..degree {
            let is_pivot = |j: usize| (0..degree).all(|r| tagged[(r, j)] == base.int(i64::from(r == i)));
            inverse.row_mut((0..n).find(|&j| is_pivot(j))?).clone_from_slice(&tagged.row(i)[n..]);
        }
        let mut modulus: Vec<R::Element> =
            base.apply(powers.row(degree), &inverse).iter().map(|a| base.neg(a)).collect();
        modulus.push(base.one());
        let ring = Quotient::new(base.clone(), Poly::new(base, modulus)).ok()?;
        Some(Presentation { ring, images: table.multiplication_matrix(z).mul(base, &inverse) })
    }

    fn image(&self, x: &[Integer]) -> Poly<R::Element> {
        let base = self.ring.base();
        Poly::new(base, base.apply(&base.reduce_all(x), &self.images))
    }
}

/// A power with an exponent of any size.
fn power<R: Ring>(ring: &R, a: &R::Element, exponent: &Integer) -> R::Element {
    match exponent.to_u64() {
        Some(exponent) => ring.pow(a, exponent),
        None => {
            let high = ring.pow(&power(ring, a, &(exponent >> 60)), 1 << 60);
            ring.mul(&high, &ring.pow(a, exponent.mod_u64(1 << 60)))
        }
    }
}

/// The p-th power residue character of a residue field that contains the p-th roots of unity.
#[derive(Clone, Debug)]
struct Character<R: Residues> {
    field: Presentation<R>,
    /// Whether the roots of unity lie in the prime field, so that the character factors through the norm.
    is_rational: bool,
    exponent: Integer,
    /// The powers of a primitive p-th root of unity.
    roots: Vec<Poly<R::Element>>,
}

impl<R: Residues> Character<R> {
    fn new(prime: &PrimeIdeal, p: u32) -> Result<Self> {
        let (q, base) = (prime.prime(), R::modulo(prime.prime()));
        let table = Table::new(&base, prime.order().multiplication_table());
        let (tau, gamma) = (base.reduce_all(prime.tau()), base.reduce_all(prime.residue_generator().0));
        let field = Presentation::new(&table, &tau, &gamma, prime.f() as usize)
            .ok_or_else(|| Error::internal("a residue field has the wrong degree"))?;
        let is_rational = q.mod_u64(p.into()) == 1;
        let exponent = if is_rational { q.clone() } else { prime.norm() } / i64::from(p);
        let mut character = Character { field, is_rational, exponent, roots: Vec::new() };
        let (ring, mut random) = (&character.field.ring, Random::new(0));
        let mut sample = || Poly::new(&base, (0..prime.f()).map(|_| base.integer(&random.integer_below(q))).collect());
        let root = (0..1000)
            .map(|_| character.symbol(&sample()))
            .find(|root| !root.is_zero() && !ring.is_one(root))
            .ok_or_else(|| Error::GaveUp(format!("no root of unity was found above {q}")))?;
        character.roots = (0..p).map(|i| ring.pow(&root, i.into())).collect();
        Ok(character)
    }

    /// a^((N(P) − 1)/p).
    fn symbol(&self, a: &Poly<R::Element>) -> Poly<R::Element> {
        let (ring, base) = (&self.field.ring, self.field.ring.base());
        if !self.is_rational {
            return power(ring, a, &self.exponent);
        }
        ring.embed(&power(base, &resultant(base, ring.modulus(), a), &self.exponent))
    }

    fn log(&self, unit: &[Integer]) -> u8 {
        let symbol = self.symbol(&self.field.image(unit));
        self.roots.iter().position(|root| *root == symbol).expect("a unit's symbol is a root of unity") as u8
    }
}

/// The resultant over a field, for a nonzero f.
fn resultant<R: Ring>(k: &R, f: &Poly<R::Element>, g: &Poly<R::Element>) -> R::Element {
    let (m, Some(n)) = (f.degree().unwrap_or(0), g.degree()) else { return k.zero() };
    let lead = &g.coefficients()[n];
    if n == 0 {
        return k.pow(lead, m as u64);
    }
    let rest = f.div_rem(k, g).map_or_else(Poly::zero, |(_, rest)| rest);
    let value = k.mul(&k.pow(lead, (m - rest.degree().unwrap_or(0)) as u64), &resultant(k, g, &rest));
    if m * n % 2 == 1 { k.neg(&value) } else { value }
}

fn wild_precision(prime: &PrimeIdeal, p: u64) -> usize {
    (p * u64::from(prime.e()) / (p - 1) + 1) as usize
}

/// The units of L_P modulo p-th powers, for P above p.
///
/// The integers of L_P are Z_p\[γ\], with π = g(γ) a uniformiser. The elements b = pˢ·πⁱ·γʲ with i < e and j < f,
/// in the order of their valuations, are a basis of the successive quotients Pˡ/Pˡ⁺¹; so the 1 + b generate 1 + P.
#[derive(Clone, Debug)]
struct Filtration {
    p: u64,
    local: Presentation<WordResidues>,
    /// N(P) − 1, the exponent that takes units into 1 + P.
    exponent: Integer,
    /// From the powers of γ to the basis πⁱγʲ.
    to_levels: Matrix<u64>,
    generators: Vec<Generator>,
    /// Row i holds the class of the i-th generator.
    classes: Matrix<u64>,
}

/// An element 1 + pˢ·πⁱ·γʲ.
#[derive(Clone, Debug)]
struct Generator {
    /// The place of πⁱγʲ in the basis.
    index: usize,
    /// pˢ.
    scale: u64,
    /// Multiplication by the element, on the basis πⁱγʲ.
    multiples: Matrix<u64>,
}

impl Filtration {
    fn new(prime: &PrimeIdeal, p: u64) -> Result<Self> {
        let (f, d, k) = (prime.f() as usize, prime.local_degree(), wild_precision(prime, p));
        let failure = || Error::internal(format!("a completion above {p} has the wrong structure"));
        let local = local_ring(prime, p, k.div_ceil(prime.e() as usize) as u32).ok_or_else(failure)?;
        let (ring, base) = (&local.ring, local.ring.base());
        let pi = ring.reduce(&prime.residue_generator().1.map(base, |a| base.integer(a)));
        let basis: Vec<Poly<u64>> = (0..d).map(|i| ring.pow(&pi, (i / f) as u64).shift(base, i % f)).collect();
        let from_levels = Matrix::from_rows(d, basis.iter().map(|b| ring.coordinates(b)));
        let to_levels = from_levels.inverse(base).ok_or_else(failure)?;
        let products: Vec<Matrix<u64>> =
            basis.iter().map(|b| from_levels.mul(base, &ring.multiplication_matrix(b)).mul(base, &to_levels)).collect();
        let generator = |position: usize| {
            let (index, scale) = (position % d, p.pow((position / d) as u32));
            let multiples = products[index].scale(base, &scale).add(base, &Matrix::identity(base, d));
            Generator { index, scale, multiples }
        };
        let generators: Vec<Generator> = (f..k * f).map(generator).collect();
        let (exponent, classes) = (prime.norm() - 1, Matrix::from_rows(0, []));
        let mut filtration = Filtration { p, local, exponent, to_levels, generators, classes };
        filtration.classes = filtration.generator_classes()?;
        if !(d..=d + 1).contains(&filtration.classes.columns()) {
            return Err(failure());
        }
        Ok(filtration)
    }

    /// The generators in the quotient by the relations that their p-th powers give.
    fn generator_classes(&self) -> Result<Matrix<u64>> {
        let (base, field, count) = (self.local.ring.base(), WordResidues::new(self.p), self.generators.len());
        let relation = |generator: &Generator| {
            let first = generator.multiples.row(0).to_vec();
            self.digits((1..self.p).fold(first, |power, _| base.apply(&power, &generator.multiples)))
        };
        let relations = Subspace::span(&field, &Matrix::from_rows(count, self.generators.iter().map(relation)))?;
        let free: Vec<usize> = (0..count).filter(|j| !relations.pivots.contains(j)).collect();
        let class = |unit: &[u64]| {
            let reduced = relations.reduce(&field, unit);
            free.iter().map(|&j| reduced[j]).collect()
        };
        Ok(Matrix::from_rows(free.len(), Matrix::identity(&field, count).iter_rows().map(class)))
    }

    /// The exponents c < p with u·∏ (1 + b)ᶜ in 1 + P^k, for u in 1 + P on the basis πⁱγʲ.
    fn digits(&self, mut u: Vec<u64>) -> Vec<u64> {
        let base = self.local.ring.base();
        let clear = |generator: &Generator| {
            // The constant 1 is below every scale at its index, so the division drops it.
            let exponent = (self.p - u[generator.index] / generator.scale % self.p) % self.p;
            (0..exponent).for_each(|_| u = base.apply(&u, &generator.multiples));
            exponent
        };
        self.generators.iter().map(clear).collect()
    }

    fn log(&self, unit: &[Integer]) -> impl Iterator<Item = u8> {
        let ring = &self.local.ring;
        let principal = power(ring, &self.local.image(unit), &self.exponent);
        let digits = self.digits(ring.base().apply(principal.coefficients(), &self.to_levels));
        WordResidues::new(self.p).apply(&digits, &self.classes).into_iter().map(|c| c as u8)
    }
}

/// The integers of L_P modulo p^`digits`, generated by a lift γ of the generator of the residue field.
fn local_ring(prime: &PrimeIdeal, p: u64, digits: u32) -> Option<Presentation<WordResidues>> {
    let (order, base) = (prime.order(), WordResidues::new(p.pow(digits)));
    let table = Table::new(&base, order.multiplication_table());
    // p·(τ/p)ᵉ is a unit at P and a multiple of p at the other primes above p.
    let unit = base.reduce_all(&prime.split_off_unit(prime.tau()).1);
    let multiples = table.multiplication_matrix(&unit);
    let z = (1..digits).fold(unit, |power, _| base.apply(&power, &multiples));
    // If g(γ) is not a uniformiser then g(γ + π) is.
    let gamma = base.reduce_all(prime.residue_generator().0);
    Presentation::new(&table, &z, &gamma, prime.local_degree()).or_else(|| {
        let moved: Vec<u64> =
            gamma.iter().zip(prime.uniformiser()).map(|(a, b)| base.add(a, &base.integer(&b))).collect();
        Presentation::new(&table, &z, &moved, prime.local_degree())
    })
}
