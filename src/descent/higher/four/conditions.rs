//! The local conditions on δ: at each place it must be x − θz for a local point, modulo squares and scalars.
//!
//! Those values are a coset of a subgroup of A_p^× modulo squares that has half its dimension. For the points give
//! E(Q_p)/2 modulo the class of the quartic, and each way in which a quartic can factor adds up to that.

use super::algebra::QuarticAlgebra;
use crate::algebra::Ring;
use crate::black_box::Place;
use crate::model::quartic_points;
use crate::number_field::{Completion, FieldElement, MaximalOrder};
use crate::{Control, Error, Integer, Result};

/// The conditions at all places, as one affine equation over F₂.
pub(super) struct Conditions {
    orders: Vec<MaximalOrder>,
    cosets: Vec<Coset>,
}

/// The classes that are allowed at one place. A class is a list of at most 12 bits.
struct Coset {
    place: Place,
    /// The completions of each field.
    completions: Vec<Vec<Completion>>,
    width: usize,
    /// Points whose values span the coset.
    points: Vec<[Integer; 2]>,
    /// The value of the first.
    origin: u16,
    /// A basis of the differences, in which none holds the highest bit of an earlier one.
    directions: Vec<u16>,
}

impl Conditions {
    /// The conditions for x − θz = δξ² to be soluble at the real place and at the primes of the algebra.
    pub(super) fn of_covering(algebra: &QuarticAlgebra, control: &Control) -> Result<Self> {
        let (orders, mut cosets) = (&algebra.orders, Vec::new());
        for place in Place::all(&algebra.primes) {
            control.check()?;
            let mut coset = Coset::new(orders, &place)?;
            for scalar in scalars(&place) {
                coset.widen(coset.class(orders, &algebra.value(&[scalar]))?);
            }
            let is_full = |coset: &Coset| !coset.points.is_empty() && 2 * coset.directions.len() == coset.width;
            let mut points = quartic_points(&algebra.quartic, &place, control)?;
            while !is_full(&coset) {
                let too_few = || Error::GaveUp(format!("too few points of a quartic were found at {place}"));
                let point = points.next().ok_or_else(too_few)?;
                coset.add(coset.class(orders, &algebra.difference(&point))?, point);
            }
            cosets.push(coset);
        }
        Ok(Conditions { orders: orders.clone(), cosets })
    }

    /// The conditions on the norm of δ to a quadratic subfield, where that of x − θz is the binary quadratic `form`.
    pub(super) fn of_norm(&self, order: &MaximalOrder, form: &[FieldElement; 3]) -> Result<Self> {
        let (k, orders) = (order.field(), vec![order.clone()]);
        let below = |above: &Coset| {
            let mut coset = Coset::new(&orders, &above.place)?;
            for point @ [x, z] in &above.points {
                let value = k.dot(form, &[x * x, x * z, z * z].map(|c| k.integer(&c)));
                coset.add(coset.class(&orders, &[value])?, point.clone());
            }
            Ok(coset)
        };
        Ok(Conditions { cosets: self.cosets.iter().map(below).collect::<Result<_>>()?, orders })
    }

    /// The value of [`class`](Self::class) on the elements that meet all conditions.
    pub(super) fn target(&self) -> Vec<u8> {
        self.cosets.iter().flat_map(|coset| coset.bits(coset.origin)).collect()
    }

    /// A homomorphism from the units of the algebra.
    pub(super) fn class(&self, a: &[FieldElement]) -> Result<Vec<u8>> {
        let (integral, mut class) = (integral(&self.orders, a), Vec::new());
        for coset in &self.cosets {
            class.extend(coset.bits(coset.class_of(&self.orders, a, &integral)?));
        }
        Ok(class)
    }
}

impl Coset {
    fn new(orders: &[MaximalOrder], place: &Place) -> Result<Self> {
        let completions_of = |order: &MaximalOrder| match place {
            Place::Prime(p) => order.primes_above(p)?.iter().map(|prime| Completion::new(order, prime, 2)).collect(),
            _ => Ok(Vec::new()),
        };
        let completions: Vec<Vec<Completion>> = orders.iter().map(completions_of).collect::<Result<_>>()?;
        let width = match place {
            Place::Prime(_) => completions.iter().flatten().map(Completion::dimension).sum(),
            _ => orders.iter().map(|order| order.field().signature().0).sum(),
        };
        Ok(Coset { place: place.clone(), completions, width, points: Vec::new(), origin: 0, directions: Vec::new() })
    }

    fn class(&self, orders: &[MaximalOrder], a: &[FieldElement]) -> Result<u16> {
        self.class_of(orders, a, &integral(orders, a))
    }

    fn class_of(&self, orders: &[MaximalOrder], a: &[FieldElement], integral: &[Vec<Integer>]) -> Result<u16> {
        let mut bits = Vec::new();
        for (i, order) in orders.iter().enumerate() {
            bits.extend(self.completions[i].iter().flat_map(|completion| completion.log(&integral[i])));
            if self.place == Place::Infinity {
                bits.extend(order.field().real_signs(&a[i])?.into_iter().map(|sign| u8::from(sign < 0)));
            }
        }
        Ok(bits.into_iter().fold(0, |class, bit| class << 1 | u16::from(bit)))
    }

    /// The class modulo the directions.
    fn reduce(&self, class: u16) -> u16 {
        self.directions.iter().fold(class, |class, direction| class.min(class ^ direction))
    }

    fn bits(&self, class: u16) -> impl Iterator<Item = u8> + use<> {
        let class = self.reduce(class);
        (0..self.width).map(move |i| (class >> i & 1) as u8)
    }

    /// Adds a direction, and tells whether it is new.
    fn widen(&mut self, class: u16) -> bool {
        let direction = self.reduce(class);
        self.directions.extend(Some(direction).filter(|&direction| direction != 0));
        direction != 0
    }

    fn add(&mut self, class: u16, point: [Integer; 2]) {
        if self.points.is_empty() {
            self.origin = class;
        } else if !self.widen(class ^ self.origin) {
            return;
        }
        self.points.push(point);
    }
}

/// The coordinates of an integral element of the same class modulo squares, in each order.
fn integral(orders: &[MaximalOrder], a: &[FieldElement]) -> Vec<Vec<Integer>> {
    orders.iter().zip(a).map(|(order, a)| order.integral_multiple(a, 2)).collect()
}

/// Generators of the completion of Q modulo squares.
fn scalars(place: &Place) -> Vec<Integer> {
    match place {
        Place::Prime(p) if *p == 2 => [-1, 2, 5].map(Integer::from).into(),
        Place::Prime(p) => {
            (2..).map(Integer::from).find(|n| n.kronecker(p) < 0).into_iter().chain([p.clone()]).collect()
        }
        _ => vec![Integer::from(-1)],
    }
}
