use super::lattice::{Plan, Speed};
use super::tasks::Search;
use crate::algebra::{Form, Matrix, QQ, Random, Rationals, ZZ};
use crate::curve::{Curve, Point};
use crate::model::tests::{PUBLISHED, random_unimodular, substitution};
use crate::model::{Model, Transformation};
use crate::{Control, Error, Integer, Rational};
use std::sync::LazyLock;
use std::time::Duration;

/// All points up to the bound, in lexicographic order, by trying all coordinates.
fn brute_force(model: &Model<Rationals>, bound: i64) -> Vec<Vec<Rational>> {
    let (n, mut points) = (model.degree(), Vec::new());
    let integral = |f: &Form<Rational>| {
        let denominator = f.terms().fold(Integer::ONE, |d, (_, c)| d.lcm(c.denominator()));
        f.map(&ZZ, |c| c.numerator() * &denominator / c.denominator())
    };
    let equations: Vec<_> = model.equations().iter().map(integral).collect();
    let size = 2 * bound + 1;
    for index in size.pow(n as u32) / 2 + 1..size.pow(n as u32) {
        let v: Vec<Integer> = (0..n as u32).rev().map(|i| (index / size.pow(i) % size - bound).into()).collect();
        if !Integer::content(&v).is_one() {
            continue;
        } else if n == 2 {
            let at = |y: i64| model.equations()[0].evaluate(&QQ, &[(&v[0]).into(), y.into(), (&v[1]).into()]);
            let (q, p) = (-at(0), at(1) - at(0) - 1);
            let mut roots: Vec<_> = (&p * &p + q * 4).exact_root(2).into_iter().flat_map(|w| [-&w, w]).collect();
            roots.dedup();
            points.extend(roots.into_iter().map(|w| vec![(&v[0]).into(), (w - &p) / 2, (&v[1]).into()]));
        } else if equations.iter().all(|f| f.evaluate(&ZZ, &v).is_zero()) {
            points.push(v.into_iter().map(Rational::from).collect());
        }
    }
    points.sort();
    points
}

fn search(model: &Model<Rationals>, bound: u64) -> Vec<Vec<Rational>> {
    let mut points = model.search(bound, &Control::new()).unwrap();
    points.sort();
    points
}

/// A smooth model with small coefficients, some of them multiplied by `large`.
fn sparse_model(degree: usize, large: &Integer, random: &mut Random) -> Model<Rationals> {
    let mut sample = || {
        let mut coefficient = || Integer::from(random.signed(2)) * large.pow((random.below(4) == 0).into());
        Model::new(QQ, (0..[8, 10, 20, 50][degree - 2]).map(|_| coefficient().into()).collect()).unwrap()
    };
    (0..1000).map(|_| sample()).find(|model| model.jacobian().is_ok()).unwrap()
}

#[test]
fn search_agrees_with_brute_force() {
    let random = &mut Random::new(1);
    let factors =
        [1.into(), 1.into(), 4.into(), 9.into(), 30030.into(), &Integer::ONE << 64, Integer::from(210).pow(90)];
    for (degree, bound, rounds) in [(2, 40, 28), (3, 14, 56), (4, 6, 21), (5, 3, 7)] {
        let mut found = 0;
        for round in 0..rounds {
            let mut model = sparse_model(degree, &factors[round % 7], random);
            if round % 3 == 0 {
                model = model.map(QQ, |c| c / 6);
            }
            if model.jacobian().is_ok() {
                let expected = brute_force(&model, bound);
                assert_eq!(search(&model, bound as u64), expected, "{model}");
                found += expected.len();
            }
        }
        assert!(found > 0 || degree == 5);
    }
}

/// The points of 5077a1, of rank 3, with the denominator of x up to 10⁸.
static POINTS: LazyLock<Vec<Point<Rational>>> = LazyLock::new(|| {
    let curve = Curve::from_ints([0, 0, 1, -7, 6]).unwrap();
    let mut points = vec![Point::origin()];
    for (x, y) in [(0, 2), (1, 0), (2, 0)] {
        let multiples: Vec<_> = (-7..=7).map(|m| curve.multiple(m, &Point::new(x.into(), y.into()))).collect();
        points = points.iter().flat_map(|p| multiples.iter().map(|q| curve.add(p, q))).collect();
    }
    points.retain(|point| point.xy().is_none_or(|(x, _)| *x.denominator() <= 100_000_000));
    points
});

