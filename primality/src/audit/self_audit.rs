//! Runs every check on every kernel.

use std::ops::ControlFlow;

use arith::Kernel;
use rand::Rng;

use super::{AuditError, Tally, checks, context_for};
use crate::{Control, parallel};

/// An audit of every algorithm of `arith` on this processor.
///
/// Each kernel meets the same operands, which are rich in all-ones and all-zero limbs and have
/// sizes on both sides of the points where the engine changes its algorithm.
///
/// ```
/// use primality::{Control, audit::SelfAudit};
/// use rand::{SeedableRng, rngs::StdRng};
///
/// let mut rng = StdRng::seed_from_u64(1);
/// let tallies = SelfAudit::new().max_bits(8).run(&mut rng, Control::new())?;
/// assert!(tallies.iter().all(|tally| tally.passed > 0 && tally.failed == 0));
/// # Ok::<(), primality::audit::AuditError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SelfAudit {
    kernels: Vec<Kernel>,
    max_bits: u64,
}

impl Default for SelfAudit {
    fn default() -> Self {
        let kernels = Kernel::ALL.iter().copied().filter(|kernel| kernel.is_available()).collect();
        Self { kernels, max_bits: u64::MAX }
    }
}

impl SelfAudit {
    /// The full audit, of every kernel that this processor has.
    pub fn new() -> Self {
        Self::default()
    }

    /// Audits only these kernels.
    #[must_use]
    pub fn kernels(mut self, kernels: &[Kernel]) -> Self {
        self.kernels = kernels.to_vec();
        self
    }

    /// Leaves out the sizes above `bits`, for a quicker audit. One bit is always kept, so that no
    /// check is empty.
    #[must_use]
    pub fn max_bits(mut self, bits: u64) -> Self {
        self.max_bits = bits.max(1);
        self
    }

    /// Runs the audit, and returns a tally for each check, kernel by kernel.
    ///
    /// # Errors
    ///
    /// If no kernel or an unavailable one was chosen, or `control` cancels the run.
    pub fn run(
        &self,
        rng: &mut (impl Rng + ?Sized),
        control: Control,
    ) -> Result<Vec<Tally>, AuditError> {
        if self.kernels.is_empty() {
            return Err(AuditError::NoKernel);
        }
        let checks: Vec<_> = checks::all().into_iter().map(|it| (it, rng.next_u64())).collect();
        let mut jobs = Vec::new();
        for &kernel in &self.kernels {
            let context = context_for(kernel)?;
            jobs.extend(checks.iter().map(|(check, seed)| (check, *seed, context)));
        }

        let total = jobs.len() as u64;
        let work = |index: u64| {
            let (check, seed, context) = jobs[index as usize];
            context.run(|| check.run(seed, self.max_bits))
        };
        let mut tallies = Vec::new();
        let cancelled = parallel::ordered(control.thread_count(), total, work, |tally| {
            tallies.push(tally);
            match control.report("auditing", tallies.len() as u64, Some(total)) {
                Ok(()) => ControlFlow::Continue(()),
                Err(cancelled) => ControlFlow::Break(cancelled),
            }
        });
        cancelled.map_or(Ok(tallies), |cancelled| Err(cancelled.into()))
    }
}
