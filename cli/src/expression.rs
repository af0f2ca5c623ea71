//! Every number that a user gives is an expression; this module finds its value.
//!
//! [`parse`] turns text into steps in postfix order, without recursion and without a tree, so no
//! shape of input can exhaust the stack. [`evaluate`] runs the steps twice: first on bounds
//! ([`size`]), which finds mistakes and oversized values at no cost, and then on integers
//! ([`operation`]).

pub mod characters;
mod error;
mod evaluate;
pub mod hex_bytes;
mod literal;
mod operation;
mod parse;
mod size;

use arith::{Integer, Natural};

pub use error::{Error, Fault, abbreviate, printable};
pub use literal::Grouping;

/// No value, not even an intermediate one, may be longer than this. The fuzzers get a lower
/// limit, so that they spend their time on many inputs rather than on a few huge values.
pub const MAX_BITS: u64 = 1 << if cfg!(fuzzing) { 10 } else { 30 };

/// How to evaluate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// `/` rounds down. Otherwise an inexact division is an error.
    pub floor_division: bool,
    /// Functions that must factor get all the time they need.
    pub force: bool,
    /// The threads that factoring may use; `None` for all cores.
    pub threads: Option<usize>,
}

/// The value of `text`, which is one number, so commas and spaces in it may group digits.
pub fn integer(text: &str, options: Options) -> Result<Integer, Error> {
    if let Ok(plain) = text.parse::<u128>() {
        return Ok(Natural::from(plain).into());
    }
    evaluate::evaluate(text, options).map_err(|fault| fault.in_text(text))
}

/// As [`integer`], but a negative value is an error.
pub fn natural(text: &str, options: Options) -> Result<Natural, Error> {
    let value = integer(text, options)?;
    if value.is_negative() {
        let fault = Fault::overall("the value is negative");
        return Err(fault.fix("give a natural number: 0, 1, 2, …").in_text(text));
    }
    Ok(value.into_magnitude())
}

/// As [`natural`], for a count or a size that must fit 64 bits.
pub fn word(text: &str) -> Result<u64, Error> {
    let too_large = || Fault::overall("the value is too large").fix("the most is 2^64 - 1");
    natural(text, Options::default())?.to_u64().ok_or_else(|| too_large().in_text(text))
}

/// Whether `text` has the form of one expression. Nothing is computed, so it may have no value.
pub fn is_well_formed(text: &str, grouping: Grouping) -> bool {
    parse::parse(text, grouping, &mut |_, _| Ok(())).is_ok()
}

/// Whether `text` opens as an expression does: with a digit, `M127` or a call.
pub fn opens_number(text: &str) -> bool {
    let mut cursor = characters::Cursor::new(text);
    if cursor.is_at_digit() || (cursor.eat('M') || cursor.eat('m')) && cursor.is_at_digit() {
        return true;
    }
    let mut cursor = characters::Cursor::new(text);
    let word = cursor.read_word();
    cursor.eat('(') && operation::Function::named(&word).is_some()
}