/// That curve, embedded by n times its origin, and those points.
fn rich_model(degree: usize) -> (Model<Rationals>, Vec<Vec<Rational>>) {
    // The coordinates are 1, x, y, x², xy, ….
    let monomial = |i: usize, x: &Rational, y: &Rational| match i {
        0 => Rational::ONE,
        _ => x.pow(i.div_ceil(2) as u32 - u32::from(i.is_multiple_of(2))) * y.pow(i.is_multiple_of(2).into()),
    };
    let embed = |point: &Point<Rational>| -> Vec<Rational> {
        match point.xy() {
            Some((x, y)) => (0..degree).map(|i| monomial(i, x, y)).collect(),
            None => (0..degree).map(|i| i64::from(i == degree - 1).into()).collect(),
        }
    };
    let points: Vec<_> = POINTS.iter().map(embed).collect();
    if degree > 5 {
        let products = |v: &Vec<Rational>| (0..degree).flat_map(|i| (i..degree).map(move |j| &v[i] * &v[j])).collect();
        let values = Matrix::from_rows(degree * (degree + 1) / 2, points.iter().take(2 * degree + 1).map(products));
        return (Model::new(QQ, values.kernel(&QQ).entries().to_vec()).unwrap(), points);
    }
    #[rustfmt::skip]
    let coefficients: &[i64] = match degree {
        3 => &[-6, -1, 0, 7, 1, 0, 0, 1, 0, 0],
        4 => &[0, 0, 0, 1, -1, 0, 0, 0, 0, 0, -6, 7, 1, 0, 0, 0, -1, 1, 0, 0],
        _ => &[
            -6, 7, 1, 0, 0,  0, 0, 0, 0, 1,  0, 0, 0, 1, 0,  0, 0, 1, 0, 0,  0, 0, 0, 1, 0,
            0, 0, 1, 0, 0,  0, 1, 0, 0, 0,  0, -1, 0, 0, 0,  0, 0, 0, 0, 0,  1, 0, 0, 0, 0,
        ],
    };
    (Model::from_ints(coefficients).unwrap(), points)
}

#[test]
fn search_finds_the_whole_group_on_skew_models() {
    let random = &mut Random::new(2);
    for (degree, bound) in [(3, 100_000u64), (4, 300_000), (5, 3_000_000)] {
        let (start, points) = rich_model(degree);
        assert!(points.iter().step_by(17).all(|point| start.contains(point)));
        for (shears, index) in [(0, 1), (3, 1), (2, 12), (1, 35)] {
            let diagonal =
                Matrix::from_fn(degree, degree, |i, j| (i64::from(i == j) * if i == 1 { index } else { 1 }).into());
            let g: Transformation<_> = substitution(&random_unimodular(degree, shears, random).mul(&ZZ, &diagonal));
            let inverse = g.inverse(&QQ).unwrap();
            let moved = points.iter().map(|point| Rational::primitive_part(&inverse.preimage(&QQ, point).unwrap()));
            let small = moved.filter(|v| v.iter().all(|a| a.abs() <= bound as i64));
            let signed = small.map(|v| super::normalised(&v).unwrap());
            let mut expected: Vec<Vec<Rational>> =
                signed.map(|v| v.into_iter().map(Rational::from).collect()).collect();
            expected.sort();
            assert!(expected.len() > 20);
            assert_eq!(search(&start.transform(&g).unwrap(), bound), expected, "degree {degree}, index {index}");
        }
    }
}

#[test]
fn a_point_on_the_boundary_is_found() {
    // Cubics with large coefficients, made to pass through a random point.
    let random = &mut Random::new(3);
    for round in 0..150 {
        let size = [30, 1000, 20_000][round % 3];
        let Some(point) = super::normalised(&[(); 3].map(|()| random.signed(size).into())) else { continue };
        let mut c: Vec<Integer> = (0..10).map(|_| random.signed(size).into()).collect();
        let value = crate::model::cubic::evaluate(&ZZ, &c, &point);
        c.iter_mut().for_each(|c| *c *= point[0].pow(3));
        c[0] -= value;
        let model = Model::new(QQ, c.into_iter().map(Rational::from).collect()).unwrap();
        if model.jacobian().is_ok() {
            let bound = point.iter().map(Integer::abs).max().unwrap().to_u64().unwrap();
            let point: Vec<_> = point.into_iter().map(Rational::from).collect();
            assert!(search(&model, bound).contains(&point) && !search(&model, bound - 1).contains(&point), "{model}");
        }
    }
}

