use super::*;
use crate::algebra::{PrimeField, QQ, Rationals, Ring, primes_after};
use crate::curve::{Curve, Isomorphism, Point};
use crate::input::parse_curve;
use crate::theta::{Class, EtaleAlgebra, Method};
use crate::{Control, Error, Integer, Proof, Rational};
use std::collections::HashSet;

const SELMER_2: &str = include_str!("../../tests/data/selmer2.tsv");
const SELMER_3: &str = include_str!("../../tests/data/selmer3.tsv");
const SELMER_5: &str = include_str!("../../tests/data/selmer5.tsv");

/// The label, the curve, the Selmer dimension and the rank of each row.
fn rows(table: &str) -> impl Iterator<Item = (&str, Curve<Rationals>, usize, usize)> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let cells: Vec<&str> = line.split('\t').collect();
        (cells[0], parse_curve(cells[1]).unwrap(), cells[2].parse().unwrap(), cells[3].parse().unwrap())
    })
}

fn group(curve: &str, n: u32) -> SelmerGroup {
    SelmerGroup::compute(&parse_curve(curve).unwrap(), n, &Options::new()).unwrap()
}

fn coverings(group: &SelmerGroup) -> Vec<Covering> {
    group.coverings(&Options::new()).unwrap().map(Result::unwrap).collect()
}

fn negative(element: &[u8], n: u32) -> Vec<u8> {
    element.iter().map(|e| (n as u8 - e) % n as u8).collect()
}

/// Checks that the least point of the covering, if it has a small one, maps to its own class. Says whether it had one.
fn maps_to_its_class(group: &SelmerGroup, covering: &Covering, bound: u64) -> bool {
    let points = covering.model().search(bound, &Control::new()).unwrap();
    let Some(point) = points.first() else { return false };
    let image = covering.map_point(point).unwrap();
    let class = group.image_of(&image).unwrap();
    assert!(class == covering.element() || negative(&class, group.n()) == covering.element(), "{}", group.curve());
    true
}

#[test]
fn descents_end_in_the_field_of_discriminant_minus_163() {
    assert_eq!(["[163,0]", "[40,41]"].map(|curve| group(curve, 2).dimension()), [2, 1]);
    // The kernel of its 3-isogeny lies in that field, and its rank is 1.
    assert_eq!(group("[0,-163]", 3).dimension(), 1);
}

#[test]
fn two_and_three_descent_match_the_tables_and_give_soluble_models() {
    for (n, table) in [(2, SELMER_2), (3, SELMER_3)] {
        let mut with_points = 0;
        for (label, curve, dimension, rank) in rows(table) {
            let group = SelmerGroup::compute(&curve, n, &Options::new()).unwrap();
            assert_eq!(group.dimension(), dimension, "{label}");
            assert!(group.rank_upper() >= rank && (group.rank_upper() - rank).is_multiple_of(2), "{label}");
            let all = coverings(&group);
            assert_eq!(
                all.iter().map(|c| c.model().coefficients()).collect::<HashSet<_>>().len(),
                all.len(),
                "{label}"
            );
            for covering in all.iter().rev().take(3) {
                assert_eq!(covering.model().invariants().unwrap(), curve.c_invariants(), "{label}");
                assert!(covering.model().insoluble_places(&Control::new()).unwrap().is_empty(), "{label}");
                with_points += usize::from(maps_to_its_class(&group, covering, 30));
            }
        }
        assert!(with_points >= 20);
    }
}

#[test]
fn known_traps_are_avoided() {
    // False classes that survive many good primes, or are seen only at split primes; a far component at 127.
    for (curve, dimension) in [("[1,0,1,5196,122926]", 3), ("[-10648,0]", 2), ("[1,1,1,725469,-59615295]", 0)] {
        assert_eq!(group(curve, 3).dimension(), dimension, "{curve}");
    }
}

