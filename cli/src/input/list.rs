//! Cuts a line into its numbers.
//!
//! Commas and spaces both part numbers and group digits. So a stretch of text is first tried as
//! one number, and only then cut, at the strongest separator; each piece is treated the same way
//! with the next weaker one. Thus `1,000,003; 2^61 - 1` is two numbers, and `2,3,5` is three.

use std::ops::Range;

use super::batch::Batch;
use super::title::is_date;
use crate::expression::{Error, abbreviate};
use primality::expression::text::{is_blank, is_group_space, plain};
use primality::expression::{is_unbroken, is_well_formed};

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    SemicolonOrTab,
    CommaAndSpace,
    Space,
    Comma,
}

/// A line that is being cut. It stops whenever the batch is full, since a line may be very long.
#[derive(Default)]
pub struct List {
    text: String,
    line: u64,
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
    pub fn start(&mut self, text: &str, line: u64, is_one_number: bool) {
        text.clone_into(&mut self.text);
        self.line = line;
        let separator = (!is_one_number).then_some(Separator::SemicolonOrTab);
        let is_plain = !is_one_number && is_plain(text);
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
                        batch.push(&rest[..length], Some(self.line));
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
        let mut range =
            self.trimmed(range, |character| is_filler(character) && !is_quote(character));
        let mut separator = separator;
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
        match separator.map(|separator| (separator, reading(text))) {
            Some((_, Reading::Ambiguous)) if !is_wrapped => {
                batch.refuse(text, Some(self.line), ambiguous(text));
            }
            None | Some((_, Reading::One)) => push_number(text, self.line, batch),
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
pub fn push_number(text: &str, line: u64, batch: &mut Batch) {
    if is_date(text) {
        let fault = Error::new("this looks like a date").fix("put arithmetic in parentheses");
        return batch.refuse(text, Some(line), fault);
    }
    batch.push(text, Some(line));
}

/// What may stand around numbers and means nothing: blanks, separators, quotes, the brackets of a
/// list, and the `=` with which spreadsheets protect long numbers.
pub fn is_filler(character: char) -> bool {
    is_blank(character) || matches!(plain(character), ',' | ';' | '"' | '\'' | '[' | ']' | '=')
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

fn ambiguous(text: &str) -> Error {
    let (one, several) = (text.replace(',', ""), text.replace(',', " "));
    let (one, several) = (abbreviate(&one), abbreviate(&several));
    Error::new(format!("ambiguous commas: this may be the number {one} or the list {several}"))
        .fix("use --one-per-line for the number, or spaces for the list")
}

/// The characters of `text` that are outside parentheses and quotes, with their offsets.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut is_quoted) = (0usize, false);
    text.char_indices().filter(move |&(_, character)| {
        match plain(character) {
            '"' => is_quoted = !is_quoted,
            '(' if !is_quoted => depth += 1,
            ')' if !is_quoted => depth = depth.saturating_sub(1),
            _ => return depth == 0 && !is_quoted,
        }
        false
    })
}

impl Separator {
    fn weaker(self) -> Option<Self> {
        match self {
            Self::SemicolonOrTab => Some(Self::CommaAndSpace),
            Self::CommaAndSpace => Some(Self::Space),
            Self::Space => Some(Self::Comma),
            Self::Comma => None,
        }
    }

    /// The place of the first such separator in `text`.
    fn find(self, text: &str) -> Option<Range<usize>> {
        outermost(text).find_map(|(at, character)| {
            let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
            let parts = match (self, plain(character)) {
                (Self::SemicolonOrTab, ';' | '\t') | (Self::Comma, ',') => true,
                (Self::CommaAndSpace, ',') => after.starts_with(is_blank),
                // Only the first of a run of spaces is looked at, which keeps the search linear.
                (Self::Space, _) if is_space(character) && !before.ends_with(is_space) => {
                    !is_within_expression(before, after.trim_start_matches(is_space))
                }
                _ => false,
            };
            parts.then_some(at..text.len() - after.len())
        })
    }
}

fn is_space(character: char) -> bool {
    character.is_whitespace() && !is_group_space(character)
}

/// Whether a space between these two texts stands beside an operator. A sign that clings to the
/// number after it starts a new one, as in `12 -7 15`.
fn is_within_expression(before: &str, after: &str) -> bool {
    let is_operator = |character| matches!(plain(character), '+' | '-' | '*' | '/' | '%' | '^');
    let mut ahead = after.chars().map(plain);
    before.ends_with(is_operator)
        || before.strip_suffix(['x', 'X']).is_some_and(|rest| rest.ends_with(is_space))
        || match ahead.next() {
            Some('+' | '-' | 'x' | 'X') => ahead.next().is_none_or(is_blank),
            next => next.is_some_and(is_operator),
        }
}
