//! Cuts a line into its numbers.
//!
//! Commas and spaces both part numbers and group digits. So a stretch of text is first tried as
//! one number, and only then cut, at the strongest separator; each piece is treated the same way
//! with the next weaker one. Thus `1,000,003; 2^61 - 1` is two numbers, and `2,3,5` is three.

use std::ops::Range;

use super::batch::{Batch, Origin};
use super::line::{Labelled, is_filler};
use super::prose::is_date;
use super::separator::{Separator, outermost};
use super::settings::Radix;
use crate::expression::{Error, abbreviate};
use primality::expression::text::plain;
use primality::expression::{is_unbroken, is_well_formed};

/// A line that is being cut. It stops whenever the batch is full, since a line may be very long.
#[derive(Default)]
pub struct List {
    radix: Radix,
    one_per_line: bool,
    text: String,
    line: u64,
    /// The last name so far, which holds for all numbers up to the next.
    label: Option<String>,
    /// What is still to do, last first: at most one entry a separator, and one more.
    stack: Vec<Task>,
}

enum Task {
    /// Judge a piece, and cut it at this separator if it is a list. With none, it is one number.
    Judge(Range<usize>, Option<Separator>),
    /// Cut the first piece off a list.
    Cut(Range<usize>, Separator),
    /// Take the next number of a plain list, from this offset on.
    Plain(usize),
}

/// What a stretch of text is.
#[derive(PartialEq)]
pub enum Reading {
    One,
    Several,
    /// Commas that may group thousands or part numbers.
    Ambiguous,
}

impl List {
    pub fn new(radix: Radix, one_per_line: bool) -> Self {
        Self { radix, one_per_line, ..Self::default() }
    }

    pub fn start(&mut self, text: &str, line: u64) {
        text.clone_into(&mut self.text);
        (self.line, self.label) = (line, None);
        let separator = (!self.one_per_line).then_some(Separator::SemicolonOrTab);
        let is_plain = !self.one_per_line && is_plain(text);
        self.stack.push(if is_plain {
            Task::Plain(0)
        } else {
            Task::Judge(0..text.len(), separator)
        });
    }

    pub fn hand_over(&mut self, batch: &mut Batch) {
        while !batch.is_full()
            && let Some(task) = self.stack.pop()
        {
            match task {
                Task::Judge(range, separator) => self.judge(range, separator, batch),
                Task::Plain(start) => {
                    let rest = &self.text[start..];
                    let length = rest.bytes().take_while(u8::is_ascii_digit).count();
                    if length > 0 {
                        batch.push(&rest[..length], self.radix, Origin::line(self.line));
                    }
                    if length < rest.len() {
                        self.stack.push(Task::Plain(start + length + 1));
                    }
                }
                Task::Cut(Range { start, end }, separator) => {
                    let cut = separator.find(&self.text[start..end]);
                    if let Some(cut) = &cut {
                        self.stack.push(Task::Cut(start + cut.end..end, separator));
                    }
                    let end = cut.map_or(end, |cut| start + cut.start);
                    self.stack.push(Task::Judge(start..end, separator.weaker()));
                }
            }
        }
    }