#[test]
fn the_sieve_finds_a_planted_point_at_every_stride() {
    let random = &mut Random::new(4);
    for round in 0..18 {
        let Some(point) = super::normalised(&[(); 2].map(|()| random.signed(2500 << (round % 6)).into())) else {
            continue;
        };
        // y² = (z₀x − x₀z)·cubic + x⁴ has the points (x₀, ±x₀², z₀).
        let cubic: Vec<Integer> = (0..4).map(|_| random.signed(9).into()).collect();
        let mut quartic = crate::model::binary::product(&ZZ, &[point[1].clone(), -&point[0]], &cubic);
        quartic[0] += Integer::ONE;
        let coefficients = [0, 0, 0].map(Integer::from).into_iter().chain(quartic).map(Rational::from);
        let (model, planted) =
            (Model::new(QQ, coefficients.collect()).unwrap(), [&point[0], &point[0].pow(2), &point[1]]);
        let bound = point.iter().map(Integer::abs).max().unwrap().to_u64().unwrap();
        assert!(search(&model, bound).contains(&planted.map(Rational::from).to_vec()), "{model}");
    }
}

#[test]
fn the_sieve_agrees_with_the_lattices() {
    // The points of 5077a1 with x = a/d², as a quartic and as a cubic.
    let quartic = search(&Model::from_ints(&[0, 0, 1, 0, 1, 0, -7, 6]).unwrap(), 20_000);
    let abscissas = |points: &[Vec<Rational>], x: usize, z: usize| {
        let affine = points.iter().filter(|point| !point[z].is_zero()).map(|point| &point[x] / &point[z]);
        let mut small: Vec<_> =
            affine.filter(|x| x.numerator().abs() <= 20_000 && *x.denominator() <= 20_000).collect();
        small.sort();
        small
    };
    assert_eq!(abscissas(&quartic, 0, 2), abscissas(&rich_model(3).1, 1, 0));
    assert!(quartic.len() > 100);
}

#[test]
fn published_points() {
    let control = &Control::new();
    assert_eq!(search(&Model::from_ints(&[1, 9, 73, 0, 0, 0, 0, 0, 0, 0]).unwrap(), 10_000).len(), 17);
    let model = Model::from_ints(&PUBLISHED).unwrap();
    assert_eq!(model.search_first(1_638_959, control).unwrap(), [[345_420, -1_638_959, -373_029].map(Rational::from)]);
}

#[test]
fn threads_limits_and_interruptions() {
    let (model, control) = (rich_model(3).0, Control::new());
    assert_eq!(model.search(30_000, &control.clone().with_jobs(3)), model.search(30_000, &control));
    assert_eq!(model.search_first(30_000, &control.clone().with_jobs(3)), model.search_first(30_000, &control));
    assert_eq!(model.search(0, &control), Ok(Vec::new()));
    assert!(matches!(model.search(u64::MAX, &control), Err(Error::LimitExceeded(_))));
    assert!(matches!(Model::from_ints(&[0; 10]).unwrap().search(9, &control), Err(Error::Singular(_))));
    for (model, bound) in [(model, 10u64.pow(13)), (Model::from_ints(&[1; 8]).unwrap(), 10u64.pow(9))] {
        assert_eq!(model.search(bound, &Control::new().with_timeout(Duration::from_millis(100))), Err(Error::Timeout));
    }
}

/// The model in the coordinates x with old = change·x, and the points in those, with the first nonzero one positive.
fn moved(
    model: &Model<Rationals>,
    points: &[Vec<Rational>],
    change: &Matrix<Integer>,
) -> (Model<Rationals>, Vec<Vec<Integer>>) {
    let (change, inverse) = (change.to_rational(), change.to_rational().inverse(&QQ).unwrap());
    let quadrics = model.coefficients().chunks(change.rows() * (change.rows() + 1) / 2);
    let coefficients = quadrics.flat_map(|q| crate::model::quadric::change_variables(&QQ, q, &change)).collect();
    let image =
        |point: &Vec<Rational>| super::normalised(&Rational::primitive_part(&inverse.mul_vector(&QQ, point))).unwrap();
    (Model::new(QQ, coefficients).unwrap(), points.iter().map(image).collect())
}

