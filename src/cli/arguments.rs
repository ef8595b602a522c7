//! The arguments that the commands share, and the help.

use super::commands::{Descent, Inspect, Isogenies, Rank, Search, Selmer};
use super::value::{Format, Language};
use clap::{Args, Parser, Subcommand, ValueEnum};
use ndescent::descent::Options;
use ndescent::input::parse_integer;
use ndescent::theta::Method;
use ndescent::{Control, Proof};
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

/// Explicit n-descent on elliptic curves over Q
#[derive(Parser)]
#[command(name = "ndescent", bin_name = "ndescent", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// The dimension of the n-Selmer group, and the rank bound
    Selmer(Selmer),
    /// The n-Selmer group, with a minimised, reduced model for each pair ± of nonzero elements
    Descent(Descent),
    /// The Selmer groups of each rational 3-isogeny and its dual
    Isogeny(Isogenies),
    /// Lower and upper bounds on the rank, with the points found
    Rank(Rank),
    /// Invariants, Jacobian, local solubility and reduced form of a genus one model
    Model(Inspect),
    /// All rational points of a genus one model up to a bound
    Search(Search),
    /// A completion script for a shell
    #[command(after_help = COMPLETION_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Input, output and resources")]
pub struct Common {
    /// Read one input from each line of a file; - is standard input
    #[arg(long, global = true, value_name = "F")]
    pub file: Option<PathBuf>,
    /// Write JSON Lines: one record for each input, in order
    #[arg(long, global = true)]
    json: bool,
    /// Write assignments to paste into another system
    #[arg(long, global = true, value_name = "SYSTEM", ignore_case = true, conflicts_with = "json")]
    format: Option<Language>,
    /// The number of threads, which never changes the output [default: all cores]
    #[arg(long, short, global = true, value_name = "J", value_parser = clap::value_parser!(u16).range(1..=4096))]
    jobs: Option<u16>,
    /// The time allowed for each input
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Args)]
pub struct CurveInput {
    /// [a1,a2,a3,a4,a6], [a4,a6], a Weierstrass equation or a Cremona label
    pub curve: Vec<String>,
    /// What the result may assume
    #[arg(long, default_value = "grh", ignore_case = true)]
    proof: ProofName,
}

#[derive(Args)]
pub struct ModelInput {
    /// A cubic in x, y, z; y^2 + P*y = Q; two quadrics; a 5 × 5 matrix; or 8, 10, 20 or 50 coefficients
    pub model: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ProofName {
    Grh,
    Unconditional,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodName {
    Hesse,
    Flex,
    Segre,
}

impl Arguments {
    /// The arguments of this process. A wrong call ends it with status 2.
    pub fn from_command_line() -> Self {
        Arguments::parse_from(std::env::args_os().map(protect_sign))
    }
}

/// Puts a space before a word such as `-1/2` or `-x^3`, so that it is not taken for an option.
fn protect_sign(word: OsString) -> OsString {
    let is_term = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit() || "( xyzXYZ".contains(c));
    match word.to_str() {
        Some(text) if text.strip_prefix('-').is_some_and(is_term) => format!(" {text}").into(),
        _ => word,
    }
}

impl Common {
    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.map_or(Format::Text, Format::Script) }
    }

    pub fn jobs(&self) -> usize {
        self.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }
}

impl CurveInput {
    pub fn options(&self, method: Option<MethodName>, control: &Control) -> Options {
        let options = Options::new().with_control(control.clone()).with_proof(match self.proof {
            ProofName::Grh => Proof::Grh,
            ProofName::Unconditional => Proof::Unconditional,
        });
        match method {
            None => options,
            Some(MethodName::Hesse) => options.with_method(Method::Hesse),
            Some(MethodName::Flex) => options.with_method(Method::Flex),
            Some(MethodName::Segre) => options.with_method(Method::Segre),
        }
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds.map(|s| Duration::from_secs_f64(s.min(1e9))).ok_or_else(|| "give a positive number of seconds".into())
}

/// Reads `1000000`, `10^6` or `1e6`.
pub fn bound(text: &str) -> Result<u64, String> {
    let bound = parse_integer(&text.replace(['e', 'E'], "*10^")).map_err(|error| error.to_string())?;
    bound.to_u64().ok_or_else(|| "give an integer from 0 to 2^64 - 1".into())
}

/// Reads one of the values of n that a command supports.
pub fn one_of(supported: &'static [u32]) -> impl Fn(&str) -> Result<u32, String> + Clone {
    move |text| {
        let list = || supported.iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
        let n = text.parse().ok().filter(|n| supported.contains(n));
        n.ok_or_else(|| format!("unsupported n: this command takes one of {}", list()))
    }
}
