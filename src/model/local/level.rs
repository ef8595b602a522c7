//! Minimisation of a quartic or a cubic at one prime [CFS, Theorems 4.2, 4.3 and 4.13].
//!
//! A step moves to the lattice above the singular locus of the reduction, and keeps the invariants. If the model is not
//! minimal, then after at most 2 steps (degree 2) or 4 steps (degree 3) it can be divided by the prime.
//!
//! The quartic is g = P² + 4Q. It comes from an integral model exactly when it is a square modulo 4.

use super::subspaces::{is_singular, line_avoiding, points_on_ray, single, vertex, zeros_on_line};
use crate::algebra::{Field, Matrix, Ring};
use crate::model::{binary, cubic, form};
use crate::number_field::modules::{Element, Local, Residue, sublattice};
use crate::{Control, Result};

/// A form after the transformation with B = basis and μ = ρ^divisions, for the ρ of [`Local::divide`].
#[derive(Clone)]
pub(in crate::model) struct Minimal<T> {
    pub form: Vec<T>,
    pub basis: Matrix<T>,
    pub divisions: u32,
    /// How far the level has fallen.
    pub gain: u32,
}

/// The minimal form of a smooth integral model whose level is at most `bound`.
pub(in crate::model) fn minimise<L: Local>(
    local: &L,
    form: &[Element<L>],
    bound: u32,
    control: &Control,
) -> Result<Minimal<Element<L>>> {
    let (k, (n, steps)) = (local.ring(), if form.len() == 5 { (2, 2) } else { (3, 4) });
    let mut best = Minimal { form: form.to_vec(), basis: Matrix::identity(k, n), divisions: 0, gain: 0 };
    while best.gain < bound {
        control.check()?;
        let mut path = Vec::new();
        let Some(lower) = lower_level(local, &best.form, steps, &mut path)? else { break };
        best.divisions += 1 + path.iter().map(|(_, divisions)| divisions).sum::<u32>();
        best.basis = path.iter().rev().fold(best.basis, |basis, (step, _)| basis.mul(k, step));
        (best.form, best.gain) = (lower, best.gain + 1);
    }
    Ok(best)
}

/// A form of lower level, if one is reached within so many steps. Their bases and divisions go to `path`, last first.
fn lower_level<L: Local>(
    local: &L,
    form: &[Element<L>],
    steps: u32,
    path: &mut Vec<(Matrix<Element<L>>, u32)>,
) -> Result<Option<Vec<Element<L>>>> {
    let lower = divide(local, form, 1);
    if lower.is_some() || steps == 0 {
        return Ok(lower);
    }
    let loci = if form.len() == 5 { multiple_roots(local, form)? } else { singular_locus(local, form)? };
    for locus in loci {
        let (basis, codimension) = (sublattice(local, &locus), (locus.columns() - locus.rows()) as u32);
        if let Some(next) = divide(local, &form::substitute(local.ring(), form, &basis), codimension)
            && let Some(lower) = lower_level(local, &next, steps - 1, path)?
        {
            path.push((basis, codimension));
            return Ok(Some(lower));
        }
    }
    Ok(None)
}

/// The form after the transformation μ = ρ^power, if that is integral.
fn divide<L: Local>(local: &L, form: &[Element<L>], power: u32) -> Option<Vec<Element<L>>> {
    if form.len() != 5 {
        return local.divide_all(form, power);
    }
    local.divide_all(form, 2 * power).filter(|g| !local.divides(2) || root_modulo_four(local, g).is_some())
}

/// At a prime above 2, a quadratic form whose square agrees with the quartic modulo 4, if there is one.
pub(in crate::model) fn root_modulo_four<L: Local>(local: &L, g: &[Element<L>]) -> Option<Vec<Element<L>>> {
    let k = local.ring();
    let (mut root, mut rest, mut unit) = (vec![k.zero(); 3], g.to_vec(), k.one());
    // Each round finds one digit of the root, until the power of the uniformiser is 2 up to a unit.
    let (mut two, mut digits) = (k.int(2), 0);
    while let Some(half) = local.divide(&two) {
        let leading = local.divide_all(&rest, 2 * digits)?;
        root.iter_mut().zip(leading.iter().step_by(2)).for_each(|(sum, a)| {
            k.add_mul(sum, &unit, &local.lift_root(&local.residue(a)));
        });
        rest = g.iter().zip(binary::product(k, &root, &root)).map(|(a, b)| k.sub(a, &b)).collect();
        (two, digits, unit) = (half, digits + 1, k.mul(&unit, &local.uniformiser()));
    }
    local.divide_all(&rest, 2 * digits).map(|_| root)
}

