//! The quartic of a 2-Selmer element, by the number field method [CFOSS III, §3].
//!
//! With θ = 4x(T) a root of the monic cubic f, a point of the covering is a z with αz² = X − θ·t². The coefficient of
//! θ² gives a conic, and on a parametrisation of it that of −θ gives the quartic.

use super::small_model::SmallModel;
use crate::algebra::{Matrix, Poly, QQ, Quotient, Ring, ZZ};
use crate::black_box::{Conic, isotropic_basis, solve_conic, with_primes_of};
use crate::descent::selmer::class::Part;
use crate::descent::{Options, SelmerGroup};
use crate::model::Model;
use crate::number_field::GlobalField;
use crate::number_field::modules::{independent_rows, proper_field};
use crate::{Control, Error, Integer, Rational, Result};

/// The minimised and reduced model of the class with these parts.
pub(crate) fn model<K: GlobalField>(
    group: &SelmerGroup<K>,
    parts: &[(usize, u8, Part)],
    options: &Options,
) -> Result<SmallModel<K>> {
    let (k, control) = (group.curve().ring(), options.control());
    let [conic, value] = quadrics(group, parts, control)?;
    let Some(field) = proper_field(k) else {
        let [conic, value] = [conic, value].map(|gram| gram.map(|a| k.to_rational(a).unwrap_or_default()));
        let conic = Matrix::from_entries(3, 3, Rational::primitive_part(conic.entries()));
        let Conic::Point(point) = solve_conic(&conic, &group.ramified)? else {
            return Err(Error::internal("the conic of a Selmer element has no point"));
        };
        let (z, (value, denominator)) =
            (parametrise(&ZZ, &conic, &complete_to_basis(point)), value.clear_denominators());
        let model = Model::new(QQ, quartic(&ZZ, &value, &z).iter().map(|a| Rational::new(a, &denominator)).collect())?;
        return Ok(SmallModel::over_q(k, &model.minimised_and_reduced(&group.ramified, control)?.0));
    };
    let basis = isotropic_basis(field, &conic.map(|a| k.to_field(a)), &group.ramified, options.engine(), control)?;
    let z = parametrise(k, &conic, &basis.map(|a| k.of_field(a)));
    // On the three coefficients of z the conic is λ·(Y² − XZ), and the quartic is 4λ times one with the invariants of E.
    let lambda = k.dot(&z.column(1), &conic.mul_vector(k, &z.column(1)));
    let scale =
        k.invert(&k.times(4, &lambda)).ok_or_else(|| Error::internal("the conic of a Selmer element is singular"))?;
    let primes = with_primes_of(field, &group.ramified, &[k.to_field(&lambda)], control)?;
    SmallModel::new(&Model::new(k.clone(), quartic(k, &value.scale(k, &scale), &z))?, &primes, control)
}

/// The Gram matrices of Tr(αz²/f′(θ)) and Tr(αz²θ/f′(θ)) on short elements of c⁻¹ that are a basis over K.
fn quadrics<K: GlobalField>(
    group: &SelmerGroup<K>,
    parts: &[(usize, u8, Part)],
    control: &Control,
) -> Result<[Matrix<K::Element>; 2]> {
    let k = group.curve().ring();
    let (mut forms, mut offset) = ([0; 2].map(|_| Matrix::zero(k, 3, 3)), 0);
    for (f, _, part) in parts {
        let (field, lattice) = (&group.fields[*f], part.lattice(control)?);
        let (ring, n) = (Quotient::new(k.clone(), field.orbit.modulus.clone())?, field.extension.degree());
        let others = group.fields.iter().enumerate().filter(|(other, _)| other != f);
        let start = Poly::new(k, vec![k.integer(&lattice.denominator.pow(2))]);
        let cofactor = others.fold(start, |product, (_, other)| ring.mul(&product, &other.orbit.modulus));
        let weight = ring.div(&field.extension.relative(&part.alpha), &cofactor);
        // By Euler's formula, each trace is the last coordinate of its argument over the other factors of f.
        let multiples = std::iter::successors(weight, |a| Some(ring.mul(a, &ring.generator())));
        let traces: Vec<_> = multiples.take(2 * n).map(|a| a.coefficient(k, n - 1)).collect();
        let mut basis = Matrix::from_rows(
            n,
            lattice.numerators.iter_rows().map(|z| ring.coordinates(&field.extension.relative(z))),
        );
        if traces.is_empty() {
            return Err(Error::internal("a repeated root"));
        } else if basis.rows() > n {
            basis = independent_rows(k, &basis);
        }
        for (shift, form) in forms.iter_mut().enumerate() {
            let block =
                basis.mul(k, &Matrix::from_fn(n, n, |i, j| traces[i + j + shift].clone())).mul(k, &basis.transpose());
            (0..n * n).for_each(|t| form[(offset + t / n, offset + t % n)] = block.entries()[t].clone());
        }
        offset += n;
    }
    Ok(forms)
}

/// The model y² = −V(z(s, t)).
fn quartic<R: Ring>(k: &R, value: &Matrix<R::Element>, z: &Matrix<R::Element>) -> Vec<R::Element> {
    let (gram, mut coefficients) = (z.transpose().mul(k, value).mul(k, z), vec![k.zero(); 8]);
    (0..9).for_each(|t| coefficients[3 + t / 3 + t % 3] = k.sub(&coefficients[3 + t / 3 + t % 3], &gram.entries()[t]));
    coefficients
}

/// Three quadratic forms, as rows, that run through the conic, from a basis that starts with one of its points.
///
/// Their resultant is made of the primes of 2·det in that basis.
fn parametrise<R: Ring>(k: &R, gram: &Matrix<R::Element>, basis: &Matrix<R::Element>) -> Matrix<R::Element> {
    let g = basis.mul(k, gram).mul(k, &basis.transpose());
    // In this basis the conic is x·l(s, t) + q(s, t) = 0.
    let [l0, l1] = [1, 2].map(|j| k.times(2, &g[(0, j)]));
    let minus_q = vec![k.neg(&g[(1, 1)]), k.times(-2, &g[(1, 2)]), k.neg(&g[(2, 2)])];
    let rows = [minus_q, vec![l0.clone(), l1.clone(), k.zero()], vec![k.zero(), l0, l1]];
    basis.transpose().mul(k, &Matrix::from_rows(3, rows))
}

/// A basis of Z³ that starts with the primitive part of a nonzero vector.
fn complete_to_basis(v: Vec<Integer>) -> Matrix<Integer> {
    let content = Integer::content(&v);
    let [a, b, c] = [0, 1, 2].map(|i| &v[i] / &content);
    let (g, s, t) = a.xgcd(&b);
    if g.is_zero() {
        return Matrix::from_fn(3, 3, |i, j| i64::from(i + j == 2).into());
    }
    let (_, u, w) = g.xgcd(&c);
    let last = vec![-(&w * &a / &g), -(&w * &b / &g), u];
    Matrix::from_rows(3, [vec![a, b, c], vec![-t, s, Integer::ZERO], last])
}
