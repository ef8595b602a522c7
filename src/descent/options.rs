//! The choices that govern a descent.

use crate::algebra::Rationals;
use crate::black_box::BlackBox;
use crate::number_field::class_group::{Engine, FlintEngine};
use crate::theta::Method;
use crate::{Control, Proof};
use std::sync::Arc;

/// The choices that govern a descent.
#[derive(Clone, Default)]
pub struct Options {
    control: Control,
    proof: Proof,
    method: Option<Method>,
    engine: Option<Arc<dyn Engine>>,
    black_box: Option<Arc<dyn BlackBox<Rationals>>>,
}

impl Options {
    /// The defaults: GRH allowed, the fastest method, one thread, no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the time limit, threads and callbacks.
    #[must_use]
    pub fn with_control(mut self, control: Control) -> Self {
        self.control = control;
        self
    }

    /// Sets the standard of proof.
    #[must_use]
    pub fn with_proof(mut self, proof: Proof) -> Self {
        self.proof = proof;
        self
    }

    /// Recovers equations exactly, by a method of the paper. The default is a faster route through complex balls.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = Some(method);
        self
    }

    /// The method of the paper, if one was chosen.
    pub fn method(&self) -> Option<Method> {
        self.method
    }

    /// Hands class group and unit work to a host.
    #[must_use]
    pub fn with_engine(mut self, engine: Arc<dyn Engine>) -> Self {
        self.engine = Some(engine);
        self
    }

    /// Hands the trivialisation of obstruction algebras to a host.
    #[must_use]
    pub fn with_black_box(mut self, black_box: Arc<dyn BlackBox<Rationals>>) -> Self {
        self.black_box = Some(black_box);
        self
    }

    /// The engine for class groups and units.
    pub fn engine(&self) -> &dyn Engine {
        self.engine.as_deref().unwrap_or(&FlintEngine)
    }

    /// Whether a host has given its own engine.
    pub(crate) fn has_engine(&self) -> bool {
        self.engine.is_some()
    }

    /// The host's engine, for a Black Box to keep.
    pub(crate) fn host_engine(&self) -> Option<Arc<dyn Engine>> {
        self.engine.clone()
    }

    /// The host's Black Box, if there is one.
    pub fn black_box(&self) -> Option<&dyn BlackBox<Rationals>> {
        self.black_box.as_deref()
    }

    /// The time limit, threads and callbacks.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The standard of proof.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}

impl std::fmt::Debug for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Options").field("control", &self.control).field("proof", &self.proof).finish_non_exhaustive()
    }
}
