//! Errors that point at the offending character and stay short however long the input is.

use std::fmt;

use super::text::{abbreviate, head, is_invisible, tail};

/// Why a text has no value. It displays as one line: the cause, its place and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    excerpt: Option<(String, String)>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is malformed or ambiguous, or an operation has no result, as in `1/0`.
    Invalid,
    /// A value would pass the limit on size.
    TooLarge,
    /// A function was still searching when the calculator's limit on time ran out.
    TimeLimit,
    /// The progress callback asked to stop.
    Cancelled,
}

impl Error {
    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A little of the text before the fault, and a little from it on, if the fault has a place.
    pub fn excerpt(&self) -> Option<(&str, &str)> {
        self.excerpt.as_ref().map(|(before, after)| (before.as_str(), after.as_str()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// An [`Error`] in the making, which does not yet know its text.
#[derive(Debug)]
pub(super) struct Fault {
    kind: ErrorKind,
    offset: Option<usize>,
    cause: String,
    fix: Option<String>,
}

impl Fault {
    /// A fault of the text as a whole.
    pub fn overall(cause: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Invalid, offset: None, cause: cause.into(), fix: None }
    }

    /// A fault of the character at a byte offset.
    pub fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self::overall(cause).placed(offset)
    }

    pub fn placed(self, offset: usize) -> Self {
        Self { offset: Some(offset), ..self }
    }

    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Adds what the user can do about it.
    pub fn fix(self, fix: impl Into<String>) -> Self {
        Self { fix: Some(fix.into()), ..self }
    }

    /// Completes the error with the text in which the fault was found.
    pub fn in_text(self, text: &str) -> Error {
        let mut message = self.cause;
        let halves = self.offset.map(|offset| text.split_at(offset));
        match halves {
            Some((_, "")) => message += " at the end",
            Some((before, _)) => {
                message += &format!(" (at character {})", before.chars().count() + 1);
            }
            None => {}
        }
        if let Some(fix) = self.fix {
            message += &format!("; {fix}");
        }
        let excerpt = halves.map(|(before, after)| (tail(before), head(after)));
        Error { kind: self.kind, message, excerpt }
    }
}

/// A library's message, which may quote numbers of any length, with each of them abbreviated.
impl<E: std::error::Error> From<E> for Fault {
    fn from(error: E) -> Self {
        Self::overall(error.to_string().split(' ').map(abbreviate).collect::<Vec<_>>().join(" "))
    }
}

/// A character as a message names it: itself in backticks, or its code if it cannot be seen.
pub(super) fn name(character: char) -> String {
    if character.is_control() || character.is_whitespace() || is_invisible(character) {
        format!("U+{:04X}", character as u32)
    } else {
        format!("`{character}`")
    }
}
