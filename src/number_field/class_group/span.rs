//! What a search for relations must deliver, and why that is a proof.
//!
//! The T-units modulo p-th powers have the dimension |T| + (unit rank) + [μ_p ⊂ L], counted within the eigenspace.
//! Valuations and residue symbols are homomorphisms on that space, so once their matrix has that rank the relations
//! span it and the columns separate it. Where T generates Cl/p, every class of L(S, p) is that of a T-unit, and
//! L(S, p) is the kernel of the valuations outside S.

use crate::number_field::relations::{Characters, FactorBase, Frame, Projector, Relation};
use crate::{Control, Result};

/// Products of relations, each as their indices with exponents modulo p.
pub(super) type Products = Vec<Vec<(usize, u8)>>;

/// Relations that span the eigenspace of the T-units.
pub(super) struct Span {
    /// Symbols that separate the classes, together with the valuations above S.
    pub(super) characters: Characters,
    pub(super) relations: Vec<Relation>,
    /// A basis of the eigenspace of L(S, p).
    pub(super) classes: Products,
    /// Columns of the factor base whose primes generate the eigenspace of Cl/p, together with S.
    pub(super) free: Vec<usize>,
}

/// Independent classes, each as indices of relations with their exponents, and symbols that separate them.
pub(super) struct Basis {
    pub(super) base: FactorBase,
    pub(super) characters: Characters,
    pub(super) relations: Vec<Relation>,
    pub(super) classes: Products,
    /// Products of a host's generators that no symbol tells from 1, and that must be proved to be p-th powers.
    pub(super) dependencies: Products,
}

impl Basis {
    pub(super) fn of_span(base: FactorBase, Span { characters, relations, classes, .. }: Span) -> Self {
        Basis { base, characters, relations, classes, dependencies: Vec::new() }
    }
}

/// The dimension of the eigenspace in the units modulo p-th powers.
pub(super) fn unit_dimension(frame: &Frame, projector: &Projector, control: &Control) -> Result<usize> {
    Ok(projector.unit_rank(frame) + usize::from(projector.has_torsion(frame, control)?))
}
