//! The choices that govern a descent.

use crate::{Control, Proof};

/// The choices that govern a descent.
#[derive(Clone, Debug, Default)]
pub struct Options {
    control: Control,
    proof: Proof,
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

    /// The time limit, threads and callbacks.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The standard of proof.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}
