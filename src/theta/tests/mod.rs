//! Seeded property tests. The checks here hold over every field; the submodules choose the fields and curves.

mod finite;
mod number_fields;
mod rational;

use super::*;
use crate::algebra::{Field, Matrix, Poly, Quotient, Random, Ring};
use crate::black_box::BlackBox;
use crate::curve::Point;
use crate::{Control, Error};

fn random_unit<F: Field>(r: &EtaleAlgebra<F>, random: &mut Random) -> Element<F> {
    let k = r.field();
    let value = |c: &component::Component<F>, random: &mut Random| {
        let weights = [(); 3].map(|()| c.field.embed(&k.random(random)));
        let (x, y) = c.point.xy().map_or((c.field.zero(), c.field.zero()), |(x, y)| (x.clone(), y.clone()));
        c.field.dot(&weights, &[c.field.one(), x, y])
    };
    r.function(|c| (0..1000).map(|_| value(c, random)).find(|a| !a.is_zero()).unwrap())
}

/// The value of a tensor at two points over one field.
fn value_at<F: Field>(
    r: &EtaleAlgebra<F>,
    tensor: &Tensor<F>,
    field: &Quotient<F>,
    points: [&Point<Poly<F::Element>>; 2],
) -> Poly<F::Element> {
    let k = r.field();
    let [first, second] = points.map(|point| r.evaluation(field, point));
    let polys = |m: Matrix<_>| m.iter_rows().map(|row| Poly::new(k, row.to_vec())).collect::<Vec<_>>();
    field.dot(&polys(first), &polys(tensor.mul(k, &second)))
}

/// The identities of §3 and §4 that involve no class.
fn check_base_identities<F: Field>(r: &EtaleAlgebra<F>, random: &mut Random) {
    let (k, n, square, control) = (r.field(), r.n() as u64, r.tensor_square(), &Control::new());
    let (a, b) = (random_unit(r, random), random_unit(r, random));
    let [delta_a, delta_b] = [&a, &b].map(|a| r.comultiply(a).unwrap());
    assert_eq!(square.mul(&delta_a, &delta_b), r.comultiply(&r.mul(&a, &b)).unwrap());
    assert_eq!(r.restrict(&delta_a, 1), r.pullback(2).combine_rows(k, &a));
    assert_eq!(r.trace_of_tensor(&delta_a, control).unwrap(), r.times((n * n) as i64, &a));
    assert_eq!(r.restrict(r.dual_basis(), 1), r.one());

    let (pairing, epsilon) = (r.weil_pairing(), r.epsilon(Epsilon::Matrices).unwrap());
    assert!(square.is_one(&square.pow(&pairing, n)) && r.is_one(&r.restrict(&pairing, 1)));
    assert_eq!(square.mul(&pairing, &epsilon.transpose()), epsilon);
    assert_eq!(r.epsilon(Epsilon::Functions).unwrap(), epsilon);

    let zero = Class::zero(r);
    let [a_hat, b_hat] = [&a, &b].map(|a| r.fourier_transform(a).unwrap());
    let convolution = zero.flex_algebra(control).unwrap().mul(&a_hat, &b_hat).unwrap();
    assert_eq!(convolution, r.fourier_transform(&r.mul(&a, &b)).unwrap());

    let units: Vec<_> = Matrix::identity(k, r.dimension())
        .iter_rows()
        .map(|e| Matrix::from_entries(r.n(), r.n(), e.to_vec()))
        .collect();
    let base = zero.obstruction_algebra(Epsilon::Matrices, None, control).unwrap().representation(&units).unwrap();
    assert_eq!(base.matrix(), r.translation_matrix(Epsilon::Matrices).unwrap());

    if n % 2 == 1 {
        let (root, m) = (r.epsilon(Epsilon::WeilRoot).unwrap(), r.translation_matrix(Epsilon::WeilRoot).unwrap());
        assert_eq!(square.mul(&epsilon, &r.coboundary(&r.scaling(Epsilon::WeilRoot).unwrap()).unwrap()), root);
        assert!(r.is_one(&m.determinant(r)) && r.is_one(&r.section_power(&root)));
    } else {
        assert!(matches!(r.epsilon(Epsilon::WeilRoot), Err(Error::InvalidInput(_))));
    }
}

