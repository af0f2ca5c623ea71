//! Reading a certificate. Each format has a small reader that yields the same blocks.
//!
//! No reader needs to be trusted. Whatever blocks it makes, the verifier accepts them only if they
//! prove the number that it then reports.

mod mpu;
mod pari;
mod primo;
mod text;

use std::str::FromStr;

pub use self::text::ParseError;
use self::text::{Line, Result};
use super::Certificate;
use super::format::{Format, MPU_HEADER, PRIMO_HEADER};
use crate::Control;

impl Certificate {
    /// Reads a certificate in any [`Format`], which its content tells.
    ///
    /// [`str::parse`] does the same with no `control`. That is for PARI's proofs from N − 1, which
    /// leave it to the reader to find bases, and so take as long to read as to verify.
    ///
    /// # Errors
    ///
    /// What is wrong with the text, or that `control` cancelled the job.
    pub fn read(text: &str, control: Control) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let mut lines = text::lines(text);
        let (format, (number, blocks)) = match lines.find(Line::is_header) {
            Some(header) if header.text == MPU_HEADER => (Format::Mpu, mpu::read(lines)?),
            Some(header) if header.text == PRIMO_HEADER => (Format::Primo, primo::read(lines)?),
            Some(header) => return Err(header.is_not(&format!("{MPU_HEADER} or {PRIMO_HEADER}"))),
            None if pari::opens(text) => (Format::Pari, pari::read(text, control)?),
            None => {
                return Err(ParseError::whole(format_args!(
                    "this is not a certificate: it has no line {MPU_HEADER} or {PRIMO_HEADER}, \
                     and is no vector of PARI's"
                )));
            }
        };
        Ok(Self { number, blocks, format })
    }
}

impl FromStr for Certificate {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, Control::new())
    }
}
