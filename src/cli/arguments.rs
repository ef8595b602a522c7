//! The command line, made from the descriptions of the operations, and the options that are the program's own.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use ndescent::operations::{Audience, Kind, Language, Operation, Parameter};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  ndescent descent '[1,1,0,-1154,-15345]'     the 3-Selmer group and its four cubics
  ndescent rank 'y^2 = x^3 + 7823'            the rank and a generator
  ndescent selmer -n 5 37a1                   by Cremona label, with PARI's elldata
  ndescent model '3x^3 + 4y^3 + 5z^3'         Jacobian and local solubility
  ndescent selmer --json --file curves.txt    one record for each curve

Exit status: 0 if every input succeeded, 1 if one failed or timed out, 2 for a wrong call.";

const COMPLETION_EXAMPLES: &str = "\
Examples:
  source <(ndescent completions bash)
  ndescent completions fish > ~/.config/fish/completions/ndescent.fish";

const LANGUAGES: [(&str, Language); 3] = [("gp", Language::Gp), ("sage", Language::Sage), ("magma", Language::Magma)];

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Json,
    Script(Language),
}

impl Format {
    pub fn of(matches: &ArgMatches) -> Self {
        let name = matches.get_one::<String>("format");
        match LANGUAGES.iter().find(|(word, _)| name.is_some_and(|name| name.eq_ignore_ascii_case(word))) {
            _ if matches.get_flag("json") => Format::Json,
            Some(&(_, language)) => Format::Script(language),
            None => Format::Text,
        }
    }

    pub fn audience(self) -> Audience {
        if self == Format::Text { Audience::Reader } else { Audience::File }
    }
}

pub fn program() -> Command {
    let shell = Arg::new("SHELL").required(true).help("The shell").value_parser(value_parser!(clap_complete::Shell));
    let completions = Command::new("completions").about("A completion script for a shell").arg(shell);
    let option = |name| Arg::new(name).long(name).global(true).help_heading("Input, output and resources");
    Command::new("ndescent")
        .bin_name("ndescent")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Explicit n-descent on elliptic curves")
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(Operation::commands().map(command))
        .subcommand(completions.after_help(COMPLETION_EXAMPLES))
        .args([
            option("file")
                .value_name("F")
                .value_parser(value_parser!(PathBuf))
                .help("Read one input from each line of a file; - is standard input"),
            option("json").action(ArgAction::SetTrue).help("Write JSON Lines: one record for each input, in order"),
            option("format")
                .value_name("SYSTEM")
                .value_parser(LANGUAGES.map(|(word, _)| word))
                .ignore_case(true)
                .conflicts_with("json")
                .help("Write assignments to paste into another system"),
            option("jobs")
                .short('j')
                .value_name("J")
                .value_parser(value_parser!(u16).range(1..=4096))
                .help("The number of threads, which never changes the output [default: all cores]"),
            option("timeout").value_name("SECONDS").value_parser(seconds).help("The time allowed for each input"),
        ])
}

fn command(operation: &'static Operation) -> Command {
    let (input, name) = (operation.input(), operation.name);
    let examples: String = operation.examples.iter().map(|example| format!("\n  ndescent {name} {example}")).collect();
    Command::new(name)
        .about(operation.summary)
        .after_help(format!("Examples:{examples}"))
        .arg(Arg::new("input").value_name(input.placeholder).help(input.help).num_args(1..).action(ArgAction::Append))
        .args(operation.parameters().skip(1).map(option))
}

fn option(parameter: &'static Parameter) -> Arg {
    let arg = Arg::new(parameter.name).help(parameter.help).required(parameter.is_required);
    let arg = if parameter.name == "n" { arg.short('n') } else { arg.long(parameter.name.replace('_', "-")) };
    match parameter.kind {
        Kind::Flag => return arg.action(ArgAction::Set).num_args(0).default_missing_value("1"),
        Kind::Choice(words) => arg.value_parser(PossibleValuesParser::new(words.iter().copied())).ignore_case(true),
        _ => arg.value_parser(|text: &str| parameter.normalise(text)),
    }
    .value_name(parameter.placeholder)
    .default_value(parameter.default)
}

/// The options of an operation that were given, by name.
pub fn pairs<'a>(operation: &Operation, matches: &'a ArgMatches) -> Vec<(&'a str, &'a str)> {
    let given = |name| Some((name, matches.get_one::<String>(name)?.as_str()));
    operation.parameters().skip(1).filter_map(|parameter| given(parameter.name)).collect()
}

/// Puts a space before a word such as `-1/2` or `-x^3`, so that it is not taken for an option.
pub fn protect_sign(word: OsString) -> OsString {
    let is_term = |rest: &str| {
        let is_formula = rest.starts_with(char::is_alphabetic) && (rest.contains(['^', '*', '+', '/']) || rest == "w");
        is_formula || rest.starts_with(|c: char| c.is_ascii_digit() || "( xyzXYZ".contains(c))
    };
    match word.to_str() {
        Some(text) if text.strip_prefix('-').is_some_and(is_term) => format!(" {text}").into(),
        _ => word,
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds.map(|s| Duration::from_secs_f64(s.min(1e9))).ok_or_else(|| "give a positive number of seconds".into())
}
