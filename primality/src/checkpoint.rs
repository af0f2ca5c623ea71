//! The saved state of a Lucas–Lehmer, Proth or Riesel run.
//!
//! The library touches no file. It hands each [`Checkpoint`] to the function in a [`Saver`], which
//! should replace the last one atomically: write a new file, sync it, and rename it over the old.
//!
//! ```
//! use arith::Natural;
//! use primality::Control;
//! use primality::checkpoint::{Checkpoint, Saver};
//! use primality::testing::{Method, Test};
//! use rand::{SeedableRng, rngs::StdRng};
//! use std::time::Duration;
//!
//! let (n, test) = (Natural::power_of_two(521) - 1, Test::new(Method::LucasLehmer));
//! let mut rng = StdRng::seed_from_u64(1);
//! let mut files = Vec::new();
//! let mut save = |checkpoint: &Checkpoint| Ok(files.push(checkpoint.to_string()));
//! let saver = Saver::new(&mut save).every(Duration::ZERO);
//! let verdict = test.run_with_checkpoints(&n, &mut rng, Control::new(), saver)?;
//!
//! let partway = Checkpoint::parse(files[3].as_bytes())?;
//! assert!(partway.step() < partway.steps());
//! let mut discard = |_: &Checkpoint| Ok(());
//! let saver = Saver::new(&mut discard).resume(Some(partway));
//! assert_eq!(test.run_with_checkpoints(&n, &mut rng, Control::new(), saver)?, verdict);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod format;

use std::time::Duration;
use std::{fmt, io};

use arith::Natural;

use crate::brief::Brief;

/// The [stage](crate::Progress::stage) that a run reports, once, each time that an error check
/// fails and it goes back to its last good state.
pub const ROLLBACK_STAGE: &str = "going back after an arithmetic error";

/// A state of a run that has passed its error check. It displays as the text of a checkpoint file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    pub(crate) subject: Subject,
    pub(crate) step: u64,
    pub(crate) residue: Natural,
}

/// Which run a checkpoint belongs to. Exponents are at least 2.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Mersenne { exponent: u64 },
    Proth { multiplier: Natural, exponent: u64, base: Natural },
    Riesel { multiplier: Natural, exponent: u64, parameter: u64 },
}

impl Checkpoint {
    /// Reads a checkpoint file of this release or of any earlier one.
    ///
    /// # Errors
    /// If it is no checkpoint, is damaged, or has a later format.
    pub fn parse(file: &[u8]) -> Result<Self, Error> {
        format::parse(file)
    }

    /// The squarings that are done.
    pub fn step(&self) -> u64 {
        self.step
    }

    /// The squarings of the whole run.
    pub fn steps(&self) -> u64 {
        match self.subject {
            Subject::Mersenne { exponent } | Subject::Riesel { exponent, .. } => exponent - 2,
            Subject::Proth { exponent, .. } => exponent - 1,
        }
    }

    /// The value after [`step`](Self::step) squarings.
    pub fn residue(&self) -> &Natural {
        &self.residue
    }

    /// The checkpoint's own number is never built, since a file can name one of any size.
    pub(crate) fn check_number(&self, n: &Natural) -> Result<(), Error> {
        let is_same = n.bits() == self.subject.bits()
            && match &self.subject {
                Subject::Mersenne { exponent } => n.count_ones() == *exponent,
                Subject::Proth { multiplier, exponent, .. } => (multiplier << *exponent) + 1 == *n,
                Subject::Riesel { multiplier, exponent, .. } => multiplier << *exponent == n + 1,
            };
        match is_same {
            false => Err(Error::OtherNumber { number: self.subject.to_string() }),
            true if self.residue >= *n => Err(Error::ImpossibleResidue),
            true => Ok(()),
        }
    }

    /// For a run on the number that this checkpoint belongs to.
    pub(crate) fn check_subject(&self, run: &Subject) -> Result<(), Error> {
        match (&self.subject, run) {
            (saved, _) if saved == run => Ok(()),
            (Subject::Proth { .. }, Subject::Proth { .. }) => Err(Error::OtherBase),
            _ => Err(Error::OtherTest),
        }
    }
}

