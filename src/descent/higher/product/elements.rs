//! The coordinates in a product of a 2-group and a 3-group, and the fixed order in which its elements are listed.

use crate::Integer;
use crate::descent::Elements;
use crate::descent::higher::four::FourElements;

/// The orders of the bases of both groups, each descending. The i-th cyclic factor is the product of their i-th ones.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) even: Vec<u32>,
    /// The dimension of the 3-group.
    pub(super) odd: usize,
}

impl Shape {
    fn orders(&self, i: usize) -> (u8, u8) {
        (self.even.get(i).map_or(1, |&order| order as u8), if i < self.odd { 3 } else { 1 })
    }

    pub(super) fn structure(&self) -> Vec<u32> {
        (0..self.even.len().max(self.odd)).map(|i| self.orders(i)).map(|(even, odd)| u32::from(even * odd)).collect()
    }

    /// The element with these parts, by the Chinese remainder theorem.
    pub(super) fn join(&self, even: &[u8], odd: &[u8]) -> Vec<u8> {
        let residue = |i: usize| {
            let ((first, second), [a, b]) = (self.orders(i), [even, odd].map(|part| part.get(i).copied().unwrap_or(0)));
            // 9 and 4 are the idempotents modulo 12.
            (9 * a + 4 * b) % (first * second)
        };
        (0..self.even.len().max(self.odd)).map(residue).collect()
    }

    /// The parts of an element.
    pub(super) fn split(&self, element: &[u8]) -> (Vec<u8>, Vec<u8>) {
        let even = element.iter().zip(&self.even).map(|(e, &order)| e % order as u8);
        (even.collect(), element.iter().take(self.odd).map(|e| e % 3).collect())
    }
}

/// One of each pair ± of elements of exact order 2 or 4.
#[derive(Clone, Debug)]
pub(super) enum EvenElements {
    Two(Elements),
    Four(FourElements),
}

/// One of each pair ± of the elements of order exactly n in a quotient of a [`CompositeSelmerGroup`](super::CompositeSelmerGroup).
///
/// Those with the same part in Sel₂ or Sel₄ come together.
#[derive(Clone, Debug)]
pub struct CompositeElements {
    shape: Shape,
    even: EvenElements,
    /// One of each pair ± in the quotient of Sel₃, unless n = 4.
    odd: Option<Elements>,
    /// The present even part, and the odd parts that remain for it.
    current: Option<(Vec<u8>, Elements)>,
    /// For n = 12, the last element with the other sign of its odd part.
    twin: Option<Vec<u8>>,
}

impl CompositeElements {
    pub(super) fn new(shape: Shape, even: EvenElements, odd: Option<Elements>) -> Self {
        CompositeElements { shape, even, odd, current: None, twin: None }
    }

    /// The length of the whole list, those already seen included.
    pub fn total(&self) -> Integer {
        match (&self.even, &self.odd) {
            (EvenElements::Two(even), odd) => odd.iter().map(Elements::total).product::<Integer>() * even.total(),
            (EvenElements::Four(even), odd) => {
                odd.iter().map(|odd| odd.total() * 2).product::<Integer>() * even.total()
            }
        }
    }
}

impl Iterator for CompositeElements {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        if self.twin.is_some() || self.odd.as_ref().is_some_and(|odd| odd.dimension() == 0) {
            return self.twin.take();
        }
        loop {
            if let Some((even, rest)) = &mut self.current
                && let Some(odd) = rest.next()
            {
                if let EvenElements::Four(_) = self.even {
                    self.twin = Some(self.shape.join(even, &odd.iter().map(|e| (3 - e) % 3).collect::<Vec<_>>()));
                }
                return Some(self.shape.join(even, &odd));
            }
            let even = match &mut self.even {
                EvenElements::Two(elements) => elements.next()?,
                EvenElements::Four(elements) => elements.next()?,
            };
            let Some(odd) = &self.odd else { return Some(even) };
            self.current = Some((even, odd.clone()));
        }
    }
}
