//! Numbers inside sentences that explain.

use std::fmt;
use std::num::NonZeroU64;

use arith::Natural;

/// Shows a number in full if it is at most half a line, and otherwise by its size and last digits.
pub(crate) struct Brief<'a>(pub(crate) &'a Natural);

impl fmt::Display for Brief<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const TWELVE_DIGITS: NonZeroU64 = NonZeroU64::new(10u64.pow(12)).unwrap();
        match self.0.bits() {
            0..=128 => write!(f, "{}", self.0),
            bits => write!(f, "[{bits} bits ...{:012}]", self.0.rem_u64(TWELVE_DIGITS)),
        }
    }
}
