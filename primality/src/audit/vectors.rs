//! The known-answer files of BoringSSL and OpenSSL.

mod operations;
mod parse;

use arith::{Integer, Kernel};

use super::{AuditError, Outcome, Tally, context_for};
use crate::Control;
use operations::Operation;

/// The cases of one known-answer file.
///
/// A file is a list of stanzas split by blank lines. A stanza has one `Key = hexadecimal` a line,
/// and the key of its result names the operation. Keys ignore case. Comments (`#`), section
/// headings (`[…]`) and `Title` lines are passed over.
///
/// ```
/// use arith::Kernel;
/// use primality::{Control, audit::Vectors};
///
/// let vectors = Vectors::parse("Product = -ff\nA = f\nB = -11\n\nSum = 3\nA = 1\nB = 1\n")?;
/// let tallies = vectors.check(Kernel::Portable, Control::new())?;
/// assert_eq!((tallies[0].check.as_str(), tallies[0].passed), ("Product", 1));
/// assert_eq!((tallies[1].check.as_str(), tallies[1].failed), ("Sum", 1));
/// # Ok::<(), primality::audit::AuditError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Vectors {
    cases: Vec<Case>,
}

#[derive(Clone, Debug)]
struct Case {
    line: usize,
    operation: &'static Operation,
    /// In the order of the operation's keys.
    values: Vec<Integer>,
}

impl Vectors {
    /// Reads a file. A stanza whose operation is unknown is kept, to be counted as skipped.
    ///
    /// # Errors
    ///
    /// If a line is not `Key = value`, a value is not hexadecimal, a stanza repeats a key, lacks
    /// one or has one too many, or there is no stanza at all.
    pub fn parse(text: &str) -> Result<Self, AuditError> {
        let cases = parse::cases(text)?;
        if cases.is_empty() { Err(AuditError::NoCases) } else { Ok(Self { cases }) }
    }

    /// Runs the cases on `kernel`, and returns a tally for each operation in order of appearance.
    ///
    /// A case is skipped if its operation is unknown or not defined for its values, or if it would
    /// take more than a few seconds.
    ///
    /// # Errors
    ///
    /// If `kernel` is unavailable, or `control` cancels the run.
    pub fn check(&self, kernel: Kernel, control: Control) -> Result<Vec<Tally>, AuditError> {
        let context = context_for(kernel)?;
        let mut tallies: Vec<Tally> = Vec::new();
        for (done, Case { line, operation, values }) in (0..).zip(&self.cases) {
            control.report("checking vectors", done, Some(self.cases.len() as u64))?;
            let known = tallies.iter().position(|tally| tally.check == operation.name);
            let index = known.unwrap_or_else(|| {
                tallies.push(Tally::new(operation.name, kernel, operation.coverage.to_owned()));
                tallies.len() - 1
            });
            let outcome = context.run(|| Outcome::of(|| operation.holds(values)));
            tallies[index].record(outcome, || format!("line {line}"));
        }
        Ok(tallies)
    }
}
