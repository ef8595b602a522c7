//! Reading values.

use crate::boundary::{New, Out};
use crate::failure::{Failure, Result};
use crate::header::*;
use crate::notation::parse;
use crate::value::{Content, Member, Value};
use std::ffi::{c_char, c_int};

pub type nd_value = Value;

pub fn nd_value_parse(text: &str, value: New<Value>) -> Result<()> {
    value.give(parse(text)?)
}

pub fn nd_value_kind(value: &Value, kind: Out<c_int>) -> Result<()> {
    kind.set(match value.content {
        Content::Number(_) => ND_NUMBER,
        Content::Text(_) => ND_TEXT,
        Content::List(_) => ND_LIST,
        Content::Record(_) => ND_RECORD,
    })
}

pub fn nd_value_string(value: &Value, string: Out<*const c_char>) -> Result<()> {
    string.set(value.string().as_ptr())
}

pub fn nd_value_int64(value: &Value, integer: Out<i64>) -> Result<()> {
    let small = value.integer()?.to_i64();
    integer.set(small.ok_or_else(|| Failure::new(ND_OUT_OF_RANGE, "the integer does not fit in 64 bits"))?)
}

pub fn nd_value_length(value: &Value, length: Out<usize>) -> Result<()> {
    length.set(match &value.content {
        Content::Record(members) => members.len(),
        _ => value.items()?.len(),
    })
}

pub fn nd_value_item(value: &Value, index: usize, item: Out<*const Value>) -> Result<()> {
    item.set(match &value.content {
        Content::Record(members) => &at(members, index)?.1,
        _ => at(value.items()?, index)?,
    })
}

pub fn nd_value_name(record: &Value, index: usize, name: Out<*const c_char>) -> Result<()> {
    name.set(at(members(record)?, index)?.0.as_ptr())
}

pub fn nd_value_member(record: &Value, name: &str, member: Out<*const Value>) -> Result<()> {
    let found = members(record)?.iter().find(|(key, _)| key.to_bytes() == name.as_bytes());
    member.set(&found.ok_or_else(|| Failure::new(ND_OUT_OF_RANGE, format!("the record has no member `{name}`")))?.1)
}

fn members(record: &Value) -> Result<&[Member]> {
    if let Content::Record(members) = &record.content { Ok(members) } else { Err(record.is_not("a record")) }
}

fn at<T>(items: &[T], index: usize) -> Result<&T> {
    let past_the_end = || Failure::new(ND_OUT_OF_RANGE, format!("index {index} in a list of length {}", items.len()));
    items.get(index).ok_or_else(past_the_end)
}