/// The points of the line at which a step may succeed: a triple root of the quartic, or above 2 any root.
fn multiple_roots<L: Local>(local: &L, g: &[Element<L>]) -> Result<Vec<Matrix<Residue<L>>>> {
    let k = local.residue_field();
    if local.divides(2) {
        let (g, points) = (local.residues(g), local.all_residues().map(|z| [k.one(), z]).chain([[k.zero(), k.one()]]));
        return Ok(points.filter(|[x, z]| k.is_zero(&binary::evaluate(k, &g, x, z))).map(single).collect());
    }
    let primitive = local.residues(local.divide_all(g, 1).as_deref().unwrap_or(g));
    Ok(binary::roots(k, &primitive)?.into_iter().filter(|(_, e)| *e >= 3).map(|(root, _)| single(root)).collect())
}

/// A basis of the singular locus of a cubic whose reduction is not 0. It is found whenever c₄ ≡ c₆ ≡ Δ ≡ 0.
fn singular_locus<L: Local>(local: &L, f: &[Element<L>]) -> Result<Vec<Matrix<Residue<L>>>> {
    let f = &local.residues(f);
    let locus = if local.divides(6) {
        Some(two_singular_points(local, f)?)
    } else {
        null_form_locus(local.residue_field(), f)?
    };
    Ok(locus.into_iter().filter(|locus| matches!(locus.rows(), 1 | 2)).collect())
}

/// The first two singular points of a cubic, or all if there are fewer, by search.
fn two_singular_points<L: Local>(local: &L, f: &[Residue<L>]) -> Result<Matrix<Residue<L>>> {
    let k = local.residue_field();
    let pole = [k.zero(), k.zero(), k.one()];
    let mut found: Vec<_> = (k.is_zero(&f[2]) && is_singular(k, f, &pole)).then_some(pole).into_iter().collect();
    for (x, y) in local.all_residues().map(|y| (k.one(), y)).chain([(k.zero(), k.one())]) {
        if found.len() < 2 {
            found.extend(points_on_ray(local, f, &x, &y)?.into_iter().filter(|point| is_singular(k, f, point)));
        }
    }
    Ok(Matrix::from_rows(3, found.into_iter().take(2).map(Vec::from)))
}

/// The singular locus in characteristic above 3, from the vertex of the cubic or of its Hessian.
fn null_form_locus<F: Field>(k: &F, f: &[F::Element]) -> Result<Option<Matrix<F::Element>>> {
    let form = cubic::to_form(k, f);
    let double_zero =
        |zeros: Vec<(Vec<F::Element>, u32)>| zeros.into_iter().find(|(_, e)| *e == 2).map(|(point, _)| single(point));
    let apex = vertex(k, &form, 3);
    if apex.rows() == 1 {
        // Three lines through a point, or a line and a double line.
        let on_double_line = zeros_on_line(k, &form, 3, &line_avoiding(k, apex.row(0)))?.and_then(double_zero);
        return Ok(Some(on_double_line.map_or_else(|| apex.clone(), |point| apex.stack(&point))));
    } else if apex.rows() == 2 {
        return Ok(Some(apex));
    }
    // The Hessian is a cone at a cusp. For a conic with a tangent, it is three times the tangent.
    let apex = vertex(k, &cubic::to_form(k, &cubic::hessian(k, f)), 3);
    if apex.rows() != 2 {
        return Ok(Some(apex));
    }
    for i in 0..3 {
        if let Some(zeros) = zeros_on_line(k, &form.derivative(k, i), 2, &apex)? {
            return Ok(double_zero(zeros));
        }
    }
    Ok(None)
}
