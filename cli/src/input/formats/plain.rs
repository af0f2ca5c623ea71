//! A line that no other format claims: one expression, or a list of them.

use super::Format;
use super::wrapped::{FULL_LINE, one_or_several};
use crate::expression::{Error, abbreviate};
use crate::input::batch::Origin;
use crate::input::line::Line;
use crate::input::list::{self, Reading};
use crate::input::settings::Radix;
use crate::input::sink::Sink;

#[derive(Default)]
pub struct Plain {
    /// The lines read here, as far as [`Self::note_counter`] cares.
    lines: u8,
    /// The first number of the last line, if that line had several.
    counter: Option<i64>,
    /// The number of the last line that started a long run of digits at the margin, or went on
    /// with one.
    long_line: Option<u64>,
    has_noted_gnu: bool,
}

impl Format for Plain {
    fn claims(&self, _: Line, _: &Sink) -> bool {
        true
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        if let Some(error) = self.doubt_about_indent(line, sink.settings.radix) {
            return sink.refuse(line.text, Origin::line(line.number), error);
        }
        if !sink.settings.one_per_line {
            self.note_counter(line, sink);
            self.note_gnu(line, sink);
        }
        sink.list(line.text, line.number);
    }
}

impl Plain {
    /// An indented line may be the rest of the one before, which has been answered already.
    fn doubt_about_indent(&mut self, line: Line, radix: Radix) -> Option<Error> {
        if line.indent() == 0 {
            let is_long = line.text.len() >= FULL_LINE && radix.spells(line.text);
            self.long_line = is_long.then_some(line.number);
            return None;
        }
        if self.long_line == Some(line.number - 1) && radix.spells(line.text) {
            self.long_line = Some(line.number);
            return Some(one_or_several());
        }
        let error = || Error::new("this may go on from the line before").fix("join the two lines");
        line.text.starts_with("+ ").then(error)
    }

    /// In an OEIS b-file, and in many a table, the first column only numbers the rows.
    fn note_counter(&mut self, line: Line, sink: &mut Sink) {
        if self.lines == 2 {
            return;
        }
        self.lines += 1;
        let first = line.text.split_once([' ', '\t', ',', ';']).map(|(first, _)| first);
        let counter = first.and_then(|first| first.parse::<i64>().ok());
        let expected = self.counter.and_then(|before| before.checked_add(1));
        if counter.is_some() && counter == expected {
            let note = "the first column counts up, and is read too; --column 2 reads the second";
            sink.note(line.number, note);
        }
        self.counter = counter;
    }

    /// GNU `factor` takes `12 +15` and `12 045` for two numbers each.
    fn note_gnu(&mut self, line: Line, sink: &mut Sink) {
        if !sink.settings.replaces_gnu || self.has_noted_gnu || !line.text.contains([' ', '\t']) {
            return;
        }
        let is_number = |word: &str| Radix::Decimal.spells(word.strip_prefix('+').unwrap_or(word));
        if line.text.split_ascii_whitespace().all(is_number)
            && list::reading(line.text) == Reading::One
        {
            self.has_noted_gnu = true;
            let text = abbreviate(line.text);
            let note = format!("`{text}` is read as one number, where GNU factor reads several");
            sink.note(line.number, &note);
        }
    }
}
