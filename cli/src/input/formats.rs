//! The layouts that a file may have, one a file, and the choice among them.
//!
//! A line goes to the format that took the last one, if that format says that it continues there.
//! Otherwise it goes to the first format that claims it. No format may drop a line that could be
//! data: it reads the line or refuses it.

mod backslash;
mod hex_block;
mod moduli;
mod openssl;
mod pem;
mod plain;
mod table;
mod template;
mod title;
mod wrapped;

use super::line::Line;
use super::settings::{Radix, Settings};
use super::sink::Sink;

trait Format: Send {
    /// Whether something in this format starts on `line`, which is not empty.
    fn claims(&self, line: Line, sink: &Sink) -> bool;

    /// Whether `line`, which may be empty, belongs with the one that this format has just read.
    fn continues(&self, _line: Line) -> bool {
        false
    }

    fn read(&mut self, line: Line, sink: &mut Sink);

    /// Hands over whatever was waiting for a line that continues it.
    fn leave(&mut self, _sink: &mut Sink) {}

    /// Says what can be said only at the end of the file.
    fn end(&mut self, _sink: &mut Sink) {}
}

pub struct Formats {
    /// The last one claims every line.
    all: Vec<Box<dyn Format>>,
    current: usize,
}

impl Formats {
    pub fn new(settings: &Settings) -> Self {
        let all: Vec<Box<dyn Format>> = match &settings.column {
            Some(column) => vec![Box::new(table::Table::new(column, settings.label.as_ref()))],
            None => vec![
                Box::<pem::Pem>::default(),
                Box::<template::Template>::default(),
                Box::new(moduli::Moduli),
                Box::<openssl::Openssl>::default(),
                Box::<hex_block::HexBlock>::default(),
                Box::<wrapped::Wrapped>::default(),
                Box::<title::Title>::default(),
                Box::<backslash::Backslash>::default(),
                Box::<plain::Plain>::default(),
            ],
        };
        Self { current: all.len() - 1, all }
    }

    /// Whether a line of decimal digits would now be a number of its own, and need no format.
    pub fn pass_words(&self, sink: &Sink) -> bool {
        let is_list = sink.settings.column.is_none() && self.current == self.all.len() - 1;
        is_list && sink.settings.radix == Radix::Decimal && sink.has_numbers()
    }

    pub fn read(&mut self, line: Line, sink: &mut Sink) {
        // The fence around text that was copied from Markdown.
        if line.raw.starts_with("```") && !line.raw.contains(char::is_numeric) {
            return;
        }
        if !self.all[self.current].continues(line) {
            self.all[self.current].leave(sink);
            self.current = self.all.len() - 1;
            if line.is_empty() {
                return;
            }
            let claimant = self.all.iter().position(|format| format.claims(line, sink));
            self.current = claimant.unwrap_or(self.current);
        }
        self.all[self.current].read(line, sink);
    }

    pub fn end(&mut self, sink: &mut Sink) {
        self.all[self.current].leave(sink);
        self.all.iter_mut().for_each(|format| format.end(sink));
    }
}
