//! Writes the records: text as it comes, JSON and scripts when each is complete.

use super::arguments::Format;
use ndescent::Result;
use ndescent::operations::{Event, Language, Record};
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
    record: Record,
}

/// Writes a message on standard error, which may be closed.
pub fn complain(message: &str) {
    writeln!(io::stderr(), "ndescent: {message}").ok();
}

impl<W: Write> Printer<W> {
    pub fn new(output: W, format: Format, several: bool) -> Self {
        let output = BufWriter::new(output);
        let (label, line_in_file, record) = (None, None, Record::default());
        Printer { output, format, several, records: 0, lines: 0, label, line_in_file, has_text: false, record }
    }

    /// Starts the next record.
    pub fn begin(&mut self, label: Option<String>, line_in_file: Option<usize>) {
        (self.label, self.line_in_file, self.has_text) = (label, line_in_file, false);
        self.records += 1;
    }

    pub fn print(&mut self, event: Event) -> io::Result<()> {
        self.record.add(event).map_or(Ok(()), |line| self.write_text(&line))?;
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

    /// Ends the record.
    pub fn end(&mut self, outcome: &Result<()>) -> io::Result<()> {
        let (mut record, error) = (std::mem::take(&mut self.record), outcome.as_ref().err());
        record.end(outcome).iter().try_for_each(|line| self.write_text(line))?;
        let place = self.line_in_file.map_or(String::new(), |line| format!("line {line}: "));
        let mut message = error.map(|error| format!("{place}{error}"));
        match self.format {
            Format::Json => {
                writeln!(self.output, "{}", record.into_value(error, self.label.take(), message.take()).json())?
            }
            Format::Script(language) => self.write_script(language, message.as_deref(), &record)?,
            Format::Text if self.has_text && message.is_some() => {
                self.write_text(&format!("unfinished ({})", Record::status(error)))?
            }
            Format::Text => {}
        }
        self.output.flush()?;
        if let Some(message) = message {
            let label = self.label.as_ref().filter(|_| self.several);
            complain(&label.map_or(message.clone(), |label| format!("{label}: {message}")));
        }
        Ok(())
    }

    fn write_script(&mut self, language: Language, message: Option<&str>, record: &Record) -> io::Result<()> {
        writeln!(self.output, "{}", if self.records == 1 { language.preamble() } else { "" })?;
        let comments = [self.label.as_deref(), message].into_iter().flatten().map(|text| language.comment(text));
        let assignments = language.assignments(record.fields(), self.several.then_some(self.records));
        comments.chain(assignments).try_for_each(|line| writeln!(self.output, "{line}"))
    }
}
