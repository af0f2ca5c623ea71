//! Reading the text of a certificate.
//!
//! The reader forgives what cannot change the meaning: case, indentation, line ends and any text
//! before the header. After the header, a line that the grammar has no place for is an error.

use std::fmt;
use std::iter::Peekable;
use std::str::FromStr;

use arith::{Integer, Natural};

use super::{Block, Certificate, HEADER, Reason};

/// Why a text is not a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    line: Option<usize>,
    message: String,
}

impl ParseError {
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

type Result<T> = std::result::Result<T, ParseError>;

impl FromStr for Certificate {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
        let lines = (1..).zip(lines).map(|(number, text)| Line::new(number, text));
        let lines = lines.filter(|line| !line.text.is_empty() && !line.text.starts_with('#'));
        let mut reader = Reader { lines: lines.peekable() };
        let number = reader.preamble()?;
        let mut blocks = Vec::new();
        while let Some(line) = reader.lines.next() {
            blocks.push(reader.block(line)?);
        }
        Ok(Self { number, blocks })
    }
}

/// A line without the space around it, and the same line split after its first word.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
    key: &'a str,
    value: &'a str,
}

impl<'a> Line<'a> {
    fn new(number: usize, text: &'a str) -> Self {
        let text = text.trim();
        let (key, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        Self { number, text, key, value: value.trim_start() }
    }

    fn has_key(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    fn is_header(&self) -> bool {
        self.text.starts_with('[') && self.text.ends_with(" - Primality Certificate]")
    }

    fn fault(&self, message: impl fmt::Display) -> ParseError {
        ParseError { line: Some(self.number), message: message.to_string() }
    }

    fn is_not(&self, expected: &str) -> ParseError {
        self.fault(format_args!("expected {expected}, found {}", excerpt(self.text)))
    }

    fn integer(&self) -> Result<Integer> {
        let digits = self.value.strip_prefix('-').unwrap_or(self.value);
        match Natural::from_str_radix(digits, 10) {
            Ok(magnitude) => Ok(Integer::new(self.value.starts_with('-'), magnitude)),
            Err(_) => Err(self.fault(format_args!(
                "the value of {} must be a decimal number, not {}",
                self.key,
                excerpt(self.value)
            ))),
        }
    }

    fn natural(&self) -> Result<Natural> {
        if self.value.starts_with('-') {
            return Err(self.fault(format_args!("{} cannot be negative", self.key)));
        }
        Ok(self.integer()?.into_magnitude())
    }
}

/// The start of a text from the file, quoted and with control characters escaped.
fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

struct Reader<I: Iterator> {
    lines: Peekable<I>,
}

impl<'a, I: Iterator<Item = Line<'a>>> Reader<I> {
    fn next(&mut self, expected: &str) -> Result<Line<'a>> {
        let message = || format!("the text ends where {expected} should follow");
        self.lines.next().ok_or_else(|| ParseError { line: None, message: message() })
    }

    /// Reads up to the first block, and returns the number to be proved.
    fn preamble(&mut self) -> Result<Natural> {
        let Some(header) = self.lines.find(Line::is_header) else {
            let message = format!("this is not a certificate: it has no line {HEADER}");
            return Err(ParseError { line: None, message });
        };
        if header.text != HEADER {
            return Err(header.is_not(HEADER));
        }
        while let Some(line) = self.lines.next_if(|l| l.has_key("Version") || l.has_key("Base")) {
            let known = if line.has_key("Base") { "10" } else { "1.0" };
            if line.value != known {
                return Err(line.is_not(&format!("{} {known}", line.key)));
            }
        }
        let line = self.next("\"Proof for:\"")?;
        if !line.text.eq_ignore_ascii_case("Proof for:") {
            return Err(line.is_not("\"Proof for:\""));
        }
        match self.next("N")? {
            line if line.has_key("N") => line.natural(),
            line => Err(line.is_not("N")),
        }
    }

    fn block(&mut self, first: Line) -> Result<Block> {
        if first.is_header() || first.has_key("Proof") {
            return Err(first.fault("a second certificate starts here, and a file holds only one"));
        }
        if !first.has_key("Type") {
            return Err(first.is_not("the \"Type\" line of a block"));
        }
        match first.value.to_ascii_uppercase().as_str() {
            "SMALL" => self.keyed([], |[]| Reason::Small),
            "POCKLINGTON" => self.keyed(["Q", "A"], |[q, a]| Reason::Pocklington { q, a }),
            "BLS3" => self.keyed(["Q", "A"], |[q, a]| Reason::Bls3 { q, a }),
            "BLS15" => self.keyed(["Q", "LP", "LQ"], |[q, lp, lq]| Reason::Bls15 { q, lp, lq }),
            "ECPP" => self.keyed(["A", "B", "M", "Q", "X", "Y"], |[a, b, m, q, x, y]| {
                Reason::Ecpp { a, b, m, q, x, y }
            }),
            "ECPP3" => self.keyed(["S", "R", "A", "B", "T"], |[s, r, a, b, t]| Reason::Ecpp3 {
                s,
                r,
                a,
                b,
                t,
            }),
            "ECPP4" => {
                self.keyed(["S", "R", "J", "T"], |[s, r, j, t]| Reason::Ecpp4 { s, r, j, t })
            }
            "LUCAS" => self.lucas(),
            "BLS5" => self.bls5(),
            _ => Err(first.fault(format_args!("unknown block type {}", excerpt(first.value)))),
        }
    }

    /// A block with N and each of `keys` once, in any order.
    fn keyed<const COUNT: usize>(
        &mut self,
        keys: [&str; COUNT],
        reason: impl FnOnce([Integer; COUNT]) -> Reason,
    ) -> Result<Block> {
        let mut missing = [&["N"], &keys[..]].concat();
        let (mut n, mut values) = (Natural::ZERO, keys.map(|_| Integer::default()));
        while !missing.is_empty() {
            let expected = missing.join(" or ");
            let line = self.next(&expected)?;
            let place = missing.iter().position(|key| line.has_key(key));
            missing.remove(place.ok_or_else(|| line.is_not(&expected))?);
            match keys.iter().position(|key| line.has_key(key)) {
                Some(index) => values[index] = line.integer()?,
                None => n = line.natural()?,
            }
        }
        Ok(Block { n, reason: reason(values) })
    }

    fn lucas(&mut self) -> Result<Block> {
        let (mut n, mut qs) = (None, Vec::new());
        loop {
            let next_q = format!("Q[{}]", qs.len() + 1);
            let expected = if n.is_some() { format!("{next_q} or A") } else { "N".to_owned() };
            let line = self.next(&expected)?;
            if line.has_key("N") && n.is_none() {
                n = Some(line.natural()?);
            } else if line.has_key(&next_q) {
                qs.push(line.natural()?);
            } else if let Some(n) = n.take_if(|_| line.has_key("A")) {
                return Ok(Block { n, reason: Reason::Lucas { qs, a: line.natural()? } });
            } else {
                return Err(line.is_not(&expected));
            }
        }
    }

    fn bls5(&mut self) -> Result<Block> {
        let two = || Natural::from(2u64);
        let (mut n, mut pairs) = (None, vec![(two(), None)]);
        loop {
            let next_q = format!("Q[{}]", pairs.len());
            let expected = match n {
                Some(_) => format!("{next_q}, the A of an earlier Q, or \"----\""),
                None => "N".to_owned(),
            };
            let line = self.next(&expected)?;
            let index = line.key.strip_prefix(['A', 'a']).and_then(subscript);
            if line.has_key("N") && n.is_none() {
                n = Some(line.natural()?);
            } else if line.has_key(&next_q) {
                pairs.push((line.natural()?, None));
            } else if let Some((_, a @ None)) = index.and_then(|index| pairs.get_mut(index)) {
                *a = Some(line.natural()?);
            } else if let Some(n) = n.take_if(|_| line.text.starts_with('-')) {
                let pairs = pairs.into_iter().map(|(q, a)| (q, a.unwrap_or_else(two))).collect();
                return Ok(Block { n, reason: Reason::Bls5 { pairs } });
            } else {
                return Err(line.is_not(&expected));
            }
        }
    }
}

/// The number in `[12]`.
fn subscript(text: &str) -> Option<usize> {
    let digits = text.strip_prefix('[')?.strip_suffix(']')?;
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}