    fn judge(&mut self, range: Range<usize>, separator: Option<Separator>, batch: &mut Batch) {
        let is_loose = |character| is_filler(character) && !is_quote(character);
        let mut range = self.trimmed(range, is_loose);
        let mut separator = separator;
        let piece = &self.text[range.clone()];
        if let Some(Labelled { name, is_assignment, value }) = Labelled::split(piece)
            && !value.chars().all(is_filler)
            && !is_well_formed(piece)
        {
            if is_assignment && separator.is_some() && is_spaced_digits(value) {
                let origin = Origin::line(self.line).labelled(name);
                return batch.refuse(value, origin, ambiguous(value, ' '));
            }
            self.label = Some(name.to_owned());
            range = self.trimmed(range.end - value.len()..range.end, is_loose);
        }
        if let Some(quoted) = inside_quotes(&self.text[range.clone()]) {
            // Quotes say where a number ends, so the marks within them group its digits.
            separator = if is_well_formed(quoted) {
                None
            } else {
                separator.map(|_| Separator::SemicolonOrTab)
            };
            range = self.trimmed(range, is_filler);
        }
        let text = self.text[range.clone()].trim_matches(is_filler);
        if text.is_empty() {
            return;
        }
        // `2,3,5,` goes on in the next line: nobody ends a grouped number with a comma.
        let is_wrapped = self.text.ends_with(',') && range.end + 1 == self.text.len();
        let origin = Origin { line: self.line, label: self.label.as_deref() };
        match separator.map(|separator| (separator, reading(text))) {
            Some((_, Reading::Ambiguous)) if !is_wrapped => {
                batch.refuse(text, origin, ambiguous(text, ','));
            }
            None | Some((_, Reading::One)) => push_number(text, self.radix, origin, batch),
            Some((separator, _)) => self.stack.push(Task::Cut(range, separator)),
        }
    }

    fn trimmed(&self, range: Range<usize>, drops: impl Fn(char) -> bool) -> Range<usize> {
        let rest = self.text[range.clone()].trim_start_matches(&drops);
        let start = range.end - rest.len();
        start..start + rest.trim_end_matches(&drops).len()
    }
}

/// Adds `text` to the batch as one number, unless it only looks like one.
pub fn push_number(text: &str, radix: Radix, origin: Origin, batch: &mut Batch) {
    if is_date(text) {
        let error = Error::new("this looks like a date").fix("put arithmetic in parentheses");
        return batch.refuse(text, origin, error);
    }
    batch.push(text, radix, origin);
}

/// After `n =`, spaces are as likely to group digits as to part numbers.
fn is_spaced_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') && reading(text) != Reading::One
}

/// Whether `text` is only digits and separators, with nothing that could be a group of digits.
/// Such a list needs no judging.
fn is_plain(text: &str) -> bool {
    let has_commas = text.contains(',');
    text.as_bytes().split(|byte| matches!(byte, b' ' | b'\t' | b',' | b';')).all(|field| {
        let may_be_group = matches!(field, [b'0', _, ..]) || has_commas && field.len() == 3;
        !may_be_group && field.iter().all(u8::is_ascii_digit)
    })
}

fn is_quote(character: char) -> bool {
    plain(character) == '"'
}

fn inside_quotes(text: &str) -> Option<&str> {
    let inside = text.strip_prefix(is_quote)?.strip_suffix(is_quote)?;
    (!inside.contains(is_quote)).then_some(inside)
}

pub fn reading(text: &str) -> Reading {
    if text.bytes().all(|byte| byte.is_ascii_digit()) || is_unbroken(text) {
        return Reading::One;
    }
    if !is_well_formed(text) {
        return Reading::Several;
    }
    let mut reading = Reading::Several;
    for (at, mark) in outermost(text).filter(|&(_, mark)| matches!(plain(mark), ',' | ' ')) {
        let mut after = text[at + mark.len_utf8()..].chars().map(plain);
        let length = after.clone().take_while(char::is_ascii_digit).count();
        // No list has 003 in it, nor the tail of a rounded 1,23457E+17.
        let is_padded = length > 1 && after.clone().next() == Some('0');
        let is_comma = plain(mark) == ',';
        if is_padded || is_comma && after.by_ref().skip(length).take(2).eq(['E', '+']) {
            return Reading::One;
        }
        if is_comma && length == 3 {
            reading = Reading::Ambiguous;
        }
    }
    reading
}

fn ambiguous(text: &str, mark: char) -> Error {
    let (marks, other_marks, other_mark) =
        if mark == ',' { ("commas", "spaces", " ") } else { ("spaces", "semicolons", ";") };
    let one = abbreviate(&text.replace(mark, ""));
    let several = abbreviate(&text.replace(mark, other_mark));
    Error::new(format!("ambiguous {marks}: this may be the number {one} or the list {several}"))
        .fix(format!("use --one-per-line for the number, or {other_marks} for the list"))
}
