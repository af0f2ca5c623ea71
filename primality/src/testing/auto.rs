//! The fastest sound route: small divisors, then a proof if the number's form has one that costs no
//! more than Baillie–PSW, and otherwise that test.

use std::num::NonZeroU64;

use arith::Natural;

use super::job::{Job, Opening};
use super::{Error, Method, baillie_psw, lucas_lehmer, proth};
use crate::verdict::{Evidence, Verdict};
use crate::witness::Witness;
use crate::word::{self, Finding, divisors};
use crate::{Cancelled, Control, sieve};

/// For an odd n ≥ 5.
pub(super) fn open(job: &mut Job, n: &Natural) -> Result<Opening, Error> {
    let decided = |method, evidence| Ok(Opening::Decided(Verdict::new(method, evidence)));
    if let Some(n) = n.to_u64() {
        // The word-sized chains keep no values to show, so an explanation takes the general ones.
        let finding = if job.trace.is_on() { divisors::screen(n) } else { Some(word::decide(n)) };
        let verdict = finding.and_then(|finding| word_verdict(n, finding));
        let factor = verdict.as_ref().and_then(|verdict| verdict.evidence.factor());
        show_division(job, divisors::LIMIT.min(n), factor);
        return Ok(verdict.map_or_else(|| baillie_psw::open(&n.into()), Opening::Decided));
    }
    if let Some(exponent) = lucas_lehmer::exponent(n) {
        job.trace.note("plan", || "n is a Mersenne number, so it can be decided".to_owned());
        return match lucas_lehmer::small_factor(job, exponent)? {
            Some(factor) => decided(Method::Trial, Evidence::Factor { factor: factor.into() }),
            None => decided(Method::LucasLehmer, lucas_lehmer::run(job, n)?),
        };
    }
    let limit = trial_limit(n.bits());
    let factor = least_factor_below(limit, n, job.control)?.map(Natural::from);
    show_division(job, limit, factor.as_ref());
    if let Some(factor) = factor {
        return decided(Method::Trial, Evidence::Factor { factor });
    }
    if proth::is_proth(n) {
        job.trace.note("plan", || "n is a Proth number, so it can be decided".into());
        return decided(Method::Proth, proth::run(job, n, &[])?);
    }
    Ok(baillie_psw::open(n))
}

fn show_division(job: &mut Job, limit: u64, factor: Option<&Natural>) {
    job.trace.note("divisors", || match factor {
        Some(factor) => format!("try the primes below {limit}: {factor} divides n"),
        None => format!("try the primes below {limit}: none divides n"),
    });
}

/// Whether `auto` decides n by a test for its form.
pub(super) fn has_special_form(n: &Natural) -> bool {
    n.bits() > 64 && (lucas_lehmer::exponent(n).is_some() || proth::is_proth(n))
}

/// Hands `sink` the verdict on the word n. A verdict is large and moving it costs as much as a
/// third of the test, so the commonest kind is built right where the sink reads it.
#[inline(always)]
pub(super) fn pass_on_word_verdict(
    n: &Natural,
    finding: Finding,
    sink: &mut impl FnMut(Result<Verdict, Error>),
) {
    if let Finding::SmallFactor(prime) = finding {
        return sink(Ok(Verdict::new(Method::Trial, Evidence::Factor { factor: prime.into() })));
    }
    sink(word_verdict(n.low_u64(), finding).map_or_else(|| super::auto(n, Control::new()), Ok));
}

/// The verdict on a word, unless it is a pseudoprime whose evidence must be found again.
#[inline]
fn word_verdict(n: u64, finding: Finding) -> Option<Verdict> {
    let (method, evidence) = match finding {
        Finding::BelowTwo => (Method::Trial, Evidence::BelowTwo),
        Finding::SmallFactor(prime) => (Method::Trial, Evidence::Factor { factor: prime.into() }),
        Finding::NoDivisor if n < 4 => (Method::Trial, Evidence::TwoOrThree),
        Finding::NoDivisor => (Method::Trial, Evidence::NoDivisor { up_to: n.isqrt() }),
        Finding::FailsFermat => {
            let (definition, base) = (Witness::Strong, 2u8.into());
            (Method::BailliePsw, Evidence::Witness { definition, base, root: None, factor: None })
        }
        Finding::Passes => (Method::BailliePsw, Evidence::BailliePswWord),
        Finding::Pseudoprime => return None,
    };
    Some(Verdict::new(method, evidence))
}

/// Dividing by p saves a power once in p times, and a power costs some multiple of bits² divisions.
/// The multiple here is on the low side, so that a prime loses only about 1% to the search.
fn trial_limit(bits: u64) -> u64 {
    (bits.saturating_mul(bits) / 1024).clamp(divisors::LIMIT, 1 << 24)
}

/// The least odd prime below `limit` that divides n. One pass over n serves as many primes as have
/// a product that fits a word.
fn least_factor_below(limit: u64, n: &Natural, control: Control) -> Result<Option<u64>, Cancelled> {
    // Most composites are gone before the sieve has to be started.
    let later = (limit > divisors::LIMIT).then_some(divisors::LIMIT..limit);
    let mut primes =
        divisors::odd_primes().chain(later.into_iter().flat_map(sieve::primes)).peekable();
    // No sixteen odd primes have a product below 2^64.
    let mut group = [0; 16];
    while let Some(&next) = primes.peek() {
        if next > 1 << 16 {
            control.report("trial division", next, Some(limit))?;
        }
        let (mut product, mut size) = (1u64, 0);
        while let Some(prime) = primes.next_if(|&prime| product.checked_mul(prime).is_some()) {
            (group[size], product, size) = (prime, product * prime, size + 1);
        }
        let rest = n.rem_u64(NonZeroU64::new(product).expect("primes are not zero"));
        if let Some(&prime) = group[..size].iter().find(|&&prime| rest.is_multiple_of(prime)) {
            return Ok(Some(prime));
        }
    }
    Ok(None)
}