#[test]
fn small_conductors_need_no_hypothesis() {
    let options = Options::new().with_proof(Proof::Unconditional);
    let is_small = |label: &str| label.find(char::is_alphabetic).is_some_and(|digits| digits <= 3);
    for (label, curve, dimension, _) in rows(SELMER_3).filter(|row| is_small(row.0)) {
        let group = SelmerGroup::compute(&curve, 3, &options).unwrap();
        assert_eq!((group.dimension(), group.assumptions().names()), (dimension, vec![]), "{label}");
    }
}

#[test]
fn the_cubic_of_105630d1_is_as_small_as_the_published_one() {
    let cubics = coverings(&group("[1,1,0,-114848533,-472424007827]", 3));
    assert_eq!(cubics.len(), 1);
    assert!(cubics[0].model().coefficients().iter().all(|c| c.abs() <= 200.into()));
}

#[test]
fn the_kummer_map_is_a_homomorphism_on_any_equation() {
    let change = Isomorphism::new(Rational::new(3, 2), Rational::new(1, 5), 2.into(), Rational::new(-1, 7));
    // Rank 1 with torsion of order 2, 3 or 5, so that the points meet the zeros of F_T.
    for (a, n) in [([1, 0, 0, -1, 0], 2), ([0, 1, 1, -7, 5], 3), ([0, 1, 1, -10, 10], 5)] {
        let curve = Curve::from_ints(a).unwrap();
        let xs = (-6..7).map(Rational::from);
        let points: Vec<_> = xs.flat_map(|x| curve.points_with_x(&x)).map(|p| change.image(&QQ, &p).unwrap()).collect();
        let curve = curve.transform(&change).unwrap();
        let group = SelmerGroup::compute(&curve, n, &Options::new()).unwrap();
        assert_eq!((group.dimension(), group.rank_upper()), (2, 1));
        assert_eq!(group.elements(&points).unwrap().dimension(), 0);
        for (p, q) in points.iter().zip(points.iter().cycle().skip(3)) {
            let [a, b, sum] = [p, q, &curve.add(p, q)].map(|point| group.image_of(point).unwrap());
            assert_eq!(a.iter().zip(&b).map(|(a, b)| (a + b) % n as u8).collect::<Vec<_>>(), sum);
        }
        assert!(matches!(group.image_of(&Point::new(1.into(), 100.into())), Err(Error::InvalidInput(_))));
    }
}

#[test]
fn the_methods_of_the_paper_agree_with_the_fast_route() {
    let mut actions = HashSet::new();
    let table = SELMER_3.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect::<Vec<_>>());
    let sample = table.filter(|row| row[2] == "2" && actions.insert(row[4])).map(|row| (row[1], 3));
    for (curve, n) in sample.chain([("[0,1,1,-2,0]", 2), ("[-1,0]", 2), ("[1,0,0,-1,0]", 2), ("[0,0,1,-1,0]", 5)]) {
        let group = group(curve, n);
        let element = vec![1; group.dimension()];
        let fast = group.covering(&element, &Options::new()).unwrap();
        for method in [Method::Hesse, Method::Flex, Method::Segre].into_iter().skip((n != 3).into()) {
            let other = group.covering(&element, &Options::new().with_method(method)).unwrap();
            assert!(
                crate::theta::are_equivalent(fast.model(), other.model(), &Control::new()).unwrap(),
                "{curve} {method:?}"
            );
        }
    }
    assert_eq!(actions.len(), 8);
}

#[test]
fn five_descent_matches_the_table() {
    for (label, curve, dimension, _) in rows(SELMER_5) {
        assert_eq!(SelmerGroup::compute(&curve, 5, &Options::new()).unwrap().dimension(), dimension, "{label}");
    }
}

