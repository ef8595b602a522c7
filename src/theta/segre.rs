//! The Segre embedding method [CFOSS I, §5.3; CFOSS II, Theorem 8.1].
//!
//! At a point z of the covering, the trace zero part X of τ(z) is x·yᵗ, where x is the point of the curve in Pⁿ⁻¹ and y
//! its osculating hyperplane. So a quadric in the entries of X is a form of degree (2, 2) in x and y.

use super::covering::{Covering, quadric};
use super::representation::Representation;
use crate::algebra::{Field, Form, Matrix, monomials};
use crate::curve::Point;
use crate::{Control, Error, Result};

/// The curve in P(Matₙ).
pub(super) struct Segre<'a, F: Field> {
    covering: Covering<F>,
    representation: &'a Representation<F>,
    k: &'a F,
    n: usize,
    /// The entries of X, as linear forms in the coordinates of z.
    entries: Matrix<F::Element>,
}

impl<'a, F: Field> Segre<'a, F> {
    pub fn new(representation: &'a Representation<F>, control: &Control) -> Result<Self> {
        let r = representation.class().etale_algebra();
        let (k, n, covering) = (r.field(), r.n(), Covering::new(representation.class(), control)?);
        let mut entries = representation.entries.mul(k, &r.0.gram);
        (0..n * n).for_each(|i| entries[(i, 0)] = k.zero());
        Ok(Segre { covering, representation, k, n, entries })
    }

    /// The binary quartic g of y² = g, the cubic, or the quadrics.
    pub fn equations(&self) -> Result<Vec<Form<F::Element>>> {
        match self.n {
            2 => self.quartic().map(|g| vec![g]),
            3 => Ok(self.cubic()),
            _ => Ok(self.quadrics()),
        }
    }

    /// The pairs a ≤ b, in lexicographic order.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<F> {
        let n = self.n;
        (0..n).flat_map(move |a| (a..n).map(move |b| (a, b)))
    }

    /// For n = 2, y = (x₂, −x₁), and z(O)² is a quartic in x.
    fn quartic(&self) -> Result<Form<F::Element>> {
        let k = self.k;
        let mut forms = self.entries.clone();
        forms.push_row([1, 0, 0, 0].map(|c| k.int(c)).into());
        // Up to sign, these are x₁⁴, x₁³x₂, …, x₂⁴, and z(O)².
        let relations = self.covering.relations_between(&forms, &[(1, 1), (0, 1), (0, 0), (0, 2), (2, 2), (4, 4)]);
        let relation = relations.iter_rows().find(|row| k.is_one(&row[5]));
        let relation = relation.ok_or_else(|| Error::internal("z(O)^2 is not a quartic"))?;
        let coefficients: Vec<_> = relation.iter().zip([-1, 1, -1, -1, -1]).map(|(c, sign)| k.times(sign, c)).collect();
        Ok(Form::from_coefficients(k, 2, 4, &coefficients))
    }

    /// The forms q(x)·y₁² that vanish on the curve are the quadrics in the first column of X.
    fn quadrics(&self) -> Vec<Form<F::Element>> {
        let column = Matrix::from_rows(self.n * self.n, (0..self.n).map(|a| self.entries.row(a * self.n).to_vec()));
        let relations = self.covering.relations_between(&column, &self.pairs().collect::<Vec<_>>());
        relations.iter_rows().map(|q| quadric(self.k, self.n, self.pairs(), q)).collect()
    }

    /// The forms Σ qⱼ(x)·yⱼ that vanish on the curve, each as its n quadrics.
    fn mixed_forms(&self) -> Vec<Vec<Form<F::Element>>> {
        let n = self.n;
        let products: Vec<_> = (0..n).flat_map(|j| self.pairs().map(move |(a, b)| (a * n, b * n + j))).collect();
        let relations = self.covering.relations_between(&self.entries, &products);
        let form = |row: &[_]| row.chunks(products.len() / n).map(|q| quadric(self.k, n, self.pairs(), q)).collect();
        relations.iter_rows().map(form).collect()
    }

    /// The cubic F for which F(x)·y₃ is a combination of the mixed forms, with linear forms in x as coefficients.
    fn cubic(&self) -> Vec<Form<F::Element>> {
        let (k, forms) = (self.k, self.mixed_forms());
        let variables: Vec<_> = monomials(3, 1).into_iter().map(|m| Form::new(k, 3, [(m, k.one())])).collect();
        let multiple = |form: &[Form<_>], x| form.iter().flat_map(|q| q.mul(k, x).coefficients(k, 3)).collect();
        let multiples = forms.iter().flat_map(|form| variables.iter().map(|x| multiple(form, x)));
        let (reduced, pivots) = Matrix::from_rows(30, multiples).echelon_form(k);
        let last = reduced.iter_rows().zip(pivots).filter(|(_, pivot)| *pivot >= 20);
        last.map(|(row, _)| Form::from_coefficients(k, 3, 3, &row[20..])).collect()
    }

    /// The image in E of a point of the curve in Pⁿ⁻¹, for n ≥ 3.
    pub fn map_point(&self, x: &[F::Element]) -> Result<Point<F::Element>> {
        let (k, r) = (self.k, self.representation.class().etale_algebra());
        let conditions = self.mixed_forms().into_iter().map(|form| form.iter().map(|q| q.evaluate(k, x)).collect());
        let hyperplanes = Matrix::from_rows(self.n, conditions).kernel(k);
        let units = r.matrix_units(&self.representation.entries)?;
        let z = hyperplanes.iter_rows().next().map(|y| units.combine_rows(k, r.outer(x, y).entries()));
        z.and_then(|z| self.covering.image(&z, 1))
            .ok_or_else(|| Error::internal("a point does not lift to the covering"))
    }
}
