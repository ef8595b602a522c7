//! A host's table of callbacks as the traits of the library, which checks the answers.

use crate::callbacks::Callback;
use crate::fields::Base;
use crate::header::*;
use ndescent::algebra::Poly;
use ndescent::black_box::{Algebra, BlackBox, Obstruction, Outcome};
use ndescent::number_field::{CyclicExtension, FieldElement, NumberField};
use ndescent::number_field::{Engine, Factored};
use ndescent::operations::{Notation, Value, algebra_record};
use ndescent::{Control, Error, Factoriser, Integer, Proof, Result};
use std::fmt;
use std::sync::Arc;
use std::thread::{self, ThreadId};

type Slot = Callback<nd_host_callback>;

/// The callbacks of an `nd_host`.
#[derive(Clone, Copy)]
pub struct Table {
    power_classes: Slot,
    norm_equation: Slot,
    factor: Slot,
    black_box: Slot,
}

impl From<nd_host> for Table {
    fn from(host: nd_host) -> Self {
        let slot = |function| Callback::new(function, host.data);
        Table {
            power_classes: slot(host.power_classes),
            norm_equation: slot(host.norm_equation),
            factor: slot(host.factor),
            black_box: slot(host.black_box),
        }
    }
}

/// A table, for the time of one call.
#[derive(Clone, Copy)]
pub struct Host {
    table: Table,
    caller: ThreadId,
}

impl Host {
    pub fn on_this_thread(table: Table) -> Self {
        Host { table, caller: thread::current().id() }
    }

    pub fn has_factoring(&self) -> bool {
        self.table.factor.is_set()
    }

    pub fn has_engine(&self) -> bool {
        self.table.power_classes.is_set() || self.table.norm_equation.is_set()
    }

    pub fn has_black_box(&self) -> bool {
        self.table.black_box.is_set()
    }

    /// Whether it has callbacks that any part of the work may need, which must then stay on the caller's thread.
    pub fn needs_its_thread(&self) -> bool {
        self.has_engine() || self.has_black_box()
    }

    /// The host's answer as `read` finds it, or `None` if the host leaves the request to the library.
    fn ask<T>(
        &self,
        (name, slot): (&str, Slot),
        request: impl FnOnce() -> Value,
        read: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<Option<T>> {
        let answer = slot.ask(name, self.caller, request)?;
        answer.as_ref().map(read).transpose().map_err(|error| Error::Host(format!("{name}: {error}")))
    }
}

impl fmt::Debug for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("nd_host")
    }
}

impl Factoriser for Host {
    fn prime_divisors(&self, n: &Integer) -> Result<Vec<Integer>> {
        let request = || Value::record([("n", n.into())]);
        Ok(self
            .ask(("factor", self.table.factor), request, |primes| primes.read_list(Value::integer))?
            .unwrap_or_default())
    }
}

impl Engine for Host {
    fn power_classes(
        &self,
        field: &NumberField,
        s: &[Integer],
        p: u32,
        proof: Proof,
        _: &Control,
    ) -> Result<Option<Vec<Factored>>> {
        let request = || {
            Value::record([
                ("modulus", field.write_modulus()),
                ("primes", Value::list(s)),
                ("p", p.into()),
                ("unconditional", (proof == Proof::Unconditional).into()),
            ])
        };
        self.ask(("power_classes", self.table.power_classes), request, |answer| read_generators(field, answer))
    }

    fn norm_equation(
        &self,
        extension: &CyclicExtension,
        element: &FieldElement,
        _: &Control,
    ) -> Result<Option<Poly<FieldElement>>> {
        let k = extension.base();
        let request = || {
            Value::record([
                ("modulus", k.write_modulus()),
                ("extension", k.write_poly(extension.polynomial())),
                ("element", k.write(element)),
            ])
        };
        self.ask(("norm_equation", self.table.norm_equation), request, |answer| match answer.items()? {
            [solution] => k.read_poly(solution),
            _ => Err(answer.is_not("[x] for a norm equation that is soluble")),
        })
    }
}

fn read_generators(field: &NumberField, answer: &Value) -> Result<Vec<Factored>> {
    let [factors, exponents] = answer.tuple()?;
    let factors = field.read_vector(factors)?;
    exponents.read_list(|row| {
        let exponents = row.read_list(Value::integer)?;
        if exponents.len() != factors.len() {
            return Err(row.is_not("one exponent for each factor"));
        }
        Ok(factors.iter().zip(exponents).filter(|(_, e)| !e.is_zero()).map(|(a, e)| (a.clone(), e)).collect())
    })
}

/// The host's Black Box, and the library's for what the host leaves to it.
pub struct BlackBoxes<F: Base> {
    pub host: Host,
    pub built_in: Arc<dyn BlackBox<F>>,
}

impl<F: Base> BlackBox<F> for BlackBoxes<F> {
    fn trivialise(&self, algebra: &Algebra<F>, control: &Control) -> Result<Outcome<F::Element>> {
        let slot = ("black_box", self.host.table.black_box);
        let answer = self.host.ask(slot, || algebra_record(algebra), |answer| read_outcome(algebra.field(), answer))?;
        answer.map_or_else(|| self.built_in.trivialise(algebra, control), Ok)
    }
}

fn read_outcome<F: Base>(k: &F, answer: &Value) -> Result<Outcome<F::Element>> {
    let [split, items] = answer.tuple()?;
    match split.integer()?.to_i64() {
        Some(1) => Ok(Outcome::Split(items.read_list(|matrix| k.read_matrix(matrix))?)),
        Some(0) => Ok(Outcome::Obstructed(Obstruction::claimed(items.read_list(|place| k.read_place(place))?))),
        _ => Err(split.is_not("0 or 1")),
    }
}
