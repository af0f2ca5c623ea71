//! The prover: its options and its answers. [`search`] finds the factors that a proof needs, and
//! [`blocks`] turns them into blocks.

pub(crate) mod blocks;
mod search;
mod shortfall;

use std::time::{Duration, Instant};

use arith::Natural;

use self::search::Search;
pub use self::shortfall::Shortfall;
use crate::factor::with_time_limit;
use crate::verdict::Verdict;
use crate::verifier::Certificate;
use crate::{Cancelled, Control, testing};

/// Proves numbers prime from the factors of n − 1 and n + 1.
///
/// It succeeds when it can factor a third of the bits of n − 1, or find a prime of n + 1 above
/// √n/2, and can do the same for each large prime that it uses.
#[derive(Clone, Debug, Default)]
pub struct Prover {
    factors: Vec<Natural>,
    time_limit: Option<Duration>,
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

    /// Offers known divisors of n ± 1, or of q ± 1 for a prime q further down the proof. They need
    /// not be prime, and a wrong one does no harm.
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

    /// Tries to prove `n` prime. The certificate does not depend on the threads.
    ///
    /// # Errors
    ///
    /// When `control` cancels.
    pub fn prove(&self, n: &Natural, control: Control) -> Result<Attempt, Cancelled> {
        let (start, time_limit) = (Instant::now(), self.time_limit.unwrap_or(Duration::MAX));
        with_time_limit(time_limit, control, |limited| {
            let mut search = Search::new(&self.factors, limited);
            let proof = match testing::auto(n, limited) {
                Ok(verdict) if !verdict.outcome.is_pass() => Proof::NotPrime(verdict),
                Ok(_) if search.prove(n).is_ok() => Proof::Prime(search.certificate(n)),
                _ if start.elapsed() >= time_limit => Proof::Undecided(search.shortfall(n)),
                _ => return Err(Cancelled),
            };
            let is_unused = |factor: &&Natural| !search.has_use_for(n, factor);
            let unused_factors = self.factors.iter().filter(is_unused).cloned().collect();
            Ok(Attempt { proof, unused_factors })
        })
    }
}
