//! The quartic of a 2-Selmer element, by the number field method [CFOSS III, §3].
//!
//! With θ = 4x(T) a root of the monic cubic f, a point of the covering is a z with αz² = X − θ·t². The coefficient of
//! θ² gives a conic, and on a parametrisation of it that of −θ gives the quartic.

use crate::algebra::{Matrix, Poly, QQ, Rationals, Ring, ZZ};
use crate::black_box::{Conic, solve_conic};
use crate::descent::SelmerGroup;
use crate::descent::selmer::class::Part;
use crate::model::Model;
use crate::{Control, Error, Integer, Rational, Result};

/// The minimised and reduced model of the class with these parts.
pub(crate) fn model(group: &SelmerGroup, parts: &[(usize, u8, Part)], control: &Control) -> Result<Model<Rationals>> {
    let [conic, value] = quadrics(group, parts, control)?;
    let conic = Matrix::from_entries(3, 3, Rational::primitive_part(conic.entries()));
    let Conic::Point(point) = solve_conic(&conic, &group.ramified)? else {
        return Err(Error::internal("the conic of a Selmer element has no point"));
    };
    let z = parametrise(&conic, point);
    let mut quartic = Poly::zero();
    for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
        quartic = quartic.sub(&QQ, &z[i].mul(&ZZ, &z[j]).to_rational().scale(&QQ, &value[(i, j)]));
    }
    let coefficients = (0..8).map(|i| if i < 3 { Rational::ZERO } else { quartic.coefficient(&QQ, i - 3) });
    Ok(Model::new(QQ, coefficients.collect())?.minimised_and_reduced(&group.ramified, control)?.0)
}

/// The Gram matrices of Tr(αz²/f′(θ)) and Tr(αz²θ/f′(θ)) on a reduced basis of c⁻¹.
fn quadrics(group: &SelmerGroup, parts: &[(usize, u8, Part)], control: &Control) -> Result<[Matrix<Rational>; 2]> {
    let cubic = group.fields.iter().fold(Poly::from_ints(&QQ, &[1]), |f, field| f.mul(&QQ, &field.orbit.modulus));
    let (mut forms, mut offset) = ([0; 2].map(|_| Matrix::zero(&QQ, 3, 3)), 0);
    for (f, _, part) in parts {
        let (order, lattice) = (&group.fields[*f].order, part.lattice(control)?);
        let field = order.field();
        let slope = field.element(&cubic.derivative(&QQ).scale(&QQ, &lattice.denominator.pow(2).into()));
        let weight =
            field.div(&order.element(&part.alpha), &slope).ok_or_else(|| Error::internal("a repeated root"))?;
        let basis: Vec<_> = lattice.numerators.iter_rows().map(|z| order.element(z)).collect();
        for (form, weight) in forms.iter_mut().zip([weight.clone(), field.mul(&weight, &field.generator())]) {
            for (i, j) in (0..basis.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                let entry = field.trace(&field.mul(&weight, &field.mul(&basis[i], &basis[j])));
                form[(offset + j, offset + i)] = entry.clone();
                form[(offset + i, offset + j)] = entry;
            }
        }
        offset += basis.len();
    }
    Ok(forms)
}

/// Three quadratic polynomials that run through the conic, with a resultant made of the primes of 2·det.
fn parametrise(gram: &Matrix<Integer>, point: Vec<Integer>) -> Vec<Poly<Integer>> {
    let basis = complete_to_basis(point);
    let g = basis.mul(&ZZ, gram).mul(&ZZ, &basis.transpose());
    // In this basis the conic is x·l(s, t) + q(s, t) = 0.
    let (l, q) = ([&g[(0, 1)] * 2, &g[(0, 2)] * 2], [g[(1, 1)].clone(), &g[(1, 2)] * 2, g[(2, 2)].clone()]);
    let zero = Integer::ZERO;
    let rows = [
        q.map(|c| -c).to_vec(),
        vec![l[0].clone(), l[1].clone(), zero.clone()],
        vec![zero, l[0].clone(), l[1].clone()],
    ];
    let coordinates = basis.transpose().mul(&ZZ, &Matrix::from_rows(3, rows));
    coordinates.iter_rows().map(|row| Poly::new(&ZZ, row.to_vec())).collect()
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
