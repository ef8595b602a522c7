//! A conic over M that has a point, as a quadric surface over a subfield F of index 2.
//!
//! Let s: M → F be linear with the kernel F. Then s(⟨b, a, −ab⟩) is a sum of three hyperbolic planes over F. Its
//! isotropic subspaces W of one family form a P³, and the determinant over M of a basis of W is a constant times a
//! quadratic form over F on that P³. At a zero, W holds a line over M, which is a point of a·x² + b·y² = z².

use super::split_form::{hyperbolic_basis, quaternary_zero};
use crate::algebra::{Matrix, QQ, Ring, ZZ};
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Rational, Result};
use std::array::from_fn;

pub(super) type Vector = [FieldElement; 3];

pub(super) fn no_point() -> Error {
    Error::internal("a conic over a number field lacks its point")
}

/// The coefficients of ⟨b, a, −ab⟩. Times a zero of that form, they are a point of the conic.
pub(super) fn pure_quaternions(k: &NumberField, [a, b]: [&FieldElement; 2]) -> Vector {
    [b.clone(), a.clone(), k.neg(&k.mul(a, b))]
}

/// A point over a quadratic field. `primes` hold 2 and the ramified ones, and a and b are squares away from them.
pub(super) fn over_quadratic_field(
    order: &MaximalOrder,
    coefficients: [&FieldElement; 2],
    primes: &[Integer],
    control: &Control,
) -> Result<Vector> {
    let (k, mut lattices, mut gram) = (order.field(), Vec::new(), Matrix::zero(&ZZ, 6, 6));
    let diagonal = pure_quaternions(k, coefficients);
    for (block, c) in diagonal.iter().enumerate() {
        let lattice = order.square_lattice(c, primes, control)?;
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (mut coordinates, _) = order.coordinates(&k.mul(c, &k.mul(&lattice[i], &lattice[j])));
            gram[(2 * block + i, 2 * block + j)] = coordinates.swap_remove(1);
        }
        lattices.push(lattice);
    }
    let vector = |row: &[Integer]| -> Vector {
        from_fn(|i| k.dot(&[k.integer(&row[2 * i]), k.integer(&row[2 * i + 1])], &lattices[i]))
    };
    let spinors = Spinors { k, basis: hyperbolic_basis(&gram, primes, control)?.iter_rows().map(vector).collect() };
    // The values lie on one line over Q, and are a constant times a form that is unimodular away from the primes.
    let form = spinors.determinant_form();
    let on_axis = |i: usize| form.entries().iter().map(|c| k.coordinates(c).swap_remove(i)).collect::<Vec<_>>();
    let entries = (0..2).map(on_axis).find(|entries| entries.iter().any(|c| !c.is_zero())).ok_or_else(no_point)?;
    let zero = quaternary_zero(&Matrix::from_entries(4, 4, Rational::primitive_part(&entries)), primes, control)?;
    let point = spinors.line(&from_fn(|i| k.integer(&zero[i])), &[k.one()], &k.generator()).ok_or_else(no_point)?;
    Ok(from_fn(|i| k.mul(&point[i], &diagonal[i])))
}

/// The isotropic subspaces that a hyperbolic basis e₁, e₂, e₃, f₁, f₂, f₃ over F of M³ gives.
pub(super) struct Spinors<'a> {
    pub(super) k: &'a NumberField,
    pub(super) basis: Vec<Vector>,
}

impl Spinors<'_> {
    /// The vectors h₀·eᵢ + (h × f)ᵢ and h·e, which span the subspace at (h₁ : h₂ : h₃ : h₀).
    fn subspace(&self, h: &[FieldElement; 4]) -> [Vector; 4] {
        let (k, (e, f)) = (self.k, self.basis.split_at(3));
        from_fn(|i| {
            let (j, l) = ((i + 1) % 3, (i + 2) % 3);
            from_fn(|t| match i {
                3 => k.combine(&[(1, &[&h[0], &e[0][t]]), (1, &[&h[1], &e[1][t]]), (1, &[&h[2], &e[2][t]])]),
                _ => k.combine(&[(1, &[&h[3], &e[i][t]]), (1, &[&h[j], &f[l][t]]), (-1, &[&h[l], &f[j][t]])]),
            })
        })
    }

    /// The Gram matrix of the determinant of the first three vectors over h₀, from its values at ten points.
    pub(super) fn determinant_form(&self) -> Matrix<FieldElement> {
        let k = self.k;
        let at = |terms: &[(usize, i64)]| {
            let mut h = [k.zero(), k.zero(), k.zero(), k.one()];
            terms.iter().for_each(|&(i, c)| h[i] = k.int(c));
            let [u, v, w, _] = self.subspace(&h);
            let minor = |i: usize, j: usize| k.sub(&k.mul(&v[i], &w[j]), &k.mul(&v[j], &w[i]));
            k.dot(&u, &[minor(1, 2), minor(2, 0), minor(0, 1)])
        };
        let (origin, [above, below]) = (at(&[]), [1, -1].map(|c| from_fn::<_, 3, _>(|i| at(&[(i, c)]))));
        let mut form = Matrix::zero(k, 4, 4);
        for (i, j) in (0..4).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            form[(i, j)] = match (i, j) {
                (3, 3) => k.times(4, &origin),
                (_, 3) => k.sub(&above[i], &below[i]),
                _ if i == j => k.combine(&[(2, &[&above[i]]), (2, &[&below[i]]), (-4, &[&origin])]),
                _ => {
                    let both = at(&[(i, 1), (j, 1)]);
                    k.combine(&[(2, &[&both]), (-2, &[&above[i]]), (-2, &[&above[j]]), (2, &[&origin])])
                }
            };
            form[(j, i)] = form[(i, j)].clone();
        }
        form
    }

    /// A vector v of the subspace at h that also holds ω·v. `scalars` are a basis of F over Q, and ω is outside F.
    pub(super) fn line(&self, h: &[FieldElement; 4], scalars: &[FieldElement], omega: &FieldElement) -> Option<Vector> {
        let (k, spanning) = (self.k, self.subspace(h));
        // The one relation between the four vectors has the coefficients of h.
        let spare = (0..4).rfind(|&i| !k.is_zero(&h[i]))?;
        let times = |c: &FieldElement, v: &Vector| v.each_ref().map(|x| k.mul(c, x));
        let basis: Vec<Vector> = (0..4)
            .filter(|&i| i != spare)
            .flat_map(|i| scalars.iter().map(|c| times(c, &spanning[i])).collect::<Vec<_>>())
            .collect();
        let both = basis.iter().cloned().chain(basis.iter().map(|v| times(omega, v)));
        let rows = both.map(|v| v.iter().flat_map(|x| k.coordinates(x)).collect());
        let kernel = Matrix::from_rows(3 * k.degree(), rows).left_kernel(&QQ);
        let weights = Rational::primitive_part(&kernel.iter_rows().next()?[..basis.len()]);
        let weights: Vec<FieldElement> = weights.iter().map(|c| k.integer(c)).collect();
        Some(from_fn(|t| k.dot(&weights, &basis.iter().map(|v| v[t].clone()).collect::<Vec<_>>())))
    }
}
