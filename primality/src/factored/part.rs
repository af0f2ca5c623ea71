//! Factors as much of n − 1 or n + 1 as a test needs, and proves each factor prime.

use std::time::Duration;

use arith::Natural;

use crate::brief::Brief;
use crate::classical::Job;
use crate::control::{Cancelled, Control, Deadline};
use crate::factor::Factoring;
use crate::prover::{Proof, Prover};
use crate::verifier::Certificate;

const DEFAULT_FACTORING_TIME: Duration = Duration::from_secs(30);

/// A divisor F of a number, split into proved primes, each to its full power in that number.
#[derive(Clone, Default)]
pub(super) struct Part {
    /// Ascending, each with its exponent.
    powers: Vec<(Natural, u64)>,
    /// For the primes above 2^64.
    pub(super) proofs: Vec<Certificate>,
}

impl Part {
    /// A part of m that `is_enough`, or else the divisor of m that was left when time ran out.
    /// An explanation calls m by its `name`.
    pub(super) fn of(
        job: &mut Job,
        (m, name): (&Natural, &str),
        is_enough: impl Fn(&Natural) -> bool,
    ) -> Result<Result<Self, Natural>, Cancelled> {
        let by_default = (!job.options.force).then_some(DEFAULT_FACTORING_TIME);
        let deadline = Deadline::after(job.options.factoring_time.or(by_default));
        let mut part = Self::default();
        match job.control.until(deadline, |limited| part.extend(m, is_enough, limited)) {
            Ok(true) => {}
            Err(cancelled) if !deadline.has_passed() && !job.deadline.has_passed() => {
                return Err(cancelled);
            }
            Ok(false) | Err(Cancelled) => return Ok(Err(m / part.product())),
        }
        let f = part.product();
        job.trace.record("factors", &[("f", &f)], || match part.to_text() {
            product if f == *m => format!("{name} = {product}, each factor proved prime"),
            product => {
                format!(
                    "F = {product} divides {name} and is large enough; each factor is proved prime"
                )
            }
        });
        Ok(Ok(part))
    }

    pub(super) fn primes(&self) -> impl Iterator<Item = &Natural> {
        self.powers.iter().map(|(q, _)| q)
    }

    /// F.
    pub(super) fn product(&self) -> Natural {
        self.powers.iter().map(|(q, exponent)| q.pow(*exponent)).product()
    }

    /// `certificate`, which relies on these primes, with their proofs.
    pub(super) fn complete(&self, mut certificate: Certificate) -> Box<Certificate> {
        for proof in &self.proofs {
            certificate.absorb(proof.clone());
        }
        Box::new(certificate)
    }

    /// Adds proved primes of m, the small ones first. Returns whether they became enough.
    fn extend(
        &mut self,
        m: &Natural,
        is_enough: impl Fn(&Natural) -> bool,
        control: Control,
    ) -> Result<bool, Cancelled> {
        let mut factoring = Factoring::new(m, &[], control);
        let mut f = Natural::ONE;
        loop {
            for (q, exponent) in factoring.primes() {
                let Err(place) = self.powers.binary_search_by(|(known, _)| known.cmp(q)) else {
                    continue;
                };
                if q.bits() > 64 {
                    match Prover::new().prove(q, control)?.proof {
                        Proof::Prime(proof) => self.proofs.push(proof),
                        _ => return Ok(false),
                    }
                }
                self.powers.insert(place, (q.clone(), exponent));
                f *= q.pow(exponent);
                if is_enough(&f) {
                    return Ok(true);
                }
            }
            if !factoring.step(control)? {
                return Ok(false);
            }
        }
    }

    fn to_text(&self) -> String {
        let power = |(q, exponent): &(Natural, u64)| match exponent {
            1 => Brief(q).to_string(),
            _ => format!("{}^{exponent}", Brief(q)),
        };
        self.powers.iter().map(power).collect::<Vec<_>>().join(" * ")
    }
}
