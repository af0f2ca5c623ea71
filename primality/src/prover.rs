//! The prover: its options and its answers.
//!
//! [`work`] drives a proof. It takes the short cut of [`neighbours`] where there is one, and
//! otherwise the [`descent`] by elliptic curves, which is where to start reading.

mod backlog;
pub(crate) mod blocks;
mod checkpoint;
mod class_polynomial;
mod complex;
mod cornacchia;
mod crew;
mod curve;
mod descent;
mod discriminants;
mod forecast;
mod forms;
mod genus;
mod j_invariant;
mod ledger;
mod link;
mod neighbours;
mod roots;
mod shortfall;
mod smooth;
mod square_root;
mod stop;
mod tuning;
mod wording;
mod work;

use std::ops::ControlFlow;
use std::time::Duration;

use arith::Natural;

pub use self::checkpoint::{ProofCheckpoint, ProofError};
use self::ledger::Ledger;
pub use self::shortfall::Shortfall;
pub use self::work::ProofEvent;
use self::work::{Observer, Task};
use crate::control::Deadline;
use crate::trace::Trace;
use crate::verdict::{Outcome, Verdict};
use crate::verifier::{Certificate, Format};
use crate::{Cancelled, Control, classical};

/// Proves any prime, by elliptic curves, or by the factors of n − 1 or n + 1 where those are at hand.
///
/// It draws no random numbers, and the certificate depends on neither the threads nor the kernel.
/// The verifier has accepted each certificate that it returns.
///
/// ```
/// use primality::certificate::{Format, Proof, Prover};
/// use primality::{Control, Natural};
///
/// let n = Natural::from(10u8).pow(99) + 289;
/// let attempt = Prover::new().format(Format::Primo).prove(&n, Control::new())?;
/// let Proof::Prime(certificate) = attempt.proof else { panic!() };
/// assert!(certificate.to_text(Format::Primo)?.starts_with("[PRIMO"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Prover {
    factors: Vec<Natural>,
    time_limit: Option<Duration>,
    format: Format,
}

/// What a [`Prover`] made of a number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The answer.
    pub proof: Proof,
    /// The offered factors that divide none of the numbers that the prover had to factor.
    pub unused_factors: Vec<Natural>,
}

/// A proof that a number is prime, or the reason why there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// It is prime.
    Prime(Certificate),
    /// It is composite, 0 or 1.
    NotPrime(Verdict),
    /// The time ran out.
    Undecided(Shortfall),
}

impl Prover {
    /// A prover with no offered factors and no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Offers known divisors of n ± 1, or of q ± 1 for a prime q that those lead to. They need not
    /// be prime, and a wrong one does no harm.
    #[must_use]
    pub fn factors(mut self, factors: impl IntoIterator<Item = Natural>) -> Self {
        self.factors.extend(factors);
        self
    }

    /// Gives up after `time_limit`, with [`Proof::Undecided`].
    #[must_use]
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit: Some(time_limit), ..self }
    }

    /// Uses only the kinds of step that `format` can hold. The default, [`Format::Mpu`], holds all.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Tries to prove `n` prime.
    ///
    /// # Errors
    ///
    /// When `control` cancels.
    pub fn prove(&self, n: &Natural, control: Control) -> Result<Attempt, Cancelled> {
        self.attempt(self.task(n, None), None, control, &mut Trace::off()).or(Err(Cancelled))
    }

    /// As [`prove`](Self::prove), but it goes on from `resume`, and tells `observe` what to expect
    /// and of each new block. `Break` cancels the proof.
    ///
    /// # Errors
    ///
    /// When it is cancelled, and for a checkpoint that is unsound or belongs to another job.
    pub fn run(
        &self,
        n: &Natural,
        resume: Option<&ProofCheckpoint>,
        control: Control,
        mut observe: impl FnMut(ProofEvent) -> ControlFlow<()>,
    ) -> Result<Attempt, ProofError> {
        match resume {
            Some(saved) if saved.number() != n => Err(ProofError::OtherNumber),
            Some(saved) if saved.format != self.format => {
                Err(ProofError::OtherFormat(saved.format))
            }
            _ => self.attempt(self.task(n, Some(&mut observe)), resume, control, &mut Trace::off()),
        }
    }

    /// As [`prove`](Self::prove), by curves alone, with a step of `trace` for each.
    pub(crate) fn explain(
        &self,
        n: &Natural,
        control: Control,
        trace: &mut Trace,
    ) -> Result<Attempt, Cancelled> {
        let task = Task { format: Format::Pari, ..self.task(n, None) };
        self.attempt(task, None, control, trace).or(Err(Cancelled))
    }

    fn task<'a>(&'a self, n: &Natural, observer: Option<Observer<'a>>) -> Task<'a> {
        let (offered, format, ledger) = (&self.factors[..], self.format, Ledger::new(n));
        Task { offered, format, proved_by: None, observer, ledger, factored: Vec::new() }
    }

    fn attempt(
        &self,
        mut task: Task,
        resume: Option<&ProofCheckpoint>,
        control: Control,
        trace: &mut Trace,
    ) -> Result<Attempt, ProofError> {
        let (n, deadline) = (task.ledger.root().clone(), Deadline::after(self.time_limit));
        let mut has_passed_test = false;
        let ending = control.until(deadline, |limited| {
            let verdict = classical::auto(&n, limited).or(Err(Cancelled))?;
            if !verdict.outcome.is_pass() {
                return Ok(Some(Proof::NotPrime(verdict)));
            }
            has_passed_test = true;
            task.proved_by = (verdict.outcome == Outcome::Prime).then_some(verdict.method);
            if let Some(checkpoint) = resume {
                task.resume(checkpoint, limited)?;
            }
            task.run(limited, trace)?;
            Ok(task.ledger.certificate().map(Proof::Prime))
        });
        let proof = match ending {
            Err(ProofError::Cancelled) if deadline.has_passed() => None,
            other => other?,
        };
        let shortfall = || Proof::Undecided(Shortfall::of(&task, has_passed_test, control));
        let is_unused = |factor: &&Natural| {
            let is_beside_multiple =
                |n: &Natural| n % *factor == 1 || ((n + 1) % *factor).is_zero();
            **factor <= 1
                || !task.factored.iter().map(|it| &it.n).chain([&n]).any(is_beside_multiple)
        };
        let unused_factors = self.factors.iter().filter(is_unused).cloned().collect();
        Ok(Attempt { proof: proof.unwrap_or_else(shortfall), unused_factors })
    }
}

/// How long curves take to prove a prime of this size on one thread.
pub(crate) fn estimate(n: &Natural) -> crate::estimate::Estimate {
    forecast::estimate(&Ledger::new(n).goals(), Control::new().threads(1))
}

#[cfg(test)]
mod tests;