/// α, ρ and the invariants of the class of a point.
fn check_class<F: Field + 'static>(r: &EtaleAlgebra<F>, point: &Point<F::Element>, random: &mut Random) {
    let (n, square, control, gamma) = (r.n() as u64, r.tensor_square(), &Control::new(), random_unit(r, random));
    let plain = Class::from_point(r, point).unwrap();
    assert_eq!(plain.alpha(), r.kummer(point).unwrap());
    let class = Class::from_rho(r, plain.times_coboundary(&gamma).unwrap().rho(), control).unwrap();
    let alpha = class.alpha();
    assert_eq!(alpha, r.mul(&plain.alpha(), &r.pow(&gamma, n)));
    assert_eq!(square.pow(class.rho(), n), r.coboundary(&alpha).unwrap());
    assert!(square.is_one(class.add(&class.neg().unwrap()).unwrap().rho()));

    let lifted = Class::from_alpha(r, &alpha, control).unwrap();
    assert_eq!(lifted.alpha(), alpha);
    assert!(lifted.equals(&plain, control).unwrap());
    let double = Class::from_point(r, &r.curve().multiple(2, point)).unwrap();
    let difference = double.sub(&plain.multiple(2)).unwrap();
    assert_eq!(r.coboundary(&difference.coboundary_root(control).unwrap().unwrap()).unwrap(), *difference.rho());

    let (theta, base) = (ThetaGroup::new(&class), ThetaGroup::new(&Class::zero(r)));
    assert_eq!(theta.inv1(), r.mul(&base.inv1(), &CommutativeExtension::new(&class).inv1()));
    assert_eq!(ThetaGroup::from_factor_set(r, theta.inv2(), control).unwrap().class().rho(), class.rho());
}

/// The dimensions d₁ and d₂, and the point of the covering above P.
fn check_covering<F: Field>(r: &EtaleAlgebra<F>, point: &Point<F::Element>) {
    let (k, size, control) = (r.field(), r.dimension(), &Control::new());
    let diagram = BrauerSeveriDiagram::new(&Class::from_point(r, point).unwrap(), control).unwrap();
    let covering = diagram.covering();
    let (first, second) = (covering.quadrics_of_type_1(), covering.quadrics_of_type_2());
    let expected =
        if size % 2 == 1 { ((size - 3) / 2, (size - 1) * (size - 3) / 2) } else { (size / 2, size * (size - 4) / 2) };
    assert_eq!((first.len(), second.len()), expected);
    let z = covering.point_above(point, control).unwrap().unwrap();
    assert!(first.iter().chain(&second).all(|q| k.is_zero(&q.evaluate(k, &z))));
    if size <= 16 {
        let all = first.iter().chain(&second).map(|q| q.coefficients(k, 2));
        assert_eq!(Matrix::from_rows(size * (size + 1) / 2, all).rank(k), size * (size - 3) / 2);
    }
    assert_eq!(covering.map_point(&z).unwrap(), *point);
    assert_eq!(diagram.variety().algebra().rank(&diagram.map_point(&z).unwrap()).unwrap(), 1);
}

/// The methods agree on the class of a point, and their curve has a point that maps back to it.
fn check_methods<F: Field>(
    r: &EtaleAlgebra<F>,
    point: &Point<F::Element>,
    black_box: &impl BlackBox<F>,
) -> NormalCurve<F> {
    let (k, n, control) = (r.field(), r.n(), &Control::new());
    let class = Class::from_point(r, point).unwrap();
    let representation = class.representation(black_box, control).unwrap().found().unwrap();
    let curve = Method::Flex.curve_of(&representation, control).unwrap();
    assert_eq!(Method::Segre.curve_of(&representation, control).unwrap().equations(), curve.equations());
    let has_invariants = !k.is_zero(&k.int(if n == 5 { 42 } else { 6 }));
    match Method::Hesse.curve_of(&representation, control) {
        Ok(hesse) => assert_eq!(hesse.equations(), curve.equations()),
        Err(error) => assert!(matches!(error, Error::Unsupported(_)) && (n != 3 || !has_invariants)),
    }
    let above = curve.point_above(point, control).unwrap().unwrap();
    assert_eq!(curve.map_point(&above, control).unwrap(), *point);
    if n % 2 == 1 {
        let ratio = r.div(&representation.determinant(), &class.alpha()).unwrap();
        assert!(r.nth_root(&ratio, control).unwrap().is_some());
    }
    if let Some(model) = curve.model().filter(|_| has_invariants) {
        assert_eq!(model.invariants().unwrap(), r.curve().c_invariants());
        // The covariants of the model know nothing of theta groups.
        let image = model.map_point(r.curve(), &above).unwrap();
        let (e4, e6) = r.curve().c_invariants();
        assert!(k.is_zero(&e4) || k.is_zero(&e6) || image == *point);
        assert!(Class::from_model(r, model, control).unwrap().equals(&class, control).unwrap());
    }
    curve
}
