//! The items that arrived together, held as text in one buffer.

use std::ops::Range;
use std::sync::Arc;

use arith::{Integer, Natural};

use super::settings::Radix;
use super::{value, word};
use crate::expression::{self, Error, Options};

/// Enough items to make a hand-over between threads cheap, and few enough to stay in the cache.
const MOST_ITEMS: usize = 1 << 14;
/// A short line can stand for a long text, as one below an ABC header does.
const MOST_BYTES: usize = 1 << 22;

/// Where an item stands, and what it is called there.
#[derive(Clone, Copy, Default)]
pub struct Origin<'a> {
    /// Counted from 1; 0 stands for no line.
    pub line: u64,
    pub label: Option<&'a str>,
}

impl<'a> Origin<'a> {
    pub fn line(line: u64) -> Self {
        Self { line, label: None }
    }

    pub fn labelled(self, label: &'a str) -> Self {
        Self { label: Some(label), ..self }
    }
}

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
    /// The entries that have a label, by index and in order.
    labels: Vec<(usize, String)>,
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
    Text(Radix),
    /// Not to be evaluated, with an index into `errors`.
    Refused(u32),
}

impl Batch {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn item(&self, index: usize) -> Item<'_> {
        Item { batch: self, entry: &self.entries[index], index }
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

    /// Leaves an empty batch for the same file.
    pub(super) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.file.clone()))
    }

    pub(super) fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    pub(super) fn is_full(&self) -> bool {
        self.len() >= MOST_ITEMS || self.text.len() >= MOST_BYTES
    }

    pub(super) fn has_news(&self) -> bool {
        !self.entries.is_empty() || !self.notes.is_empty()
    }

    pub(super) fn push(&mut self, text: &str, radix: Radix, origin: Origin) {
        let kind = match word::leading(text.as_bytes()) {
            Some((value, length)) if length == text.len() && radix == Radix::Decimal => {
                self.keep_word(value)
            }
            _ => Kind::Text(radix),
        };
        self.push_entry(text, origin, kind);
    }

    /// Adds an item whose value is an error.
    pub(super) fn refuse(&mut self, text: &str, origin: Origin, error: Error) {
        self.push_entry(text, origin, Kind::Refused(self.errors.len() as u32));
        self.errors.push(error);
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

    /// Offsets fit 32 bits: a batch that is not full takes one more line, and what was joined
    /// before it, each within the limit on a line and at most tripled by decoding.
    fn push_entry(&mut self, text: &str, origin: Origin, kind: Kind) {
        self.labels.extend(origin.label.map(|label| (self.entries.len(), label.to_owned())));
        let start = self.text.len() as u32;
        self.text += text;
        let text = start..self.text.len() as u32;
        self.entries.push(Entry { text, line: origin.line, kind });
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
    index: usize,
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

    /// The name that the input gives the number.
    #[inline]
    pub fn label(self) -> Option<&'a str> {
        let labels = &self.batch.labels;
        let found = labels.binary_search_by_key(&self.index, |(index, _)| *index);
        found.ok().map(|at| labels[at].1.as_str())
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
        expression::not_negative(self.integer(options)?)
    }

    pub fn integer(self, options: Options) -> Result<Integer, Error> {
        self.value(|text| expression::integer(text, options))
    }

    /// The value by `evaluate`, unless the item is plain digits or was refused.
    pub fn value<T: From<u64>>(
        self,
        evaluate: impl Fn(&str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match self.entry.kind {
            Kind::Word(index) => Ok(self.batch.words[index as usize].into()),
            Kind::Text(radix) => value::of(self.text(), radix, evaluate),
            Kind::Refused(index) => Err(self.batch.errors[index as usize].clone()),
        }
    }
}
