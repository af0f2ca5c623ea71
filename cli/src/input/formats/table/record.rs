//! The cells of one row, read by `csv_core` under any of the usual delimiters.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder, Terminator};

use primality::expression::text::is_blank;

use crate::input::line::without_comment;

/// Those that are least likely to stand inside a cell come first.
pub const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// Stands for no delimiter, since UTF-8 never holds this byte.
pub const NO_DELIMITER: u8 = 0xff;
/// Stands for any run of spaces and tabs.
pub const SPACES: u8 = b' ';
/// Ends the row. Lines are cut at every CR, so a row holds none of its own.
const END: u8 = b'\r';

#[derive(Default)]
pub struct Record {
    /// One for each delimiter tried so far, since building one is slow.
    readers: Vec<(u8, Reader)>,
    /// The cells without their quotes, end to end.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Record {
    /// Reads `row`. Returns false if it ends inside quotes.
    pub fn parse(&mut self, row: &str, delimiter: u8) -> bool {
        if delimiter != SPACES {
            return self.parse_exactly(row, delimiter);
        }
        let words = without_comment(row).split([' ', '\t']).filter(|word| !word.is_empty());
        self.parse_exactly(&words.collect::<Vec<_>>().join(" "), SPACES)
    }

    fn parse_exactly(&mut self, row: &str, delimiter: u8) -> bool {
        // The reader would skip a byte-order mark, and take what is then empty for the end.
        let row = row.trim_start_matches('\u{feff}');
        if row.is_empty() {
            self.ends.clear();
            return true;
        }
        let known = self.readers.iter().position(|&(other, _)| other == delimiter);
        let index = known.unwrap_or_else(|| {
            let mut builder = ReaderBuilder::new();
            builder.delimiter(delimiter).terminator(Terminator::Any(END));
            self.readers.push((delimiter, builder.build()));
            self.readers.len() - 1
        });
        let reader = &mut self.readers[index].1;
        reader.reset();
        self.bytes.resize(row.len() + 1, 0);
        self.ends.resize(memchr::memchr_iter(delimiter, row.as_bytes()).count() + 1, 0);
        let (_, _, length, cells) =
            reader.read_record(row.as_bytes(), &mut self.bytes, &mut self.ends);
        let (result, _, _, last) =
            reader.read_record(&[END], &mut self.bytes[length..], &mut self.ends[cells..]);
        self.ends.truncate(cells + last);
        result == ReadRecordResult::Record
    }

    /// The cells of the row last read, without their outer blanks.
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.ends.iter().scan(0, |start, &end| {
            let cell = &self.bytes[std::mem::replace(start, end)..end];
            Some(str::from_utf8(cell).expect("only ASCII is cut out").trim_matches(is_blank))
        })
    }

    /// The cells up to the last one that is not empty.
    pub fn filled_width(&self) -> usize {
        let filled = self.cells().zip(1..).filter(|(cell, _)| !cell.is_empty());
        filled.last().map_or(0, |(_, width)| width)
    }
}
