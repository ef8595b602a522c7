//! Writes the records: text as it comes, JSON and scripts when each is complete.

use super::report::Event;
use super::value::{Format, Language, Value};
use ndescent::{Error, Result};
use std::io::{self, BufWriter, Write};

pub struct Printer<W: Write> {
    output: BufWriter<W>,
    format: Format,
    /// Whether there may be several records, whose variables in a script must then differ.
    several: bool,
    records: usize,
    lines: usize,
    label: Option<String>,
    line_in_file: Option<usize>,
    has_text: bool,
    fields: Vec<(&'static str, Value)>,
    draft: Vec<Event>,
}

/// Writes a message on standard error, which may be closed.
pub fn complain(message: &str) {
    writeln!(io::stderr(), "ndescent: {message}").ok();
}

impl<W: Write> Printer<W> {
    pub fn new(output: W, format: Format, several: bool) -> Self {
        let output = BufWriter::new(output);
        let (label, line_in_file, fields, draft) = (None, None, Vec::new(), Vec::new());
        Printer { output, format, several, records: 0, lines: 0, label, line_in_file, has_text: false, fields, draft }
    }

    /// Starts the next record.
    pub fn begin(&mut self, label: Option<String>, line_in_file: Option<usize>) {
        (self.label, self.line_in_file, self.has_text) = (label, line_in_file, false);
        self.records += 1;
    }

    pub fn print(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Line(line) => self.write_text(&line)?,
            Event::Field(name, value) => self.fields.push((name, value)),
            Event::Item(name, item) => {
                if let Some((_, Value::List(items))) = self.fields.iter_mut().find(|field| field.0 == name) {
                    items.push(item);
                }
            }
            Event::Draft(_, events) => self.draft = events,
            Event::Done(outcome) => {
                // Bounds that contradict each other, for one, are no results.
                let stands = !matches!(outcome, Err(Error::Internal(_)));
                std::mem::take(&mut self.draft)
                    .into_iter()
                    .filter(|_| stands)
                    .try_for_each(|event| self.print(event))?;
                self.end(&outcome)?;
            }
        }
        self.output.flush()
    }

    fn write_text(&mut self, line: &str) -> io::Result<()> {
        if !std::mem::replace(&mut self.has_text, true) {
            let gap = if self.lines > 0 { "\n" } else { "" };
            write!(self.output, "{gap}{}", self.label.as_ref().map_or(String::new(), |label| format!("{label}: ")))?;
        }
        self.lines += 1;
        writeln!(self.output, "{line}")
    }

    fn end(&mut self, outcome: &Result<()>) -> io::Result<()> {
        let place = self.line_in_file.map_or(String::new(), |line| format!("line {line}: "));
        let message = outcome.as_ref().err().map(|error| format!("{place}{error}"));
        let status = match outcome {
            Ok(()) => "ok",
            Err(Error::Timeout) => "timeout",
            Err(_) => "error",
        };
        let fields = std::mem::take(&mut self.fields);
        match self.format {
            Format::Json => return self.write_json(status, message, fields),
            Format::Script(language) => self.write_script(language, message.as_deref(), fields)?,
            Format::Text if self.has_text && message.is_some() => self.write_text(&format!("unfinished ({status})"))?,
            Format::Text => {}
        }
        self.output.flush()?;
        if let Some(message) = message {
            let label = self.label.as_ref().filter(|_| self.several);
            complain(&label.map_or(message.clone(), |label| format!("{label}: {message}")));
        }
        Ok(())
    }

    fn write_json(
        &mut self,
        status: &str,
        message: Option<String>,
        fields: Vec<(&'static str, Value)>,
    ) -> io::Result<()> {
        let words = [("status", Some(status.to_string())), ("label", self.label.take()), ("message", message)];
        let words = words.into_iter().filter_map(|(name, word)| Some((name, Value::Word(word?))));
        writeln!(self.output, "{}", Value::Record(words.chain(fields).collect()).json())
    }

    /// Writes an assignment for each field. With several records, the k-th has `_k` after its names.
    fn write_script(
        &mut self,
        language: Language,
        message: Option<&str>,
        fields: Vec<(&str, Value)>,
    ) -> io::Result<()> {
        writeln!(self.output, "{}", if self.records == 1 { language.preamble() } else { "" })?;
        for comment in [self.label.as_deref(), message].into_iter().flatten() {
            writeln!(self.output, "{}", language.comment(&comment.replace(char::is_control, " ")))?;
        }
        let suffix = if self.several { format!("_{}", self.records) } else { String::new() };
        for (name, value) in fields {
            if name == "curve" && !(self.several && language == Language::Gp) {
                // Sage and Magma write points as points of E.
                writeln!(self.output, "{}", language.assignment("E", &value))?;
            }
            if name != "curve" || self.several {
                writeln!(self.output, "{}", language.assignment(&format!("{}{suffix}", variable(name)), &value))?;
            }
        }
        Ok(())
    }
}

/// The variable of a field, which must not be a built-in function of GP or Sage.
fn variable(field: &str) -> &str {
    match field {
        "curve" => "E",
        "n" => "descent_degree",
        "degree" => "model_degree",
        "sum" => "model_sum",
        "jacobian" => "J",
        "discriminant" => "model_discriminant",
        _ => field,
    }
}
