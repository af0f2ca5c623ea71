//! Runs a sequence on a machine that makes mistakes.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::*;
use crate::classical::Options;
use crate::control::Progress;
use crate::verdict::Method;

/// Changes the result of the given stride, counted from 0, or leaves it.
type Fault<'a> = &'a dyn Fn(u64, Natural) -> Natural;

struct Faulty<'a, S> {
    sound: S,
    fault: Fault<'a>,
    strides: Cell<u64>,
}

impl<S: Sequence> Sequence for Faulty<'_, S> {
    fn stage(&self) -> &'static str {
        self.sound.stage()
    }
    fn subject(&self) -> Subject {
        self.sound.subject()
    }
    fn first(&self, control: Control) -> Result<Natural, Cancelled> {
        self.sound.first(control)
    }
    fn advance(&self, x: &Natural, count: u64, poll: Poll) -> Result<Natural, Cancelled> {
        let stride = self.strides.replace(self.strides.get() + 1);
        Ok((self.fault)(stride, self.sound.advance(x, count, poll)?))
    }
    fn after_stride(&mut self, is_first: bool, start: &Natural) {
        self.sound.after_stride(is_first, start);
    }
    fn check(&self, first: &Natural, segment: &Segment, poll: Poll) -> Result<bool, Cancelled> {
        self.sound.check(first, segment, poll)
    }
    fn is_plausible(&self, x: &Natural) -> bool {
        self.sound.is_plausible(x)
    }
}

/// The run's result and how often it rolled back.
pub(super) fn inject(sound: impl Sequence, fault: Fault) -> (Result<Natural, Error>, u32) {
    let rollbacks = AtomicU32::new(0);
    let count = |progress: Progress| {
        rollbacks.fetch_add((progress.stage == ROLLBACK_STAGE).into(), Relaxed);
        ControlFlow::Continue(())
    };
    let options = Options::new(Method::Auto);
    let mut job = Job::new(&options, Control::new().on_progress(&count));
    let result = run(&mut job, Faulty { sound, fault, strides: Cell::new(0) });
    (result, rollbacks.load(Relaxed))
}
