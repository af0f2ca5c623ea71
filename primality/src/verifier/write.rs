//! Writing a certificate in a format of one's choice.

mod mpu;
mod pari;
mod primo;
mod proof;

pub use self::proof::WriteError;
use super::{Certificate, Format};

impl Certificate {
    /// Its text in `format`. This does not verify it.
    ///
    /// Primo's and PARI's formats get only the blocks that the proof needs, and none below 2^64.
    ///
    /// # Errors
    ///
    /// The proof has a block that the format cannot hold, or lacks one that the format needs.
    pub fn to_text(&self, format: Format) -> Result<String, WriteError> {
        match format {
            Format::Mpu => mpu::write(self),
            Format::Primo => primo::write(self),
            Format::Pari => pari::write(self),
        }
    }
}
