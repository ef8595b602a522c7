//! What is released keeps working: the Rust API in `api`, and here the fields of the JSON. `tests/c/check-abi` has C.

mod api;

use serde_json::Value;
use std::process::Command;

/// Fields that may have any of several right values, so that only their shape is kept.
const CHOICES: [&str; 9] =
    ["coefficients", "map", "element", "point_images", "points", "reduced", "transformation", "sum", "message"];

/// Fields that list what the work happened to show.
const FINDINGS: [&str; 2] = ["sha", "skipped"];

/// The path of the first part of a released value that the present one lacks or changes.
fn difference(released: &Value, present: &Value, is_exact: bool, path: String) -> Option<String> {
    match (released, present) {
        (Value::Object(fields), Value::Object(now)) => fields.iter().find_map(|(name, value)| {
            let (path, Some(now)) = (format!("{path}/{name}"), now.get(name)) else {
                return Some(format!("{path}/{name}"));
            };
            match (value, now) {
                (Value::Array(old), Value::Array(new)) if FINDINGS.contains(&name.as_str()) => {
                    old.first().and_then(|old| difference(old, new.first().unwrap_or(&Value::Null), false, path))
                }
                _ => difference(value, now, is_exact && !CHOICES.contains(&name.as_str()), path),
            }
        }),
        (Value::Array(items), Value::Array(now)) if items.len() == now.len() => {
            items.iter().zip(now).find_map(|(item, now)| difference(item, now, is_exact, path.clone()))
        }
        (Value::String(_), Value::String(_)) | (Value::Number(_), Value::Number(_)) if !is_exact => None,
        _ => (released != present).then_some(path),
    }
}

/// Each line of the file is a call, and the record that the release gave for it.
#[test]
fn every_released_field_keeps_its_name_its_type_and_its_value() {
    for line in include_str!("records.jsonl").lines() {
        let released: Value = serde_json::from_str(line).unwrap();
        let words = released["call"].as_array().unwrap().iter().map(|word| word.as_str().unwrap());
        let output = Command::new(env!("CARGO_BIN_EXE_ndescent")).args(words).arg("--json").output().unwrap();
        let present: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(difference(&released["record"], &present, true, String::new()), None, "{line}\n{present}");
    }
}

#[test]
fn a_lost_or_retyped_field_is_found() {
    let found = |present: &str| {
        let released = serde_json::json!({"n": 3, "coverings": [{"element": [1]}]});
        difference(&released, &serde_json::from_str(present).unwrap(), true, String::new())
    };
    assert_eq!(found(r#"{"n": 3, "new": 0, "coverings": [{"element": [2]}]}"#), None);
    assert_eq!(found(r#"{"n": "3", "coverings": [{"element": [1]}]}"#).as_deref(), Some("/n"));
    assert_eq!(found(r#"{"n": 3, "coverings": [{}]}"#).as_deref(), Some("/coverings/element"));
}
