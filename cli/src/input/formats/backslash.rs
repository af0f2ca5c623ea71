//! Lines that go on after a `\`, which is how `bc` prints a long number.

use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::Line;
use crate::input::sink::Sink;

#[derive(Default)]
pub struct Backslash {
    text: String,
    /// Where the text began, while its last line promises more.
    first_line: Option<u64>,
}

impl Format for Backslash {
    fn claims(&self, line: Line, _: &Sink) -> bool {
        line.text.ends_with('\\')
    }

    fn continues(&self, line: Line) -> bool {
        self.first_line.is_some() && !line.text.is_empty()
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        let first_line = *self.first_line.get_or_insert(line.number);
        sink.join(&mut self.text, line.text.strip_suffix('\\').unwrap_or(line.text), first_line);
        if !line.text.ends_with('\\') {
            sink.list(&std::mem::take(self).text, first_line);
        }
    }

    fn leave(&mut self, sink: &mut Sink) {
        if let Self { text, first_line: Some(line) } = std::mem::take(self) {
            sink.refuse(&text, Origin::line(line), cut_short('\\'));
        }
    }
}

/// The error of a number whose promised rest did not come.
pub fn cut_short(mark: char) -> Error {
    Error::new(format!("the number was cut short: its last line ends in `{mark}`"))
        .fix("copy all its lines")
}
