//! From the text of one item to its value.

use primality::expression::text::{abbreviate, is_blank, plain};

use super::line::opens_with_spreadsheet_error;
use super::settings::Radix;
use crate::expression::Error;

const USE_RADIX: &str = "--radix 16 reads bare hexadecimal";

/// The value that `evaluate` gives the expression for which `text` stands.
pub fn of<T>(
    text: &str,
    radix: Radix,
    evaluate: impl Fn(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    if opens_with_spreadsheet_error(text) {
        return Err(
            Error::new("a spreadsheet wrote this # in place of a number").fix("mend the cell")
        );
    }
    // Bytes with colons between them are hexadecimal in any case.
    if radix != Radix::Decimal && !text.contains(':') {
        return evaluate(&with_prefix(text, radix)?);
    }
    if is_hex_word_with_an_e(text) {
        let fix = format!("{USE_RADIX}, and a small e makes it a power of ten");
        return Err(Error::new("this may be hexadecimal or a power of ten").fix(fix));
    }
    let is_hex = || Radix::Hexadecimal.spells(text) && !Radix::Decimal.spells(text);
    evaluate(text).map_err(|error| if is_hex() { error.fix(USE_RADIX) } else { error })
}

fn with_prefix(text: &str, radix: Radix) -> Result<String, Error> {
    let is_digit = |character: &char| !is_blank(*character) && *character != '_';
    let typed: String = text.chars().filter(is_digit).map(plain).collect();
    let typed = typed.to_ascii_lowercase();
    let digits = typed.strip_prefix(radix.prefix()).unwrap_or(&typed);
    match digits.chars().find(|digit| !digit.is_digit(radix as u32)) {
        None => Ok(format!("{}{digits}", radix.prefix())),
        Some(stray) => {
            let (stray, radix) = (abbreviate(&stray.to_string()), radix as u32);
            Err(Error::new(format!("`{stray}` is no digit in radix {radix}"))
                .fix("with --radix, a number is digits and nothing else"))
        }
    }
}

/// `29024E08` is far more likely 32 bits of a key than 29024 · 10^8.
fn is_hex_word_with_an_e(text: &str) -> bool {
    let is_decimal = |digits| Radix::Decimal.spells(digits);
    text.len() == 8
        && text.split_once('E').is_some_and(|(before, after)| {
            before.len() >= 3 && is_decimal(before) && is_decimal(after)
        })
}
