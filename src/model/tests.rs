use super::{Model, Transformation};
use crate::algebra::{Field, Matrix, PrimeField, QQ, Random, Rationals, ZZ};
use crate::curve::{Curve, Isomorphism};
use crate::{Control, Error, Integer, Rational};

pub(super) const COUNTS: [usize; 6] = [0, 0, 8, 10, 20, 50];
/// The cubic of 105630d1 in [CFS, §7.1].
pub(super) const PUBLISHED: [i64; 10] = [12, 12, 171, 65, 65, 0, -94, 87, 101, 7];

pub(super) fn random_model<F: Field>(k: &F, degree: usize, random: &mut Random) -> Model<F> {
    let mut sample = || Model::new(k.clone(), (0..COUNTS[degree]).map(|_| k.random(random)).collect()).unwrap();
    (0..1000).map(|_| sample()).find(|model| !matches!(model.jacobian(), Err(Error::Singular(_)))).unwrap()
}

pub(super) fn random_transformation<F: Field>(k: &F, n: usize, random: &mut Random) -> Transformation<F::Element> {
    let size = [1, 1, 2, 5][n - 2];
    let mut sample = || {
        let [a, b] = [size, n].map(|size| Matrix::from_fn(size, size, |_, _| k.random(random)));
        let g = Transformation::new(k, a, b).ok()?;
        Some(g.clone().with_shift([(); 3].map(|()| k.random(random))).unwrap_or(g))
    };
    (0..1000).find_map(|_| sample()).unwrap()
}

/// The transformation with μ = 1 and this B.
pub(super) fn substitution(b: &Matrix<Integer>) -> Transformation<Rational> {
    let size = [1, 1, 2, 5][b.rows() - 2];
    Transformation::new(&QQ, Matrix::identity(&QQ, size), b.to_rational()).unwrap()
}

pub(super) fn random_unimodular(n: usize, shears: usize, random: &mut Random) -> Matrix<Integer> {
    (0..shears).fold(Matrix::identity(&ZZ, n), |b, step| {
        let mut shear = Matrix::identity(&ZZ, n);
        shear[(step % n, (step + 1 + random.below(n as u64 - 1) as usize) % n)] = random.signed(9).into();
        b.mul(&ZZ, &shear)
    })
}

/// A smooth model with a point on it.
fn pointed_model<F: Field>(k: &F, degree: usize, random: &mut Random) -> (Model<F>, Vec<F::Element>) {
    let mut sample = || {
        let mut c = random_model(k, degree, random).coefficients;
        [&[3][..], &[0], &[0, 10]][degree - 2].iter().for_each(|&i| c[i] = k.zero());
        Model::new(k.clone(), c).ok().filter(|model| model.jacobian().is_ok())
    };
    let model = (0..1000).find_map(|_| sample()).unwrap();
    (model, (0..degree.max(3)).map(|i| k.int((i == 0).into())).collect())
}

fn height(model: &Model<Rationals>) -> Integer {
    super::integral::IntegralForm::new(model).form.iter().map(Integer::abs).max().unwrap()
}

#[test]
fn invariants_have_the_standard_scaling() {
    // Computed in PARI/GP from the definitions.
    let expected: [(i64, i64); 3] = [(-615, -20925), (-22631, -4281533), (79654176, -1915867477440)];
    for (count, (c4, c6)) in [8, 10, 20].into_iter().zip(expected) {
        let c: Vec<i64> = (0..count).map(|i| (i * i * i + 2 * i + 1) % 11 - 5 + i / 11).collect();
        assert_eq!(Model::from_ints(&c).unwrap().invariants().unwrap(), (c4.into(), c6.into()));
    }
    let selmer = Model::from_ints(&[3, 4, 5, 0, 0, 0, 0, 0, 0, 0]).unwrap();
    assert_eq!(selmer.invariants().unwrap(), Curve::from_ints([0, 0, 0, 0, -24300]).unwrap().c_invariants());
    assert_eq!(selmer.to_string(), "3*x^3 + 4*y^3 + 5*z^3 = 0");
    assert_eq!(selmer.hessian().unwrap().to_string(), "-6480*x*y*z = 0");
}

