//! Cuts a stream into lines at LF, CRLF or CR, and never waits while it holds a whole line.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::WINDOWS_1252;

use super::batch::Batch;
use crate::expression::{Error, MAX_BITS};

/// The decimal digits of the largest value (log₁₀ 2 < 0.30103), and some room around them.
pub const LONGEST_LINE: usize = (MAX_BITS * 30_103 / 100_000) as usize + 1024;
/// Reads start small, so that a run on one number touches little memory, and double while the
/// source keeps them full.
const FIRST_READ: usize = 1 << 12;
const LARGEST_READ: usize = 1 << 18;

pub struct Lines<R> {
    source: R,
    /// `buffer[start..end]` has arrived and is not yet taken; it has no line end before `searched`.
    buffer: Vec<u8>,
    start: usize,
    searched: usize,
    end: usize,
    read_size: usize,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_return: bool,
    has_ended: bool,
    /// The lines taken so far.
    count: u64,
}

/// Why no more lines can be read.
pub enum Failure {
    Unreadable(io::Error),
    /// The line of this number passed the limit.
    TooLong(u64),
}

/// The fault of a line, or of lines that belong together, that passed the limit.
pub fn too_long() -> Error {
    Error::new(format!("the line is longer than the limit of {LONGEST_LINE} bytes"))
        .fix(format!("that is enough for 2^{} bits, so the rest was not read", MAX_BITS.ilog2()))
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            end: 0,
            read_size: FIRST_READ,
            after_return: false,
            has_ended: false,
            count: 0,
        }
    }

    pub fn source(&self) -> &R {
        &self.source
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Moves the lines that come next to `batch`, as long as each is one plain word.
    pub fn take_words(&mut self, batch: &mut Batch) {
        // A line that has been searched before is not looked at again with every read.
        if self.searched <= self.start {
            self.finish_line_end();
            self.start +=
                batch.push_word_lines(&self.buffer[self.start..self.end], &mut self.count);
        }
    }

    /// The next line and its number, if all of it has arrived.
    ///
    /// A line that is not UTF-8 is read as Windows-1252, and only such a line comes owned. Digits
    /// and separators are the same in every code page, so the choice matters only to the text
    /// around them.
    pub fn take_line(&mut self) -> Result<Option<(Cow<'_, str>, u64)>, Failure> {
        self.finish_line_end();
        let from = self.searched.max(self.start);
        let found = memchr::memchr2(b'\n', b'\r', &self.buffer[from..self.end]);
        self.searched = found.map_or(self.end, |offset| from + offset);
        let line = &self.buffer[self.start..self.searched];
        if line.len() > LONGEST_LINE {
            return Err(Failure::TooLong(self.count + 1));
        }
        if found.is_none() && (!self.has_ended || line.is_empty()) {
            return Ok(None);
        }
        self.after_return = found.is_some() && self.buffer[self.searched] == b'\r';
        self.start = self.end.min(self.searched + 1);
        self.count += 1;
        let legacy = |_| WINDOWS_1252.decode_without_bom_handling(line).0;
        Ok(Some((str::from_utf8(line).map_or_else(legacy, Cow::Borrowed), self.count)))
    }

    /// Waits for more bytes, or for the end.
    pub fn wait(&mut self) -> Result<(), Failure> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            self.searched = self.searched.saturating_sub(self.start);
            self.end -= std::mem::take(&mut self.start);
        }
        let wanted = self.end + self.read_size;
        if wanted > self.buffer.capacity() {
            let room = (wanted + wanted / 2).min(LONGEST_LINE + LARGEST_READ) - self.buffer.len();
            self.buffer
                .try_reserve_exact(room)
                .map_err(|error| Failure::Unreadable(error.into()))?;
        }
        self.buffer.resize(wanted.max(self.buffer.len()), 0);
        let space = &mut self.buffer[self.end..wanted];
        let length = self.source.read(space).map_err(Failure::Unreadable)?;
        self.end += length;
        self.read_size = (2 * length).clamp(self.read_size, LARGEST_READ);
        self.has_ended = length == 0;
        Ok(())
    }

    fn finish_line_end(&mut self) {
        if self.after_return && self.start < self.end {
            self.after_return = false;
            self.start += usize::from(self.buffer[self.start] == b'\n');
        }
    }
}
