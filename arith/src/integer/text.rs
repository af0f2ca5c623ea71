//! Parsing and the formatting traits. Every radix shows a sign and a magnitude.

use std::fmt;
use std::str::FromStr;

use super::Integer;
use crate::{Error, Natural};

impl Integer {
    /// Reads an optional `+` or `-`, then digits in a radix from 2 to 36, in either case. Prefixes
    /// and separators are errors.
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let sign_length = text.len() - digits.len();
        match Natural::from_str_radix(digits, radix) {
            Ok(magnitude) => Ok(Self::new(text.starts_with('-'), magnitude)),
            Err(Error::InvalidDigit { position, character }) => {
                Err(Error::InvalidDigit { position: position + sign_length, character })
            }
            Err(error) => Err(error),
        }
    }

    /// The digits in a radix from 2 to 36, in lower case, after a `-` if this is negative.
    pub fn to_str_radix(&self, radix: u32) -> Result<String, Error> {
        let digits = self.magnitude.to_str_radix(radix)?;
        Ok(if self.negative { format!("-{digits}") } else { digits })
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads an optional sign and decimal digits.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_str_radix(text, 10)
    }
}

macro_rules! formats {
    ($($format:ident: $prefix:literal, $digits:literal;)*) => {$(
        impl fmt::$format for Integer {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad_integral(!self.negative, $prefix, &format!($digits, self.magnitude))
            }
        }
    )*};
}

formats! {
    Display: "", "{}";
    Debug: "", "{}";
    Binary: "0b", "{:b}";
    Octal: "0o", "{:o}";
    LowerHex: "0x", "{:x}";
    UpperHex: "0x", "{:X}";
}