fn check_action<F: Field>(k: &F) {
    let random = &mut Random::new(1);
    for degree in (2..=5).cycle().take(40) {
        let model = random_model(k, degree, random);
        let [g, h] = [(); 2].map(|()| random_transformation(k, degree, random));
        let moved = model.transform(&g).unwrap();
        assert_eq!(moved.transform(&h), model.transform(&g.then(k, &h).unwrap()));
        assert_eq!(moved.transform(&g.inverse(k).unwrap()).unwrap(), model);
        if degree == 5 {
            assert_eq!(Model::from_matrix(k.clone(), &model.matrix().unwrap()).unwrap(), model);
            continue;
        }
        assert_eq!(Model::from_equations(k.clone(), &model.equations()).unwrap(), model);
        let ((c4, c6), d) = (model.invariants().unwrap(), g.determinant(k));
        assert_eq!(moved.invariants().unwrap(), (k.mul(&c4, &k.pow(&d, 4)), k.mul(&c6, &k.pow(&d, 6))));
        assert_eq!(moved.discriminant().unwrap(), k.mul(&model.discriminant().unwrap(), &k.pow(&d, 12)));
    }
}

#[test]
fn transformations_act_and_scale_the_invariants() {
    check_action(&QQ);
    [2, 3, 101].into_iter().for_each(|p| check_action(&PrimeField::new(p).unwrap()));
}

fn check_covering_maps<F: Field>(k: &F) {
    let random = &mut Random::new(2);
    for degree in (2..=4).cycle().take(30) {
        let (model, point) = pointed_model(k, degree, random);
        let [r, s, t] = [(); 3].map(|()| k.random(random));
        let curve = model.jacobian().unwrap().transform(&Isomorphism::new(k.int(6), r, s, t)).unwrap();
        let image = model.map_point(&curve, &point).unwrap();
        let g = random_transformation(k, degree, random);
        let moved = model.transform(&g).unwrap().map_point(&curve, &g.image(k, &point).unwrap()).unwrap();
        assert!(moved == image || moved == curve.neg(&image));
    }
}

#[test]
fn covering_maps_are_covariant() {
    check_covering_maps(&QQ);
    check_covering_maps(&PrimeField::new(1009).unwrap());
}

#[test]
fn the_trivial_covering_is_multiplication() {
    // y² + y = x³ − x, embedded by the multiples of its origin, and its point (0, 0).
    let curve = Curve::from_ints([0, 0, 1, -1, 0]).unwrap();
    let quadrics = [[0, 0, 0, 1, -1, 0, 0, 0, 0, 0], [0, 1, 1, 0, 0, 0, -1, 1, 0, 0]].concat();
    let cases: [(&[i64], &[i64]); 3] = [
        (&[0, 0, 1, 0, 1, 0, -1, 0], &[0, 0, 1]),
        (&[-1, 0, 0, 0, 0, 0, 1, 1, 1, 0], &[0, 0, 1]),
        (&quadrics, &[1, 0, 0, 0]),
    ];
    for (coefficients, point) in cases {
        let (model, point) =
            (Model::from_ints(coefficients).unwrap(), point.iter().map(|&a| a.into()).collect::<Vec<_>>());
        let multiple = curve.multiple(model.degree() as i64, &curve.point(Rational::ZERO, Rational::ZERO).unwrap());
        let image = model.map_point(&curve, &point).unwrap();
        assert!(image == multiple || image == curve.neg(&multiple));
    }
}

#[test]
fn the_forms_of_the_map_are_primitive_and_agree_on_points() {
    let random = &mut Random::new(3);
    for degree in [2, 3, 2, 3] {
        let (model, point) = pointed_model(&QQ, degree, random);
        let change = Isomorphism::new(Rational::new(2, 3), Rational::new(1, 5), 1.into(), Rational::new(-1, 2));
        let curve = model.jacobian().unwrap().transform(&change).unwrap();
        let forms = model.covering_map(&curve).unwrap();
        let coefficients: Vec<_> = forms.iter().flat_map(|f| f.terms()).map(|(_, c)| c.to_integer().unwrap()).collect();
        assert!(Integer::content(&coefficients).is_one());
        let [x, y, z] = forms.map(|f| f.evaluate(&QQ, &point));
        assert_eq!(model.map_point(&curve, &point).unwrap(), curve.point(x / &z, y / &z).unwrap());
    }
}

