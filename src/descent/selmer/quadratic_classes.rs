//! L(S, 2) for a quadratic field, from conics over Q. It needs no class group, so any size will do and GRH is not used.
//!
//! The norms of its elements are the S-units that are local norms. An element of square norm n² is rational modulo
//! squares, since a·(Tr a + 2n) = (a + n)².

use crate::algebra::{FpMatrix, Ring, prime_divisors};
use crate::black_box::{square_classes, squarefree_part};
use crate::number_field::class_group::Representative;
use crate::number_field::{FieldElement, MaximalOrder, PrimeIdeal};
use crate::{Control, Error, Integer, Rational, Result};

/// A basis of L(S, 2), inside the same group for S and the ramified primes.
#[derive(Debug)]
pub(crate) struct QuadraticClasses {
    order: MaximalOrder,
    /// 2, S and the ramified primes.
    primes: Vec<Integer>,
    above_s: Vec<PrimeIdeal>,
    /// −1, the primes, and elements with independent norms. The discriminant is the only relation.
    spanning: Vec<FieldElement>,
    /// The exponents of −1 and the primes in those norms.
    norms: FpMatrix,
    /// The exponents of the spanning elements in the basis, and then in the discriminant.
    exponents: FpMatrix,
    generators: Vec<Vec<Integer>>,
}

impl QuadraticClasses {
    /// The group for the primes above `s`. The `ramified` primes hold those of the discriminant.
    pub(crate) fn compute(
        order: &MaximalOrder,
        s: &[Integer],
        ramified: &[Integer],
        control: &Control,
    ) -> Result<Self> {
        let (k, discriminant) = (order.field(), order.discriminant());
        let rest = ramified.iter().fold(discriminant.clone(), |rest, p| rest.remove(p).1);
        let others = [Integer::from(2)].into_iter().chain(ramified.iter().filter(|p| p.divides(discriminant)).cloned());
        let mut primes: Vec<Integer> =
            s.iter().cloned().chain(others).chain(prime_divisors(&[rest], control)?).collect();
        primes.sort();
        primes.dedup();
        let spanning = square_classes(order, &primes, control)?;
        let norms = spanning[primes.len() + 1..].iter().map(|a| parities(k.norm(a).numerator(), &primes));
        let norms = FpMatrix::new(2, primes.len() + 1, norms);

        let (mut above_s, mut outside) = (Vec::new(), Vec::new());
        for p in &primes {
            if s.contains(p) { &mut above_s } else { &mut outside }.extend(order.primes_above(p)?);
        }
        let valuations =
            |a: &FieldElement| outside.iter().map(|prime| prime.valuation_of(a).map_or(0, |v| v as u8 % 2)).collect();
        // The last valuation is no true one: it keeps the classes that are free of the first factor of the discriminant.
        let mut relation = parities(discriminant, &primes);
        relation.resize(spanning.len(), 0);
        let first = relation.iter().position(|&e| e == 1);
        let rows = spanning.iter().enumerate().map(|(i, a)| [valuations(a), vec![u8::from(Some(i) == first)]].concat());
        let mut exponents = FpMatrix::new(2, outside.len() + 1, rows).left_kernel();
        let generators = exponents.iter_rows().map(|row| order.coordinates(&k.product_of(&spanning, row)).0).collect();
        exponents.push_row(relation);
        Ok(QuadraticClasses { order: order.clone(), primes, above_s, spanning, norms, exponents, generators })
    }

    pub(crate) fn order(&self) -> &MaximalOrder {
        &self.order
    }

    /// An integral element in each class of the basis.
    pub(crate) fn generators(&self) -> &[Vec<Integer>] {
        &self.generators
    }

