//! The items that arrived together, held as text in one buffer.

use std::ops::Range;
use std::sync::Arc;

use arith::{Integer, Natural};

use super::word;
use crate::expression::{self, Error, Options};

/// Enough items to make a hand-over between threads cheap, and few enough to stay in the cache.
const MOST_ITEMS: usize = 1 << 14;

/// Items in input order, and the notes on what was skipped among them.
#[derive(Debug, Default)]
pub struct Batch {
    /// The name of the file; `None` for arguments and standard input.
    file: Option<Arc<str>>,
    text: String,
    entries: Vec<Entry>,
    /// The values of those entries that are words, in order.
    words: Vec<u64>,
    errors: Vec<Error>,
    notes: Vec<String>,
    pub(super) position: Option<(u64, u64)>,
}

#[derive(Debug)]
struct Entry {
    text: Range<u32>,
    /// Counted from 1; 0 stands for no line.
    line: u64,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    /// Plain digits, with an index into `words`.
    Word(u32),
    Expression,
    /// Not to be evaluated, with an index into `errors`.
    Refused(u32),
}

impl Batch {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn item(&self, index: usize) -> Item<'_> {
        Item { batch: self, entry: &self.entries[index] }
    }

    pub fn items(&self) -> impl ExactSizeIterator<Item = Item<'_>> + Clone {
        (0..self.len()).map(|index| self.item(index))
    }

    /// The value of every item, if all of them are plain digits below 2^64.
    pub fn words(&self) -> Option<&[u64]> {
        (self.words.len() == self.len()).then_some(&self.words)
    }

    /// What the user should hear besides the answers.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The bytes read so far and the bytes in all, if the batch comes from a regular file.
    pub fn position(&self) -> Option<(u64, u64)> {
        self.position
    }

    pub(super) fn new(file: Option<Arc<str>>) -> Self {
        Self { file, ..Self::default() }
    }

    pub(super) fn is_full(&self) -> bool {
        self.len() >= MOST_ITEMS
    }

    pub(super) fn has_news(&self) -> bool {
        !self.entries.is_empty() || !self.notes.is_empty()
    }

    pub(super) fn push(&mut self, text: &str, line: Option<u64>) {
        let kind = match word::leading(text.as_bytes()) {
            Some((value, length)) if length == text.len() => self.keep_word(value),
            _ => Kind::Expression,
        };
        self.push_entry(text, line, kind);
    }

    /// Adds an item whose value is an error.
    pub(super) fn refuse(&mut self, text: &str, line: Option<u64>, fault: Error) {
        self.push_entry(text, line, Kind::Refused(self.errors.len() as u32));
        self.errors.push(fault);
    }

    pub(super) fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    pub(super) fn note_line(&mut self, line: u64, note: &str) {
        self.note(format!("{}: {note}", self.place(line)));
    }

    /// Takes the leading lines of `bytes` that hold one plain word each, the first of them being
    /// line `line + 1`. Returns the bytes taken, and counts the lines in `line`.
    pub(super) fn push_word_lines(&mut self, bytes: &[u8], line: &mut u64) -> usize {
        let (base, mut taken) = (self.text.len(), 0);
        while !self.is_full()
            && let Some((value, length)) = word::leading(&bytes[taken..])
        {
            let line_end = match bytes[taken + length..] {
                [b'\n', ..] => 1,
                [b'\r', b'\n', ..] => 2,
                _ => break,
            };
            *line += 1;
            let (start, kind) = ((base + taken) as u32, self.keep_word(value));
            self.entries.push(Entry { text: start..start + length as u32, line: *line, kind });
            taken += length + line_end;
        }
        self.text += str::from_utf8(&bytes[..taken]).expect("digits and line ends are ASCII");
        taken
    }

    fn keep_word(&mut self, value: u64) -> Kind {
        self.words.push(value);
        Kind::Word(self.words.len() as u32 - 1)
    }

    /// Offsets fit 32 bits: a batch holds one read, and what was joined or left over before it,
    /// each within the limit on a line and at most tripled by decoding.
    fn push_entry(&mut self, text: &str, line: Option<u64>, kind: Kind) {
        let start = self.text.len() as u32;
        self.text += text;
        let text = start..self.text.len() as u32;
        self.entries.push(Entry { text, line: line.unwrap_or(0), kind });
    }

    fn place(&self, line: u64) -> String {
        match &self.file {
            Some(name) => format!("{name}, line {line}"),
            None => format!("line {line}"),
        }
    }
}

/// One number, or one thing that should have been a number.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    batch: &'a Batch,
    entry: &'a Entry,
}

impl<'a> Item<'a> {
    /// The number as it was typed. For a fault of a whole file, the name of the file.
    pub fn text(self) -> &'a str {
        &self.batch.text[self.entry.text.start as usize..self.entry.text.end as usize]
    }

    /// The value, if the text is plain digits below 2^64.
    pub fn word(self) -> Option<u64> {
        match self.entry.kind {
            Kind::Word(index) => Some(self.batch.words[index as usize]),
            _ => None,
        }
    }

    /// The line on which the item starts, counted from 1.
    pub fn line(self) -> Option<u64> {
        (self.entry.line > 0).then_some(self.entry.line)
    }

    /// The file and line, for an item that stands on a line.
    pub fn place(self) -> Option<String> {
        self.line().map(|line| self.batch.place(line))
    }

    pub fn natural(self, options: Options) -> Result<Natural, Error> {
        self.value(|text| expression::natural(text, options))
    }

    pub fn integer(self, options: Options) -> Result<Integer, Error> {
        self.value(|text| expression::integer(text, options))
    }

    fn value<T: From<u64>>(self, evaluate: impl Fn(&str) -> Result<T, Error>) -> Result<T, Error> {
        match (self.word(), self.entry.kind) {
            (Some(word), _) => Ok(word.into()),
            (_, Kind::Refused(index)) => Err(self.batch.errors[index as usize].clone()),
            _ => evaluate(self.text()),
        }
    }
}
