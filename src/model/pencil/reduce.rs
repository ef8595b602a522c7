//! Reduction of pairs of quadrics [CFS, §6.4]: first of the pencil, by its quartic, and then of the variables.

use super::pair::Pair;
use crate::algebra::{Balls, Matrix, Ring, ZZ, reduce_gram};
use crate::model::resolvent::general_position;
use crate::model::{covariant, quadric};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Integer, Result};

/// A reduced pair is improved by a few shears at most.
const MAX_SHEARS: usize = 40;

impl Pair {
    /// The pair after unimodular changes that make its coefficients small.
    pub(in crate::model) fn reduced(&self, control: &Control) -> Result<Self> {
        let pair = self.members(&self.quartic().reduced_basis(control)?);
        let quartic = pair.quartic();
        let invariants = quartic.invariants()?;
        let (g, shear) = general_position(&ZZ, &quartic.form);
        let matrices = pair.members(&shear).model().quadric_matrices();
        let bits = pair.quadrics.entries().iter().map(Integer::bits).max().unwrap_or(0) as u32;
        let rows = with_rising_precision(128 + 4 * bits, control, |precision| {
            let gram = covariant(&Balls::new(precision), &matrices, &g, &invariants);
            Ok(gram.filter(|gram| gram.entries().iter().all(Ball::is_finite)).and_then(|gram| reduce_gram(&gram)))
        })?;
        Ok(pair.substitute(&rows.transpose()).polished())
    }

    /// A pair nearby in which no shear xᵢ ± xⱼ lowers the sum of the squares of the coefficients.
    fn polished(&self) -> Self {
        let size = |pair: &Self| ZZ.dot(pair.quadrics.entries(), pair.quadrics.entries());
        let places = (0..4).flat_map(|i| (0..4).map(move |j| (i, j))).filter(|(i, j)| i != j);
        let shear = |place, sign: i64| {
            Matrix::from_fn(4, 4, |i, j| Integer::from(if (i, j) == place { sign } else { (i == j).into() }))
        };
        let shears: Vec<_> = places.flat_map(|place| [shear(place, 1), shear(place, -1)]).collect();
        let mut best = self.with_short_members();
        for _ in 0..MAX_SHEARS {
            let own = size(&best);
            let Some(better) = shears.iter().map(|b| best.substitute(b)).find(|pair| size(pair) < own) else { break };
            best = better.with_short_members();
        }
        best
    }

    /// The same pencil, in the basis with the least coefficients. Each quadric starts with a positive one.
    fn with_short_members(&self) -> Self {
        let (short, change) = self.quadrics.lll();
        let sign = |i: usize| short.row(i).iter().map(Integer::sign).find(|&sign| sign != 0).unwrap_or(1);
        self.members(&Matrix::from_fn(2, 2, |j, i| &change[(i, j)] * i64::from(sign(i))))
    }
}

/// The reduction covariant of the pencil xA + zB, whose quartic g is in general position.
///
/// At a root θ of g the adjugate of θA + B is c·v·vᵗ, for the vertex v of a cone. The sum of the |c|·v·v̄ᵗ / |g′(θ)|^(3/2)
/// is a covariant, so the Heisenberg group fixes it: it is the dual of the form in [CFS, Lemma 6.8].
fn covariant(
    k: &Balls,
    [a, b]: &[Matrix<Integer>; 2],
    g: &[Integer],
    invariants: &(Integer, Integer),
) -> Option<Matrix<Ball>> {
    let roots = covariant::quartic_roots(k, g, invariants);
    let mut dual = Matrix::zero(k, 4, 4);
    for (i, root) in roots.iter().enumerate() {
        let cone =
            quadric::adjugate(k, &Matrix::from_fn(4, 4, |r, c| root.mul_integer(&a[(r, c)]) + k.integer(&b[(r, c)])));
        let slope = (0..4).filter(|&j| j != i).fold(k.one(), |product, j| product * (root - &roots[j])).abs();
        let square = cone.mul(k, &cone.map(Ball::conj)).map(Ball::re);
        let weight = k.invert(&(square.trace(k) * slope.pow(3)).sqrt().re())?;
        dual = dual.add(k, &square.scale(k, &weight));
    }
    dual.inverse(k)
}
