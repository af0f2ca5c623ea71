//! A proof that is partly done, as text.
//!
//! Version 1 is two lines, and then the blocks so far as a certificate in the format of
//! Math::Prime::Util:
//!
//! ```text
//! primewitness proof checkpoint 1
//! format mpu
//! [MPU - Primality Certificate]
//! …
//! ```
//!
//! It needs no checksum, since nothing in it is trusted: the verifier checks each block again.

use std::fmt;
use std::str::FromStr;

use arith::Natural;

use super::crew::Crew;
use super::ledger::{Entry, Ledger};
use crate::verifier::{Block, Certificate, Format};
use crate::{Cancelled, Control};

const TITLE: &str = "primewitness proof checkpoint ";
const VERSION: &str = "1";

/// The blocks of an unfinished proof, from which [`Prover::run`](super::Prover::run) can go on.
///
/// It is read with [`str::parse`] and written with [`ToString::to_string`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProofCheckpoint {
    pub(super) format: Format,
    pub(super) blocks: Certificate,
}

/// Why a proof with a checkpoint has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofError {
    /// The progress callback or the observer stopped it.
    Cancelled,
    /// The text is no checkpoint that this version can read, for the reason given.
    Malformed(String),
    /// The checkpoint belongs to another number.
    OtherNumber,
    /// The checkpoint's blocks were chosen for this other format.
    OtherFormat(Format),
    /// A block of the checkpoint does not hold.
    Unsound,
}

impl ProofCheckpoint {
    /// The number that is being proved.
    pub fn number(&self) -> &Natural {
        self.blocks.number()
    }

    /// How many blocks are done.
    pub fn block_count(&self) -> usize {
        self.blocks.block_count()
    }

    /// Verifies the blocks and enters them.
    pub(super) fn restore(&self, ledger: &mut Ledger, control: Control) -> Result<(), ProofError> {
        let check = |Block { n, reason }: &Block| {
            Entry::first_sound(n, vec![reason.clone()], control)?.ok_or(ProofError::Unsound)
        };
        let busy = Default::default();
        let entries =
            Crew::new(control, &busy).map(self.number().bits(), self.blocks.blocks(), check)?;
        entries.into_iter().for_each(|entry| ledger.add(entry));
        Ok(())
    }
}

impl fmt::Display for ProofCheckpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{TITLE}{VERSION}\nformat {}\n{}", self.format.name(), self.blocks)
    }
}

impl FromStr for ProofCheckpoint {
    type Err = ProofError;

    fn from_str(text: &str) -> Result<Self, ProofError> {
        let malformed = |cause: &str| ProofError::Malformed(cause.to_owned());
        let mut lines = text.lines();
        match lines.next().and_then(|line| line.strip_prefix(TITLE)) {
            Some(VERSION) => {}
            Some(_) => return Err(malformed("it was written by a later version")),
            None => return Err(malformed("it is not the checkpoint of a proof")),
        }
        let name = lines.next().and_then(|line| line.strip_prefix("format "));
        let format = Format::ALL.iter().copied().find(|format| Some(format.name()) == name);
        let format = format.ok_or_else(|| malformed("line 2 names no format"))?;
        // A certificate may follow any text, so its errors have the right line numbers.
        let blocks = text.parse().map_err(|error| ProofError::Malformed(format!("{error}")))?;
        Ok(Self { format, blocks })
    }
}

impl From<Cancelled> for ProofError {
    fn from(Cancelled: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl fmt::Display for ProofError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => Cancelled.fmt(f),
            Self::Malformed(cause) => f.write_str(cause),
            Self::OtherNumber => f.write_str("it belongs to another number"),
            Self::OtherFormat(format) => write!(f, "it was made for the format {}", format.name()),
            Self::Unsound => f.write_str("it is damaged: one of its blocks does not hold"),
        }
    }
}

impl std::error::Error for ProofError {}
