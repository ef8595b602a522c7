use super::chart::Origin;
use super::embedding::Charts;
use super::padics::Padics;
use super::*;
use crate::algebra::{Integers, Matrix, QQ, Rationals, Ring, ZZ};
use crate::curve::{Curve, MinimalModel, Point};
use crate::model::Model;
use crate::{Control, Error, Integer, Rational};

/// Curves of rank 1 with many components, from Cremona's database, and the x of a generator.
const GENERATORS: [([i64; 5], &str); 7] = [
    ([0, -1, 1, -12917775507, -2211944068195973], "239377828287211681819/1468399331450601"),
    ([0, -1, 0, -458147715588, 119359490802222384], "175426523497814171540/451366213835161"),
    ([1, -1, 0, -65563737, -260927929171], "2349986924490737026/47434364082121"),
    ([1, -1, 1, -13010736182, 511094150725781], "-148142921/3969"),
    ([0, 0, 0, -3201996, -2203099760], "-8549268046815296/8480448718641"),
    ([0, -1, 0, -3669351533, -84841815073938], "-1966440927007353/54545135401"),
    ([1, -1, 0, 179323, 294602965], "-119561205/11115556"),
];

/// A curve and a point, with the coverings of degrees 2, 3 and 4 to which the point lifts.
struct Example {
    minimal: MinimalModel,
    height: f64,
    models: [Model<Rationals>; 3],
}

impl Example {
    fn new(a: [i64; 5], x: &str) -> Self {
        let (curve, x, control) = (Curve::from_ints(a).unwrap(), x.parse::<Rational>().unwrap(), &Control::new());
        let minimal = MinimalModel::new(&curve, control).unwrap();
        let root = curve.two_division_polynomial().evaluate(&QQ, &x).exact_root(2).unwrap();
        let height = minimal.height(&Point::new(x.clone(), (&root - &x * a[0] - a[2]) / 2), 16).unwrap().to_f64();
        // The point (ξ, η) on y² = x³ + ax + b. With u = (y + η)/(x − ξ), the coordinates are 1, u, x and y.
        let (xi, eta, a) = (x * 36 + &curve.b_invariants()[0] * 3, root * 108, curve.c_invariants().0 * -27);
        let (c, [o, i]) = (&xi * &xi + &a, [0, 1].map(Rational::from));
        #[rustfmt::skip]
        let coefficients = [
            vec![&o, &o, &o, &i, &o, &(&xi * -6), &(&eta * -8), &(&xi * &xi - &c * 4)].into_iter().cloned().collect(),
            [&-&c, &o, &o, &(&eta * -2), &-&xi, &-&xi, &i, &-&i, &o, &o].map(Rational::clone).to_vec(),
            [
                &-&eta, &-&xi, &o, &-&i, &o, &i, &o, &o, &o, &o,
                &-&c, &-&eta, &-&xi, &o, &o, &o, &i, &-&i, &o, &o,
            ].map(Rational::clone).to_vec(),
        ];
        let models =
            coefficients.map(|c| Model::new(QQ, c).unwrap().minimise(control).unwrap().0.reduce(control).unwrap().0);
        Example { minimal, height, models }
    }

    fn finder(&self, degree: usize, negate: bool) -> (Finder, &Model<Rationals>) {
        let ([quartic, cubic, pair], curve, control) = (&self.models, &self.minimal, &Control::new());
        match degree {
            3 => (Finder::new(cubic, curve, control).unwrap(), cubic),
            4 => (Finder::new(pair, curve, control).unwrap(), pair),
            6 => (Finder::product(quartic, cubic, negate, curve, control).unwrap(), cubic),
            _ => (Finder::product(cubic, pair, negate, curve, control).unwrap(), pair),
        }
    }

    /// The height of the image of the point that is found up to this height.
    fn found(&self, (finder, model): &(Finder, &Model<Rationals>), height: f64) -> Option<f64> {
        let point = model.map_point(self.minimal.curve(), &finder.find(height, &Control::new()).unwrap()?).unwrap();
        Some(self.minimal.height(&point, 16).unwrap().to_f64())
    }
}

#[test]
fn a_generator_is_found_at_its_height_and_not_far_below() {
    for (a, x) in GENERATORS {
        let example = Example::new(a, x);
        for degree in [3, 4, 6] {
            let finder = example.finder(degree, false);
            let height = example.found(&finder, example.height).unwrap_or_else(|| panic!("{a:?} in degree {degree}"));
            assert!((height - example.height).abs() < 0.01);
            assert_eq!(example.found(&finder, example.height - 200.0), None);
        }
    }
}

#[test]
fn one_12_covering_has_the_generator_and_the_other_its_fifth_multiple() {
    for (a, x) in &GENERATORS[..2] {
        let example = Example::new(*a, x);
        let finders = [false, true].map(|negate| example.finder(12, negate));
        let first = finders.iter().position(|finder| example.found(finder, example.height).is_some()).unwrap();
        assert_eq!(example.found(&finders[1 - first], 20.0 * example.height), None);
        let height = example.found(&finders[1 - first], 25.0 * example.height).unwrap();
        assert!((height / example.height - 25.0).abs() < 0.01);
    }
}

