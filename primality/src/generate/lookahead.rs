//! The accelerator of `primegen` and `range`: first rounds in lanes and on threads.
//!
//! Nearly every candidate falls in its first round. Each has a random stream of its own, so those
//! rounds can be run ahead in any order. The plain loop skips the candidates that fell and tests
//! the others in full, so it finds the prime that it would have found alone.

use std::ops::ControlFlow;

use arith::{Natural, lanes_for};
use rand::rngs::ChaCha12Rng;

use super::rounds::first_base;
use super::run::Run;
use crate::random::Streams;
use crate::sieve::progression::LEAST_BITS_FOR_THREADS;
use crate::verdict::Method;
use crate::{Cancelled, Control, Progress, classical, parallel};

const STAGE: &str = "testing candidates";

pub(super) struct Lookahead<'a, D> {
    method: Method,
    /// Draws a candidate from its stream, as the plain loop does.
    draw: D,
    streams: Streams,
    control: Control<'a>,
    lanes: usize,
    threads: usize,
    /// The index of the last candidate that was seen to pass.
    survivor: Option<u64>,
}

impl<'a, D: Fn(&mut ChaCha12Rng) -> Natural + Sync> Lookahead<'a, D> {
    pub(super) fn new(method: Method, draw: D, streams: Streams, bits: u64, run: &Run<'a>) -> Self {
        let (lanes, threads) = match bits {
            _ if run.is_explained() => (1, 1),
            ..LEAST_BITS_FOR_THREADS => (lanes_for(bits), 1),
            _ => (lanes_for(bits), run.control.thread_count()),
        };
        Self { method, draw, streams, control: run.control, lanes, threads, survivor: None }
    }

    /// Whether this candidate is known to fail its first round. The indices must ascend.
    pub(super) fn rules_out(&mut self, index: u64) -> Result<bool, Cancelled> {
        if self.lanes == 1 && self.threads == 1 {
            self.report(index)?;
            return Ok(false);
        }
        if self.survivor.is_none_or(|survivor| survivor < index) {
            self.survivor = Some(self.first_survivor(index)?);
        }
        Ok(self.survivor != Some(index))
    }

    fn first_survivor(&self, start: u64) -> Result<u64, Cancelled> {
        let try_batch = |batch| self.survivor_of_batch(start + batch * self.lanes as u64);
        let stop_at_survivor = |result: Result<Option<u64>, Cancelled>| match result.transpose() {
            Some(survivor_or_error) => ControlFlow::Break(survivor_or_error),
            None => ControlFlow::Continue(()),
        };
        let found = parallel::ordered(self.threads, u64::MAX, try_batch, stop_at_survivor);
        found.expect("the batches do not end")
    }

    /// The first to pass of the candidates that fill the lanes from `start` on.
    fn survivor_of_batch(&self, start: u64) -> Result<Option<u64>, Cancelled> {
        self.report(start)?;
        let (mut numbers, mut bases) = (Vec::new(), Vec::new());
        for index in (start..).take(self.lanes) {
            let mut rng = self.streams.stream(index);
            let n = (self.draw)(&mut rng);
            let Some(base) = first_base(self.method, &n, &mut rng) else { break };
            numbers.push(n);
            bases.push(base);
        }
        let trials: Vec<_> = numbers.iter().zip(bases).collect();
        let at = Progress { stage: STAGE, done: start, total: None };
        let passed = self
            .control
            .as_step(|| at, |within| classical::pass_one_round(self.method, &trials, within))?;
        // A batch is cut short only by 2 or 3, which pass.
        let failures = passed.iter().take_while(|&&passed| !passed).count();
        Ok((failures < self.lanes).then_some(start + failures as u64))
    }

    fn report(&self, index: u64) -> Result<(), Cancelled> {
        self.control.report(STAGE, index, None)
    }
}
