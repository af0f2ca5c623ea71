//! What a generator returns.

use arith::Natural;

use crate::verdict::Outcome;
use crate::verifier::Certificate;

/// A prime, and what its method knows about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The number.
    pub prime: Natural,
    /// [`Outcome::Prime`] if it was proved, else [`Outcome::ProbablePrime`].
    pub outcome: Outcome,
    /// For `primegen` and `range`: how many numbers were drawn, this one included.
    pub candidates: Option<u64>,
    /// For `maurer`, and for any method that is [certified](super::Generator::certified): the proof.
    pub certificate: Option<Certificate>,
    /// For `gordon`: the primes that make it strong.
    pub strong: Option<StrongFactors>,
}

/// The large primes near a strong prime p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StrongFactors {
    /// A prime that divides p − 1.
    pub r: Natural,
    /// A prime that divides p + 1.
    pub s: Natural,
    /// A prime that divides r − 1.
    pub t: Natural,
}

impl Generated {
    /// A number that has passed Baillie–PSW, which is a proof for a word.
    pub(super) fn tested(prime: Natural) -> Self {
        let outcome = if prime.bits() <= 64 { Outcome::Prime } else { Outcome::ProbablePrime };
        Self { prime, outcome, candidates: None, certificate: None, strong: None }
    }

    pub(super) fn strong(prime: Natural, factors: StrongFactors) -> Self {
        Self { strong: Some(factors), ..Self::tested(prime) }
    }

    /// A number that has passed random rounds, of which 2 and 3 need none.
    pub(super) fn after_rounds(prime: Natural, candidates: u64) -> Self {
        let outcome = if prime <= 3 { Outcome::Prime } else { Outcome::ProbablePrime };
        Self { outcome, candidates: Some(candidates), ..Self::tested(prime) }
    }

    pub(super) fn proved_by(self, certificate: Certificate) -> Self {
        Self { outcome: Outcome::Prime, certificate: Some(certificate), ..self }
    }
}
