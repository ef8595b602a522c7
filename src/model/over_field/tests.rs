use crate::algebra::{Matrix, Random, Ring};
use crate::black_box::Place;
use crate::model::{Model, Transformation};
use crate::number_field::base::tests::{field, fields, small_integer};
use crate::number_field::modules::{AtPrime, Local};
use crate::number_field::{Arithmetic, BaseField, FieldElement, PrimeIdeal};
use crate::{Control, Rational};

fn random_model(k: &BaseField, n: usize, mut entry: impl FnMut(usize) -> FieldElement) -> Model<BaseField> {
    let mut sample = || Model::new(k.clone(), (0..4 + 2 * n).map(&mut entry).collect()).unwrap();
    (0..1000).map(|_| sample()).find(|model| model.jacobian().is_ok()).unwrap()
}

fn shears(k: &BaseField, n: usize, count: usize, random: &mut Random) -> Matrix<FieldElement> {
    (0..count).fold(Matrix::identity(k, n), |b, step| {
        let mut shear = Matrix::identity(k, n);
        shear[(step % n, (step + 1) % n)] = small_integer(k, 3, random);
        b.mul(k, &shear)
    })
}

fn moved(model: &Model<BaseField>, scale: FieldElement, b: Matrix<FieldElement>) -> Model<BaseField> {
    model.transform(&Transformation::new(model.ring(), Matrix::from_entries(1, 1, vec![scale]), b).unwrap()).unwrap()
}

/// The bits of the largest coordinate of a coefficient of an integral model.
fn bits(model: &Model<BaseField>) -> u64 {
    let coordinates = model.coefficients().iter().map(|a| model.ring().coordinates(a));
    coordinates.inspect(|(_, d)| assert!(d.is_one())).flat_map(|(x, _)| x).map(|c| c.bits()).max().unwrap()
}

/// Besides the usual ones: class number 3, a unit of 22 bits, and class number 31.
fn more_fields() -> Vec<BaseField> {
    [fields(), [&[6, -1, 1], &[-94, 0, 1], &[180, -1, 1]].map(|f| field(f)).into()].concat()
}

#[test]
fn reduction_undoes_transformations_of_determinant_one() {
    let (random, control) = (&mut Random::new(1), &Control::new());
    for (k, n) in more_fields().iter().flat_map(|k| [(k, 2), (k, 3)]) {
        let start = random_model(k, n, |_| small_integer(k, 3, random));
        let model = moved(&start, k.one(), shears(k, n, 25, random));
        let (reduced, g) = model.reduce(control).unwrap();
        assert_eq!((model.transform(&g).unwrap(), model.invariants()), (reduced.clone(), reduced.invariants()));
        assert!(bits(&reduced) <= bits(&start.reduce(control).unwrap().0) + 2, "{k}: {start} became {reduced}");
    }
}

#[test]
fn minimisation_undoes_any_transformation() {
    let (random, control) = (&mut Random::new(2), &Control::new());
    for (k, round) in
        more_fields().iter().flat_map(|k| (0..if k.degree() == 2 { 8 } else { 2 }).map(move |round| (k, round)))
    {
        let n = 2 + round % 2;
        let start = random_model(k, n, |_| small_integer(k, 3, random)).minimise(control).unwrap().0;
        let b = (0..1000)
            .map(|_| Matrix::from_fn(n, n, |_, _| small_integer(k, 2, random)))
            .find(|b| !k.is_zero(&b.determinant(k)));
        let scale = k.div(&small_integer(k, 2, random), &k.int(6)).unwrap();
        let (index, model) = b.map(|b| (b.determinant(k), moved(&start, scale, b))).unwrap();
        let (minimal, g) =
            model.minimised_and_reduced(&model.primes_of_positive_level(control).unwrap(), control).unwrap();
        assert_eq!(model.transform(&g).unwrap(), minimal);
        // Where the square of a prime divides the discriminant, another minimal model may have another class.
        let is_unique = |prime: &PrimeIdeal| prime.valuation_of(&start.discriminant().unwrap()) < Some(2);
        let is_bound = k.primes_dividing(&[index], control).unwrap().iter().all(is_unique);
        if start.excess(control).unwrap().is_empty() && (is_bound || minimal.excess(control).unwrap().is_empty()) {
            let size = |model: &Model<BaseField>| k.norm(&model.discriminant().unwrap()).abs();
            assert_eq!(size(&minimal), size(&start), "{k}: {model}");
            // Another determinant may have longer vectors, by a power of the root discriminant.
            let slack = 4 + 4 * k.integers().discriminant().bits() / k.degree() as u64;
            assert!(bits(&minimal) <= bits(&start) + slack, "{k}: {start} became {minimal}");
        }
    }
}

#[test]
fn the_class_group_can_leave_an_excess() {
    // Over Q(√−5) the level of y² = 2g falls at the prime above 2 alone if g is a multiple of it, which is not principal.
    let (k, control) = (field(&[5, 0, 1]), &Control::new());
    let w = k.generator();
    let quartic = [k.int(2), k.times(2, &w), k.zero(), k.int(2), k.int(6)];
    let model = Model::new(k.clone(), [vec![k.zero(); 3], quartic.into()].concat()).unwrap();
    let ((minimal, _), excess) = model.smallest(&[2.into()], false, control).unwrap();
    assert!(matches!(&excess[..], [(Place::Ideal(p, _), 1)] if *p == 2), "{excess:?}");
    assert_eq!(minimal.excess(control).unwrap(), excess);
}

