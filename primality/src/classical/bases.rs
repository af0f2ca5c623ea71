//! The bases of a run, in order. Base i depends on the seed and on i alone.

use std::fmt;

use arith::Natural;

use super::job::Job;
use super::modulo::Candidate;
use crate::brief::Brief;
use crate::random::{BaseRange, Streams};

/// How a test comes by its bases.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    /// Those that the user gave, then as many from this range as the user asked for.
    Random(BaseRange),
    /// 2, 3, 4, … up to a bound that depends on n.
    TwoTo(fn(&Natural) -> u64),
}

/// It displays as a description.
pub(crate) struct Bases<'a> {
    n: &'a Natural,
    choice: Choice,
    /// Reduced mod n, without those that are 0.
    pub(super) given: Vec<Natural>,
    pub(super) random: u32,
    streams: Streams,
    count: u64,
}

impl<'a> Bases<'a> {
    pub(super) fn new(job: &Job, n: &'a Candidate, choice: Choice) -> Self {
        let reduced = job.options.given_bases().iter().map(|base| n.modulus.reduce(base));
        let given: Vec<_> = reduced.filter(|base| !base.is_zero()).collect();
        let random = job.options.random_rounds();
        let count = match choice {
            Choice::Random(_) => given.len() as u64 + u64::from(random),
            Choice::TwoTo(last) => last(n.value()) - 1,
        };
        Self { n: n.value(), choice, given, random, streams: job.streams, count }
    }

    /// The given bases, then random ones from `range`.
    pub(crate) fn from_range(job: &Job, n: &'a Candidate, range: BaseRange) -> Self {
        Self::new(job, n, Choice::Random(range))
    }

    pub(crate) fn count(&self) -> u64 {
        self.count
    }

    pub(crate) fn get(&self, index: u64) -> Natural {
        let given = self.given.len() as u64;
        match self.choice {
            Choice::TwoTo(_) => (index + 2).into(),
            Choice::Random(_) if index < given => self.given[index as usize].clone(),
            Choice::Random(range) => range.draw(self.n, &mut self.streams.stream(index - given)),
        }
    }
}

impl fmt::Display for Bases<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Choice::Random(range) = self.choice else {
            return write!(f, "2 to {}, the lesser of n-2 and 2 (ln n)^2", self.count + 1);
        };
        let (least, greatest) = range.ends(self.n);
        let drawn = format!("{} drawn from {least} to {}", self.random, Brief(&greatest));
        match (self.given.len(), self.random) {
            (0, _) => f.write_str(&drawn),
            (given, 0) => write!(f, "{given} given"),
            (given, _) => write!(f, "{given} given, then {drawn}"),
        }
    }
}
