//! Why a test gave no verdict.

use std::fmt;

use crate::checkpoint;
use crate::control::Cancelled;
use crate::estimate::Estimate;
use crate::verdict::Method;

/// Why a test gave no verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The progress callback stopped the run.
    Cancelled,
    /// The run would take over an hour, and was not [forced](crate::testing::Test::force).
    TooLong {
        /// The method that was asked for.
        method: Method,
        /// About how long it would take.
        estimate: Estimate,
    },
    /// The run would not fit in memory, forced or not.
    TooLarge {
        /// The method that was asked for.
        method: Method,
    },
    /// The test has no given bases and is to draw none.
    NoRounds,
    /// The simplified Solovay–Strassen test was given an n ≡ 1 (mod 4).
    NotThreeModFour,
    /// Proth's test was given an odd number that is not h·2^e + 1 with h < 2^e.
    NotProth,
    /// The Lucas–Lehmer test was given an odd number that is not 2^s − 1.
    NotMersenne,
    /// Checkpoints were asked of a method that has none.
    NoCheckpoints {
        /// That method.
        method: Method,
    },
    /// The checkpoint to resume cannot serve this run.
    Checkpoint(checkpoint::Error),
    /// Saving a checkpoint failed, so the run stopped.
    SaveFailed {
        /// What the saving function said.
        cause: String,
    },
    /// The same steps of a long run failed their error check several times running.
    Unreliable {
        /// The last step that passed.
        step: u64,
    },
    /// Riesel's test was given an odd number that is not k·2^e − 1 with k < 2^e.
    NotRiesel,
}

impl Estimate {
    /// Refuses a run of over an hour, unless it is forced.
    pub(super) fn permit(self, method: Method, force: bool) -> Result<(), Error> {
        if self.is_over_an_hour() && !force {
            return Err(Error::TooLong { method, estimate: self });
        }
        Ok(())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => Cancelled.fmt(f),
            Self::TooLong { method, estimate } => {
                write!(f, "the {method} test would take {estimate}, over the limit of one hour")
            }
            Self::TooLarge { method } => {
                write!(f, "the {method} test of a number this large would not fit in memory")
            }
            Self::NoRounds => f.write_str("zero rounds would test nothing; ask for at least one"),
            Self::NotThreeModFour => f.write_str(
                "simplified-solovay-strassen needs n = 3 mod 4, and this number is 1 mod 4; \
                 solovay-strassen takes any",
            ),
            Self::NotProth => f.write_str(
                "not a Proth number: the proth test needs h*2^e+1 with h odd and below 2^e",
            ),
            Self::NotRiesel => f.write_str(
                "not a Riesel number: the riesel test needs k*2^e-1 with k odd and below 2^e",
            ),
            Self::NotMersenne => {
                f.write_str("not a Mersenne number: the lucas-lehmer test needs 2^s-1")
            }
            Self::NoCheckpoints { method } => {
                write!(
                    f,
                    "the {method} test has no checkpoints; lucas-lehmer, proth, riesel and auto do"
                )
            }
            Self::Checkpoint(error) => error.fmt(f),
            Self::SaveFailed { cause } => write!(f, "the checkpoint was not saved: {cause}"),
            Self::Unreliable { step } => write!(
                f,
                "the steps after step {step} keep failing their error check, \
                 so this machine's arithmetic cannot be trusted"
            ),
        }
    }
}

impl std::error::Error for Error {}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<checkpoint::Error> for Error {
    fn from(error: checkpoint::Error) -> Self {
        Self::Checkpoint(error)
    }
}
