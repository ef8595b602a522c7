//! Primes of degree one beyond the factor base. A relation may have two; they cancel against other relations.

use crate::Integer;
use crate::algebra::ZZ;
use crate::flint::word::WordModulus;
use crate::number_field::relations::eigenspace::Projector;
use crate::number_field::relations::frame::Frame;
use crate::number_field::relations::prime::Prime;
use crate::number_field::relations::roots::common_root;

/// The prime σʲ(P), where P = (q, θ − `roots[0]`) is the prime of its orbit with the least root.
#[derive(Clone, Debug)]
pub(crate) struct LargePrime {
    q: WordModulus,
    /// The roots of P, σP, σ²P, …
    roots: Vec<u32>,
    pub(crate) j: usize,
}

impl LargePrime {
    /// Above each of these prime numbers, the only prime that divides x, if that has degree one and a full orbit.
    pub(super) fn dividing(frame: &Frame, projector: &Projector, x: &[Integer], below: &[u64]) -> Option<Vec<Self>> {
        if below.is_empty() {
            return Some(Vec::new());
        }
        let conjugates: Vec<_> = projector.conjugates(x).iter().map(|x| frame.basis.combine_rows(&ZZ, x)).collect();
        let above = |&q: &u64| {
            let q = WordModulus::new(q).filter(|q| frame.is_regular(q.get()))?;
            let reduce = |f: &[Integer]| f.iter().map(|a| q.residue(a)).collect::<Vec<_>>();
            let f = reduce(frame.polynomial.coefficients());
            let roots = conjugates.iter().map(|g| common_root(q, f.clone(), reduce(g)));
            let mut roots: Vec<u32> = roots.collect::<Option<_>>()?;
            let (m, least) = (roots.len(), (0..roots.len()).min_by_key(|&j| roots[j])?);
            roots.rotate_left(least);
            (!roots[1..].contains(&roots[0])).then_some(LargePrime { q, roots, j: (m - least) % m })
        };
        below.iter().map(above).collect()
    }

    /// What the primes of one orbit, and no others, have in common.
    pub(crate) fn orbit_name(&self) -> (u32, u32) {
        (self.q.get(), self.roots[0])
    }

    /// P, σP, σ²P, …
    pub(crate) fn orbit(&self, frame: &Frame) -> Vec<Prime> {
        Prime::from_roots(frame, self.q, &self.roots)
    }
}
