use super::*;
use crate::algebra::{FpMatrix, Poly, QQ, Random, Ring};
use crate::number_field::{Automorphism, Completion, Ideal, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Proof, Rational, Result};

pub(super) fn integers(text: &str) -> Vec<Integer> {
    text.split_whitespace().map(|a| a.parse().unwrap()).collect()
}

/// The maximal order for the polynomial with these coefficients, from the constant up.
pub(super) fn order(coefficients: &str) -> MaximalOrder {
    let polynomial = Poly::new(&QQ, integers(coefficients).into_iter().map(Rational::from).collect());
    MaximalOrder::new(&NumberField::new(&polynomial).unwrap(), None, &Control::new()).unwrap()
}

fn compute(order: &MaximalOrder, s: &[Integer], p: u8, eigenspace: Option<&Eigenspace>) -> PowerClasses {
    PowerClasses::compute(order, s, p, eigenspace, &FlintEngine, Proof::Grh, &Control::new()).unwrap()
}

/// θ ↦ −θ.
pub(super) fn negation(order: &MaximalOrder) -> Automorphism {
    Automorphism::new(order.field(), order.field().neg(&order.field().generator())).unwrap()
}

/// The fields of the table, each with S and with PARI's dimensions for p = 2, 3, 5, 7.
pub(super) fn table() -> impl Iterator<Item = (MaximalOrder, Vec<Integer>, Vec<(u8, usize)>)> {
    rows(include_str!("../../../tests/data/power_classes.tsv"))
}

pub(super) fn rows(text: &str) -> impl Iterator<Item = (MaximalOrder, Vec<Integer>, Vec<(u8, usize)>)> {
    text.lines().map(|line| {
        let columns: Vec<&str> = line.split('\t').collect();
        let dimensions = columns[2].split(' ').map(|a| a.parse().unwrap());
        (order(columns[0]), integers(columns[1]), [2, 3, 5, 7].into_iter().zip(dimensions).collect())
    })
}

/// Expands a random class, and checks its ideal and its class exactly.
pub(super) fn check_expansion(order: &MaximalOrder, classes: &PowerClasses, p: u8, random: &mut Random) {
    let coordinates: Vec<u8> = (0..classes.dimension()).map(|_| random.below(p.into()) as u8).collect();
    let Representative { element, inverse_root, valuations } = classes.expand(&coordinates, &Control::new()).unwrap();
    let b = valuations.iter().fold(Ideal::one(order), |b, (prime, v)| b.mul(&prime.ideal().pow((*v).into())));
    let alpha = order.element(&element);
    assert_eq!(Ideal::principal(order, &alpha).unwrap().mul(&inverse_root.pow(p.into())), b);
    assert_eq!(classes.coordinates(&alpha).unwrap(), coordinates);
    let n = order.degree() as u64;
    let allowed =
        (b.norm().numerator().bits() + u64::from(p) * order.discriminant().bits() / 2) / n + 4 * u64::from(p) + n;
    assert!(element.iter().all(|a| a.bits() <= allowed), "{element:?} is large in {order:?}");
}

#[test]
fn dimensions_agree_with_pari_and_classes_expand() {
    let mut random = Random::new(1);
    for (order, s, dimensions) in table() {
        for (p, dimension) in dimensions {
            let classes = compute(&order, &s, p, None);
            assert_eq!(classes.dimension(), dimension, "{order:?}, S = {s:?}, p = {p}");
            check_expansion(&order, &classes, p, &mut random);
        }
    }
}

/// Checks the dimensions for p = 2 and 3, and for quadratic fields that the eigenspace for −1 lacks only what Q has.
fn check_small_fields(text: &str) -> usize {
    let check = |(order, s, dimensions): (MaximalOrder, Vec<Integer>, Vec<(u8, usize)>)| {
        for &(p, dimension) in &dimensions[..2] {
            assert_eq!(compute(&order, &s, p, None).dimension(), dimension, "{order:?}, S = {s:?}, p = {p}");
        }
        if order.degree() == 2 {
            let minus = compute(&order, &s, 3, Some(&Eigenspace::new(&negation(&order), 2)));
            assert_eq!(minus.dimension() + s.len(), dimensions[1].1, "{order:?}, S = {s:?}");
        }
    };
    rows(text).map(check).count()
}

