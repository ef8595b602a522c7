//! The infinite places of a number field: its real embeddings, and then one of each conjugate pair.

use crate::algebra::{Balls, Matrix, Ring, ZZ};
use crate::number_field::FieldElement;
use crate::number_field::order::MaximalOrder;
use crate::{Ball, Integer};

/// The integers of a field at its infinite places, at one precision.
pub(crate) struct Places<'a> {
    order: &'a MaximalOrder,
    precision: u32,
    real: usize,
    /// The basis of the integers, a row for each place.
    basis: Matrix<Ball>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(order: &'a MaximalOrder, precision: u32) -> Self {
        let ((real, complex), embeddings) = (order.field().signature(), order.embeddings(precision));
        let mut places = Places { order, precision, real, basis: Matrix::from_rows(order.degree(), []) };
        (0..real + complex).for_each(|place| places.basis.push_row(embeddings.column(places.embedding(place))));
        places
    }

    /// The complex numbers, at this precision.
    pub(crate) fn balls(&self) -> Balls {
        Balls::new(self.precision)
    }

    /// The indices of the places.
    pub(crate) fn all(&self) -> std::ops::Range<usize> {
        0..self.basis.rows()
    }

    pub(crate) fn is_real(&self, place: usize) -> bool {
        place < self.real
    }

    /// The index of a place among all the embeddings.
    pub(crate) fn embedding(&self, place: usize) -> usize {
        place + place.saturating_sub(self.real)
    }

    /// The images of the basis of the integers.
    pub(crate) fn basis(&self, place: usize) -> &[Ball] {
        self.basis.row(place)
    }

    /// The image of an element.
    pub(crate) fn at(&self, place: usize, a: &FieldElement) -> Ball {
        let (x, denominator) = self.order.coordinates(a);
        Ball::integer_dot(self.basis(place), &x, self.precision) / self.balls().integer(&denominator)
    }

    /// The trace of an element with these images.
    pub(crate) fn trace(&self, images: impl IntoIterator<Item = Ball>) -> Ball {
        let terms = images.into_iter().enumerate().map(|(place, a)| a.re().mul_2exp((!self.is_real(place)).into()));
        terms.reduce(|sum, term| sum + term).unwrap_or_else(|| Ball::zero(self.precision))
    }

    /// The coordinates of a number that is known to be an integer of the field, unless its images are too coarse.
    pub(crate) fn round(&self, images: &[Ball]) -> Option<Vec<Integer>> {
        let trace = |j: usize| self.trace(self.all().map(|place| &images[place] * &self.basis[(place, j)]));
        let traces: Vec<Integer> =
            (0..self.order.degree()).map(|j| trace(j).unique_integer()).collect::<Option<_>>()?;
        let (dual, denominator) = self.order.dual_basis();
        dual.mul_vector(&ZZ, &traces).iter().map(|c| denominator.divides(c).then(|| c / denominator)).collect()
    }

    /// A list of numbers at each place as one real vector. At a complex place the imaginary parts follow the real ones.
    pub(crate) fn flatten<V: AsRef<[Ball]>>(&self, images: impl IntoIterator<Item = V>) -> Vec<Ball> {
        let mut flat = Vec::new();
        for (place, values) in images.into_iter().enumerate() {
            flat.extend(values.as_ref().iter().map(Ball::re));
            flat.extend(values.as_ref().iter().filter(|_| !self.is_real(place)).map(Ball::im));
        }
        flat
    }

    /// The real vectors of a lattice in Kⁿ, when at each place its rows are multiplied by a matrix.
    pub(crate) fn lattice(&self, rows: &Matrix<Integer>, factors: &[Matrix<Ball>]) -> Matrix<Ball> {
        let image = |row: &[Integer], place: usize| {
            let entries =
                row.chunks(self.order.degree()).map(|x| Ball::integer_dot(self.basis(place), x, self.precision));
            factors[place].combine_rows(&self.balls(), &entries.collect::<Vec<_>>())
        };
        let vectors = rows.iter_rows().map(|row| self.flatten(self.all().map(|place| image(row, place))));
        Matrix::from_rows(self.order.degree() * factors[0].columns(), vectors)
    }
}
