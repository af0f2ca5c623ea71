//! One run of a test on one number: the verdicts that all methods share, then the method's own.

use arith::Natural;

use super::rounds::{Rounds, Seed};
use super::{Error, Method, Test, Trace};
use super::{aks, auto, baillie_psw, exhaustive, lucas_lehmer, order, proth};
use crate::Control;
use crate::checkpoint::Saver;
use crate::verdict::{Evidence, Verdict};
use crate::witness::{Candidate, Round};

/// Everything that a run needs besides the number.
pub(super) struct Job<'a> {
    pub(super) test: &'a Test,
    pub(super) seed: Seed,
    pub(super) control: Control<'a>,
    pub(super) trace: Trace<'a>,
    pub(super) saver: Option<Saver<'a>>,
}

/// How far a number gets before its first modular power, which a batch computes for many at once.
pub(super) enum Opening {
    Decided(Verdict),
    /// The test goes on with the chain of this base, in [`Job::finish`].
    FirstBase(Box<Candidate>, Natural),
}

impl<'a> Job<'a> {
    pub(super) fn new(test: &'a Test, seed: Seed, control: Control<'a>) -> Self {
        Self { test, seed, control, trace: Trace::off(), saver: None }
    }

    pub(super) fn run(&mut self, n: &Natural) -> Result<Verdict, Error> {
        match self.open(n)? {
            Opening::Decided(verdict) => Ok(verdict),
            Opening::FirstBase(candidate, base) => self.finish(&candidate.round(base)),
        }
    }

    pub(super) fn open(&mut self, n: &Natural) -> Result<Opening, Error> {
        let method = self.test.method;
        if self.test.lacks_rounds() {
            return Err(Error::NoRounds);
        }
        if let Some(evidence) = at_sight(n) {
            self.trace.note("plan", || "numbers below 4 and even numbers need no test".to_owned());
            let route = if method == Method::Auto { Method::Trial } else { method };
            return Ok(Opening::Decided(Verdict::new(route, evidence)));
        }
        let evidence = match method {
            Method::Auto => return auto::open(self, n),
            Method::BailliePsw => return Ok(baillie_psw::open(n)),
            Method::SimplifiedSolovayStrassen if !n.bit(1) => return Err(Error::NotThreeModFour),
            Method::Fermat
            | Method::SimplifiedSolovayStrassen
            | Method::Lehmann
            | Method::SolovayStrassen
            | Method::MillerRabin
            | Method::Miller => {
                let candidate = Candidate::of_odd(n);
                match Rounds::new(self, &candidate).first_base() {
                    Some(base) => return Ok(Opening::FirstBase(Box::new(candidate), base)),
                    None => Evidence::NoUsableBase,
                }
            }
            Method::Naive => exhaustive::naive(self, n)?,
            Method::Trial => exhaustive::trial(self, n)?,
            Method::Wilson => exhaustive::wilson(self, n)?,
            Method::Lucas | Method::Pocklington => order::run(self, n)?,
            Method::Proth => proth::run(self, n, self.test.given_bases())?,
            Method::LucasLehmer => lucas_lehmer::run(self, n)?,
            Method::Aks => aks::run(n, self.test.force, self.control, &mut self.trace)?,
        };
        Ok(Opening::Decided(Verdict::new(method, evidence)))
    }

    /// The rest of a test that opened with the base of `first`.
    pub(super) fn finish(&mut self, first: &Round) -> Result<Verdict, Error> {
        match self.test.method {
            Method::Auto | Method::BailliePsw => baillie_psw::finish(self, first),
            method => {
                let evidence = Rounds::new(self, first.candidate).run(self, Some(first))?;
                Ok(Verdict::new(method, evidence))
            }
        }
    }
}

/// Decides every number but the odd ones from 5 up.
fn at_sight(n: &Natural) -> Option<Evidence> {
    match n.to_u64() {
        Some(0 | 1) => Some(Evidence::BelowTwo),
        Some(2 | 3) => Some(Evidence::TwoOrThree),
        _ => n.is_even().then(|| Evidence::Factor { factor: 2u8.into() }),
    }
}