#[test]
fn fields_whose_ideals_are_all_skew_agree_with_pari() {
    assert!(check_small_fields(include_str!("../../../tests/data/small_fields.tsv")) > 150);
}

#[test]
#[ignore = "needs gp, and takes minutes"]
fn all_small_fields_agree_with_pari() {
    let mut gp = std::process::Command::new("gp");
    gp.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data")).env("ALL_FIELDS", "1");
    let output = gp.args(["-q", "small_fields.gp"]).stdin(std::process::Stdio::null()).output().unwrap();
    assert!(check_small_fields(&String::from_utf8(output.stdout).unwrap()) > 15_000);
}

#[test]
fn unconditional_dimensions_agree_with_pari() {
    let mut beyond_the_factor_base = 0;
    for (order, s, dimensions) in table().filter(|(order, ..)| order.discriminant().bits() < 42) {
        for &(p, dimension) in &dimensions[..2] {
            let classes =
                PowerClasses::compute(&order, &s, p, None, &FlintEngine, Proof::Unconditional, &Control::new())
                    .unwrap();
            assert_eq!((classes.dimension(), classes.assumptions().names()), (dimension, vec![]), "{order:?}, p = {p}");
        }
        beyond_the_factor_base += usize::from(compute(&order, &s, 2, None).assumptions().grh);
    }
    assert!(beyond_the_factor_base > 20);
    assert!(!compute(&order("23 0 1"), &[], 3, None).assumptions().grh);
}

#[test]
fn eigenspaces_add_up_to_the_whole() {
    let mut random = Random::new(2);
    for (order, s, dimensions) in table().filter(|(order, ..)| order.degree() <= 8) {
        let field = order.field();
        for sigma in field.automorphisms().unwrap() {
            let powers = std::iter::successors(Some(sigma.clone()), |a| (!a.is_identity()).then(|| a.compose(&sigma)));
            let m = powers.count() as u32;
            for &(p, dimension) in dimensions.iter().filter(|&&(p, _)| m > 1 && u32::from(p - 1) % m == 0) {
                let mut total = 0;
                for lambda in (1..p).filter(|&a| u32::from(a).pow(m) % u32::from(p) == 1) {
                    let part = compute(&order, &s, p, Some(&Eigenspace::new(&sigma, lambda)));
                    check_expansion(&order, &part, p, &mut random);
                    if let Some(alpha) = part.generators().last().map(|x| order.element(x)).filter(|_| p == 3) {
                        let quotient = field.div(&sigma.apply(&alpha), &field.pow(&alpha, lambda.into())).unwrap();
                        assert!(field.nth_root(&quotient, p.into()).unwrap().is_some());
                    }
                    total += part.dimension();
                }
                assert_eq!(total, dimension, "{order:?}, S = {s:?}, p = {p}, {sigma:?}");
            }
        }
    }
}

#[test]
fn local_maps_agree_with_the_expanded_elements() {
    let (order, control) = (order("-1083 0 1007 0 -114 0 0 0 1"), Control::new());
    let classes = compute(&order, &integers("3 19"), 3, Some(&Eigenspace::new(&negation(&order), 2)));
    let all = vec![1; classes.dimension()];
    let element = classes.expand(&all, &control).unwrap().element;
    for q in [2, 3, 7, 13, 19, 31, 37, 43, 61, 67, 73] {
        for prime in order.primes_above(&q.into()).unwrap() {
            let completion = Completion::new(&order, &prime, 3).unwrap();
            assert_eq!(classes.logs(&completion).combine_rows(&all), completion.log(&element));
        }
    }
}

#[test]
fn signs_show_the_norm_of_the_fundamental_unit() {
    let rank = |coefficients| FpMatrix::rank(&compute(&order(coefficients), &[], 2, None).signs());
    assert_eq!([rank("-2 0 1"), rank("-3 0 1"), rank("0 1")], [2, 1, 1]);
}

#[test]
fn the_result_does_not_depend_on_the_number_of_threads() {
    // The field is large enough for threads, for thinning in the sieve, and for expansions that use σ.
    let order = order("-506763 0 201123 0 -2466 0 0 0 1");
    let minus = Eigenspace::new(&negation(&order), 2);
    let [one, three] = [1, 3].map(|jobs| {
        let control = Control::new().with_jobs(jobs);
        PowerClasses::compute(&order, &integers("3"), 3, Some(&minus), &FlintEngine, Proof::Grh, &control).unwrap()
    });
    assert_eq!(one.generators(), three.generators());
    check_expansion(&order, &one, 3, &mut Random::new(3));
}

