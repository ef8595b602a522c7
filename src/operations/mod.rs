//! Each operation once, from its arguments to its record. The program and every host only convert and print.
//!
//! An [`Operation`] has a name, [`Parameter`]s and a function that reads a `Call` and writes to a `Report`. Its record
//! is made of [`Value`]s. `commands` holds the operations of the program, and `steps` the single steps that only the
//! hosts offer, one to a file.
//!
//! ```
//! use ndescent::descent::Options;
//! use ndescent::operations::{Audience, Operation};
//!
//! let arguments = [("curve", "y^2 + y = x^3 - x"), ("n", "2")];
//! let record = Operation::named("selmer")?.call(&arguments, &Options::new(), Audience::Host).into_result()?;
//! assert_eq!(record.member("selmer_dimension").unwrap().text(), "1");
//! # Ok::<(), ndescent::Error>(())
//! ```

mod aliases;
mod call;
mod commands;
mod input;
mod listing;
mod operation;
mod parameter;
mod record;
mod report;
mod shared;
mod steps;
mod value;
mod wording;

pub use aliases::ALIASES;
pub use call::Arguments;
pub use input::{Input, Inputs};
pub use operation::{Operation, guard};
pub use parameter::{Kind, Parameter};
pub use record::{Outcome, Record};
pub use report::{Audience, Event};
pub use steps::trivialisation_record;
pub use steps::{algebra_record, obstruction_members, orbit_members, transformation_record, translation_matrices};
pub use value::{Language, Member, ModelValue, Notation, Polynomial, Sequence, Value};

use crate::{Error, Result};

impl Operation {
    /// The operations that the program offers, in the order of its help.
    pub fn commands() -> impl Iterator<Item = &'static Operation> {
        commands::ALL.iter()
    }

    /// The commands, and then the single steps.
    pub fn all() -> impl Iterator<Item = &'static Operation> {
        Self::commands().chain(steps::ALL)
    }

    /// The operation with this name.
    pub fn named(name: &str) -> Result<&'static Operation> {
        Self::all().find(|operation| operation.name == name).ok_or_else(|| {
            let names: Vec<_> = Self::all().map(|operation| operation.name).collect();
            Error::invalid(format!("there is no operation `{name}`: give one of {}", names.join(", ")))
        })
    }
}
