//! The brackets, commas and numbers of PARI's vectors. Space may stand between any two.

use std::fmt::Display;

use arith::{Integer, Natural};

use crate::verifier::format::MOST_NESTING;
use crate::verifier::read::text::{ParseError, Result, bounded, excerpt};

pub(super) struct Tokens<'a> {
    whole: &'a str,
    /// The text from the next token on.
    rest: &'a str,
    /// The brackets that are open.
    depth: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { whole: text, rest: text.trim_start(), depth: 0 }
    }

    pub(super) fn is_at(&self, symbol: char) -> bool {
        self.rest.starts_with(symbol)
    }

    pub(super) fn open(&mut self) -> Result<()> {
        if self.depth == MOST_NESTING {
            return Err(self.fault(format_args!("over the limit of {MOST_NESTING} nested vectors")));
        }
        self.depth += 1;
        self.symbol('[')
    }

    pub(super) fn close(&mut self) -> Result<()> {
        self.depth -= 1;
        self.symbol(']')
    }

    pub(super) fn comma(&mut self) -> Result<()> {
        self.symbol(',')
    }

    pub(super) fn end(&self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.is_not("the end of the certificate")) }
    }

    pub(super) fn natural(&mut self) -> Result<Natural> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        if length == 0 {
            return Err(self.is_not("the digits of a number"));
        }
        let value = bounded(&self.rest[..length], 10).map_err(|message| self.fault(message))?;
        self.skip(length);
        Ok(value)
    }

    pub(super) fn integer(&mut self) -> Result<Integer> {
        let negative = self.is_at('-');
        if negative {
            self.skip(1);
        }
        Ok(Integer::new(negative, self.natural()?))
    }

    /// A comma and the integer after it.
    pub(super) fn next_integer(&mut self) -> Result<Integer> {
        self.comma()?;
        self.integer()
    }

    fn symbol(&mut self, symbol: char) -> Result<()> {
        if !self.is_at(symbol) {
            return Err(self.is_not(&format!("\"{symbol}\"")));
        }
        self.skip(1);
        Ok(())
    }

    fn skip(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
    }

    /// An error at the next token. A certificate is often one long line, hence the column.
    pub(super) fn fault(&self, message: impl Display) -> ParseError {
        let before = &self.whole[..self.whole.len() - self.rest.len()];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        ParseError::at(line, format_args!("column {column}: {message}"))
    }

    fn is_not(&self, expected: &str) -> ParseError {
        if self.rest.is_empty() {
            return ParseError::ends_before(expected);
        }
        self.fault(format_args!("expected {expected}, found {}", excerpt(self.rest.trim_end())))
    }
}
