//! Minimisation of models of degree 5 \[Fisher 2013\].
//!
//! Make the Pfaffians independent modulo p; then pass to the lattice of points that reduce into the span of the
//! singular locus. Neither step raises the level, and for a model that is not minimal a few rounds lower it.

use super::reduce::Moving;
use super::singular_locus::singular_span;
use crate::algebra::{Matrix, PrimeField, QQ, Rationals, ZZ};
use crate::model::{Model, Transformation};
use crate::{Control, Error, Integer, Rational, Result};

/// A model is minimal if this many rounds leave the level as it is.
const ROUNDS: usize = 8;

/// A transformation that makes a smooth integral model minimal at `p`, and is a unit at all other primes.
pub(in crate::model) fn minimise_at(
    model: &Model<Rationals>,
    p: &Integer,
    control: &Control,
) -> Result<Transformation<Rational>> {
    let (c4, c6) = model.invariants()?;
    let discriminant = (c4.pow(3) - c6.pow(2)) / 1728;
    if discriminant.is_zero() {
        return Err(Error::Singular("the model is singular: its discriminant is 0".into()));
    }
    let room = |(value, weight): (&Rational, i64)| value.valuation(p).map(|v| v / weight);
    let bound = [(&c4, 4), (&c6, 6), (&discriminant, 12)].into_iter().filter_map(room).min().unwrap_or(0);
    let mut current = Moving::new(model)?;
    let (mut best, mut idle) = (current.clone(), 0);
    while best.gain(p) < bound && idle <= ROUNDS {
        current = current.saturated(p, control)?;
        if current.gain(p) > best.gain(p) {
            (best, idle) = (current.clone(), 0);
            continue;
        }
        idle += 1;
        let span = singular_span(&current.reduction(p), control)?;
        if span.rows() % 5 == 0 {
            break;
        }
        current.change_variables(&span.hermite_form_mod(p))?;
    }
    Ok(best.transformation)
}

impl Moving {
    /// How far the level at p has fallen.
    fn gain(&self, p: &Integer) -> i64 {
        -self.transformation.determinant(&QQ).valuation(p).unwrap_or(0)
    }

    fn reduction(&self, p: &Integer) -> Model<PrimeField> {
        self.integral().map(PrimeField::of_prime(p), |c| c % p)
    }

    fn remove_content(&mut self, p: &Integer) -> Result<()> {
        let content = p.pow(Integer::content(self.integral().coefficients()).valuation(p));
        let identity = Matrix::identity(&QQ, 5);
        self.apply(identity.clone(), identity.scale(&QQ, &Rational::new(1, content)))
    }

    /// A model of no higher level whose Pfaffians are independent modulo p.
    ///
    /// If there is one in the same variables, it belongs to the saturation of the Pfaffians and is reached at once.
    fn saturated(mut self, p: &Integer, control: &Control) -> Result<Self> {
        loop {
            control.check()?;
            let index = self.integral().pfaffian_matrix().transpose().hermite_form();
            if !index.is_square() {
                return Err(Error::Singular("the model is singular: its Pfaffians are dependent".into()));
            }
            let exponent = index.determinant(&ZZ).valuation(p);
            if exponent == 0 {
                return Ok(self);
            }
            let mut jump = self.clone();
            jump.change_equations(&index.hermite_form_mod(&p.pow(exponent)))?;
            jump.remove_content(p)?;
            self.lower_level(p)?;
            if jump.gain(p) >= self.gain(p) {
                self = jump;
            }
            self.shorten()?;
        }
    }

    /// Lowers the level of a model whose Pfaffians are dependent modulo p.
    ///
    /// On some hyperplane Φ is then a family of alternating forms of rank at most 2. Either they share an isotropic
    /// subspace of dimension 3, or they share a kernel vector v; then Φ(v, ·) is one linear form, which is made 0.
    fn lower_level(&mut self, p: &Integer) -> Result<()> {
        let reduction = self.reduction(p);
        let (k, slices) = (&reduction.ring, reduction.slices());
        let mut kernel_vector = None;
        for relation in reduction.pfaffian_matrix().left_kernel(k).iter_rows() {
            let hyperplane = Matrix::from_rows(5, [relation.to_vec()]).kernel(k);
            let forms = slices.each_ref().map(|slice| hyperplane.mul(k, slice).mul(k, &hyperplane.transpose()));
            let common_kernel = |forms: &[Matrix<Integer>]| {
                forms.iter().fold(Matrix::from_rows(4, []), |all, form| all.stack(form)).kernel(k)
            };
            let normals = common_kernel(&forms.each_ref().map(|form| hodge_dual(k, form)));
            if normals.rows() > 0 {
                self.change_equations(&normals.top_rows(1).kernel(k).mul(k, &hyperplane).hermite_form_mod(p))?;
                return self.remove_content(p);
            }
            kernel_vector = common_kernel(&forms).iter_rows().next().map(|v| hyperplane.combine_rows(k, v));
        }
        let v = kernel_vector.ok_or_else(|| Error::internal("dependent Pfaffians did not lower the level"))?;
        let zeros = Matrix::from_rows(5, slices.iter().map(|slice| slice.combine_rows(k, &v))).left_kernel(k);
        self.change_variables(&zeros.hermite_form_mod(p))?;
        self.change_equations(&Matrix::from_rows(5, [v]).hermite_form_mod(p))?;
        self.remove_content(p)
    }
}

/// The dual of an alternating 4 × 4 matrix. For rank 2 its kernel is the image of the matrix.
fn hodge_dual(k: &PrimeField, form: &Matrix<Integer>) -> Matrix<Integer> {
    let mut dual = Matrix::zero(k, 4, 4);
    for [i, j, r, s] in [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 2, 0, 3], [1, 3, 2, 0], [2, 3, 0, 1]] {
        (dual[(i, j)], dual[(j, i)]) = (form[(r, s)].clone(), form[(s, r)].clone());
    }
    dual
}
