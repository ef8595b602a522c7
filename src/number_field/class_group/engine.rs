//! The work on class groups and units that a host system may take over.

use crate::algebra::Poly;
use crate::number_field::{CyclicExtension, FieldElement, NumberField};
use crate::{Control, Integer, Proof, Result};
use std::fmt::Debug;

/// A product of powers of nonzero elements, left unexpanded.
pub type Factored = Vec<(FieldElement, Integer)>;

/// Class group and unit work. Each method may return `None`, its default, and then this library does the work.
///
/// Methods are called on the thread that called the library. What they return is checked as far as it can be, and the
/// rest is recorded in the [`Assumptions`](crate::Assumptions) of the result.
pub trait Engine: Debug + Send + Sync {
    /// Generators of L(S, p): the elements of `field` whose valuations are multiples of `p` at all primes that are not
    /// above the rational primes `s`, modulo p-th powers.
    ///
    /// They need not be independent. The norms of their factors are factored, so these should be smooth or small.
    fn power_classes(
        &self,
        field: &NumberField,
        s: &[Integer],
        p: u32,
        proof: Proof,
        control: &Control,
    ) -> Result<Option<Vec<Factored>>> {
        let _ = (field, s, p, proof, control);
        Ok(None)
    }

    /// An element of the extension whose norm is `a`. It is called only when there is one.
    fn norm_equation(
        &self,
        extension: &CyclicExtension,
        a: &FieldElement,
        control: &Control,
    ) -> Result<Option<Poly<FieldElement>>> {
        let _ = (extension, a, control);
        Ok(None)
    }
}

/// This library's own engine, on FLINT.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FlintEngine;

impl Engine for FlintEngine {}