/// Whether a model has a local point, by lifting all solutions until Hensel's lemma applies.
fn has_point_by_lifting(model: &Model<BaseField>, prime: &PrimeIdeal) -> bool {
    let (k, f, local) = (model.ring(), model.equations().remove(0), AtPrime::new(model.ring(), prime).unwrap());
    let (digits, partials): (Vec<_>, _) =
        (local.all_residues().map(|a| local.lift(&a)).collect(), [0, 1, 2].map(|i| f.derivative(k, i)));
    let valuation = |a: FieldElement| prime.valuation_of(&a).unwrap_or(1 << 40);
    let charts: &[usize] = if model.degree() == 2 { &[0, 2] } else { &[0, 1, 2] };
    let mut pending: Vec<_> = charts.iter().map(|&i| (i, 0, [0, 1, 2].map(|j| k.int((i == j).into())))).collect();
    while let Some((chart, known, point)) = pending.pop() {
        let unit = k.pow(&local.uniformiser(), known as u64);
        for (s, t) in digits.iter().flat_map(|s| digits.iter().map(move |t| (s, t))) {
            let mut lift = point.clone();
            k.add_mul(&mut lift[(chart + 1) % 3], &unit, s);
            k.add_mul(&mut lift[(chart + 2) % 3], &unit, t);
            let value = valuation(f.evaluate(k, &lift));
            if value <= known {
                continue;
            }
            let slope = partials.iter().map(|d| valuation(d.evaluate(k, &lift))).min().unwrap();
            if value > 2 * slope {
                return true;
            } else if value > known + slope.min(known + 1) {
                pending.push((chart, known + 1, lift));
            }
        }
    }
    false
}

#[test]
fn solubility_agrees_with_lifting() {
    let (random, control, mut insoluble) = (&mut Random::new(3), &Control::new(), 0);
    // The primes have (q, e, f) = (2, 2, 1), (2, 1, 2), (2, 3, 1), (2, 2, 2), (3, 2, 1), (3, 1, 2) and (2, 1, 1).
    let cases: [(&[i64], i64); 7] = [
        (&[5, 0, 1], 2),
        (&[1, 1, 1], 2),
        (&[-2, 0, 0, 1], 2),
        (&[1, 0, -1, 0, 1], 2),
        (&[1, 1, 1], 3),
        (&[1, 0, 1], 3),
        (&[6, -1, 1], 2),
    ];
    for (polynomial, q) in cases {
        let k = &field(polynomial);
        let prime = k.primes_above(&q.into()).unwrap().remove(0);
        let (uniformiser, place) = (AtPrime::new(k, &prime).unwrap().uniformiser(), Place::of_prime(&prime).unwrap());
        for n in [2, 3].repeat(12) {
            let model = random_model(k, n, |i| {
                let least = u64::from(if n == 2 { i != 3 } else { i > 2 });
                k.mul(&small_integer(k, 3, random), &k.pow(&uniformiser, least + random.below(3 - least)))
            });
            let expected = has_point_by_lifting(&model, &prime);
            let places = moved(&model, k.one(), shears(k, n, 3, random)).insoluble_places(control).unwrap();
            assert_eq!(places.contains(&place), !expected, "{k}: {model}");
            insoluble += usize::from(!expected);
        }
    }
    assert!(insoluble > 10, "only {insoluble} cases were insoluble");
}

#[test]
fn known_insoluble_places() {
    let (k, control) = (field(&[-2, 0, 1]), &Control::new());
    let model =
        |c: &[i64], scale: &FieldElement| Model::from_ints(c).unwrap().map(k.clone(), |a| k.mul(&k.embed(a), scale));
    // The first real place has w < 0.
    let places = model(&[0, 0, 0, 1, 0, 0, 0, 3], &k.generator()).insoluble_places(control).unwrap();
    assert!(places.contains(&Place::Real(0)) && !places.contains(&Place::Real(1)));
    // A critical cubic stays insoluble at both primes above p ≡ 1, and at the one above p ≡ 5 modulo 8.
    for (p, count) in [(1_000_000_009, 2), (1_000_000_021, 1)] {
        let places = model(&[1, p, p * p, 0, 0, 0, 0, 0, 0, 0], &k.one()).insoluble_places(control).unwrap();
        assert_eq!(places.iter().filter(|place| matches!(place, Place::Ideal(q, _) if *q == p)).count(), count);
    }
    // It ramifies in Q(∛7), where the cubic has a point.
    let pure = field(&[-7, 0, 0, 1]);
    let cubic =
        Model::from_ints(&[1, 7, 49, 0, 0, 0, 0, 0, 0, 0]).unwrap().map(pure.clone(), |a: &Rational| pure.embed(a));
    assert_eq!(cubic.is_soluble_at(&7.into(), control), Ok(true));
}
