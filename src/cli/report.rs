//! What a command tells about one input, piece by piece, so that an interruption keeps what is known.

use super::value::{Format, Value};
use ndescent::{Control, Result};
use std::sync::mpsc::{self, Sender};

pub enum Event {
    /// A line of the text output.
    Line(String),
    /// A field of the JSON record, and a variable of a script.
    Field(&'static str, Value),
    /// One more item of a field that is a list.
    Item(&'static str, Value),
    /// The end of the record, unless a later draft replaces it, and a summary for the line of progress.
    Draft(String, Vec<Event>),
    /// The end of the work.
    Done(Result<()>),
}

/// The control of the work on one input, and the way for its results to the printer.
pub struct Report {
    pub control: Control,
    pub format: Format,
    pub events: Sender<Event>,
}

impl Report {
    pub fn send(&self, event: Event) {
        if self.events.send(event).is_err() {
            // Nobody is waiting for this result any more.
            self.control.cancel();
        }
    }

    /// Adds a line to the text output. Other formats never compute it.
    pub fn say(&self, line: impl FnOnce() -> String) {
        if self.format == Format::Text {
            self.send(Event::Line(line()));
        }
    }

    pub fn set(&self, name: &'static str, value: Value) {
        if self.format != Format::Text {
            self.send(Event::Field(name, value));
        }
    }

    /// Ends the record with what `write` reports, even if the work then hangs, unless another draft follows.
    pub fn draft(&self, summary: String, write: impl FnOnce(&Report)) {
        let (events, written) = mpsc::channel();
        write(&Report { control: self.control.clone(), format: self.format, events });
        self.send(Event::Draft(summary, written.try_iter().collect()));
    }

    /// Adds an item to a list that has been [`set`](Self::set).
    pub fn append(&self, name: &'static str, item: Value) {
        if self.format != Format::Text {
            self.send(Event::Item(name, item));
        }
    }
}
