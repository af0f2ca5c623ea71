//! Conversion to and from digits: checking the text and choosing the algorithm.
//!
//! Below this file a digit is its value, not its character, and the most significant comes first.

mod fraction;
mod recursive;
mod schoolbook;
mod table;

use std::f64::consts::LOG2_10;

use self::recursive::Splitter;
use crate::limb::Limb;
use crate::thresholds::Thresholds;
use crate::{Error, Natural};

/// A radix, with the largest power of it that fits a limb.
#[derive(Clone, Copy)]
struct Radix {
    value: Limb,
    group_digits: usize,
    group_value: Limb,
}

impl Radix {
    #[inline]
    fn new(radix: u32) -> Result<Self, Error> {
        match radix {
            10 => Ok(const { Self::of(10) }),
            2..=36 => Ok(Self::of(radix as Limb)),
            _ => Err(Error::InvalidRadix { radix }),
        }
    }

    const fn of(value: Limb) -> Self {
        let group_digits = Limb::MAX.ilog(value);
        Self { value, group_digits: group_digits as usize, group_value: value.pow(group_digits) }
    }

    /// Room for a number of this length. One digit to spare covers the rounding of the logarithm.
    fn digits_for(self, bits: u64) -> usize {
        let digit_bits = if self.value == 10 { LOG2_10 } else { (self.value as f64).log2() };
        (bits as f64 / digit_bits) as usize + 2
    }

    /// The bits in a digit, if that is a whole number. Then digits are just fields of bits.
    fn whole_bits(self) -> Option<u64> {
        self.value.is_power_of_two().then_some(self.value.ilog2().into())
    }
}

/// Reads `text`.
pub(crate) fn parse(text: &str, radix: u32, from: &Thresholds) -> Result<Natural, Error> {
    let radix = Radix::new(radix)?;
    let value = |byte: u8| match byte {
        b'0'..=b'9' => byte - b'0',
        _ if byte.is_ascii_alphabetic() => byte.to_ascii_lowercase() - b'a' + 10,
        _ => u8::MAX,
    };
    let digits: Vec<u8> = text.bytes().map(value).collect();
    // The largest digit is found on vectors, which a search that may stop early is not.
    let is_invalid = |digit: &u8| Limb::from(*digit) >= radix.value;
    if is_invalid(&digits.iter().copied().fold(0, u8::max)) {
        let position = digits.iter().position(is_invalid).expect("the largest is invalid");
        // All that comes before is ASCII, so this counts bytes and characters alike.
        let character = text[position..].chars().next().expect("a character starts here");
        return Err(Error::InvalidDigit { position, character });
    }
    if digits.is_empty() {
        return Err(Error::NoDigits);
    }
    let digits = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    Ok(match radix.whole_bits() {
        Some(bits) => {
            let fields = (0..).step_by(bits as usize).zip(digits.iter().rev().map(|&d| d.into()));
            Natural::from_fields(bits * digits.len() as u64, fields)
        }
        None => Splitter::new(radix, digits.len(), from).parse(digits),
    })
}

/// Writes n.
pub(crate) fn print(n: &Natural, radix: u32, from: &Thresholds) -> Result<String, Error> {
    let radix = Radix::new(radix)?;
    let mut digits = vec![0; radix.digits_for(n.bits())];
    match radix.whole_bits() {
        Some(bits) => {
            for (position, digit) in (0..).step_by(bits as usize).zip(digits.iter_mut().rev()) {
                *digit = n.word_at(position) as u8 & (radix.value as u8 - 1);
            }
        }
        None => {
            let splitter = Splitter::new(radix, digits.len(), from);
            if n.limbs().len() >= from.fraction_printing {
                fraction::print(&splitter, &mut digits, n);
            } else {
                splitter.print(&mut digits, n);
            }
        }
    }
    digits.drain(..digits[..digits.len() - 1].iter().take_while(|&&digit| digit == 0).count());
    digits.iter_mut().for_each(|digit| *digit += if *digit < 10 { b'0' } else { b'a' - 10 });
    Ok(String::from_utf8(digits).expect("digits are ASCII"))
}
