//! The command line: arguments in, records out. All mathematics is the library's.

mod arguments;
mod batch;
mod printer;
mod progress;

use arguments::Format;
use batch::{Batch, Failure};
use clap::ArgMatches;
use ndescent::descent::Options;
use ndescent::operations::{Arguments, Inputs, Operation};
use printer::Printer;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// Runs the program on its name and arguments, and gives its exit status.
pub fn run(words: impl Iterator<Item = OsString>) -> u8 {
    batch::silence_panics();
    let matches = arguments::program().get_matches_from(words.map(arguments::protect_sign));
    let (status, message) = match dispatch(&matches) {
        Ok(all_succeeded) => return u8::from(!all_succeeded),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
        Err(Failure::Output(error)) => (1, format!("cannot write the results: {error}")),
        Err(Failure::Thread(error)) => (1, format!("cannot start a thread: {error}")),
        Err(Failure::WrongCall(message)) => (2, message),
    };
    printer::complain(&message);
    status
}

/// Runs a command, and tells whether every input succeeded.
fn dispatch(matches: &ArgMatches) -> Result<bool, Failure> {
    let wrong_call = |error: ndescent::Error| Failure::WrongCall(error.to_string());
    let (name, matches) = matches.subcommand().unwrap_or(("", matches));
    if let Ok(Some(&shell)) = matches.try_get_one::<clap_complete::Shell>("SHELL") {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut arguments::program(), "ndescent", &mut script);
        return io::stdout().write_all(&script).map(|()| true).map_err(Failure::Output);
    }
    let operation = Operation::named(name).map_err(wrong_call)?;
    let arguments = operation.arguments(&arguments::pairs(operation, matches)).map_err(wrong_call)?;
    let (inputs, several) = inputs(operation, &arguments, matches)?;
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let jobs = matches.get_one::<u16>("jobs").map_or_else(cores, |&jobs| jobs.into());
    let (batch, format) = (Batch { jobs, timeout: matches.get_one("timeout").copied() }, Format::of(matches));
    let mut printer = Printer::new(io::stdout().lock(), format, several);
    batch.run(inputs, &mut printer, move |input, control, listen| {
        operation.run(input, &arguments, &Options::new().with_control(control), format.audience(), listen)
    })
}

/// The inputs of a call, and whether there may be several.
fn inputs(
    operation: &'static Operation,
    arguments: &Arguments,
    matches: &ArgMatches,
) -> Result<(Inputs, bool), Failure> {
    let words: Vec<String> = matches.get_many("input").into_iter().flatten().cloned().collect();
    let (noun, from_text) = (operation.input().placeholder, |text: &str| operation.read(text, arguments));
    match (matches.get_one::<PathBuf>("file"), words.as_slice()) {
        (None, []) => Err(Failure::WrongCall(format!("give a {noun} or --file; `ndescent help` has examples"))),
        (Some(path), []) => Ok((operation.read_file(open(path)?, arguments), true)),
        (Some(_), _) => Err(Failure::WrongCall(format!("give a {noun} or --file, not both"))),
        (None, [word]) if word == "-" || Path::new(word).is_file() && from_text(word).value.is_err() => {
            Err(Failure::WrongCall(format!("`{word}` is no {noun}: to read a file, write --file {word}")))
        }
        (None, _) => {
            let is_vector = |word: &String| word.starts_with('[') && word.ends_with(']');
            let is_equation = |word: &String| word.trim_matches('=').contains('=');
            let is_label = |word: &String| from_text(word).label.as_ref() == Some(word);
            let several =
                words.len() > 1 && words.iter().all(|word| is_vector(word) || is_equation(word) || is_label(word));
            let texts = if several { words } else { vec![words.join(" ")] };
            let arguments = arguments.clone();
            Ok((Box::new(texts.into_iter().map(move |text| operation.read(&text, &arguments))), several))
        }
    }
}

fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    let unreadable =
        |cause: &dyn ToString| Failure::WrongCall(format!("cannot read {}: {}", path.display(), cause.to_string()));
    if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else if path.is_dir() {
        Err(unreadable(&"it is a directory"))
    } else {
        Ok(Box::new(File::open(path).map_err(|error| unreadable(&error))?))
    }
}
