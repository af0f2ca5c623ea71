//! The commonest jobs in one call each, on the calling thread and with no options.

use std::fmt;

use arith::Natural;
use rand::Rng;

use crate::generate::{self, Generator, Method};
use crate::prover::{Proof, Prover};
use crate::verdict::Verdict;
use crate::verifier::Certificate;
use crate::{Control, sieve};

const NOBODY_CANCELS: &str = "there is no callback to cancel the job";

fn this_thread() -> Control<'static> {
    Control::new().threads(1)
}

/// The least prime above `n`. Above 2^64 it is a [probable prime](crate::is_probable_prime).
///
/// [`sieve::next_prime`] can use threads and be cancelled.
pub fn next_prime(n: &Natural) -> Natural {
    sieve::next_prime(n, this_thread()).expect(NOBODY_CANCELS)
}

/// A random prime of exactly `bits` bits. Above 64 bits it is a [probable
/// prime](crate::is_probable_prime).
///
/// [`Generator`] has the other methods, and can use threads and be cancelled.
///
/// # Errors
///
/// If `bits` is below 2 or above 2^30.
pub fn random_prime<R: Rng + ?Sized>(bits: u64, rng: &mut R) -> Result<Natural, generate::Error> {
    Ok(Generator::new(Method::Random, bits).generate(rng, this_thread())?.prime)
}

/// A certificate that `n` is prime, however long that takes. It displays in the format that
/// `primewitness verify` reads.
///
/// [`Prover`] takes known factors and a time limit, and can use threads and be cancelled.
///
/// # Errors
///
/// If `n` is not prime.
pub fn prove(n: &Natural) -> Result<Certificate, NotProved> {
    match Prover::new().prove(n, this_thread()).expect(NOBODY_CANCELS).proof {
        Proof::Prime(certificate) => Ok(certificate),
        Proof::NotPrime(verdict) => Err(NotProved(Some(Box::new(verdict)))),
        _ => Err(NotProved(None)),
    }
}

/// Why [`prove`] gave no certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotProved(Option<Box<Verdict>>);

impl NotProved {
    /// What a test made of the number, with its evidence, where that is the reason.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.0.as_deref()
    }
}

impl fmt::Display for NotProved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.verdict() {
            Some(verdict) => write!(f, "there is no certificate: the verdict is {verdict}"),
            None => f.write_str("the number is beyond the prover's reach"),
        }
    }
}

impl std::error::Error for NotProved {}
