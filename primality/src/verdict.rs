//! What a test says about a number, and the evidence for it.
//!
//! ```
//! use arith::Natural;
//! use primality::Control;
//! use primality::testing::{Method, Test};
//! use rand::{SeedableRng, rngs::StdRng};
//!
//! let n = Natural::from(561u32);
//! let test = Test::new(Method::MillerRabin).bases([Natural::from(7u32)]);
//! let verdict = test.run(&n, &mut StdRng::seed_from_u64(1), Control::new())?;
//! assert_eq!(
//!     verdict.to_string(),
//!     "composite (base 7 is a strong witness: 67 is a square root of 1, so 33 is a factor)"
//! );
//! assert!(verdict.recheck(&n));
//! # Ok::<(), primality::testing::Error>(())
//! ```

mod evidence;
mod method;
mod of_chain;
mod parts;
mod recheck;
mod wording;

use std::fmt;

use arith::Natural;

pub use self::evidence::Evidence;
pub use self::method::Method;
pub(crate) use self::recheck::MOST_AKS_BITS;
use crate::witness::Witness;

/// What is known about a number after a test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// Proved prime.
    Prime,
    /// It passed a test that some composites might pass too.
    ProbablePrime,
    /// Proved composite.
    Composite,
    /// It failed Lehmann's test in the way that a prime rarely does.
    ProbableComposite,
    /// 0 or 1.
    Neither,
    /// The test could not tell.
    Undecided,
}

impl Outcome {
    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Prime => "prime",
            Self::ProbablePrime => "probable-prime",
            Self::Composite => "composite",
            Self::ProbableComposite => "probable-composite",
            Self::Neither => "neither",
            Self::Undecided => "undecided",
        }
    }

    /// Whether the number is prime or probably prime.
    pub fn is_pass(self) -> bool {
        matches!(self, Self::Prime | Self::ProbablePrime)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A test's answer. It displays as the outcome, then the reason in parentheses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// What is known.
    pub outcome: Outcome,
    /// The test that decided. For [`Method::Auto`] this is the route that it took.
    pub method: Method,
    /// Why.
    pub evidence: Evidence,
    /// For a probable outcome from random bases: whatever the number, the test gives this outcome
    /// wrongly with probability at most 2 to this power. `None` where no such bound is proved.
    pub error_bound_log2: Option<i64>,
}

impl Verdict {
    /// The outcome and the bound follow from the evidence, so the three cannot disagree.
    #[inline]
    pub(crate) fn new(method: Method, evidence: Evidence) -> Self {
        let bits = match evidence {
            // Carmichael numbers leave Fermat's test without a bound.
            Evidence::NoWitness { definition: Witness::Fermat, .. } => 0,
            Evidence::NoWitness { definition: Witness::Strong, rounds, .. }
            | Evidence::BailliePsw { rounds, .. } => 2 * i64::from(rounds),
            Evidence::NoWitness { rounds, .. } | Evidence::AllOnes { rounds, .. } => rounds.into(),
            _ => 0,
        };
        let error_bound_log2 = (bits > 0).then_some(-bits);
        Self { outcome: evidence.claim(), method, evidence, error_bound_log2 }
    }

    /// The evidence in words, followed by the error bound if there is one.
    pub fn reason(&self) -> impl fmt::Display + '_ {
        Reason(self)
    }

    /// Whether the evidence, checked afresh, proves this outcome for n; see [`Evidence::proves`].
    /// A probable or undecided outcome has no proof, so for those the answer is `false`.
    pub fn recheck(&self, n: &Natural) -> bool {
        self.evidence.proves(n) == Some(self.outcome)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.outcome.name())?;
        f.write_str(" (")?;
        Reason(self).fmt(f)?;
        f.write_str(")")
    }
}

struct Reason<'a>(&'a Verdict);

impl fmt::Display for Reason<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.evidence.fmt(f)?;
        self.0.error_bound_log2.map_or(Ok(()), |bound| write!(f, "; error at most 2^{bound}"))
    }
}
