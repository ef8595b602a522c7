//! The program as a user runs it. Curves with Cremona labels are from John Cremona's ecdata (Artistic License 2.0).

mod batches;
mod commands;
mod composite;
mod fields;
mod four;
mod scripts;
mod systems;

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Child, Command, Stdio};

const CURVE_681B1: &str = "[1,1,0,-1154,-15345]";
const CURVE_389A1: &str = "[0,1,1,-2,0]";
const SELMERS_CUBIC: &str = "3x^3 + 4y^3 + 5z^3";

/// A curve whose discriminant has two prime factors of over 150 digits.
const TOO_HARD: &str = "[0, (2^521 - 1)*(2^607 - 1)]";

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn records(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn column(&self, field: &str) -> Value {
        self.records().iter().map(|record| record[field].clone()).collect()
    }
}

fn program(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ndescent"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), stdout, stderr }
}

fn run(arguments: &[&str]) -> Run {
    finish(program(arguments).spawn().unwrap())
}

fn run_on(file: impl AsRef<[u8]>, arguments: &[&str]) -> Run {
    let mut child = program(arguments).args(["--file", "-"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(file.as_ref()).unwrap();
    finish(child)
}

/// The one record of a call that succeeds.
#[track_caller]
fn record(arguments: &[&str]) -> Value {
    let run = run(&[arguments, &["--json"]].concat());
    assert_eq!((run.status, run.stderr.as_str(), run.records().len()), (0, "", 1), "{}", run.stdout);
    run.records().remove(0)
}

#[track_caller]
fn assert_fields(record: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(record.get(field), Some(value), "{field} in {record}");
    }
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}
