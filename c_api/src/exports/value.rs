//! Reading values.

use crate::boundary::{New, Out};
use crate::failure::{Failure, Result};
use crate::header::*;
pub use crate::value::nd_value;
use ndescent::operations::Value;
use std::ffi::{c_char, c_int};

pub fn nd_value_parse(text: &str, value: New<nd_value>) -> Result<()> {
    value.give(Value::parse(text)?)
}

pub fn nd_value_kind(value: &nd_value, kind: Out<c_int>) -> Result<()> {
    kind.set(value.kind)
}

pub fn nd_value_type(value: &nd_value, name: Out<*const c_char>) -> Result<()> {
    name.set(value.stands_for().as_ptr())
}

pub fn nd_value_string(value: &nd_value, string: Out<*const c_char>) -> Result<()> {
    string.set(value.string().as_ptr())
}

pub fn nd_value_int64(value: &nd_value, integer: Out<i64>) -> Result<()> {
    let small = value.of_kind(&[ND_NUMBER], "a number")?.leaf.integer()?.to_i64();
    integer.set(small.ok_or_else(|| Failure::new(ND_OUT_OF_RANGE, "the integer does not fit in 64 bits"))?)
}

pub fn nd_value_length(value: &nd_value, length: Out<usize>) -> Result<()> {
    length.set(value.of_kind(&[ND_LIST, ND_RECORD], "a list")?.items.len())
}

pub fn nd_value_item(value: &nd_value, index: usize, item: Out<*const nd_value>) -> Result<()> {
    item.set(at(&value.of_kind(&[ND_LIST, ND_RECORD], "a list")?.items, index)?)
}

pub fn nd_value_name(record: &nd_value, index: usize, name: Out<*const c_char>) -> Result<()> {
    name.set(at(&record.of_kind(&[ND_RECORD], "a record")?.names, index)?.as_ptr())
}

pub fn nd_value_member(record: &nd_value, name: &str, member: Out<*const nd_value>) -> Result<()> {
    let index =
        record.of_kind(&[ND_RECORD], "a record")?.names.iter().position(|key| key.to_bytes() == name.as_bytes());
    let missing = || Failure::new(ND_OUT_OF_RANGE, format!("the record has no member `{name}`"));
    member.set(&record.items[index.ok_or_else(missing)?])
}

fn at<T>(items: &[T], index: usize) -> Result<&T> {
    let past_the_end = || Failure::new(ND_OUT_OF_RANGE, format!("index {index} in a list of length {}", items.len()));
    items.get(index).ok_or_else(past_the_end)
}
