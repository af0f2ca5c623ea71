//! The library's expressions as the commands use them, with errors that point at the fault.

use std::fmt;
use std::time::Duration;

use arith::{Integer, Natural};
use primality::Control;
pub use primality::expression::MAX_BITS;
pub use primality::expression::text::{abbreviate, printable};
use primality::expression::{Calculator, ErrorKind};
use unicode_width::UnicodeWidthStr;

/// How long one expression may spend on factoring and on looking for primes, unless it is forced.
const SEARCH_TIME: Duration = Duration::from_secs(if cfg!(fuzzing) { 0 } else { 10 });

/// How to evaluate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// `/` rounds down. Otherwise an inexact division is an error.
    pub floor_division: bool,
    /// Functions that must search get all the time they need.
    pub force: bool,
    /// The user's own limit on searching, which outranks the usual one and `force`.
    pub timeout: Option<Duration>,
    /// The threads that searching may use; `None` for all cores.
    pub threads: Option<usize>,
}

impl Options {
    pub fn calculator(self) -> Calculator {
        let calculator = Calculator::new().round_down(self.floor_division);
        let limit = self.timeout.or((!self.force).then_some(SEARCH_TIME));
        limit.into_iter().fold(calculator, Calculator::search_limit)
    }
}

/// Why a text has no value: the cause, its place and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    pointer: Option<String>,
}

impl Error {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { message: cause.into(), pointer: None }
    }

    /// Adds what the user can do about it.
    pub fn fix(self, fix: impl fmt::Display) -> Self {
        Self { message: format!("{}; {fix}", self.message), ..self }
    }

    /// Two lines to print under the message: an excerpt of the input, and a caret under the fault.
    pub fn pointer(&self) -> Option<&str> {
        self.pointer.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<primality::expression::Error> for Error {
    fn from(error: primality::expression::Error) -> Self {
        let point = |(before, after): (&str, &str)| {
            format!("{before}{after}\n{}^", " ".repeat(before.width()))
        };
        let shown = Self { message: error.to_string(), pointer: error.excerpt().map(point) };
        if error.kind() == ErrorKind::TimeLimit {
            shown.fix("--force lifts it, unless --timeout set it")
        } else {
            shown
        }
    }
}

/// The value of `text`, which is one number, so commas and spaces in it may group digits.
pub fn integer(text: &str, options: Options) -> Result<Integer, Error> {
    if let Ok(plain) = text.parse::<u128>() {
        return Ok(Natural::from(plain).into());
    }
    let control = Control::new().threads(options.threads.unwrap_or(0));
    Ok(options.calculator().value_of(text, control)?)
}

/// As [`integer`], but a negative value is an error.
pub fn natural(text: &str, options: Options) -> Result<Natural, Error> {
    not_negative(integer(text, options)?)
}

pub fn not_negative(value: Integer) -> Result<Natural, Error> {
    if value.is_negative() {
        return Err(Error::new("the value is negative").fix("give a natural number: 0, 1, 2, …"));
    }
    Ok(value.into_magnitude())
}

/// As [`natural`], for a count or a size that must fit 64 bits.
pub fn word(text: &str) -> Result<u64, Error> {
    let too_large = || Error::new("the value is too large").fix("the most is 2^64 - 1");
    natural(text, Options::default())?.to_u64().ok_or_else(too_large)
}
