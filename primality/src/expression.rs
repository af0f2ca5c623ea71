//! Numbers as people write them: `2^127 - 1`, `27! + 1`, `0xff`, `nextprime(1e100)`.
//!
//! ```
//! use primality::Control;
//! use primality::expression::{Calculator, Expression};
//!
//! let value = Calculator::new().value_of("2¹³ − 1", Control::new())?;
//! assert_eq!(value.to_string(), "8191");
//!
//! let fermat = Expression::with_variables("powmod(a, n - 1, n)", &["a", "n"])?;
//! let calculator = Calculator::new().bind("a", 2u64).bind("n", 341u64);
//! assert_eq!(calculator.evaluate(&fermat, Control::new())?.to_string(), "1");
//! # Ok::<(), primality::expression::Error>(())
//! ```
//!
//! `docs/input.md` lists the operators and functions. Text that could mean two things is an error
//! that names both, and so is a value of more than [`MAX_BITS`] bits.
//!
//! The parser turns text into steps in postfix order, without recursion and without a tree, so no
//! shape of input can exhaust the stack. The steps are run twice: first on bounds, which finds
//! mistakes and oversized values at no cost, and then on integers.

mod advice;
mod cursor;
mod error;
mod evaluate;
mod explain;
mod function;
mod hex_bytes;
mod infix;
mod literal;
mod operation;
mod parse;
mod sequences;
mod size;
pub mod text;

use std::fmt;
use std::time::Duration;

use arith::Integer;

pub use self::error::{Error, ErrorKind};
use self::evaluate::Program;
use self::explain::Tracer;
pub use self::explain::{Variant, Working};
use self::literal::Grouping;
use self::parse::Step;
use crate::Control;

/// No value, not even an intermediate one, may have more bits than this.
// The fuzzers get a lower limit, so that they try many inputs rather than a few huge values.
pub const MAX_BITS: u64 = 1 << if cfg!(fuzzing) { 10 } else { 30 };

/// An expression that has been read once, to be evaluated any number of times.
#[derive(Clone)]
pub struct Expression {
    text: String,
    /// Each step, with the byte offset of the text that it came from.
    steps: Vec<(Step, usize)>,
}

impl Expression {
    /// Reads an expression that has no variables.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Invalid`], if `text` is malformed or holds a number that is not whole.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::with_variables(text, &[])
    }

    /// Reads an expression that may use these names, each a letter and then letters or digits.
    ///
    /// # Errors
    ///
    /// As for [`Self::parse`].
    pub fn with_variables(text: &str, names: &[&str]) -> Result<Self, Error> {
        let mut steps = Vec::new();
        let parsed = parse::parse(text, Grouping::Any, names, &mut |step, at| {
            steps.push((step?, at));
            Ok(())
        });
        parsed.map_err(|fault| fault.in_text(text))?;
        Ok(Self { text: text.to_owned(), steps })
    }

    /// Whether the variable `name` occurs.
    pub fn uses(&self, name: &str) -> bool {
        self.steps.iter().any(|(step, _)| matches!(step, Step::Variable(used) if used == name))
    }
}

/// The text as it was given.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Expression").field(&self.text).finish()
    }
}

/// The values of the variables, and the rules by which expressions are evaluated.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    variables: Vec<(String, Integer)>,
    rounds_down: bool,
    search_limit: Option<Duration>,
}

impl Calculator {
    /// No variables, exact division and no limit on time.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the variable `name` a value, in place of any that it had.
    #[must_use]
    pub fn bind(mut self, name: &str, value: impl Into<Integer>) -> Self {
        self.variables.retain(|(other, _)| other != name);
        self.variables.push((name.to_owned(), value.into()));
        self
    }

    /// Whether `/` rounds down. By default an inexact division is an error.
    #[must_use]
    pub fn round_down(self, rounds_down: bool) -> Self {
        Self { rounds_down, ..self }
    }

    /// Stops the functions that must search once an evaluation has lasted this long. They are
    /// those that factor, `nextprime`, `prevprime` and `pi`.
    #[must_use]
    pub fn search_limit(self, limit: Duration) -> Self {
        Self { search_limit: Some(limit), ..self }
    }

    /// The value of `expression`. The functions that search report to `control`, and stop when it
    /// cancels. A single product or power runs to its end.
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`]. A variable that is not bound is [`ErrorKind::Invalid`].
    pub fn evaluate(&self, expression: &Expression, control: Control) -> Result<Integer, Error> {
        evaluate::evaluate(Program::Steps(&expression.steps), self, None, control)
            .map_err(|fault| fault.in_text(&expression.text))
    }

    /// The value of `text`, which may use the variables that are bound. The steps are not kept, so
    /// a sum of a million terms needs no more memory than one of two.
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`].
    pub fn value_of(&self, text: &str, control: Control) -> Result<Integer, Error> {
        self.run(text, None, control)
    }

    /// As [`Self::value_of`], by the classical algorithms of [`Working`]. `observe` is told their
    /// steps, of which each algorithm's first is a `plan`.
    ///
    /// # Errors
    ///
    /// Also [`ErrorKind::TooLarge`] for an operand of over 8192 bits, or 256 on small limbs.
    pub fn explain(
        &self,
        text: &str,
        working: Working,
        control: Control,
        mut observe: impl FnMut(arith::trace::Step),
    ) -> Result<Integer, Error> {
        self.run(text, Some(Tracer { working, observe: &mut observe }), control)
    }

    fn run(&self, text: &str, tracer: Option<Tracer>, control: Control) -> Result<Integer, Error> {
        let names: Vec<&str> = self.variables.iter().map(|(name, _)| name.as_str()).collect();
        evaluate::evaluate(Program::Text(text, &names), self, tracer, control)
            .map_err(|fault| fault.in_text(text))
    }
}

/// Whether `text` has the form of one expression. Nothing is computed, so it may have no value.
pub fn is_well_formed(text: &str) -> bool {
    parse::parse(text, Grouping::Any, &[], &mut |_, _| Ok(())).is_ok()
}

/// As [`is_well_formed`], but no comma or ordinary space may group digits. So `2^61 - 1` is
/// unbroken, and `2 147 483 647`, which could as well be a list, is not.
pub fn is_unbroken(text: &str) -> bool {
    parse::parse(text, Grouping::Unbroken, &[], &mut |_, _| Ok(())).is_ok()
}
