// The manual page of this layer is its documentation, so that its examples are tested.
#![doc = include_str!("../../docs/paper.md")]

mod alpha;
mod class;
mod component;
mod covariants;
mod covering;
mod enveloping;
mod etale;
mod flex;
mod hesse;
mod interpretations;
mod kummer;
mod method;
mod models;
mod obstruction;
mod representation;
mod riemann_roch;
mod roots;
mod segre;
mod tensor;
#[cfg(test)]
mod tests;
mod torsor;
mod translation;

pub use class::Class;
pub use covering::Covering;
pub use enveloping::EnvelopingAlgebra;
pub use etale::{Element, EtaleAlgebra, MAX_N, Tensor};
pub use interpretations::{BrauerSeveriDiagram, CommutativeExtension, ThetaGroup, TorsorDivisorPair};
pub use method::{Method, NormalCurve};
pub use models::{are_equivalent, sum};
pub use obstruction::{Answer, ObstructionAlgebra};
pub use representation::Representation;
pub use tensor::TensorSquare;
pub use torsor::TorsionTorsor;
pub use translation::Epsilon;

pub(crate) use riemann_roch::equations as normal_equations;
