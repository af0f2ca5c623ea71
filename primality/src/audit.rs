//! Checks of the arithmetic, run on the processor that will be trusted with it.
//!
//! [`SelfAudit`] makes up its own cases and judges them against a slow reference, against `u128`
//! and by algebraic identities. [`Vectors`] takes its cases from the known-answer files of
//! BoringSSL and OpenSSL. Both report a [`Tally`] for each check on each kernel.

mod checks;
mod reference;
mod self_audit;
mod trial;
mod vectors;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use arith::{Context, Kernel};

use crate::Cancelled;

pub use self_audit::SelfAudit;
pub use vectors::Vectors;

/// How one check fared on one kernel.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The name of the check.
    pub check: String,
    /// The kernel that it ran on.
    pub kernel: Kernel,
    /// One line on what was compared with what.
    pub coverage: String,
    /// The cases that gave the right answer.
    pub passed: u64,
    /// The cases that gave a wrong answer or panicked.
    pub failed: u64,
    /// The cases that were not run. They are never counted as passed.
    pub skipped: u64,
    /// The operands, or the line in the file, of the first case that failed.
    pub first_failure: Option<String>,
    /// The line of the first case that was skipped, and the reason.
    pub first_skip: Option<String>,
}

impl Tally {
    fn new(check: &str, kernel: Kernel, coverage: String) -> Self {
        Self {
            check: check.to_owned(),
            kernel,
            coverage,
            passed: 0,
            failed: 0,
            skipped: 0,
            first_failure: None,
            first_skip: None,
        }
    }

    fn record(&mut self, outcome: Outcome, case: impl FnOnce() -> String) {
        match outcome {
            Outcome::Passed => self.passed += 1,
            Outcome::Failed(reason) => {
                self.failed += 1;
                self.first_failure.get_or_insert_with(|| format!("{}: {reason}", case()));
            }
            Outcome::Skipped(reason) => {
                self.skipped += 1;
                self.first_skip.get_or_insert_with(|| format!("{}: {reason}", case()));
            }
        }
    }
}

/// How one case ended.
enum Outcome {
    Passed,
    Failed(&'static str),
    Skipped(&'static str),
}

impl Outcome {
    /// Runs a case that says whether the answer was right, or why it cannot be run.
    ///
    /// Faulty arithmetic is as likely to trip an assertion as to give a wrong answer, and either
    /// way the audit must go on to its report.
    fn of(case: impl FnOnce() -> Result<bool, &'static str>) -> Self {
        match catch_unwind(AssertUnwindSafe(case)) {
            Ok(Ok(true)) => Self::Passed,
            Ok(Ok(false)) => Self::Failed("the answers differ"),
            Ok(Err(reason)) => Self::Skipped(reason),
            Err(_) => Self::Failed("the arithmetic panicked"),
        }
    }
}

/// Why an audit could not be run. Wrong answers are not errors: a [`Tally`] counts them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AuditError {
    /// This processor or this build lacks a kernel that was asked for.
    KernelUnavailable {
        /// The missing kernel.
        kernel: Kernel,
    },
    /// The list of kernels to audit is empty.
    NoKernel,
    /// The text is not a known-answer file.
    Malformed {
        /// The offending line, counted from 1.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
    /// The file holds no case at all.
    NoCases,
    /// The progress callback stopped the audit.
    Cancelled,
}

impl fmt::Display for AuditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::KernelUnavailable { kernel } => {
                write!(f, "the {} kernel is not available on this processor", kernel.name())
            }
            Self::NoKernel => f.write_str("no kernel was chosen to audit"),
            Self::Malformed { line, problem } => write!(f, "line {line}: {problem}"),
            Self::NoCases => f.write_str("the file holds no test case"),
            Self::Cancelled => f.write_str("the audit was cancelled"),
        }
    }
}

impl std::error::Error for AuditError {}

impl From<Cancelled> for AuditError {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

fn context_for(kernel: Kernel) -> Result<Context, AuditError> {
    Context::with_kernel(kernel).map_err(|_| AuditError::KernelUnavailable { kernel })
}
