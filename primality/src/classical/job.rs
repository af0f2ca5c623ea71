//! What a run of a test needs besides the number.

use std::time::Duration;

use arith::Natural;

use crate::checkpoint::Saver;
use crate::control::{Control, Deadline};
use crate::random::Streams;
use crate::trace::Trace;
use crate::verdict::{Evidence, Method};

/// What the user asked for. A test ignores the options that it has no use for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Options {
    pub(crate) method: Method,
    pub(crate) rounds: Option<u32>,
    pub(crate) bases: Vec<Natural>,
    pub(crate) force: bool,
    pub(crate) factoring_time: Option<Duration>,
}

impl Options {
    pub(crate) fn new(method: Method) -> Self {
        Self { method, rounds: None, bases: Vec::new(), force: false, factoring_time: None }
    }

    pub(crate) fn given_bases(&self) -> &[Natural] {
        if self.method.takes_bases() { &self.bases } else { &[] }
    }

    pub(crate) fn random_rounds(&self) -> u32 {
        match self.rounds {
            Some(count) if self.method.takes_rounds() => count,
            None if self.bases.is_empty() => self.method.default_rounds(),
            _ => 0,
        }
    }

    /// Whether the method is left with nothing to try.
    pub(crate) fn lacks_rounds(&self) -> bool {
        self.rounds == Some(0) && self.bases.is_empty() && self.method.default_rounds() > 0
    }
}

/// One run of a test.
pub(crate) struct Job<'a> {
    pub(crate) options: &'a Options,
    /// Random base i comes from stream i.
    pub(crate) streams: Streams,
    pub(crate) control: Control<'a>,
    /// The end of the time for the whole run. `control` cancels once it has passed.
    pub(crate) deadline: Deadline,
    pub(crate) trace: Trace<'a>,
    pub(crate) saver: Option<Saver<'a>>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(options: &'a Options, control: Control<'a>) -> Self {
        let (streams, deadline) = Default::default();
        Self { options, streams, control, deadline, trace: Trace::off(), saver: None }
    }

    /// Whether the textbook's steps must be taken one by one, to be shown or counted. A run that is
    /// to be saved needs its accelerator all the same.
    pub(crate) fn is_plain(&self) -> bool {
        (self.trace.is_on() || arith::cost::is_measuring()) && self.saver.is_none()
    }

    /// Decides every number but the odd ones from 5 up, which are all that a test is given.
    pub(crate) fn at_sight(&mut self, n: &Natural) -> Option<Evidence> {
        let evidence = match n.to_u64() {
            Some(0 | 1) => Evidence::BelowTwo,
            Some(2 | 3) => Evidence::TwoOrThree,
            _ if n.is_even() => Evidence::Factor { factor: 2u8.into() },
            _ => return None,
        };
        self.trace.note("plan", || "numbers below 4 and even numbers need no test".to_owned());
        Some(evidence)
    }
}
