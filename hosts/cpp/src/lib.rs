//! The bridge beneath `ndescent.hpp`: the operations by name, and a Selmer group that lasts between calls.

use cxx::{CxxString, CxxVector};
use ffi::Node;
use ndescent::descent::{self, Options, SelmerGroup};
use ndescent::input::{parse_curve, parse_points};
use ndescent::operations::{Audience, Operation, Value, guard};
use ndescent::{Error, Result};

#[cxx::bridge(namespace = "ndescent::bridge")]
mod ffi {
    /// How equations are recovered.
    enum Method {
        Fastest,
        Hesse,
        Flex,
        Segre,
    }

    /// One value of a tree, which its `length` items follow.
    struct Node {
        name: String,
        stands_for: String,
        text: String,
        length: usize,
    }

    /// A value, and the kind and the message of a failure, which are empty after a success.
    struct Reply {
        nodes: Vec<Node>,
        kind: String,
        message: String,
    }

    extern "Rust" {
        /// `arguments` are names and values in turn, here and below.
        fn run(operation: &CxxString, arguments: &CxxVector<CxxString>) -> Reply;
        fn operations() -> Reply;
    }

    extern "Rust" {
        type Selmer;
        fn new_selmer() -> Box<Selmer>;
        fn compute(self: &mut Selmer, curve: &CxxString, n: u32, arguments: &CxxVector<CxxString>) -> Reply;
        fn covering(self: &Selmer, element: &[u8], arguments: &CxxVector<CxxString>) -> Reply;
        fn list(self: &Selmer, modulo: &CxxString, elements: &mut Elements) -> Reply;
    }

    extern "Rust" {
        type Elements;
        fn new_elements() -> Box<Elements>;
        /// The next element, or an empty list after the last.
        fn advance(self: &mut Elements) -> Vec<u8>;
    }
}

fn reply(work: impl FnOnce() -> Result<(Value, Option<Error>)>) -> ffi::Reply {
    let (value, error) = guard(work).unwrap_or_else(|error| (Value::record([]), Some(error)));
    let (kind, message) = error.map(|error| (error.kind(), error.to_string())).unwrap_or_default();
    let mut nodes = Vec::new();
    flatten("", value.with_aliases(), &mut nodes);
    ffi::Reply { nodes, kind, message }
}

fn flatten(name: &str, value: Value, nodes: &mut Vec<Node>) {
    let text = if let Value::Word(word) = &value { word.clone() } else { value.text() };
    let (stands_for, plain) = value.plain();
    let (text, items) = match plain {
        Value::List(items) => (text, items.into_iter().map(|item| ("", item)).collect()),
        Value::Record(members) => (text, members),
        Value::Word(word) => (word, Vec::new()),
        _ => (text, Vec::new()),
    };
    nodes.push(Node { name: name.into(), stands_for: stands_for.into(), text, length: items.len() });
    items.into_iter().for_each(|(name, item)| flatten(name, item, nodes));
}

fn text(string: &CxxString) -> Result<&str> {
    string.to_str().map_err(|_| Error::InvalidInput("the text is not UTF-8".into()))
}

fn pairs(arguments: &CxxVector<CxxString>) -> Result<Vec<(&str, &str)>> {
    let texts = arguments.iter().map(text).collect::<Result<Vec<_>>>()?;
    Ok(texts.as_chunks().0.iter().map(|&[name, value]| (name, value)).collect())
}

fn run(operation: &CxxString, arguments: &CxxVector<CxxString>) -> ffi::Reply {
    reply(|| {
        let outcome = Operation::named(text(operation)?)?.call(&pairs(arguments)?, &Options::new(), Audience::Host);
        Ok((outcome.record, outcome.error))
    })
}

fn operations() -> ffi::Reply {
    reply(|| Ok((Value::list(Operation::all().map(Operation::describe)), None)))
}

/// A Selmer group, once it is computed.
struct Selmer(Result<SelmerGroup>);

fn new_selmer() -> Box<Selmer> {
    Box::new(Selmer(Err(Error::Cancelled)))
}

fn options(arguments: &CxxVector<CxxString>) -> Result<Options> {
    Operation::named("selmer")?.arguments(&pairs(arguments)?)?.applied_to(&Options::new())
}

impl Selmer {
    fn group(&self) -> Result<&SelmerGroup> {
        self.0.as_ref().map_err(Error::clone)
    }

    fn compute(&mut self, curve: &CxxString, n: u32, arguments: &CxxVector<CxxString>) -> ffi::Reply {
        reply(|| {
            self.0 = SelmerGroup::compute(&parse_curve(text(curve)?)?, n, &options(arguments)?);
            let group = self.group()?;
            Ok((
                Value::list([group.dimension().into(), group.rank_upper().into(), Value::from(group.assumptions())]),
                None,
            ))
        })
    }

    fn covering(&self, element: &[u8], arguments: &CxxVector<CxxString>) -> ffi::Reply {
        reply(|| Ok((Value::model(self.group()?.covering(element, &options(arguments)?)?.model()), None)))
    }

    fn list(&self, modulo: &CxxString, elements: &mut Elements) -> ffi::Reply {
        reply(|| {
            elements.0 = Some(self.group()?.elements(&parse_points(text(modulo)?, self.group()?.curve())?)?);
            Ok((Value::empty(), None))
        })
    }
}

struct Elements(Option<descent::Elements>);

fn new_elements() -> Box<Elements> {
    Box::new(Elements(None))
}

impl Elements {
    fn advance(&mut self) -> Vec<u8> {
        self.0.as_mut().and_then(Iterator::next).unwrap_or_default()
    }
}
