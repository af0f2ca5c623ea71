//! The titles and headers above the first number.

use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::{Line, is_filler};
use crate::input::prose::{self, Kind};
use crate::input::sink::Sink;

#[derive(Default)]
pub struct Title {
    has_seen_header: bool,
}

impl Format for Title {
    fn claims(&self, line: Line, sink: &Sink) -> bool {
        let is_digit = |it: char| it.is_digit(sink.settings.radix as u32) || is_filler(it);
        !sink.has_numbers() && !line.text.chars().all(is_digit) && kind(line) != Kind::Data
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        if kind(line) == Kind::Doubtful {
            let error = Error::new("this may be a title or data")
                .fix("start a title with #, or pick a table's column with --column");
            return sink.refuse(line.text, Origin::line(line.number), error);
        }
        sink.skip_title(line.text, line.number);
        let mut later_cells = line.text.split([',', ';', '\t']).skip(1);
        if !self.has_seen_header && later_cells.any(|cell| cell.starts_with(char::is_alphabetic)) {
            self.has_seen_header = true;
            sink.batch.note("every cell of a table is read, unless --column picks a column".into());
        }
    }
}

fn kind(line: Line) -> Kind {
    // In `Key #1: 15` the comment is none, and would hide a number.
    let is_numbered = line.raw.as_bytes().windows(2).any(|it| matches!(it, [b'#', b'0'..=b'9']));
    match prose::kind(line.text) {
        Kind::Prose if is_numbered && prose::kind(line.raw.trim()) != Kind::Prose => Kind::Doubtful,
        kind => kind,
    }
}
