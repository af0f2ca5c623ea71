//! A long number with a name, which may go on in the lines below:
//!
//! ```text
//! N = 15226050279225333605356183781326374297180681149613
//!     80688657908494580122963258952897654000350692006139
//! ```
//!
//! It is answered when the next line shows where it ends.

use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::{Labelled, Line};
use crate::input::settings::Radix;
use crate::input::sink::Sink;

/// Nobody wraps a number after fewer digits than this.
const LONG_START: usize = 20;
/// A second line with fewer digits could as well be a small number of its own.
const LONG_REST: usize = 10;
/// A line of this length may have been broken by an editor, with no indent to show it.
pub const FULL_LINE: usize = 60;

#[derive(Default)]
pub struct Wrapped {
    name: String,
    first_line: u64,
    indent: usize,
    radix: Radix,
    digits: String,
    /// The lines that gave digits.
    pieces: usize,
    last_piece: usize,
    last_width: usize,
    is_doubtful: bool,
}

impl Format for Wrapped {
    fn claims(&self, line: Line, sink: &Sink) -> bool {
        Labelled::split(line.text).is_some_and(|Labelled { is_assignment, value, .. }| {
            let is_long = value.len() >= LONG_START && radix_of(value, sink).is_some();
            is_long || is_assignment && value.is_empty()
        })
    }

    fn continues(&self, line: Line) -> bool {
        if self.pieces == 0 {
            return line.text.starts_with("0x") || self.radix.spells(line.text);
        }
        let follows_indented = line.indent() > self.indent && self.last_piece >= self.least_piece();
        let follows_at_margin = self.last_width >= FULL_LINE
            && line.raw.len() <= self.last_width
            && (self.pieces > 1 || line.text.len() >= LONG_REST || line.text.starts_with('0'));
        self.radix.spells(line.text) && (follows_indented || follows_at_margin)
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        let mut piece = line.text;
        if self.name.is_empty()
            && let Some(labelled) = Labelled::split(line.text)
        {
            piece = labelled.value;
            self.name = labelled.name.to_owned();
            (self.first_line, self.indent) = (line.number, line.indent());
        }
        if self.pieces == 0 {
            self.radix = radix_of(piece, sink).unwrap_or(sink.settings.radix);
        } else {
            let is_short = self.pieces == 1 && piece.len() < LONG_REST;
            self.is_doubtful |= line.indent() <= self.indent || is_short;
        }
        self.pieces += usize::from(!piece.is_empty());
        (self.last_piece, self.last_width) = (piece.len(), line.raw.len());
        sink.join(&mut self.digits, piece, self.first_line);
    }

    fn leave(&mut self, sink: &mut Sink) {
        let Self { name, first_line, digits, pieces, is_doubtful, .. } = std::mem::take(self);
        let origin = Origin::line(first_line).labelled(&name);
        match pieces {
            0 => sink.refuse("", origin, no_value()),
            1 => sink.number(&digits, origin),
            _ if is_doubtful => sink.refuse(&digits, origin, one_or_several()),
            _ => {
                sink.note(first_line, &format!("{pieces} lines are read as one number"));
                sink.number(&digits, origin);
            }
        }
    }
}

impl Wrapped {
    /// The digits that the last line needs for another to follow it.
    fn least_piece(&self) -> usize {
        if self.pieces == 1 { LONG_START } else { LONG_REST }
    }
}

/// The radix of `value`, if it is one run of digits.
fn radix_of(value: &str, sink: &Sink) -> Option<Radix> {
    let (radix, digits) = match value.strip_prefix("0x") {
        Some(digits) => (Radix::Hexadecimal, digits),
        None => (sink.settings.radix, value),
    };
    radix.spells(digits).then_some(radix)
}

pub fn no_value() -> Error {
    Error::new("the name has no value").fix("give one, or start the line with #")
}

pub fn one_or_several() -> Error {
    Error::new("these lines may be one wrapped number or a number each").fix(
        "end each line but the last with \\ for one number, or put empty lines between several",
    )
}
