//! A value of the library as a tree that the host can borrow from.

use crate::failure::{Failure, c_string};
use crate::header::*;
use ndescent::operations::Value;
use std::ffi::{CStr, CString, c_int};
use std::sync::OnceLock;

pub struct nd_value {
    pub kind: c_int,
    /// The number or the text, if it is one.
    pub leaf: Value,
    pub items: Vec<nd_value>,
    /// The names of the items of a record.
    pub names: Vec<CString>,
    stands_for: &'static str,
    /// The texts that the host borrows, made when it first asks.
    strings: [OnceLock<CString>; 2],
}

impl From<Value> for nd_value {
    fn from(value: Value) -> Self {
        let (stands_for, plain) = value.plain();
        let (kind, leaf, (names, items)) = match plain {
            Value::List(items) => (ND_LIST, Value::empty(), (Vec::new(), items.into_iter().map(Self::from).collect())),
            Value::Record(members) => {
                let members = members.into_iter().map(|(name, member)| (c_string(name), Self::from(member)));
                (ND_RECORD, Value::empty(), members.unzip())
            }
            Value::Word(_) => (ND_TEXT, plain, Default::default()),
            _ => (ND_NUMBER, plain, Default::default()),
        };
        nd_value { kind, leaf, items, names, stands_for, strings: Default::default() }
    }
}

impl nd_value {
    pub fn string(&self) -> &CStr {
        self.strings[0].get_or_init(|| match &self.leaf {
            Value::Word(text) => c_string(text),
            _ => c_string(&self.notation()),
        })
    }

    pub fn stands_for(&self) -> &CStr {
        self.strings[1].get_or_init(|| c_string(self.stands_for))
    }

    fn notation(&self) -> String {
        let name = |i: usize| self.names.get(i).map_or(String::new(), |name| format!("{}: ", name.to_string_lossy()));
        let items: Vec<_> = self.items.iter().enumerate().map(|(i, item)| name(i) + &item.notation()).collect();
        match (self.kind, &self.leaf) {
            (ND_LIST, _) => format!("[{}]", items.join(", ")),
            (ND_RECORD, _) => format!("{{{}}}", items.join(", ")),
            (_, Value::Word(text)) => format!("\"{text}\""),
            (_, number) => number.text(),
        }
    }

    /// This value, if it has one of these kinds.
    pub fn of_kind(&self, kinds: &[c_int], expected: &str) -> Result<&Self, Failure> {
        let fault = || Failure::invalid(format!("expected {expected}, found `{:.40}`", self.notation()));
        kinds.contains(&self.kind).then_some(self).ok_or_else(fault)
    }
}
