//! The command line: arguments in, records out. All mathematics is the library's.

mod arguments;
mod batch;
mod commands;
mod printer;
mod progress;
mod report;
mod value;

use arguments::{Arguments, Command, Common};
use batch::Batch;
use clap::CommandFactory;
use ndescent::input::{Entry, Reader};
use printer::Printer;
use report::Report;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

type Source = Box<dyn Read + Send>;
type Entries<T> = Box<dyn Iterator<Item = Entry<T>> + Send>;

/// Why the program ends before its inputs do.
enum Failure {
    WrongCall(String),
    Output(io::Error),
}

pub fn run() -> ExitCode {
    batch::silence_panics();
    let (status, message) = match dispatch(Arguments::from_command_line()) {
        Ok(all_succeeded) => return ExitCode::from(u8::from(!all_succeeded)),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) => (1, format!("cannot write the results: {error}")),
        Err(Failure::WrongCall(message)) => (2, message),
    };
    printer::complain(&message);
    ExitCode::from(status)
}

/// Runs a command, and tells whether every input succeeded.
fn dispatch(Arguments { command, common }: Arguments) -> Result<bool, Failure> {
    let curves = |words: &[String]| entries(words, &common, "CURVE", Entry::curve, Reader::curves);
    let models = |words: &[String]| entries(words, &common, "MODEL", Entry::model, Reader::models);
    match command {
        Command::Selmer(selmer) => process(&common, curves(&selmer.input.curve)?, move |e, r| selmer.run(e, r)),
        Command::Descent(descent) => {
            descent.check_method().map_err(|error| Failure::WrongCall(error.to_string()))?;
            process(&common, curves(&descent.input.curve)?, move |e, r| descent.run(e, r))
        }
        Command::Isogeny(isogeny) => process(&common, curves(&isogeny.input.curve)?, move |e, r| isogeny.run(e, r)),
        Command::Rank(rank) => process(&common, curves(&rank.input.curve)?, move |e, r| rank.run(e, r)),
        Command::Model(model) => process(&common, models(&model.input.model)?, move |m, r| model.run(m, r)),
        Command::Search(search) => process(&common, models(&search.input.model)?, move |m, r| search.run(m, r)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ndescent", &mut script);
            io::stdout().write_all(&script).map(|()| true).map_err(Failure::Output)
        }
    }
}

/// The inputs of a call, and whether there may be several.
fn entries<T: Send + 'static>(
    words: &[String],
    common: &Common,
    noun: &str,
    from_text: fn(&str) -> Entry<T>,
    from_file: fn(Source) -> Reader<T>,
) -> Result<(Entries<T>, bool), Failure> {
    match (&common.file, words) {
        (None, []) => Err(Failure::WrongCall(format!("give a {noun} or --file; `ndescent help` has examples"))),
        (Some(path), []) => Ok((Box::new(from_file(open(path)?)), true)),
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
            let texts = if several { words.to_vec() } else { vec![words.join(" ")] };
            Ok((Box::new(texts.into_iter().map(move |text| from_text(&text))), several))
        }
    }
}

fn open(path: &Path) -> Result<Source, Failure> {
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

fn process<T: Send + 'static>(
    common: &Common,
    (entries, several): (Entries<T>, bool),
    task: impl Fn(&T, &Report) -> ndescent::Result<()> + Send + Sync + 'static,
) -> Result<bool, Failure> {
    let batch = Batch { jobs: common.jobs(), timeout: common.timeout, format: common.format() };
    batch.run(entries, task, &mut Printer::new(io::stdout().lock(), batch.format, several)).map_err(Failure::Output)
}
