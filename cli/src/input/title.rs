//! Tells the titles and headers above the first number from mistyped numbers.

use super::batch::Batch;
use crate::expression::{Error, abbreviate};
use primality::expression::text::{is_blank, plain};

/// The skipped lines that get a note each.
const MOST_NOTES: u64 = 8;

/// The lines skipped at the top of a file.
#[derive(Default)]
pub struct Titles {
    count: u64,
    /// Some title had a number further along, as rows of a table do.
    saw_digits: bool,
    are_over: bool,
}

impl Titles {
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Whether the first number has come.
    pub fn are_over(&self) -> bool {
        self.are_over
    }

    pub fn end(&mut self) {
        self.are_over = true;
    }

    pub fn skip(&mut self, line: &str, number: u64, batch: &mut Batch) {
        self.count += 1;
        self.saw_digits |= fields(line).any(opens_number);
        if self.count <= MOST_NOTES {
            batch.note_line(number, &format!("skipped as a title: {}", abbreviate(line)));
        } else if self.count == MOST_NOTES + 1 {
            batch.note_line(number, "skipped as a title, as are all further lines before a number");
        }
    }

    /// Skips a line without a note of its own.
    pub fn pass(&mut self) {
        self.count += 1;
    }

    /// The fault of a file that ended before any number.
    pub fn no_number(&self) -> Error {
        Error::new("no number found").fix(match (self.count, self.saw_digits) {
            (0, _) => "give numbers as arguments, on standard input or with --file",
            (_, true) => "if this is a table, pick a column with --column",
            (_, false) => "every line is text",
        })
    }
}

/// Whether `text` reads as words. `17xyz` and `12 abc 15` do not: they deserve an error.
pub fn is_title(text: &str) -> bool {
    if primality::expression::is_well_formed(text) {
        return is_date(text);
    }
    let mut numeric = fields(text).map(|field| opens_number(field) && !is_date(field));
    match numeric.next() {
        // A rule under a heading.
        None => !text.starts_with('('),
        Some(false) => true,
        Some(true) => numeric.map(|is_number| if is_number { 1 } else { -1 }).sum::<i64>() < -1,
    }
}

/// Whether a title looks like the header of a table with several columns.
pub fn is_header(title: &str) -> bool {
    title.split([',', ';', '\t']).skip(1).any(|cell| cell.starts_with(char::is_alphabetic))
}

/// Whether `text` is a date such as 2024-05-31 or 31/5/2024, which would pass for arithmetic.
pub fn is_date(text: &str) -> bool {
    let fits = |mark: char| {
        let parts: Option<Vec<u16>> =
            text.split(mark).map(|part| part.parse::<u16>().ok()).collect();
        match parts.as_deref() {
            Some([1900..2100, 1..=12, 1..=31]) => mark == '/' || text.len() == 10,
            Some([1..=31, 1..=31, 1900..2100]) => mark == '/' || text.len() == 10,
            _ => false,
        }
    };
    (8..=10).contains(&text.len()) && (fits('-') || fits('/'))
}

/// The stretches of `text` between separators, each from its first letter or digit on.
fn fields(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| is_blank(character) || matches!(plain(character), ',' | ';' | '"'))
        .filter_map(|field| field.find(char::is_alphanumeric).map(|start| &field[start..]))
}

/// Whether `text` opens as an expression does: with a digit, `M127` or a call.
pub fn opens_number(text: &str) -> bool {
    let digits = text.strip_prefix(['M', 'm']).unwrap_or(text);
    digits.starts_with(|first| plain(first).is_ascii_digit())
        || text.split_once('(').is_some_and(|(name, _)| name.chars().all(char::is_alphabetic))
}