#[test]
fn minimisation_undoes_any_transformation() {
    let (random, control) = (&mut Random::new(4), &Control::new());
    let large: Integer = "100000000000000000039".parse().unwrap();
    for round in 0..300 {
        let n = 2 + round % 2;
        let start = random_model(&QQ, n, random).minimise(control).unwrap().0;
        let p = [2.into(), 3.into(), 5.into(), 7.into(), large.clone()][round % 5].clone();
        let mut model = start.clone();
        for _ in 0..1 + round % 3 {
            let diagonal = Matrix::from_fn(n, n, |i, j| if i == j { p.pow(random.below(4) as u32) } else { 0.into() });
            model = model.transform(&substitution(&random_unimodular(n, 4, random).mul(&ZZ, &diagonal))).unwrap();
        }
        if round % 7 == 0 {
            model = model.transform(&random_transformation(&QQ, n, random).inverse(&QQ).unwrap()).unwrap();
        }
        let (minimal, g) = model.minimise(control).unwrap();
        assert_eq!(model.transform(&g).unwrap(), minimal);
        assert!(minimal.coefficients().iter().all(Rational::is_integer));
        assert_eq!(minimal.invariants(), start.invariants(), "{model}");
    }
}

#[test]
fn insoluble_models_may_stay_above_level_zero() {
    // Critical models [CFS, §5]: p¹² divides the discriminant, and yet they are minimal.
    for c in [&[1, 3, 9, 0, 0, 0, 0, 0, 0, 0][..], &[1, 7, 49, 0, 0, 0, 0, 0, 0, 0], &[0, 0, 0, 5, 0, 0, 0, 125]] {
        let model = Model::from_ints(c).unwrap();
        assert_eq!(model.minimise(&Control::new()).unwrap().0.invariants(), model.invariants());
    }
    // y² = 4x⁴ + 4x³z + x²z² + 4z⁴ falls at 2 only with a cross term.
    let model = Model::from_ints(&[0, 0, 0, 4, 4, 1, 0, 4]).unwrap();
    let minimal = model.minimise(&Control::new()).unwrap().0;
    assert_eq!(minimal.to_string(), "y^2 + x*z*y = x^4 + x^3*z + z^4");
}

#[test]
fn reduction_undoes_unimodular_transformations() {
    let (random, control) = (&mut Random::new(5), &Control::new());
    let special: [&[i64]; 6] = [
        &PUBLISHED,
        &[3, 4, 5, 0, 0, 0, 0, 0, 0, 0],
        &[-1, 0, 0, 0, 0, 0, 1, 1, 0, 0],
        &[1, 1, 1, 0, 0, 0, 0, 0, 0, 1 << 60],
        &[0, 0, 0, 0, 1, 0, -1, 0],
        &[0, 0, 1, 0, 1, 0, 0, 0],
    ];
    for round in 0..120 {
        let start = special
            .get(round / 3)
            .map_or_else(|| random_model(&QQ, 2 + round % 2, random), |c| Model::from_ints(c).unwrap());
        let b = random_unimodular(start.degree(), [5, 30, 400][round % 3], random);
        let model = start.transform(&substitution(&b)).unwrap();
        let (reduced, g) = model.reduce(control).unwrap();
        assert_eq!(model.transform(&g).unwrap(), reduced);
        assert_eq!(reduced.invariants(), start.invariants());
        assert!(height(&reduced) <= height(&start), "{start} became {reduced}");
        assert_eq!(reduced, start.reduce(control).unwrap().0);
    }
    let rational = Model::new(QQ, (1..9).map(|i| Rational::new(i * i * i, i + 1)).collect()).unwrap();
    let (reduced, g) = rational.reduce(control).unwrap();
    assert_eq!((rational.transform(&g).unwrap(), rational.invariants()), (reduced.clone(), reduced.invariants()));
}

#[test]
fn bad_input_is_refused() {
    let control = &Control::new();
    assert!(matches!(Model::from_ints(&[1; 9]), Err(Error::InvalidInput(_))));
    for singular in [&[0; 8][..], &[0; 10], &[1, 1, 1, 0, 0, 0, 0, 0, 0, -3]] {
        let model = Model::from_ints(singular).unwrap();
        assert!(model.discriminant().unwrap().is_zero());
        assert!(matches!(model.minimise(control), Err(Error::Singular(_))));
        assert!(matches!(model.reduce(control), Err(Error::Singular(_))));
    }
    let model = Model::from_ints(&PUBLISHED).unwrap();
    assert!(matches!(model.minimise_at(&[6.into()], control), Err(Error::InvalidInput(_))));
    assert!(matches!(model.covering_map(&Curve::from_ints([0, 0, 1, -1, 0]).unwrap()), Err(Error::InvalidInput(_))));
    assert!(matches!(
        model.map_point(&model.jacobian().unwrap(), &[1, 1, 1].map(Rational::from)),
        Err(Error::InvalidInput(_))
    ));
    assert!(matches!(model.transform(&Transformation::identity(&QQ, 2).unwrap()), Err(Error::InvalidInput(_))));
}