#[test]
fn the_quadrics_have_the_generator_as_a_small_point() {
    let control = &Control::new();
    for (a, x) in &GENERATORS[..3] {
        let example = Example::new(*a, x);
        let (finder, cubic) = example.finder(6, false);
        let product = finder.model(control).unwrap();
        let points = product.model.search((example.height / 12.0).exp() as u64, control).unwrap();
        let matrix = product.basis.combine_rows(&ZZ, &Rational::primitive_part(&points[0]));
        let point: Vec<Rational> = finder.embedding.project(&matrix).unwrap().into_iter().map(Rational::from).collect();
        let image = cubic.map_point(example.minimal.curve(), &point).unwrap();
        assert!((example.minimal.height(&image, 16).unwrap().to_f64() - example.height).abs() < 0.01);
    }
}

#[test]
fn the_quadrics_have_points_at_every_bad_prime_and_over_the_reals() {
    // The cubics are in the Sha of 54984l2, and have no rational point.
    let control = &Control::new();
    let minimal = MinimalModel::new(&Curve::from_ints([0, 1, 0, -2312, -42240]).unwrap(), control).unwrap();
    for (quartic, cubic) in [
        ([1, 0, 0, 0, 0, -83, 0, 16], [1, 1, 8, -1, -6, -5, 4, -9, 3, 2]),
        ([1, 0, 1, 0, 0, 47, 0, 1560], [3, 4, 4, -3, -6, 8, -6, 4, 0, -6]),
    ] {
        let (quartic, cubic) = (Model::from_ints(&quartic).unwrap(), Model::from_ints(&cubic).unwrap());
        let finder = Finder::product(&quartic, &cubic, false, &minimal, control).unwrap();
        let product = finder.model(control).unwrap();
        let change = product.basis.scaled_inverse().unwrap().0;
        let quadrics = product.model.map(ZZ, |c| c.numerator().clone());
        for p in minimal.ramified_primes(2).iter().chain(&[3.into()]) {
            let digits =
                |charts: &Charts<Padics>| Some(values(charts, &change, &quadrics)?.iter().map(|c| c.valuation).min());
            assert!(finder.embedding.at_prime((p, 400), control, &|charts| Ok(digits(charts))).unwrap() > Some(100));
        }
        let real =
            values(&finder.embedding.real_charts(0, 1000, control).unwrap().unwrap(), &change, &quadrics).unwrap();
        assert!(real.iter().all(|value| value.contains_zero() && value.log2_bound() < -200));
        assert_eq!(finder.find(100.0, control), Ok(None));
    }
}

/// The values of the quadrics at the origin of a chart, scaled to have a coordinate 1.
fn values<R: Ring>(
    charts: &Charts<R>,
    change: &Matrix<Integer>,
    quadrics: &Model<Integers>,
) -> Option<Vec<R::Element>> {
    let (k, chart) = (charts.origin.curve.ring(), charts.at(&Point::origin())?);
    let point = change.map(|c| k.integer(c)).combine_rows(k, &chart.matrix.column(0));
    let scale = point.iter().find_map(|a| k.invert(a))?;
    let point: Vec<_> = point.iter().map(|a| k.mul(a, &scale)).collect();
    Some(quadrics.map(k.clone(), |c| k.integer(c)).equations().iter().map(|q| q.evaluate(k, &point)).collect())
}

#[test]
fn a_chart_has_the_image_of_the_covering_map() {
    let example = Example::new(GENERATORS[3].0, GENERATORS[3].1);
    for degree in [3, 4] {
        let (finder, model) = example.finder(degree, false);
        let point = finder.find(example.height, &Control::new()).unwrap().unwrap();
        let origin = Origin::new(&QQ, &finder.embedding.curve, degree).unwrap();
        for unit in (0..degree).filter(|&i| !point[i].is_zero()) {
            let chart = finder.embedding.last().chart(&origin, &point, unit).unwrap();
            assert_eq!(chart.image_point(), model.map_point(example.minimal.curve(), &point).unwrap());
        }
    }
}

#[test]
fn threads_limits_and_wrong_models() {
    let (example, control) = (Example::new(GENERATORS[0].0, GENERATORS[0].1), Control::new());
    let finder = example.finder(6, false).0;
    assert_eq!(finder.find(400.0, &control.clone().with_jobs(3)), finder.find(400.0, &control));
    assert!((finder.reach(1e9) - finder.reach(1e8) - 30.0 * 10f64.ln()).abs() < 0.1);
    assert!(matches!(finder.find(1e4, &control), Err(Error::LimitExceeded(_))));
    let other = Model::from_ints(&[3, 4, 5, 0, 0, 0, 0, 0, 0, 0]).unwrap();
    assert!(matches!(Finder::new(&other, &example.minimal, &control), Err(Error::InvalidInput(_))));
}
