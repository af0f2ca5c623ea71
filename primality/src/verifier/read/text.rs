//! What the readers share: lines, limits, and errors that say where they are.

use std::fmt;

use arith::Natural;

use crate::verifier::Block;

/// The most steps of a certificate of Primo's or PARI's, and the most primes that it may list.
pub(super) const MOST_STEPS: usize = 1 << 16;

/// The longest number in those formats. The largest primes proved by curves have a third of this.
const MOST_BITS: u64 = 1 << 20;

/// Why a text is not a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    line: Option<usize>,
    message: String,
}

impl ParseError {
    pub(super) fn at(line: usize, message: impl fmt::Display) -> Self {
        Self { line: Some(line), message: message.to_string() }
    }

    /// An error for which no one line is to blame.
    pub(super) fn whole(message: impl fmt::Display) -> Self {
        Self { line: None, message: message.to_string() }
    }

    pub(super) fn ends_before(expected: &str) -> Self {
        Self::whole(format_args!("the text ends where {expected} should follow"))
    }

    /// The line at fault, counted from 1, or `None` when something is missing at the end.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

pub(super) type Result<T> = std::result::Result<T, ParseError>;

/// The number to be proved, and the blocks.
pub(super) type Contents = (Natural, Vec<Block>);

/// A line without the space around it, and the same line split after its first word.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) text: &'a str,
    pub(super) key: &'a str,
    pub(super) value: &'a str,
}

/// The lines that are neither blank nor comments, whatever ends them.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    let lines = (1..).zip(lines).map(|(number, text)| Line::new(number, text));
    lines.filter(|line| !line.text.is_empty() && !line.text.starts_with('#'))
}

impl<'a> Line<'a> {
    fn new(number: usize, text: &'a str) -> Self {
        let text = text.trim();
        let (key, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        Self { number, text, key, value: value.trim_start() }
    }

    pub(super) fn has_key(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    pub(super) fn is_header(&self) -> bool {
        self.text.starts_with('[') && self.text.ends_with(" - Primality Certificate]")
    }

    pub(super) fn fault(&self, message: impl fmt::Display) -> ParseError {
        ParseError::at(self.number, message)
    }

    pub(super) fn is_not(&self, expected: &str) -> ParseError {
        self.fault(format_args!("expected {expected}, found {}", excerpt(self.text)))
    }

    pub(super) fn starts_second_certificate(&self) -> ParseError {
        self.fault("a second certificate starts here, and a file holds only one")
    }
}

/// The start of a text from the file, quoted and with control characters escaped.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The value of `digits`, which must all be digits, or the message that it is too long.
pub(super) fn bounded(digits: &str, radix: u32) -> std::result::Result<Natural, String> {
    // Each digit after the first adds over three bits, so a longer text need not be converted.
    let may_fit = digits.trim_start_matches('0').len() as u64 <= MOST_BITS / 3;
    let value = may_fit.then(|| Natural::from_str_radix(digits, radix).expect("these are digits"));
    let value = value.filter(|value| value.bits() <= MOST_BITS);
    value.ok_or_else(|| format!("a number is over the limit of {MOST_BITS} bits"))
}
