//! Minimisation of pairs of quadrics, at 2 as well [CFS, §4.3 and §4.4].
//!
//! In the basis of the pencil that minimises the quartic, the quartic is a square times a minimal one. Each factor p²
//! of that square is removed by a change of the variables [CFS, Lemma 4.10], unless the model is critical.

use super::pair::Pair;
use crate::algebra::{Field, Matrix, PrimeField, Ring};
use crate::model::{binary, quadric};
use crate::number_field::modules::sublattice;
use crate::{Control, Integer, Result};

/// The level falls after at most so many flip-flops, which keep it.
const FLIP_FLOPS: usize = 2;

impl Pair {
    /// An equivalent pair that is minimal at these primes.
    pub(in crate::model) fn minimise_at(mut self, primes: &[Integer], control: &Control) -> Result<Self> {
        let quartic = self.quartic().minimise_at(primes, control)?;
        self = self.members(&quartic.basis);
        for p in primes {
            let k = PrimeField::of_prime(p);
            for _ in 0..quartic.scale.denominator().valuation(p) {
                control.check()?;
                let Some(lower) = self.lower_level(&k)? else { break };
                self = lower;
            }
        }
        Ok(self)
    }

    /// A pair whose level is lower by 1, given that the doubling can be divided by p. `None` if the pair is critical.
    ///
    /// The pencil keeps its basis, except in a step that leads to a critical pair or is the last [CFS, Prop. 4.12].
    fn lower_level(&self, k: &PrimeField) -> Result<Option<Self>> {
        let (p, mut current, mut last_resort) = (k.characteristic(), self.clone(), None);
        let above = |pair: &Self, subspace: &Matrix<Integer>| pair.substitute(&sublattice(k, subspace));
        for _ in 0..=FLIP_FLOPS {
            let reduction = current.quadrics.map(|c| k.integer(c));
            let quadrics: Vec<&[Integer]> = reduction.iter_rows().collect();
            let planes = planes(k, quadrics.iter().find(|q| q.iter().any(|c| !c.is_zero())).copied())?;
            if let Some(lower) = planes.iter().find_map(|plane| above(&current, plane).divide(&p)) {
                return Ok(Some(lower));
            }
            let relations = reduction.left_kernel(k);
            if relations.rows() == 1 && last_resort.is_none() {
                last_resort = current.members(&sublattice(k, &relations)).divide(&p);
            }
            let vertex = vertex(k, &quadrics);
            let line = match vertex.rows() {
                0 => line_of_vertices(k, quadrics[0], quadrics[1]),
                1 => return Ok(above(&current, &vertex).divide(&(&p * &p)).or(last_resort)),
                _ => vertex,
            };
            let Some(next) = above(&current, &line).divide(&p).filter(|_| line.rows() == 2) else { break };
            current = next;
        }
        Ok(last_resort)
    }
}

/// The points where some quadrics vanish with all their derivatives, as rows [CFS, Definition 4.14].
fn vertex(k: &PrimeField, quadrics: &[&[Integer]]) -> Matrix<Integer> {
    let partials = quadrics.iter().fold(Matrix::from_rows(4, []), |all, q| all.stack(&quadric::second_partials(k, q)));
    // On that kernel a quadric is 0, or over F₂ linear.
    let kernel = partials.kernel(k);
    let values =
        Matrix::from_fn(quadrics.len(), kernel.rows(), |i, j| quadric::evaluate(k, quadrics[i], kernel.row(j)));
    if values.entries().iter().all(Integer::is_zero) { kernel } else { values.kernel(k).mul(k, &kernel) }
}

/// The planes on a nonzero quadric, or some plane if there is no such quadric.
fn planes(k: &PrimeField, q: Option<&[Integer]>) -> Result<Vec<Matrix<Integer>>> {
    let Some(q) = q else { return Ok(vec![Matrix::identity(k, 4).top_rows(3)]) };
    let (vertex, pivots) = vertex(k, &[q]).echelon_form(k);
    if vertex.rows() != 2 {
        return Ok((vertex.rows() == 3).then_some(vertex).into_iter().collect());
    }
    let free: Vec<usize> = (0..4).filter(|i| !pivots.contains(i)).collect();
    let across = Matrix::from_fn(4, 2, |i, j| k.int((i == free[j]).into()));
    let roots = binary::roots(k, &quadric::change_variables(k, q, &across))?;
    Ok(roots.iter().map(|(root, _)| vertex.stack(&Matrix::from_entries(1, 4, across.mul_vector(k, root)))).collect())
}

/// The line on a pair that is equivalent to (x₁x₂, x₂x₃ − x₄²): it holds the vertices of the members of rank 3.
fn line_of_vertices(k: &PrimeField, first: &[Integer], second: &[Integer]) -> Matrix<Integer> {
    let sum = binary::combination(k, (&k.one(), first), (&k.one(), second));
    let vertices = [first, second, &sum].map(|q| vertex(k, &[q]));
    let points = vertices.iter().filter(|vertex| vertex.rows() == 1).map(|vertex| vertex.row(0).to_vec());
    Matrix::from_rows(4, points).echelon_form(k).0
}
