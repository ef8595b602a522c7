use super::*;
use crate::algebra::{Balls, Matrix, Poly, PrimeField, QQ, Quotient, Random, Rationals, Ring, ZZ, prime_divisors};
use crate::number_field::Arithmetic;
use crate::number_field::NumberField;
use crate::{Error, Integer, Rational};

fn control() -> Control {
    Control::new()
}

/// The structure constants of Mₙ on the basis whose entries are the given rows.
fn matrix_products<F: Field>(k: &F, basis: &Matrix<F::Element>) -> Matrix<F::Element> {
    let n = basis.rows().isqrt();
    let matrices: Vec<_> = basis.iter_rows().map(|row| Matrix::from_entries(n, n, row.to_vec())).collect();
    let products = matrices.iter().flat_map(|a| matrices.iter().map(|b| a.mul(k, b).entries().to_vec()));
    Matrix::from_rows(n * n, products).mul(k, &basis.inverse(k).unwrap())
}

pub(super) fn random_basis<F: Field>(k: &F, n: usize, random: &mut Random) -> Matrix<F::Element> {
    let mut candidates = std::iter::repeat_with(|| Matrix::from_fn(n, n, |_, _| k.random(random)));
    candidates.find(|a| a.rank(k) == n).unwrap()
}

pub(super) fn matrix_algebra<F: Field>(k: &F, n: usize, random: &mut Random) -> Algebra<F> {
    Algebra::new(k.clone(), matrix_products(k, &random_basis(k, n * n, random)), &control()).unwrap()
}

/// The algebra with u·t = σ(t)·u and uⁿ = a, over the field defined by `modulus`.
pub(super) fn cyclic<F: Field>(k: &F, modulus: &[i64], sigma: &[i64], a: &F::Element) -> Algebra<F> {
    let field = Quotient::new(k.clone(), Poly::from_ints(k, modulus)).unwrap();
    let (n, t) = (field.degree(), field.generator());
    let conjugate = |j| (0..j).fold(t.clone(), |x, _| field.reduce(&Poly::from_ints(k, sigma).compose(k, &x)));
    let product = |row: usize| {
        let ((i, j), (r, s)) = ((row / n.pow(3), row / (n * n) % n), (row / n % n, row % n));
        let x = field.mul(&field.pow(&t, i as u64), &field.pow(&conjugate(j), r as u64));
        let x = field.coordinates(&x.scale(k, &k.pow(a, ((j + s) / n) as u64)));
        (0..n * n).map(|c| if c % n == (j + s) % n { x[c / n].clone() } else { k.zero() }).collect()
    };
    Algebra::new(k.clone(), Matrix::from_rows(n * n, (0..n.pow(4)).map(product)), &control()).unwrap()
}

pub(super) fn is_split<F: HasBlackBox>(algebra: &Algebra<F>) -> bool {
    matches!(algebra.trivialise(&control()).unwrap(), Outcome::Split(_))
}

