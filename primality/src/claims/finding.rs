//! What an experiment found.

use std::fmt;

use arith::Natural;

use super::{Chart, Claim};
use crate::measure::Measurement;

/// How a claim, or one check of it, came out. The greatest outcome of its checks is a claim's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Outcome {
    /// The data agree with it.
    Holds,
    /// The data are too few to tell.
    Inconclusive,
    /// The data contradict it.
    Refuted,
}

impl Outcome {
    /// The name in text and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Inconclusive => "inconclusive",
            Self::Refuted => "refuted",
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How a check got its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Operations were counted at several sizes.
    Counted,
    /// Every case in a range was tried.
    Exhaustive,
    /// Random cases were drawn. The interval misses the true probability at most once in a million.
    Sampled,
    /// A stated figure was worked out afresh.
    Computed,
}

impl Method {
    /// The name in text and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Counted => "counted",
            Self::Exhaustive => "exhaustive",
            Self::Sampled => "sampled",
            Self::Computed => "computed",
        }
    }
}

/// One rule applied to one set of data.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// What was checked.
    pub subject: String,
    /// How.
    pub method: Method,
    /// Over what range, and for a cost on what arithmetic.
    pub range: String,
    /// For a cost: why that range and that arithmetic were chosen.
    pub reason: Option<&'static str>,
    /// What was seen, beside what was predicted.
    pub result: String,
    /// The rule's judgement.
    pub outcome: Outcome,
    /// The first case that broke the rule, if it is about single cases.
    pub counterexample: Option<Natural>,
    /// The same rule on the same range, applied to a nearby statement that is false. If that is
    /// not refuted, the data cannot tell the two apart, and this check is inconclusive.
    pub neighbour: Option<Box<Check>>,
}

impl Check {
    pub(super) fn new(
        method: Method,
        subject: impl Into<String>,
        range: impl Into<String>,
        result: String,
        outcome: Outcome,
    ) -> Self {
        let (subject, range) = (subject.into(), range.into());
        let (reason, counterexample, neighbour) = (None, None, None);
        Self { subject, method, range, reason, result, outcome, counterexample, neighbour }
    }

    pub(super) fn beside(mut self, neighbour: Self) -> Self {
        if self.outcome == Outcome::Holds && neighbour.outcome != Outcome::Refuted {
            self.outcome = Outcome::Inconclusive;
        }
        Self { neighbour: Some(Box::new(neighbour)), ..self }
    }
}

/// The record of one experiment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The claim that was measured.
    pub claim: &'static Claim,
    /// The checks, which alone decide the outcome.
    pub checks: Vec<Check>,
    /// The data.
    pub charts: Vec<Chart>,
    /// The seconds that the counted jobs take on the real kernel. Only times differ from run to run.
    pub wall_times: Vec<Chart>,
    /// The measurements behind a cost claim, each with the settings that repeat it.
    pub measurements: Vec<Measurement>,
}

impl Finding {
    /// Refuted if any check is, else inconclusive if any check is.
    pub fn outcome(&self) -> Outcome {
        self.checks.iter().map(|check| check.outcome).max().unwrap_or(Outcome::Inconclusive)
    }

    /// Whether the outcome is the one that theory predicts.
    pub fn is_as_expected(&self) -> bool {
        self.outcome() == self.claim.expected()
    }

    /// The first counterexample that the experiment met.
    pub fn counterexample(&self) -> Option<&Natural> {
        self.checks.iter().find_map(|check| check.counterexample.as_ref())
    }
}