    /// The coordinates of the class of an element of the group.
    pub(crate) fn coordinates(&self, a: &FieldElement) -> Result<Vec<u8>> {
        let k = self.order.field();
        let of_rational = |r: Rational| {
            let n = Some(r.numerator() * r.denominator()).filter(|n| !n.is_zero())?;
            (&n / squarefree_part(&n, &self.primes)).exact_root(2).map(|_| parities(&n, &self.primes))
        };
        let find = || {
            let irrational = self.norms.solve_left(&of_rational(k.norm(a))?)?;
            let rest = k.mul(a, &k.product_of(&self.spanning[self.primes.len() + 1..], &irrational));
            let (trace, root) = (k.trace(&rest), k.norm(&rest).exact_root(2)?);
            let rational = of_rational(&trace + root * if trace.sign() < 0 { -2 } else { 2 })?;
            self.exponents.solve_left(&[rational, irrational].concat())
        };
        let mut coordinates = find().ok_or_else(|| Error::invalid("the element is not in L(S, 2)"))?;
        coordinates.pop();
        Ok(coordinates)
    }

    /// A small element of the class with these coordinates.
    pub(crate) fn expand(&self, coordinates: &[u8], control: &Control) -> Result<Representative> {
        let (order, exponents) = (&self.order, self.exponents.combine_rows(&[coordinates, &[0]].concat()));
        let product = order.field().product_of(&self.spanning, &exponents);
        let (element, _) = order.coordinates(&order.reduce_modulo_squares(&product, &self.primes, control)?.0);
        let (mut inverse_root, rest) = order.inverse_root(&element, &self.primes, control)?;
        // What is left divides the product of the primes, and so holds at most the square of a ramified one.
        let content = Integer::content(rest.basis().entries());
        for p in self.primes.iter().filter(|p| p.divides(&content) && p.divides(order.discriminant())) {
            inverse_root = inverse_root.mul(&order.primes_above(p)?[0].ideal().inverse());
        }
        let valuations =
            self.above_s.iter().map(|prime| (prime.clone(), (prime.valuation(&element) % 2) as u8)).collect();
        Ok(Representative { element, inverse_root, valuations })
    }
}

/// The exponents of −1 and of the primes in a nonzero number, modulo 2.
fn parities(n: &Integer, primes: &[Integer]) -> Vec<u8> {
    [u8::from(n.sign() < 0)].into_iter().chain(primes.iter().map(|p| (n.valuation(p) % 2) as u8)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Proof;
    use crate::algebra::{Poly, QQ};
    use crate::number_field::class_group::PowerClasses;
    use crate::number_field::{FlintEngine, NumberField};

    #[test]
    fn conics_and_relations_give_the_same_group() {
        let control = Control::new();
        let fields = [-1, 2, 5, -3, -14, 34, 82, -3315, 226, 1155, -32009, 4849845];
        for (d, s) in fields.into_iter().flat_map(|d| [(d, &[2][..]), (d, &[]), (d, &[2, 3, 5, 13])]) {
            let k = NumberField::new(&Poly::from_ints(&QQ, &[-d, 0, 1])).unwrap();
            let (order, s) = (MaximalOrder::new(&k, None, &control).unwrap(), s.iter().map(|&p| Integer::from(p)));
            let s: Vec<Integer> = s.collect();
            let ours = QuadraticClasses::compute(&order, &s, &[], &control).unwrap();
            let theirs = PowerClasses::compute(&order, &s, 2, None, &FlintEngine, Proof::Grh, &control).unwrap();
            assert_eq!(ours.generators().len(), theirs.dimension(), "{d} {s:?}");
            for x in theirs.generators() {
                let small = ours.expand(&ours.coordinates(&order.element(x)).unwrap(), &control).unwrap();
                assert!(k.nth_root(&order.element(&order.mul(x, &small.element)), 2).unwrap().is_some());
                let odd: Integer = small.valuations.iter().map(|(prime, v)| prime.norm().pow((*v).into())).product();
                let norm = Rational::from(order.norm(&small.element).abs()) * small.inverse_root.norm().pow(2);
                assert_eq!(norm, Rational::from(odd));
            }
        }
    }
}