#[test]
fn the_twelve_quintics_of_1058d1_are_inequivalent() {
    let (group, control) = (group("[1,-1,0,-332311,-73733731]", 5), &Control::new());
    let quintics = coverings(&group);
    let mut undecided: Vec<_> = (0..quintics.len()).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
    assert_eq!(undecided.len(), 66);
    // Models that are equivalent over Q have the same class, up to sign, modulo every good prime.
    for p in primes_after(23).take(100) {
        let k = PrimeField::new(p).unwrap();
        let reduce = |c: &Rational| k.rational(c).unwrap();
        let r = EtaleAlgebra::new(&group.curve().base_change(k.clone(), reduce), 5).unwrap();
        if !undecided.is_empty() && r.orbits().iter().any(|orbit| orbit.modulus.degree() == Some(1)) {
            let class = |c: &Covering| Class::from_model(&r, &c.model().map(k.clone(), reduce), control).unwrap();
            let alphas: Vec<_> = quintics.iter().map(|c| class(c).alpha()).collect();
            let is_power = |a: Vec<Integer>| r.nth_root(&a, control).unwrap().is_some();
            undecided.retain(|&(i, j)| {
                is_power(r.mul(&alphas[i], &alphas[j])) || is_power(r.div(&alphas[i], &alphas[j]).unwrap())
            });
        }
    }
    assert_eq!(undecided, []);
}

#[test]
fn quintics_are_soluble_at_small_bad_primes() {
    let cases: [(_, &[u64]); 4] = [
        ("[1,-1,0,-332311,-73733731]", &[2, 5]),
        ("[1,0,0,-52823445,-147775056075]", &[2, 3, 5]),
        ("[1,1,0,-10688944,-13455141672]", &[2, 7]),
        ("[1,0,0,-828,9072]", &[2, 3, 5]),
    ];
    for (curve, primes) in cases {
        for covering in group(curve, 5).coverings(&Options::new()).unwrap().step_by(3).map(Result::unwrap) {
            assert!(primes.iter().all(|&p| covering.model().quintic_is_soluble_at(p)), "{curve}");
        }
    }
}

#[test]
fn a_point_of_a_quintic_maps_to_a_generator_modulo_five() {
    for curve in ["[0,0,1,-1,0]", "[0,1,1,0,0]", "[0,1,1,-10,10]"] {
        let group = group(curve, 5);
        assert_eq!(group.rank_upper(), 1);
        assert!(coverings(&group).iter().all(|covering| maps_to_its_class(&group, covering, 20)), "{curve}");
    }
}

#[test]
fn seven_descent_runs_within_the_degree_limit() {
    // 26b2 and 546f2 have rank 0 and no torsion, and Sha of order 1 and 49.
    assert_eq!(group("[1,-1,1,-213,-1257]", 7).dimension(), 0);
    // 49a3 has rank 0 and trivial Sha. Its field of degree 42 holds μ₇, which the reduced basis does not show.
    assert_eq!(group("[1,-1,0,-107,552]", 7).dimension(), 0);
    let with_sha = group("[1,0,0,-3674496,-2711401518]", 7);
    assert_eq!(with_sha.dimension(), 2);
    assert!(matches!(with_sha.covering(&[1, 0], &Options::new()), Err(Error::Unsupported(_))));
    let generic = SelmerGroup::compute(&parse_curve("[0,0,1,-1,0]").unwrap(), 7, &Options::new());
    assert!(matches!(generic, Err(Error::LimitExceeded(message)) if message.contains("degree 48")));
}

#[test]
fn bad_requests_are_errors() {
    let group = group("[0,0,1,-1,0]", 3);
    for n in [0, 1, 4, 11, 259] {
        assert!(matches!(SelmerGroup::compute(group.curve(), n, &Options::new()), Err(Error::Unsupported(_))));
    }
    for element in [&[][..], &[3], &[1, 0]] {
        assert!(matches!(group.covering(element, &Options::new()), Err(Error::InvalidInput(_))));
    }
    assert_eq!(group.elements(&[]).unwrap().total(), Integer::ONE);
}

#[test]
fn the_zero_element_gives_the_curve_itself() {
    for (curve, n) in [("[0,0,1,-1,0]", 2), ("[0,0,1,-1,0]", 3), ("[4,0]", 3), ("[0,-1,1,0,0]", 5)] {
        let group = group(curve, n);
        assert!(maps_to_its_class(&group, &group.covering(&vec![0; group.dimension()], &Options::new()).unwrap(), 5));
    }
}
