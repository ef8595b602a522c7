//! From five quadrics to an alternating matrix with those Pfaffians \[Fisher 2013\].
//!
//! The linear syzygies of the quadrics form a 5 × 5 matrix, which is alternating in the right basis.

use crate::algebra::{Field, Form, Matrix, QQ, Rationals, ZZ, monomials};
use crate::model::Model;
use crate::model::equations::alternating_positions;
use crate::{Error, Integer, Rational, Result};

impl<F: Field> Model<F> {
    /// The model of degree 5 whose Pfaffians are these five quadrics, up to a common factor.
    pub(crate) fn from_quadrics(field: F, quadrics: &[Form<F::Element>]) -> Result<Self> {
        let (k, given) = (&field, coefficient_matrix(&field, quadrics)?);
        let variables = Matrix::identity(k, 5);
        let cubic = |index: usize| quadrics[index / 5].mul(k, &Form::linear(k, variables.row(index % 5)));
        // Row t holds the coefficient of xᵣ·qⱼ in syzygy t at 5j + r.
        let syzygies = Matrix::from_rows(35, (0..25).map(|index| cubic(index).coefficients(k, 3))).left_kernel(k);
        if syzygies.rows() != 5 {
            return Err(not_a_quintic());
        }
        // Row i of Φ is Σ cᵢₜ·(syzygy t). These are the conditions on c for Φᵢⱼ + Φⱼᵢ = 0 and Φᵢᵢ = 0.
        let condition = |(i, j, r): (usize, usize, usize)| {
            let entry = |it: usize| match it / 5 {
                row if row == i => syzygies[(it % 5, 5 * j + r)].clone(),
                row if row == j => syzygies[(it % 5, 5 * i + r)].clone(),
                _ => k.zero(),
            };
            (0..25).map(entry).collect()
        };
        let indices = (0..5).flat_map(|i| (i..5).flat_map(move |j| (0..5).map(move |r| (i, j, r))));
        let solutions = Matrix::from_rows(25, indices.map(condition)).kernel(k);
        if solutions.rows() != 1 {
            return Err(not_a_quintic());
        }
        let matrix = Matrix::from_entries(5, 5, solutions.row(0).to_vec()).mul(k, &syzygies);
        let coefficients = alternating_positions().flat_map(|(i, j)| matrix.row(i)[5 * j..][..5].to_vec());
        let model = Model::new(field.clone(), coefficients.collect())?;
        let pfaffians = model.pfaffian_matrix();
        let both = Matrix::from_rows(75, [given.entries().to_vec(), pfaffians.entries().to_vec()]);
        if both.rank(k) == 1 && pfaffians.rank(k) == 5 { Ok(model) } else { Err(not_a_quintic()) }
    }
}

impl Model<Rationals> {
    /// An integral model of the curve cut out by five quadrics, in the same coordinates.
    ///
    /// It comes from a reduced basis of all the integral quadrics in their span, so that its level is 0 at every prime
    /// where these coordinates allow that.
    pub(crate) fn integral_from_quadrics(quadrics: &[Form<Rational>]) -> Result<Self> {
        let given = coefficient_matrix(&QQ, quadrics)?.clear_denominators().0;
        let basis = saturation(&given).ok_or_else(not_a_quintic)?.lll().0.to_rational();
        let basis: Vec<_> = basis.iter_rows().map(|row| Form::from_coefficients(&QQ, 5, 2, row)).collect();
        let primitive = Rational::primitive_part(Model::from_quadrics(QQ, &basis)?.coefficients());
        Model::new(QQ, primitive.into_iter().map(Rational::from).collect())
    }
}

/// A basis of the integral vectors in the span of the rows, if those are independent.
pub(super) fn saturation(rows: &Matrix<Integer>) -> Option<Matrix<Integer>> {
    let index = Some(rows.transpose().hermite_form()).filter(Matrix::is_square)?;
    let (inverse, denominator) = index.transpose().scaled_inverse()?;
    Some(inverse.mul(&ZZ, rows).map(|c| c / &denominator))
}

fn coefficient_matrix<F: Field>(k: &F, quadrics: &[Form<F::Element>]) -> Result<Matrix<F::Element>> {
    let allowed = monomials(5, 2);
    let is_quadric = |q: &Form<_>| q.variables() == 5 && q.terms().all(|(m, _)| allowed.iter().any(|a| a == m));
    if quadrics.len() != 5 || !quadrics.iter().all(is_quadric) {
        return Err(Error::invalid("a model of degree 5 needs five quadratic forms in 5 variables"));
    }
    Ok(Matrix::from_rows(15, quadrics.iter().map(|q| q.coefficients(k, 2))))
}

fn not_a_quintic() -> Error {
    Error::invalid("the quadrics do not cut out a genus one curve of degree 5")
}
