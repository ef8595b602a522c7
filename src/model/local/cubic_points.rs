//! Whether a plane cubic has a point in a completion.
//!
//! A smooth point of the reduction lifts. Where there is none, the points lie above a singular point or line, and the
//! search moves to that lattice. At all but the smallest primes and those above 6, the shape of the reduction decides.

use super::level::minimise;
use super::subspaces::{is_singular, line_avoiding, points_on_ray, single, vertex, zeros_on_line};
use crate::algebra::{Field, Form, Matrix, Random, Ring};
use crate::model::{cubic, form};
use crate::number_field::modules::{Element, Local, Residue, sublattice};
use crate::{Control, Error, Result};

/// The subspaces above which the points with first coordinate a unit lie, or `None` if there surely is one.
type Loci<T> = Option<Vec<Matrix<T>>>;

/// Rays that are tried for a point. Even over the smallest fields, one in about 25 meets a smooth point.
const MAX_RAYS: usize = 1000;

/// A multiple of F(basis·x), whose reduction has a smooth point (1, y, z).
#[derive(Clone, Debug)]
pub(in crate::model) struct SmoothChart<T> {
    pub form: Vec<T>,
    pub basis: Matrix<T>,
}

impl<T: Clone> SmoothChart<T> {
    fn substitute(&self, k: &impl Ring<Element = T>, b: &Matrix<T>) -> Self {
        SmoothChart { form: cubic::change_variables(k, &self.form, b), basis: self.basis.mul(k, b) }
    }

    /// The chart, perhaps with y and z exchanged, and a point (1, y, z) of its reduction where ∂/∂z is not 0.
    pub(in crate::model) fn with_point<L: Local<Ring: Ring<Element = T>>>(
        mut self,
        local: &L,
    ) -> Result<(Self, [T; 2])> {
        let (k, field, mut random) = (local.ring(), local.residue_field(), Random::new(0));
        let exchange = Matrix::from_fn(3, 3, |i, j| k.int(((i + j) % 3 == 0).into()));
        for _ in 0..MAX_RAYS {
            let f = local.residues(&self.form);
            let points = points_on_ray(local, &f, &field.one(), &field.random(&mut random))?;
            if let Some([_, y, z]) = points.iter().find(|v| !field.is_zero(&cubic::gradient(field, &f, *v)[2])) {
                return Ok((self, [local.lift(y), local.lift(z)]));
            }
            self = self.substitute(k, &exchange);
        }
        Err(Error::GaveUp("no random line met a cubic in a smooth point".into()))
    }
}

/// A chart with a smooth point for a smooth integral cubic. There is one exactly if it has a local point.
pub(in crate::model) fn smooth_chart<L: Local>(
    local: &L,
    f: &[Element<L>],
    control: &Control,
) -> Result<Option<SmoothChart<Element<L>>>> {
    let (k, minimal) = (local.ring(), minimise(local, f, u32::MAX, control)?);
    let minimal = SmoothChart { form: minimal.form, basis: minimal.basis };
    // Chart i has xᵢ a unit and the earlier coordinates in the prime; that coordinate is moved to the front.
    let chart = |i: usize| {
        let scale = |row: usize| if row < i { local.uniformiser() } else { k.one() };
        Matrix::from_fn(3, 3, |row, column| if row == (i + column) % 3 { scale(row) } else { k.zero() })
    };
    let mut pending: Vec<_> = (0..3).rev().map(|i| minimal.substitute(k, &chart(i))).collect();
    while let Some(mut current) = pending.pop() {
        control.check()?;
        while let Some(quotient) = local.divide_all(&current.form, 1) {
            current.form = quotient;
        }
        let (field, reduction) = (local.residue_field(), local.residues(&current.form));
        let is_counted = local.is_small() || local.divides(6);
        let loci =
            if is_counted { loci_by_count(local, &reduction, control)? } else { loci_by_shape(field, &reduction)? };
        let Some(loci) = loci else { return Ok(Some(current)) };
        let in_chart = loci.iter().filter(|locus| locus.iter_rows().any(|row| !field.is_zero(&row[0])));
        pending.extend(in_chart.map(|locus| current.substitute(k, &sublattice(local, locus))));
    }
    Ok(None)
}

/// For F(1, y, z) = 0, from all its points.
fn loci_by_count<L: Local>(local: &L, f: &[Residue<L>], control: &Control) -> Result<Loci<Residue<L>>> {
    let (k, mut points) = (local.residue_field(), Vec::new());
    for y in local.all_residues() {
        control.check()?;
        let on_ray = points_on_ray(local, f, &k.one(), &y)?;
        if !on_ray.iter().all(|point| is_singular(k, f, point)) {
            return Ok(None);
        }
        points.extend(on_ray);
    }
    let span = Matrix::from_rows(3, points.iter().map(|v| v.to_vec())).echelon_form(k).0;
    Ok(Some(if span.rows() == 2 { vec![span] } else { points.into_iter().map(single).collect() }))
}

/// For F(1, y, z) = 0 over a large field, from the factors of F other than x.
fn loci_by_shape<F: Field>(k: &F, f: &[F::Element]) -> Result<Loci<F::Element>> {
    let cubic = cubic::to_form(k, f);
    let power = cubic.terms().map(|(monomial, _)| monomial[0]).min().unwrap_or(0);
    let rest = Form::new(k, 3, cubic.terms().map(|(m, c)| (vec![m[0] - power, m[1], m[2]], c.clone())));
    let degree = 3 - power;
    if degree < 2 {
        return Ok((degree == 0).then(Vec::new));
    }
    let apex = vertex(k, &rest, degree);
    let has_no_zero =
        |line| -> Result<bool> { Ok(zeros_on_line(k, &rest, degree, &line)?.is_some_and(|zeros| zeros.is_empty())) };
    Ok(match apex.rows() {
        // A triangle of conjugate lines has no point.
        0 if degree == 3 && form::degeneracy(k, f).iter().all(|a| k.is_zero(a)) => {
            has_no_zero(line_avoiding(k, &[k.one()]))?.then(Vec::new)
        }
        0 => None,
        // Distinct lines through a point: if one is rational, then a simple one is.
        1 => has_no_zero(line_avoiding(k, apex.row(0)))?.then(|| vec![apex.clone()]),
        _ => Some(vec![apex.clone()]),
    })
}