#[test]
fn quadrics_alone_give_the_whole_group_in_degrees_6_and_12() {
    let random = &mut Random::new(5);
    for (degree, digits) in [(6, 7), (12, 13)] {
        let (start, points) = rich_model(degree);
        let mut change = random_unimodular(degree, 3, random);
        change.row_mut(1).iter_mut().for_each(|a| *a = &*a * 3);
        let ((model, mut points), bound) = (moved(&start, &points, &change), Integer::from(10).pow(digits));
        points.retain(|point| point.iter().all(|a| a.abs() <= bound));
        let mut expected: Vec<Vec<Rational>> = points.iter().map(|v| v.iter().map(Rational::from).collect()).collect();
        let mut found = model.search_up_to(&bound, &Control::new()).unwrap();
        expected.sort();
        found.sort();
        assert!(expected.len() > 20);
        assert_eq!(found, expected, "degree {degree}");
    }
}

#[test]
fn quadrics_that_cut_out_no_curve_are_refused() {
    let control = &Control::new();
    assert!(matches!(Model::from_ints(&[1; 189]).unwrap().search(9, control), Err(Error::Singular(_))));
    // The multiples of x₁ and three of x₂ vanish on a space of dimension 3.
    let planes: Vec<i64> = (0..189).map(|at| i64::from(at / 21 == at % 21)).collect();
    assert!(matches!(Model::from_ints(&planes).unwrap().search(1000, control), Err(Error::InvalidInput(_))));
}

#[test]
fn the_sieve_resumes_where_it_stopped() {
    let (model, control) = (Model::from_ints(&[0, 0, 1, 0, 1, 0, -7, 6]).unwrap(), &Control::new());
    let (mut done, mut points, mut calls) = (0, Vec::new(), 0);
    while done < 20_000 {
        let (new, reached) = model.search_beyond(done, 20_000, control).unwrap();
        (done, points, calls) = (reached, [points, new].concat(), calls + 1);
    }
    assert!(calls > 2);
    assert_eq!(points, model.search(20_000, control).unwrap());
}

#[test]
fn the_sieve_finds_a_point_in_a_narrow_range_at_the_largest_bound() {
    // y² = x⁴ − 10⁶⁰·(z₀x − x₀z)²·(x² + z²) is soluble only within 10⁻³⁰ of x₀/z₀.
    let point = [999_999_937, 999_999_999].map(Integer::from);
    let line = [&point[1] * Integer::from(10).pow(30), -&point[0] * Integer::from(10).pow(30)];
    let square = crate::model::binary::product(&ZZ, &line, &line);
    let mut quartic = crate::model::binary::product(&ZZ, &square, &[-1, 0, -1].map(Integer::from));
    quartic[0] += Integer::ONE;
    let model =
        Model::new(QQ, [0, 0, 0].map(Integer::from).into_iter().chain(quartic).map(Rational::from).collect()).unwrap();
    let sieve = super::Sieve::new(&model, 0, 1_000_000_000);
    let found: Vec<_> =
        (sieve.tasks() - 3..sieve.tasks()).flat_map(|task| sieve.run(task, &Control::new()).unwrap()).collect();
    assert!(found.contains(&[&point[0], &point[0].pow(2), &point[1]].map(Rational::from).to_vec()));
}

#[test]
fn a_model_with_many_small_bad_primes_needs_few_others() {
    // Its Jacobian has a point of order 10, so that the good primes have many points too.
    let c = [
        217, -267, 1378, -1757, -472, 1043, -1141, -123, 203, 784, 1247, 147, 696, -1361, -359, 1706, 3852, -2681,
        3101, 1932,
    ];
    let equations = super::discs::Equations::new(4, c.chunks(10).map(|q| q.iter().map(|&c| c.into()).collect()));
    let largest = std::cell::Cell::new(0);
    let candidate = |p| {
        largest.set(p);
        Ok(equations.cover(p, 4, &Control::new())?.map(|cover| cover.candidate(p)))
    };
    for log_vectors in [40.0, 50.0, 58.0] {
        Plan::new((Speed::rational(4), log_vectors), 30, &candidate, &|p| (super::cube::setup_time(4, p), 0.0))
            .unwrap();
        assert!(largest.get() < 70);
    }
}
