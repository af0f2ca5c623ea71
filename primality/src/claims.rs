//! The textbook claims about cost and error, each with an experiment that could refute it.
//!
//! A cost claim [measures](crate::measure) the real code at several sizes and fits an exponent. A
//! claim about probability is checked for every case in a range where that is possible, and
//! otherwise by sampling. Either way the check is finite: it is evidence, not proof.
//!
//! A check is worth what it can refute. So the same rule also judges a false
//! [neighbour](Check::neighbour) of the claim on the same range, and must reject it.
//!
//! ```
//! use primality::Control;
//! use primality::claims::{Claim, Laboratory, Outcome};
//!
//! let claim = Claim::find("carmichael-fooling-bound")?;
//! let finding = Laboratory::new(1).measure(claim, Control::new())?;
//! assert_eq!(finding.outcome(), Outcome::Refuted);
//! assert_eq!(finding.counterexample(), Some(&561u32.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To add a claim, add one `Claim` value to the list of its topic in `claims/catalogue/`.

mod catalogue;
mod chance;
mod counting;
mod finding;
mod judge;
mod notebook;
mod timing;

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{Cancelled, Control, parallel};
use notebook::{Halt, Notebook};

pub use crate::measure::{Axis, Chart, Fit, Role, Series};
pub use finding::{Check, Finding, Method, Outcome};

/// A statement, and an experiment that gathers data and names the rules that judge them.
#[derive(Debug)]
pub struct Claim {
    id: &'static str,
    statement: &'static str,
    explanation: &'static str,
    expected: Outcome,
    experiment: fn(&mut Notebook) -> Result<(), Halt>,
}

impl Claim {
    /// Every claim: those on cost, then those on witnesses, then those on primes.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        catalogue::TOPICS.iter().flat_map(|(_, claims)| *claims)
    }

    /// The claim with this [`id`](Self::id).
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn find(id: &str) -> Result<&'static Self, UnknownClaim> {
        Self::all().find(|claim| claim.id == id).ok_or_else(|| UnknownClaim { id: id.to_owned() })
    }

    /// The name on the command line and in JSON.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The heading under which the claim belongs.
    pub fn topic(&self) -> &'static str {
        let has_this = |claims: &[Self]| claims.iter().any(|claim| claim.id == self.id);
        catalogue::TOPICS.iter().find(|(_, claims)| has_this(claims)).map_or("", |topic| topic.0)
    }

    /// What is claimed. Throughout, b is the bit length of n.
    pub fn statement(&self) -> &'static str {
        self.statement
    }

    /// A paragraph on why the claim is true or false, and on what the experiment does.
    pub fn explanation(&self) -> &'static str {
        self.explanation
    }

    /// The outcome that theory predicts. It plays no part in the judging.
    pub fn expected(&self) -> Outcome {
        self.expected
    }
}

/// No claim has the id that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownClaim {
    id: String,
}

impl UnknownClaim {
    /// The claims whose ids share the most words with the unknown one, or parts of words.
    pub fn similar(&self) -> Vec<&'static str> {
        let wanted = self.id.to_lowercase();
        let stems = || wanted.split(['-', '_', ' ']).filter_map(|word| word.get(..4));
        let likeness = |claim: &Claim| stems().filter(|stem| claim.id.contains(stem)).count();
        let best = Claim::all().map(likeness).fold(1, usize::max);
        Claim::all().filter(|claim| likeness(claim) == best).map(Claim::id).collect()
    }
}

impl fmt::Display for UnknownClaim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no claim has the id {:?}", self.id)
    }
}

impl std::error::Error for UnknownClaim {}

/// Runs experiments. Apart from wall time, a finding depends only on the claim and these settings.
#[derive(Clone, Copy, Debug)]
pub struct Laboratory {
    seed: u64,
    thorough: bool,
}

impl Laboratory {
    /// Each experiment draws its inputs and samples from its own generator, derived from `seed`.
    pub fn new(seed: u64) -> Self {
        Self { seed, thorough: false }
    }

    /// Goes to larger sizes, wider ranges and more samples, in several times the time.
    #[must_use]
    pub fn thorough(self, thorough: bool) -> Self {
        Self { thorough, ..self }
    }

    /// Runs one claim's experiment, on one thread.
    ///
    /// # Errors
    ///
    /// On cancellation.
    pub fn measure(&self, claim: &'static Claim, control: Control) -> Result<Finding, Cancelled> {
        self.run(claim, &|| control.report(claim.id, 0, None))
    }

    /// Runs the experiments side by side, and hands `sink` the findings in order until it breaks.
    ///
    /// # Errors
    ///
    /// On cancellation.
    pub fn measure_each(
        &self,
        claims: &[&'static Claim],
        control: Control,
        mut sink: impl FnMut(Finding) -> ControlFlow<()>,
    ) -> Result<(), Cancelled> {
        let (done, total) = (AtomicU64::new(0), claims.len() as u64);
        let report = || match done.load(Ordering::Relaxed) {
            done if done < total => control.report("measuring claims", done, Some(total)),
            _ => Err(Cancelled),
        };
        let measure = |index: u64| self.run(claims[index as usize], &report);
        let stopped = parallel::ordered(control.thread_count(), total, measure, |finding| {
            let flow = match finding {
                Ok(finding) => sink(finding).map_break(Ok),
                Err(Cancelled) => ControlFlow::Break(Err(Cancelled)),
            };
            // Calling everything done ends the experiments that nobody will read.
            done.fetch_add(if flow.is_break() { total } else { 1 }, Ordering::Relaxed);
            flow
        });
        stopped.unwrap_or(Ok(()))
    }

    /// Times every test and every generator at growing sizes, on one thread and the current kernel.
    ///
    /// # Errors
    ///
    /// On cancellation.
    pub fn running_times(&self, control: Control) -> Result<Vec<Chart>, Cancelled> {
        timing::charts(self, control)
    }

    fn run(
        &self,
        claim: &'static Claim,
        report: &(dyn Fn() -> Result<(), Cancelled> + Sync),
    ) -> Result<Finding, Cancelled> {
        report()?;
        let mut notebook = Notebook::new(self, claim, report);
        let ending = (claim.experiment)(&mut notebook);
        notebook.close(ending)
    }
}
