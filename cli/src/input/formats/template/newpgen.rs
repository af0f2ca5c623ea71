//! NewPGen's header, `limit:mode:length:base:bitmap`, above lines of `k n`.

use super::Header;
use crate::expression::Error;
use crate::input::settings::Radix;

/// This bit of the bitmap says only how the sieve was run.
const SIEVE_MODE: u32 = 256;

pub(super) fn header(text: &str) -> Option<Result<Header, Error>> {
    let (limit, rest) = text.split_once(':')?;
    let (mode, rest) = rest.split_once(':')?;
    // Bytes and times have two characters between their colons.
    if mode.len() != 1 || !limit.ends_with(|last: char| last.is_ascii_digit()) {
        return None;
    }
    let is_number = |field| Radix::Decimal.spells(field);
    Some(match rest.splitn(4, ':').collect::<Vec<_>>()[..] {
        [length, base, bitmap] if [limit, length, base, bitmap].into_iter().all(is_number) => {
            read_forms(base, bitmap)
        }
        _ => Err(Error::new("this looks like a NewPGen header, but is not one")
            .fix("that is limit:mode:length:base:bitmap")),
    })
}

fn read_forms(base: &str, bitmap: &str) -> Result<Header, Error> {
    let signs: &[char] = match bitmap.parse::<u32>().map(|bits| bits & !SIEVE_MODE) {
        Ok(1) => &['+'],
        Ok(2) => &['-'],
        Ok(3) => &['+', '-'],
        _ => {
            return Err(Error::new("NewPGen's format with this bitmap is not supported")
                .fix("1 is k*b^n+1, 2 is k*b^n-1, 3 is both, and 256 may be added"));
        }
    };
    Ok(Header {
        forms: signs.iter().map(|sign| format!("$a*{base}^$b{sign}1")).collect(),
        fields: 2,
    })
}
