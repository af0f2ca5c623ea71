//! Why a command, or one of its items, has no result.

use std::fmt::Display;

use crate::expression;
use crate::input::Item;
use crate::status::Status;

/// An error as the user sees it. Any library error converts to one with `?`.
#[derive(Debug)]
pub(crate) struct Failure(Box<Parts>);

#[derive(Debug, Default)]
pub(crate) struct Parts {
    pub(crate) message: String,
    /// The number or the file name that is at fault, as it was typed.
    pub(crate) input: Option<String>,
    pub(crate) label: Option<String>,
    /// The file and line that it came from, in words, and that line's number.
    pub(crate) place: Option<String>,
    pub(crate) line: Option<u64>,
    /// Lines that point at the offending character.
    pub(crate) pointer: Option<String>,
    /// The exit status, if it is not that of an error.
    pub(crate) status: Option<Status>,
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Failure(Box::new(Parts { message: message.to_string(), ..Parts::default() }))
    }

    /// Keeps the caret under the offending character, which `?` would drop.
    pub(crate) fn of_expression(error: &expression::Error) -> Self {
        let mut failure = Failure::new(error);
        failure.0.pointer = error.pointer().map(str::to_owned);
        failure
    }

    /// Names the number or file that is at fault.
    pub(crate) fn about(mut self, input: impl Display) -> Self {
        self.0.input = Some(input.to_string());
        self
    }

    /// Names the item that is at fault, and its place if it came from a file.
    pub(crate) fn at(mut self, item: Item) -> Self {
        (self.0.place, self.0.line) = (item.place(), item.line());
        self.0.label = item.label().map(str::to_owned);
        self.about(item.text())
    }

    /// Adds what the user can do about it.
    pub(crate) fn fix(mut self, fix: impl Display) -> Self {
        self.0.message += &format!("; {fix}");
        self
    }

    /// For a job that ran as it should and yet has no result, such as a generator that gave up.
    pub(crate) fn with_status(mut self, status: Status) -> Self {
        self.0.status = Some(status);
        self
    }

    pub(crate) fn parts(&self) -> &Parts {
        &self.0
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Failure::new(error)
    }
}
