use super::*;
use crate::algebra::{Field, QQ, Random};
use crate::number_field::NumberField;
use crate::number_field::class_group::FlintEngine;
use crate::number_field::tests::field;

fn extension(k: &NumberField, g: &[i64]) -> CyclicExtension {
    CyclicExtension::new(k, &Poly::from_ints(k, g)).unwrap()
}

/// The primes below the failing places, with 0 for a real place; empty if a solution was found.
fn obstruction(extension: &CyclicExtension, a: &FieldElement) -> Vec<i64> {
    let below = |place: &FieldPlace| match place {
        FieldPlace::Real(_) => 0,
        FieldPlace::Finite(prime) => prime.prime().to_i64().unwrap(),
    };
    match solve_norm_equation(extension, a, &FlintEngine, &Control::new()).unwrap() {
        NormOutcome::Solved(x) => {
            assert_eq!(extension.norm(&x), *a);
            Vec::new()
        }
        NormOutcome::Insoluble(places) => places.iter().map(below).collect(),
    }
}

#[test]
fn equations_over_the_rationals_fail_where_they_should() {
    let k = NumberField::rationals();
    let cases: [(&[i64], i64, &[i64]); 11] = [
        (&[1, 0, 1], 65, &[]),
        (&[1, 0, 1], 0, &[]),
        (&[1, 0, 1], -1, &[0, 2]),
        (&[1, 0, 1], 21, &[3, 7]),
        // These have no integral solution: the class group matters.
        (&[-34, 0, 1], -1, &[]),
        (&[23, 0, 1], 2, &[]),
        (&[-3, 0, 1], -1, &[2, 3]),
        (&[-1, -2, 1, 1], 13 * 7, &[]),
        (&[-1, -2, 1, 1], 2, &[2, 7]),
        (&[-1, -2, 1, 1], 6, &[2, 3]),
        (&[1, -3, 0, 1], 2, &[2, 3]),
    ];
    for (g, a, places) in cases {
        assert_eq!(obstruction(&extension(&k, g), &k.int(a)), places, "{g:?} {a}");
    }
}

#[test]
fn norms_are_recognised_and_their_multiples_decided() {
    let (mut random, mut obstructed) = (Random::new(5), 0);
    for f in [&[0, 1][..], &[3, 0, 1], &[-10, 0, 1], &[23, 0, 2], &[-1, -1, 0, 1]] {
        let k = field(f);
        for _ in 0..3 {
            let t = k.add(&k.generator(), &k.int(random.signed(5)));
            // Shanks's simplest cubics are cyclic.
            let cubic = vec![k.int(-1), k.neg(&k.add(&t, &k.int(3))), k.neg(&t), k.one()];
            for g in [vec![k.random(&mut random), k.one(), k.int(3)], cubic] {
                let Ok(extension) = CyclicExtension::new(&k, &Poly::new(&k, g)) else { continue };
                let x = Poly::new(&k, vec![k.random(&mut random), k.element(&Poly::from_ints(&QQ, &[2, 1]))]);
                let a = k.div(&extension.norm(&x), &k.int(64)).unwrap();
                assert!(obstruction(&extension, &a).is_empty());
                let places = obstruction(&extension, &k.times(-10, &a));
                assert!(extension.degree() == 3 || places.len().is_multiple_of(2));
                assert_eq!(places, obstruction(&extension, &k.int(-10)));
                obstructed += usize::from(!places.is_empty());
            }
        }
    }
    assert!(obstructed >= 10);
}

#[derive(Debug)]
struct Constant(i64);

impl Engine for Constant {
    fn norm_equation(&self, m: &CyclicExtension, _: &FieldElement, _: &Control) -> Result<Option<Poly<FieldElement>>> {
        Ok(Some(Poly::from_ints(m.base(), &[self.0, 1])))
    }
}

#[test]
fn the_answer_of_a_host_is_checked() {
    let k = NumberField::rationals();
    let solve = |c| solve_norm_equation(&extension(&k, &[1, 0, 1]), &k.int(5), &Constant(c), &Control::new());
    assert_eq!(solve(2), Ok(NormOutcome::Solved(Poly::from_ints(&k, &[2, 1]))));
    assert!(matches!(solve(3), Err(Error::Host(_))));
}

#[test]
fn only_cyclic_extensions_are_accepted() {
    let k = field(&[1, 0, 1]);
    for g in [&[1, 0, 1][..], &[-2, 0, 0, 1], &[1, 1], &[], &[2, 0, 0, 0, 1]] {
        assert!(CyclicExtension::new(&k, &Poly::from_ints(&k, g)).is_err());
    }
    assert_eq!(extension(&field(&[3, 0, 1]), &[-2, 0, 0, 1]).degree(), 3);
}
