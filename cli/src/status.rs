//! The exit status.

use std::process::ExitCode;

use primality::verdict::Outcome;

/// How a run went. A later variant outranks an earlier one, so the status of a run is the
/// greatest status of its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes,
    Undecided,
    No,
    Error,
}

impl From<Outcome> for Status {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Prime | Outcome::ProbablePrime => Status::Yes,
            Outcome::Composite | Outcome::ProbableComposite | Outcome::Neither => Status::No,
            _ => Status::Undecided,
        }
    }
}

impl Status {
    pub(crate) fn code(self) -> u8 {
        match self {
            Status::Yes => 0,
            Status::No => 1,
            Status::Error => 2,
            Status::Undecided => 3,
        }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        status.code().into()
    }
}