impl fmt::Display for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format::print(self))
    }
}

impl Subject {
    /// The bit length of the number.
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Mersenne { exponent } => *exponent,
            Self::Proth { multiplier, exponent, .. } => exponent.saturating_add(multiplier.bits()),
            // k·2^e − 1 is k − 1 followed by e ones.
            Self::Riesel { multiplier, exponent, .. } => {
                exponent.saturating_add((multiplier - 1).bits())
            }
        }
    }

    pub(crate) fn base(&self) -> Option<&Natural> {
        match self {
            Self::Mersenne { .. } | Self::Riesel { .. } => None,
            Self::Proth { base, .. } => Some(base),
        }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mersenne { exponent } => write!(f, "2^{exponent}-1"),
            Self::Proth { multiplier, exponent, .. } => {
                write!(f, "{}*2^{exponent}+1", Brief(multiplier))
            }
            Self::Riesel { multiplier, exponent, .. } => {
                write!(f, "{}*2^{exponent}-1", Brief(multiplier))
            }
        }
    }
}

/// How a run saves its state, and from which state it starts.
pub struct Saver<'a> {
    pub(crate) save: &'a mut dyn FnMut(&Checkpoint) -> io::Result<()>,
    pub(crate) resume: Option<Checkpoint>,
    pub(crate) interval: Option<Duration>,
}

impl<'a> Saver<'a> {
    /// Calls `save` on a timer, when the run is cancelled, and when it ends. An error from `save`
    /// stops the run.
    pub fn new(save: &'a mut dyn FnMut(&Checkpoint) -> io::Result<()>) -> Self {
        Self { save, resume: None, interval: None }
    }

    /// Starts from `checkpoint`, or from the beginning if there is none.
    #[must_use]
    pub fn resume(self, checkpoint: Option<Checkpoint>) -> Self {
        Self { resume: checkpoint, ..self }
    }

    /// Sets the timer. By default it is a second, or as much longer as keeps the time spent on
    /// checking and saving within 2% of the run.
    #[must_use]
    pub fn every(self, interval: Duration) -> Self {
        Self { interval: Some(interval), ..self }
    }
}

impl fmt::Debug for Saver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Saver").field("interval", &self.interval).finish_non_exhaustive()
    }
}

/// Why a checkpoint is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The file does not start as a checkpoint does.
    NotACheckpoint,
    /// The file has a format from a later release.
    UnknownVersion {
        /// That format's number.
        version: u64,
    },
    /// The checksum is missing or wrong.
    Damaged,
    /// The checksum is right, but a field is missing, out of place or out of range.
    Malformed {
        /// The name of that field.
        field: &'static str,
    },
    /// The checkpoint belongs to another number.
    OtherNumber {
        /// That number, as an expression.
        number: String,
    },
    /// The checkpoint belongs to a Proth test of this number with another base.
    OtherBase,
    /// No run on this number can have the saved residue.
    ImpossibleResidue,
    /// The checkpoint belongs to another test of this number, or to a Riesel test with another P.
    OtherTest,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotACheckpoint => f.write_str("the file is not a checkpoint"),
            Self::UnknownVersion { version } => {
                write!(f, "the checkpoint has format {version}, which this release cannot read")
            }
            Self::Damaged => f.write_str("the checkpoint is damaged: its checksum does not match"),
            Self::Malformed { field } => write!(f, "the checkpoint has no valid `{field}` line"),
            Self::OtherNumber { number } => {
                write!(f, "the checkpoint is for another number, {number}")
            }
            Self::OtherBase => f.write_str("the checkpoint is for a run with another base"),
            Self::OtherTest => f.write_str("the checkpoint is for another test of this number"),
            Self::ImpossibleResidue => {
                f.write_str("the checkpoint is damaged: no run on this number has its residue")
            }
        }
    }
}

impl std::error::Error for Error {}
