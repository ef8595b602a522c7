//! The constructions of \[CFOSS I\], exact over any [`Field`](crate::algebra::Field), for 2 ≤ n ≤ [`MAX_N`].

mod alpha;
mod class;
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
