//! Errors that point at the offending character and stay short however long the input is.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::characters::is_invisible;

/// The characters that an excerpt keeps on each side.
const CONTEXT: usize = 28;

/// Why a text has no value: the cause, its place and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: Box<str>,
    pointer: Option<Box<str>>,
}

impl Error {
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

/// An [`Error`] in the making, which does not yet know its text.
#[derive(Debug)]
pub struct Fault {
    offset: Option<usize>,
    cause: String,
    fix: Option<String>,
}

impl Fault {
    /// A fault of the text as a whole.
    pub fn overall(cause: impl Into<String>) -> Self {
        Self { offset: None, cause: cause.into(), fix: None }
    }

    /// A fault of the character at a byte offset.
    pub(super) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self::overall(cause).placed(offset)
    }

    pub(super) fn placed(self, offset: usize) -> Self {
        Self { offset: Some(offset), ..self }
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
        let pointer = halves.map(|(before, after)| {
            let (before, after) = (tail(before), head(after));
            format!("{before}{after}\n{}^", " ".repeat(before.width())).into()
        });
        Error { message: message.into(), pointer }
    }
}

/// `text` made fit for a message: its middle is left out if it is long, and characters that would
/// steer a terminal are replaced.
pub fn abbreviate(text: &str) -> String {
    if text.chars().nth(2 * CONTEXT + 1).is_none() {
        return printable(text);
    }
    shown(text.chars().take(CONTEXT)) + &tail(text)
}

/// A character as a message names it: itself in backticks, or its code if it cannot be seen.
pub(super) fn name(character: char) -> String {
    if character.is_control() || character.is_whitespace() || is_invisible(character) {
        format!("U+{:04X}", character as u32)
    } else {
        format!("`{character}`")
    }
}

fn head(text: &str) -> String {
    let ellipsis = text.chars().nth(CONTEXT).map(|_| '…');
    shown(text.chars().take(CONTEXT).chain(ellipsis))
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((start, _)) if start > 0 => format!("…{}", printable(&text[start..])),
        _ => printable(text),
    }
}

/// `text` on one line, without the characters that would steer a terminal.
pub fn printable(text: &str) -> String {
    shown(text.chars())
}

fn shown(characters: impl Iterator<Item = char>) -> String {
    characters
        .filter(|&character| !is_invisible(character))
        .map(|character| match character {
            '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
            _ if character.is_control() => char::REPLACEMENT_CHARACTER,
            _ => character,
        })
        .collect()
}
