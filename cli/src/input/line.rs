//! One line: its comment, its label, and what may stand around its numbers.

use primality::expression::is_well_formed;
use primality::expression::text::{is_blank, plain};

/// The most bytes in a label, and so the furthest that one is looked for.
const LONGEST_LABEL: usize = 80;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// All of it but the line end.
    pub raw: &'a str,
    /// Without its comment and outer blanks.
    pub text: &'a str,
    /// Counted from 1.
    pub number: u64,
}

impl<'a> Line<'a> {
    pub fn new(raw: &'a str, number: u64) -> Self {
        Self { raw, text: without_comment(raw), number }
    }

    /// The white space that the line starts with, in characters.
    pub fn indent(self) -> usize {
        self.raw.chars().take_while(|character| character.is_whitespace()).count()
    }

    pub fn is_empty(self) -> bool {
        self.text.chars().all(is_filler)
    }
}

/// What may stand around numbers and means nothing: blanks, separators, quotes, the brackets of a
/// list, and the `=` with which spreadsheets protect long numbers.
pub fn is_filler(character: char) -> bool {
    is_blank(character) || matches!(plain(character), ',' | ';' | '"' | '\'' | '[' | ']' | '=')
}

/// `line` without its comment and outer blanks.
pub fn without_comment(line: &str) -> &str {
    let starts_comment = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        // Right after a number, `#` is a primorial.
        if !before.chars().next_back().is_none_or(is_blank) {
            return false;
        }
        match rest.strip_prefix("//") {
            // `15 // 2` is a division in Python, and must not be read as 15.
            Some(after) => before.chars().all(is_blank) || !is_well_formed(after),
            None => rest.starts_with('#') && !opens_with_spreadsheet_error(rest),
        }
    };
    let end = memchr::memchr2_iter(b'#', b'/', line.as_bytes()).find(starts_comment);
    line[..end.unwrap_or(line.len())].trim_matches(is_blank)
}

/// Whether `text` starts with `#VALUE!`, `#N/A` or the like, which stands where a number should.
pub fn opens_with_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let after = rest.trim_start_matches(|it: char| it.is_uppercase() || matches!(it, '/' | '0'));
    let name = &rest[..rest.len() - after.len()];
    matches!(name, "N/A" | "N/D" | "NV") || name.len() >= 3 && after.starts_with(['!', '?'])
}

/// `name = value` or `name: value`. The value may be empty.
pub struct Labelled<'a> {
    pub name: &'a str,
    pub is_assignment: bool,
    pub value: &'a str,
}

impl<'a> Labelled<'a> {
    pub fn split(text: &'a str) -> Option<Self> {
        if !text.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            return None;
        }
        let is_in_name = |it: char| it.is_alphanumeric() || " _-.'()[]".contains(it);
        let mut start = text.char_indices().take_while(|&(at, _)| at <= LONGEST_LABEL);
        let (at, _) = start.find(|&(_, character)| !is_in_name(character))?;
        let name = text[..at].trim_end();
        let rest = text[at..].trim_start_matches(is_blank);
        let is_assignment = rest.starts_with('=') || rest.starts_with(":=");
        let value = [":=", "=", ":"].iter().find_map(|mark| rest.strip_prefix(mark))?;
        // The colon in `Made at 12:30` parts no name from a value, and `n -= 2` assigns nothing.
        let is_clock = !is_assignment
            && name.contains(' ')
            && name.ends_with(|last: char| last.is_ascii_digit())
            && value.starts_with(|first: char| first.is_ascii_digit());
        let value = value.trim_start_matches(is_blank);
        (!is_clock && !name.ends_with('-')).then_some(Self { name, is_assignment, value })
    }
}
