//! Primality of machine words, exact for every `u64`.
//!
//! A word is tried against the primes below 256, then takes the Baillie–PSW test: a strong test to
//! base 2 and a strong Lucas test. Feitsma and Galway listed every base-2 pseudoprime below 2^64,
//! and none of them passes the Lucas test, so the answer is a proof and needs no table of bases.
//!
//! Each test is a chain of products in which every one waits for the one before, so a single
//! number leaves the multiplier idle most of the time. The chains are therefore written for `N`
//! numbers in step: [`is_prime`] takes N = 1 and [`are_prime`] takes more.

mod chains;
pub(crate) mod divisors;
pub(crate) mod twelve_bases;

use crate::witness::WordCandidate;

/// How many numbers of a batch advance in step.
const INTERLEAVED: usize = 4;

/// Whether n is prime.
///
/// ```
/// use primality::word::is_prime;
///
/// assert!(is_prime(18_446_744_073_709_551_557));
/// assert!(!is_prime(3_825_123_056_546_413_051)); // fools the first eleven prime bases
/// ```
pub fn is_prime(n: u64) -> bool {
    decide(n).is_prime()
}

/// Whether each number is prime. This is faster than asking for one at a time.
///
/// ```
/// assert_eq!(primality::word::are_prime(&[1, 2, 91, 97]), [false, true, false, true]);
/// ```
pub fn are_prime(numbers: &[u64]) -> Vec<bool> {
    let blocks = numbers.chunks(1024);
    let mut answers = Vec::with_capacity(numbers.len());
    blocks.for_each(|block| answers.extend(decide_all(block).into_iter().map(Finding::is_prime)));
    answers
}

/// The step at which a word was decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    BelowTwo,
    /// Its least prime factor, which is small and not the word itself.
    SmallFactor(u8),
    /// Prime, since it has no small factor and is too small to have only others.
    NoDivisor,
    /// 2^(n−1) ≠ 1.
    FailsFermat,
    /// A Fermat pseudoprime to base 2 that the rest of Baillie–PSW exposed. These are so rare that
    /// whoever wants their evidence can find it again at leisure.
    Pseudoprime,
    /// Prime, by Baillie–PSW.
    Passes,
}

impl Finding {
    fn is_prime(self) -> bool {
        matches!(self, Self::NoDivisor | Self::Passes)
    }
}

#[inline]
pub(crate) fn decide(n: u64) -> Finding {
    divisors::screen(n).unwrap_or_else(|| {
        let candidate = [prepare(n)];
        match chains::base_two(&candidate) {
            [Finding::Passes] => chains::lucas(&candidate)[0],
            [failure] => failure,
        }
    })
}

/// [`decide`] for each number. Those that survive a step are regrouped before the next.
pub(crate) fn decide_all(numbers: &[u64]) -> Vec<Finding> {
    let (mut findings, open) = divisors::screen_all(numbers);
    let mut candidates: Vec<_> = open.into_iter().map(|i| (i, prepare(numbers[i]))).collect();
    refine(&mut candidates, &mut findings, chains::base_two);
    refine(&mut candidates, &mut findings, chains::lucas);
    findings
}

/// Records what `test` finds for each candidate, by its index, and keeps those that pass.
fn refine(
    candidates: &mut Vec<(usize, WordCandidate)>,
    findings: &mut [Finding],
    test: impl Fn(&[WordCandidate; INTERLEAVED]) -> [Finding; INTERLEAVED],
) {
    for group in candidates.chunks(INTERLEAVED) {
        // A short last group is filled up with its first number.
        let member = |lane: usize| group[if lane < group.len() { lane } else { 0 }].1;
        for (&(index, _), finding) in group.iter().zip(test(&std::array::from_fn(member))) {
            findings[index] = finding;
        }
    }
    candidates.retain(|&(index, _)| findings[index] == Finding::Passes);
}

#[inline]
fn prepare(n: u64) -> WordCandidate {
    WordCandidate::new(n).expect("the screen leaves only odd numbers above 1")
}
