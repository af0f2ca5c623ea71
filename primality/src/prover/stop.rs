//! Why the work on one number ends early.

use crate::{Cancelled, Control};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Cancelled,
    /// A step that works for a prime has failed.
    DeadEnd,
}

impl From<Cancelled> for Stop {
    fn from(Cancelled: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// Asks whether to go on. The descent puts its own progress in place of what its parts report.
pub(super) fn poll(control: Control) -> Result<(), Cancelled> {
    control.report("proving", 0, None)
}