fn invariants(algebra: &Algebra<Rationals>) -> String {
    let list = algebra.local_invariants(&[], &control()).unwrap();
    assert_eq!(is_split(algebra), list.is_empty());
    list.iter().map(|(place, value)| format!("{place}:{value}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn matrix_algebras_over_finite_fields_split() {
    let mut random = Random::new(1);
    for (p, n) in [(2, 1), (2, 2), (2, 4), (3, 3), (3, 6), (5, 5), (101, 7), ((1_i64 << 61) - 1, 3)] {
        assert!(is_split(&matrix_algebra(&PrimeField::new(p).unwrap(), n, &mut random)));
    }
}

#[test]
fn matrix_algebras_over_the_rationals_split() {
    let mut random = Random::new(2);
    for n in [1, 2, 2, 2, 2, 3, 3, 3, 4, 4] {
        assert_eq!(invariants(&matrix_algebra(&QQ, n, &mut random)), "");
    }
}

#[test]
fn cyclic_algebras_have_the_invariants_of_class_field_theory() {
    // The fields are the real subfields of Q(ζ₇) and Q(ζ₁₁), and Q(ζ₅). In each, σ is the Frobenius at 2.
    let cubic = |a: i64| invariants(&cyclic(&QQ, &[-1, -2, 1, 1], &[-2, 0, 1], &a.into()));
    assert_eq!([cubic(2), cubic(4), cubic(6)], ["2:1/3 7:2/3", "2:2/3 7:1/3", "2:1/3 3:2/3"]);
    assert_eq!(cubic(7 * 13 * 8 * 29), "");
    let quartic = |a: i64| invariants(&cyclic(&QQ, &[1, 1, 1, 1, 1], &[0, 0, 1], &a.into()));
    assert_eq!([quartic(2), quartic(4), quartic(-1)], ["2:1/4 5:3/4", "2:1/2 5:1/2", "5:1/2 oo:1/2"]);
    assert_eq!(quartic(5 * 11 * 16), "");
    let quintic = |a: i64| invariants(&cyclic(&QQ, &[1, 3, -3, -4, 1, 1], &[-2, 0, 1], &a.into()));
    assert_eq!([quintic(4), quintic(3), quintic(23 * 43 * 32)], ["2:2/5 11:3/5", "3:3/5 11:2/5", ""]);
}

#[test]
fn degree_seven_splits() {
    let (products, _) = suborder(7, 14, &mut Random::new(5));
    assert!(is_split(&Algebra::new(QQ, products.to_rational(), &control()).unwrap()));
}

#[test]
fn conics_agree_with_quaternion_algebras() {
    let mut random = Random::new(3);
    let mut soluble = 0;
    for _ in 0..200 {
        let [a, b] = [(); 2].map(|()| Integer::from((2 * random.signed(20) + 1) << random.below(4)));
        let change = random_basis(&QQ, 3, &mut random).clear_denominators().0;
        let diagonal = Matrix::from_fn(3, 3, |i, j| [&a, &b, &ZZ.int(-1)][i] * i64::from(i == j));
        let gram = change.mul(&ZZ, &diagonal).mul(&ZZ, &change.transpose());
        let primes = prime_divisors(&[gram.determinant(&ZZ)], &control()).unwrap();
        let algebra = Algebra::quaternion(QQ, &a.into(), &b.into()).unwrap();
        match (solve_conic(&gram, &primes).unwrap(), algebra.trivialise(&control()).unwrap()) {
            (Conic::Point(x), Outcome::Split(_)) => {
                assert!(Integer::content(&x).is_one() && ZZ.dot(&x, &gram.mul_vector(&ZZ, &x)).is_zero());
                soluble += 1;
            }
            (Conic::Insoluble(places), Outcome::Obstructed(obstruction)) => assert_eq!(places, obstruction.places()),
            different => panic!("{different:?}"),
        }
    }
    assert!((20..180).contains(&soluble));
    assert_eq!(invariants(&Algebra::quaternion(QQ, &(-1).into(), &(-1).into()).unwrap()), "2:1/2 oo:1/2");
}

#[test]
fn hard_factors_of_the_index_are_not_factored() {
    let hard = (Integer::from(2).pow(521) - 1) * (Integer::from(2).pow(607) - 1);
    let algebra = Algebra::quaternion(QQ, &(hard.pow(2) * 2).into(), &7.into()).unwrap();
    assert!(is_split(&algebra));
}

/// An order Z + Σ Z·m·xᵢ of Mₙ(Z) on a random basis, conjugated over R: its products and its matrices.
fn suborder(n: usize, m: i64, random: &mut Random) -> (Matrix<Integer>, Matrix<crate::Ball>) {
    let x = Matrix::from_fn(n, n, |_, _| ZZ.int(random.signed(50)));
    let powers = std::iter::successors(Some(Matrix::identity(&ZZ, n)), |a| Some(a.mul(&ZZ, &x)));
    let powers = Matrix::from_rows(n * n, powers.take(n).map(|a| a.entries().to_vec()));
    let basis = powers.hermite_form_mod(&m.into()).to_rational();
    let basis = Matrix::from_rows(
        n * n,
        (0..n * n).map(|i| if i > 0 { basis.row(i).to_vec() } else { powers.to_rational().row(0).to_vec() }),
    );
    let k = Balls::new(256);
    let skew = random_basis(&QQ, n, random);
    let conjugate = |row: &[Rational]| {
        skew.mul(&QQ, &Matrix::from_entries(n, n, row.to_vec())).mul(&QQ, &skew.inverse(&QQ).unwrap())
    };
    let real = Matrix::from_rows(n * n, basis.iter_rows().map(|row| conjugate(row).entries().to_vec()));
    let vectors = real.map(|c| k.rational(c).unwrap());
    (matrix_products(&QQ, &basis).try_map(Rational::to_integer).unwrap(), vectors)
}

#[test]
fn orders_split_with_integer_matrices() {
    let mut random = Random::new(4);
    for n in [3, 3, 3, 3, 5] {
        let (products, vectors) = suborder(n, 9 * 5 * 227, &mut random);
        let algebra = Algebra::new(QQ, products.to_rational(), &control()).unwrap();
        let order = SplitOrder::new(products, QQ.integers(), &[3.into(), 227.into()], &control()).unwrap().unwrap();
        for vectors in [vectors.clone(), vectors.map(|c| c.with_precision(2))] {
            let ideal = order.simple_module(&vectors, &control()).unwrap().unwrap().rows.to_rational();
            assert!(ideal.iter_rows().all(|x| algebra.rank(x) == Ok(1)));
            let basis = Matrix::identity(&QQ, n * n);
            let multiples = basis.iter_rows().flat_map(|e| ideal.iter_rows().map(|x| algebra.mul(e, x).unwrap()));
            let action = ideal.solve_left(&QQ, &Matrix::from_rows(n * n, multiples)).unwrap();
            assert!(ideal.rank(&QQ) == n && action.entries().iter().all(Rational::is_integer));
        }
    }
}

#[test]
fn zero_divisors_of_any_rank_split_prime_degrees() {
    for (n, rank) in [(3, 2), (5, 2), (5, 3), (5, 4), (4, 3), (4, 2)] {
        let algebra = Algebra::new(QQ, matrix_products(&QQ, &Matrix::identity(&QQ, n * n)), &control()).unwrap();
        let x: Vec<Rational> = (0..n * n).map(|i| QQ.int((i % (n + 1) == 0 && i / n < rank).into())).collect();
        match algebra.split_by_zero_divisor(&x, &control()) {
            Ok(matrices) => assert!(algebra.is_trivialisation(&matrices)),
            Err(error) => assert!(matches!(error, Error::GaveUp(_)) && n % rank == 0),
        }
        assert!(matches!(algebra.split_by_zero_divisor(algebra.one(), &control()), Err(Error::InvalidInput(_))));
    }
}

#[test]
fn other_algebras_are_refused_with_the_reason() {
    let reason = |products| match Algebra::new(QQ, products, &control()) {
        Err(Error::NotCentralSimple(message)) => message,
        other => panic!("{other:?}"),
    };
    let group = Matrix::from_fn(16, 4, |row, k| QQ.int(((row / 4) ^ (row % 4) == k).into()));
    assert!(reason(group).contains("centre"));
    assert!(reason(Matrix::zero(&QQ, 16, 4)).contains("identity"));
    assert!(reason(Matrix::zero(&QQ, 9, 3)).contains("square"));
    let mut products = Algebra::quaternion(QQ, &2.into(), &3.into()).unwrap().products().clone();
    products[(15, 0)] = 1.into();
    assert!(reason(products).contains("associative"));
    assert!(matches!(Algebra::quaternion(QQ, &0.into(), &3.into()), Err(Error::NotCentralSimple(_))));
    assert!(matches!(Algebra::new(QQ, Matrix::zero(&QQ, 15, 4), &control()), Err(Error::InvalidInput(_))));
    assert!(matches!(Algebra::new(QQ, Matrix::zero(&QQ, 0, 169), &control()), Err(Error::LimitExceeded(_))));
}

#[test]
fn a_hosts_answer_is_checked() {
    struct Host(Outcome<Rational>);
    impl BlackBox<Rationals> for Host {
        fn trivialise(&self, _: &Algebra<Rationals>, _: &Control) -> Result<Outcome<Rational>> {
            Ok(self.0.clone())
        }
    }
    let algebra = Algebra::quaternion(QQ, &2.into(), &7.into()).unwrap();
    let ask = |answer| algebra.trivialise_with(&Host(answer) as &dyn BlackBox<_>, &control());
    let Ok(Outcome::Split(right)) = algebra.trivialise(&control()) else { panic!("(2, 7) is split") };
    assert_eq!(ask(Outcome::Split(right.clone())), Ok(Outcome::Split(right.clone())));
    let transposed = right.iter().map(Matrix::transpose).collect();
    for wrong in [transposed, right[..3].to_vec(), vec![Matrix::zero(&QQ, 2, 2); 4]] {
        assert!(matches!(ask(Outcome::Split(wrong)), Err(Error::Host(_))));
    }
    let claim = |places| ask(Outcome::Obstructed(Obstruction::claimed(places)));
    assert!(matches!(claim(vec![]), Err(Error::Host(_))));
    assert!(matches!(claim(vec![Place::Infinity]), Ok(Outcome::Obstructed(o)) if o.assumptions().host_black_box));
}

fn quadratic_field(d: i64) -> NumberField {
    NumberField::new(&Poly::from_ints(&QQ, &[-d, 0, 1])).unwrap()
}

fn obstruction(algebra: &Algebra<NumberField>) -> Vec<(Place, Rational)> {
    let Ok(Outcome::Obstructed(found)) = algebra.trivialise(&control()) else { return Vec::new() };
    found.places().iter().cloned().zip(found.invariants().unwrap().iter().cloned()).collect()
}

#[test]
fn matrix_algebras_over_number_fields_split() {
    let mut random = Random::new(6);
    let cubic = NumberField::new(&Poly::from_ints(&QQ, &[-1, 0, 0, 2])).unwrap();
    let fields = [(-3, 2), (-3, 3), (5, 2), (5, 3), (-5, 2), (79, 2), (79, 3), (1009, 3), (-1, 1)];
    for (k, n) in fields.map(|(d, n)| (quadratic_field(d), n)).into_iter().chain([(cubic, 2)]) {
        // A sparse basis keeps the discriminant small enough to factor.
        let basis =
            Matrix::from_fn(n * n, n * n, |i, j| if i >= j && i < j + 3 { k.random(&mut random) } else { k.zero() });
        let basis = basis.add(&k, &Matrix::identity(&k, n * n).scale(&k, &k.int(10)));
        assert!(is_split(&Algebra::new(k.clone(), matrix_products(&k, &basis), &control()).unwrap()));
    }
}

#[test]
fn obstructions_over_number_fields_have_their_places() {
    let half = Rational::new(1, 2);
    let hamilton = |d| {
        let k = quadratic_field(d);
        Algebra::quaternion(k.clone(), &k.int(-1), &k.int(-1)).unwrap()
    };
    assert_eq!(obstruction(&hamilton(5)), [(Place::Real(0), half.clone()), (Place::Real(1), half.clone())]);
    assert!(is_split(&hamilton(-3)));
    let dyadic = obstruction(&hamilton(-7));
    assert!(dyadic.len() == 2 && dyadic[0] != dyadic[1]);
    assert!(dyadic.iter().all(|(place, value)| matches!(place, Place::Ideal(p, _) if *p == 2) && *value == half));
    let k = quadratic_field(2);
    let one_real = obstruction(&Algebra::quaternion(k.clone(), &k.int(-1), &k.add(&k.generator(), &k.one())).unwrap());
    assert!(matches!(&one_real[..], [(Place::Ideal(p, _), _), (Place::Real(0), _)] if *p == 2));
    // Over Q the invariants are 1/3 at 2 and 2/3 at 7. In Q(√−3), 2 is inert and 7 splits.
    let k = quadratic_field(-3);
    let cubic = obstruction(&cyclic(&k, &[-1, -2, 1, 1], &[-2, 0, 1], &k.int(2)));
    assert_eq!(cubic.into_iter().map(|(_, value)| value).collect::<Vec<_>>(), [(); 3].map(|()| Rational::new(2, 3)));
}

#[test]
fn norm_equations_split_degrees_two_and_three() {
    let (black_box, mut random) = (NumberFieldBlackBox::default().without_search(), Random::new(7));
    let splits =
        |algebra: &Algebra<_>| matches!(algebra.trivialise_with(&black_box, &control()).unwrap(), Outcome::Split(_));
    for d in [-3, 5, 1009, -1019, 100003] {
        let k = quadratic_field(d);
        let [a, x, y] = [(); 3].map(|()| k.add(&k.random(&mut random), &k.int(20)));
        assert!(splits(
            &Algebra::quaternion(k.clone(), &a, &k.combine(&[(1, &[&x, &x]), (-1, &[&a, &y, &y])])).unwrap()
        ));
        // This is the norm of x − t from the cyclic cubic field.
        let norm = Poly::from_ints(&k, &[-1, -2, 1, 1]).evaluate(&k, &x);
        assert!(splits(&cyclic(&k, &[-1, -2, 1, 1], &[-2, 0, 1], &norm)));
    }
}
