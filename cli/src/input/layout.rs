//! What the lines of a free-form file are: comments, titles, parts of one long number, or lists.

use super::batch::Batch;
use super::lines::{Failure, LONGEST_LINE};
use super::list::{self, List};
use super::title::{Titles, is_header, is_title, opens_number};
use crate::expression::{Error, abbreviate};
use primality::expression::text::is_blank;

pub struct Layout {
    one_per_line: bool,
    /// The numbers of the last line that have not yet found room in a batch.
    list: List,
    unfinished: Option<Unfinished>,
    /// A number in `openssl`'s style has been seen, so labels are to be expected.
    is_key_dump: bool,
    /// Between the BEGIN and END lines of the Base64 that `openssl` prints after its text.
    in_armour: bool,
}

/// A number whose last line so far promised more.
struct Unfinished {
    text: String,
    first_line: u64,
    /// The promise: `\` from `bc`, or `:` from `openssl`.
    mark: char,
}

impl Layout {
    pub fn new(one_per_line: bool) -> Self {
        let list = List::default();
        Self { one_per_line, list, unfinished: None, is_key_dump: false, in_armour: false }
    }

    /// Whether a line of plain digits would now be a number of its own.
    pub fn is_between_numbers(&self) -> bool {
        self.unfinished.is_none() && !self.in_armour
    }

    /// Moves the numbers that have been read to `batch`, until it is full.
    pub fn hand_over(&mut self, batch: &mut Batch) {
        self.list.hand_over(batch);
    }

    /// Reads a line, once all numbers before it have been handed over.
    pub fn read(
        &mut self,
        line: &str,
        number: u64,
        titles: &mut Titles,
        batch: &mut Batch,
    ) -> Result<(), Failure> {
        let line = without_comment(line);
        if self.unfinished.as_ref().is_some_and(|start| !start.goes_on_with(line)) {
            self.finish(batch);
        }
        if let Some(unfinished) = self.unfinished.take() {
            return self.extend(unfinished, line);
        }
        if line.chars().all(list::is_filler) || self.skips_armour(line, number, batch) {
            return Ok(());
        }
        let line = labelled_value(line).unwrap_or(line);
        let is_bytes = line.contains(':') && is_byte_run(line);
        self.is_key_dump |= is_bytes && line.ends_with(':');
        if !is_bytes && !titles.are_over() && is_title(line) {
            titles.skip(line, number, batch);
            if titles.count() == 1 && is_header(line) {
                batch.note("every cell of a table is read, unless --column picks a column".into());
            }
        } else if !is_bytes && self.is_key_dump && line.contains(':') && is_title(line) {
            batch.note_line(number, &format!("skipped as a label: {}", abbreviate(line)));
        } else {
            titles.end();
            let mark = if is_bytes { ':' } else { '\\' };
            if line.ends_with(mark) {
                let start = Unfinished { text: String::new(), first_line: number, mark };
                return self.extend(start, line);
            }
            self.list.start(line, number, self.one_per_line);
        }
        Ok(())
    }

    /// Reports a number whose promised rest did not come.
    pub fn finish(&mut self, batch: &mut Batch) {
        if let Some(Unfinished { text, first_line, mark }) = self.unfinished.take() {
            let cause = format!("the number was cut short: its last line ends in `{mark}`");
            batch.refuse(&text, Some(first_line), Error::new(cause).fix("copy all its lines"));
        }
    }

    fn extend(&mut self, mut number: Unfinished, line: &str) -> Result<(), Failure> {
        number.text += line.strip_suffix('\\').unwrap_or(line);
        if number.text.len() > LONGEST_LINE {
            return Err(Failure::TooLong(number.first_line));
        }
        if line.ends_with(number.mark) {
            self.unfinished = Some(number);
        } else {
            self.list.start(&number.text, number.first_line, self.one_per_line);
        }
        Ok(())
    }

    fn skips_armour(&mut self, line: &str, number: u64, batch: &mut Batch) -> bool {
        if line.starts_with("-----BEGIN ") {
            batch.note_line(number, "skipped up to its END line: Base64 is not read");
            self.in_armour = true;
        }
        let skips = self.in_armour;
        self.in_armour &= !line.starts_with("-----END ");
        skips
    }
}

impl Unfinished {
    fn goes_on_with(&self, line: &str) -> bool {
        if self.mark == ':' { is_byte_run(line) } else { !line.is_empty() }
    }
}

/// `line` without its comment and outer blanks. A `#` right after a number is a primorial.
pub fn without_comment(line: &str) -> &str {
    let starts_comment = |&at: &usize| line[..at].chars().next_back().is_none_or(is_blank);
    let end = memchr::memchr_iter(b'#', line.as_bytes()).find(starts_comment);
    line[..end.unwrap_or(line.len())].trim_matches(is_blank)
}

/// The number in `publicExponent: 65537 (0x10001)`, which is how `openssl` prints a small one.
fn labelled_value(line: &str) -> Option<&str> {
    let (label, rest) = line.strip_suffix(')')?.split_once(':')?;
    let (decimal, hexadecimal) = rest.trim_start().split_once(" (0x")?;
    let agree = decimal.parse::<u128>().ok()? == u128::from_str_radix(hexadecimal, 16).ok()?;
    (agree && !opens_number(label)).then_some(decimal)
}

fn is_byte_run(text: &str) -> bool {
    let mut bytes = text.strip_suffix(':').unwrap_or(text).split(':').map(str::trim);
    bytes.all(|byte| byte.len() == 2 && byte.bytes().all(|digit| digit.is_ascii_hexdigit()))
}
