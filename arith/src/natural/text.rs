//! Parsing and the formatting traits.

use std::fmt;
use std::str::FromStr;

use super::Natural;
use crate::machine::Machine;
use crate::{Error, radix};

impl Natural {
    /// Reads digits in a radix from 2 to 36, in either case. Signs, prefixes and separators are
    /// errors.
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        radix::parse(text, radix, &Machine::current().from)
    }

    /// The digits in a radix from 2 to 36, in lower case.
    pub fn to_str_radix(&self, radix: u32) -> Result<String, Error> {
        radix::print(self, radix, &Machine::current().from)
    }
}

impl FromStr for Natural {
    type Err = Error;

    /// Reads decimal digits.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_str_radix(text, 10)
    }
}

macro_rules! formats {
    ($($format:ident: $radix:literal, $prefix:literal, $upper_case:literal;)*) => {$(
        impl fmt::$format for Natural {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                if let Some(word) = self.to_u64() {
                    return fmt::$format::fmt(&word, f);
                }
                let mut digits = self.to_str_radix($radix).expect("the radix is valid");
                if $upper_case {
                    digits.make_ascii_uppercase();
                }
                f.pad_integral(true, $prefix, &digits)
            }
        }
    )*};
}

formats! {
    Display: 10, "", false;
    Binary: 2, "0b", false;
    Octal: 8, "0o", false;
    LowerHex: 16, "0x", false;
    UpperHex: 16, "0x", true;
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
