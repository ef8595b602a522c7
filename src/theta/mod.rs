//! Paper I over any field. `etale` and `tensor` hold R and R ⊗ R; `class` the elements of H¹(K, E\[n\]), which `alpha`
//! and `kummer` make; `obstruction` and `representation` their algebras and theta groups; and `method` turns those into
//! equations by `hesse`, `flex` or `segre`. `models` is the way back. The manual follows, with its examples tested.
//!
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
mod scaling;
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