#[test]
fn generating_primes_leave_only_s_units() {
    let order = order("3321607 0 1");
    let (s, _) = generating_primes(&order, &[], 3, Proof::Grh, &Control::new()).unwrap();
    let above: usize = s.iter().map(|q| order.primes_above(q).unwrap().len()).sum();
    assert_eq!((s.len(), compute(&order, &s, 3, None).dimension()), (3, above));
}

#[test]
fn limits_and_bad_arguments_are_errors() {
    let error = |order: &MaximalOrder, p, eigenspace, proof, control: &Control| {
        PowerClasses::compute(order, &[], p, eigenspace, &FlintEngine, proof, control).unwrap_err()
    };
    let (large, control) = (order("-7170348 0 813079 0 -9276 0 0 0 1"), Control::new());
    assert!(matches!(error(&large, 3, None, Proof::Unconditional, &control), Error::LimitExceeded(_)));
    assert!(matches!(error(&large, 11, None, Proof::Grh, &control), Error::Unsupported(_)));
    let wrong = Eigenspace::new(&negation(&large), 2);
    assert!(matches!(error(&large, 5, Some(&wrong), Proof::Grh, &control), Error::InvalidInput(_)));
    assert_eq!(expected_cost(&large, 3, Proof::Unconditional), f64::INFINITY);
    let allowance = control.with_allowance(expected_cost(&large, 3, Proof::Grh) / 100.0);
    assert!(matches!(error(&large, 3, None, Proof::Grh, &allowance), Error::GaveUp(_)));
    control.cancel();
    assert_eq!(error(&large, 3, None, Proof::Grh, &control), Error::Cancelled);
}

#[derive(Debug)]
struct Host(Vec<Factored>);

impl Engine for Host {
    fn power_classes(
        &self,
        _: &NumberField,
        _: &[Integer],
        _: u32,
        _: Proof,
        _: &Control,
    ) -> Result<Option<Vec<Factored>>> {
        Ok(Some(self.0.clone()))
    }
}

#[test]
fn powers_are_recognised_in_subfields_too() {
    let order = order("-3 0 235 0 -6 0 0 0 1");
    let field = order.field();
    for (a, p) in [(&[2][..], 3), (&[1, 0, 1], 3), (&[1, 2, 3], 2), (&[0, 1], 5)] {
        let a = field.element(&Poly::from_ints(&QQ, a));
        assert!(field.nth_root(&field.pow(&a, p.into()), p).unwrap().is_some());
        assert_eq!(field.nth_root(&a, p), Ok(None));
    }
}

#[test]
fn a_host_is_checked_and_projected() {
    let (order, s, control) = (order("-3 0 235 0 -6 0 0 0 1"), integers("3 5"), Control::new());
    let (field, whole) = (order.field(), compute(&order, &s, 3, None));
    let extra = field.element(&Poly::new(&QQ, vec![Rational::new(1, 7), Rational::new(2, 11)]));
    let disguise = |i: usize| {
        let unit: Vec<u8> = (0..whole.dimension()).map(|j| u8::from(i == j)).collect();
        let alpha = order.element(&whole.expand(&unit, &control).unwrap().element);
        vec![(field.mul(&alpha, &extra), Integer::from(-2)), (extra.clone(), Integer::from(5))]
    };
    let generators: Vec<Factored> = (0..=whole.dimension()).map(disguise).collect();
    let minus = Eigenspace::new(&negation(&order), 2);
    let ask = |generators: &[Factored], eigenspace| {
        PowerClasses::compute(&order, &s, 3, eigenspace, &Host(generators.to_vec()), Proof::Grh, &control)
    };
    let part = ask(&generators, Some(&minus)).unwrap();
    assert_eq!(part.dimension(), compute(&order, &s, 3, Some(&minus)).dimension());
    assert!(part.assumptions().host_class_group);
    check_expansion(&order, &part, 3, &mut Random::new(4));
    assert!(matches!(ask(&generators[2..], None), Err(Error::Host(_))));
    for wrong in [extra, field.zero()] {
        assert!(matches!(ask(&[&generators[..], &[vec![(wrong, Integer::ONE)]]].concat(), None), Err(Error::Host(_))));
    }
}
