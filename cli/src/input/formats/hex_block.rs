//! Groups of hexadecimal digits over several lines, as RFCs print a prime:
//!
//! ```text
//! FFFFFFFF FFFFFFFF C90FDAA2 2168C234 C4C6628B 80DC1CD1
//! 29024E08 8A67CC74 020BBEA6 3B139B22
//! ```
//!
//! With `--radix 16` that is one number, and without it one error.

use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::{Labelled, Line};
use crate::input::settings::Radix;
use crate::input::sink::Sink;

/// Groups are words of 32, 16 or 8 bits.
const GROUP_LENGTHS: [usize; 3] = [8, 4, 2];
/// A first line with fewer digits is a list of small numbers.
const FEWEST_DIGITS: usize = 16;
/// No page is wider.
const LONGEST_LINE: usize = 1000;

#[derive(Default)]
pub struct HexBlock {
    name: Option<String>,
    first_line: u64,
    group_length: usize,
    /// The groups so far, with a space after each.
    groups: String,
    lines: u64,
    /// The digits in the first line.
    width: usize,
    /// The last line was much shorter than the first, so it ended the block.
    is_complete: bool,
}

impl Format for HexBlock {
    fn claims(&self, line: Line, sink: &Sink) -> bool {
        let text = Labelled::split(line.text).map_or(line.text, |labelled| labelled.value);
        if group_length(text).is_none() {
            return false;
        }
        match sink.settings.radix {
            Radix::Hexadecimal => !sink.settings.one_per_line,
            // `1e9` and `0b11` are numbers as they stand.
            Radix::Decimal => {
                text.contains(['a', 'c', 'd', 'f', 'A', 'B', 'C', 'D', 'E', 'F'])
                    || text.contains('b') && !text.starts_with("0b")
            }
            _ => false,
        }
    }

    fn continues(&self, line: Line) -> bool {
        let is_last_group = line.indent() > 0 && Radix::Hexadecimal.spells(line.text);
        let is_short_group = is_last_group && line.text.len() < self.group_length;
        !self.is_complete && (is_mostly_groups(line.text, self.group_length) || is_short_group)
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        let mut text = line.text;
        if self.lines == 0 {
            if let Some(labelled) = Labelled::split(text) {
                (self.name, text) = (Some(labelled.name.to_owned()), labelled.value);
            }
            self.first_line = line.number;
            self.group_length = group_length(text).unwrap_or_default();
            self.width = digits_in(text);
        }
        self.lines += 1;
        self.is_complete = digits_in(text) + self.group_length <= self.width;
        let groups: String = text.split_whitespace().flat_map(|group| [group, " "]).collect();
        sink.join(&mut self.groups, &groups, self.first_line);
    }

    fn leave(&mut self, sink: &mut Sink) {
        let Self { name, first_line, groups, lines, .. } = std::mem::take(self);
        let origin = Origin { line: first_line, label: name.as_deref() };
        if sink.settings.radix != Radix::Hexadecimal {
            let error = Error::new("these are groups of hexadecimal digits")
                .fix("--radix 16 reads a block of them as one number");
            return sink.refuse(groups.trim_end(), origin, error);
        }
        let is_padded = groups.split(' ').any(|group| group.starts_with('0'));
        if lines == 1 && name.is_none() && !is_padded {
            sink.note(first_line, "read as a list; --one-per-line makes the line one number");
            return groups.split_whitespace().for_each(|number| sink.number(number, origin));
        }
        if lines > 1 {
            sink.note(first_line, &format!("{lines} lines are read as one number"));
        }
        sink.number(&groups.replace(' ', ""), origin);
    }
}

/// The length of the groups in `text`, if it can open a block.
fn group_length(text: &str) -> Option<usize> {
    let is_wide = (FEWEST_DIGITS..=LONGEST_LINE).contains(&text.len())
        && text.contains([' ', '\t'])
        && digits_in(text) >= FEWEST_DIGITS;
    GROUP_LENGTHS.into_iter().find(|&length| is_wide && is_mostly_groups(text, length))
}

/// Half is enough, so that a mistyped group stays in its block and spoils the whole number.
fn is_mostly_groups(text: &str, length: usize) -> bool {
    let is_group = |word: &&str| word.len() == length && Radix::Hexadecimal.spells(word);
    let words = text.split_whitespace();
    let groups = words.clone().filter(is_group).count();
    let is_list = text.trim_end_matches([',', ';']).contains([',', ';', '=', ':']);
    groups > 0 && 2 * groups >= words.count() && !is_list
}

fn digits_in(text: &str) -> usize {
    text.split_whitespace().map(str::len).sum()
}
