//! The search that works everywhere: a sieve that strikes out the forbidden multiples of small
//! primes, and a power for each number that is left.

use std::num::NonZeroU64;

use arith::Natural;

use super::output::{Output, Stop};
use super::screen::{Screen, screen_large};
use super::target::Target;
use crate::{Cancelled, Control, eratosthenes};

/// A segment of words holds this many odd numbers, and fits the fastest cache.
const WORD_SEGMENT: u64 = 1 << 15;

/// Searches the `width` numbers from `start`, which must all lie on one side of 2^64.
pub(super) fn search(
    target: &Target,
    start: &Natural,
    width: u64,
    output: &mut Output,
) -> Result<(), Stop> {
    let first = start | 1;
    let odd_numbers = (width + u64::from(start.is_odd())) / 2;
    // Larger numbers take longer, and short segments keep the results and the progress flowing.
    let segment = (WORD_SEGMENT / first.bits().div_ceil(128).pow(2)).max(64);
    let sifter = Sifter::new(target, odd_numbers.min(segment) * first.bits().div_ceil(64).pow(2));
    let control = output.control_of_task();
    output.stream(odd_numbers.div_ceil(segment), |task| {
        let skipped = task * segment;
        sifter.results(&(&first + 2 * skipped), segment.min(odd_numbers - skipped), control)
    })
}

struct Sifter<'a> {
    target: &'a Target,
    bases: Vec<Natural>,
    /// Odd primes, each with its [`Target::period`].
    primes: Vec<(u64, Option<u64>)>,
}

impl<'a> Sifter<'a> {
    fn new(target: &'a Target, depth: u64) -> Self {
        let bases = target.fermat_bases();
        let depth = if bases.is_empty() { 0 } else { depth };
        let primes = eratosthenes::small_primes()[1..].iter().map(|&p| u64::from(p));
        let primes = primes.take_while(|&p| p < depth);
        Self { target, bases, primes: primes.map(|p| (p, target.period(p))).collect() }
    }

    /// The results among the `count` odd numbers from `first`.
    fn results(
        &self,
        first: &Natural,
        count: u64,
        control: Control,
    ) -> Result<Vec<Natural>, Cancelled> {
        let allowed = self.allowed(first, count as usize);
        let offsets = (0..count).filter(|&i| allowed[i as usize]).map(|i| 2 * i);
        if let Some(first) = first.to_u64() {
            let words = self.screen_words(offsets.map(|offset| first + offset));
            let results = words.into_iter().filter(|&n| self.target.matches_word(n));
            return Ok(results.map(Natural::from).collect());
        }
        let candidates: Vec<_> = offsets.map(|offset| first + offset).collect();
        let mut results = Vec::new();
        let screened = self.bases.iter().fold(candidates, |left, base| screen_large(&left, base));
        for n in screened {
            if self.target.matches(&n, control)? {
                results.push(n);
            }
        }
        Ok(results)
    }

    fn screen_words(&self, words: impl Iterator<Item = u64>) -> Vec<u64> {
        let Some(base) = self.bases.first() else { return words.collect() };
        let mut screen = Screen::new(base);
        words.for_each(|n| screen.offer(n));
        screen.finish()
    }

    /// For each of the `count` odd numbers from `first`, whether no small prime rules it out.
    fn allowed(&self, first: &Natural, count: usize) -> Vec<bool> {
        let mut allowed = vec![true; count];
        for &(p, period) in &self.primes {
            // The odd multiples p·(2j + 1) are allowed when 2j is a multiple of the period, that
            // is, once in `cycle`. The first one here has j = `index`, modulo `cycle`.
            let cycle = period.map_or(1, |period| period / 2);
            let position = NonZeroU64::new(2 * p * cycle).map_or(0, |step| first.rem_u64(step));
            let index = position.saturating_sub(p).div_ceil(2 * p);
            let slot = (p * (2 * index + 1) - position) / 2;
            let mut phase = index % cycle;
            for allowed in allowed.iter_mut().skip(slot as usize).step_by(p as usize) {
                *allowed &= phase == 0 && period.is_some();
                phase = if phase + 1 == cycle { 0 } else { phase + 1 };
            }
        }
        allowed
    }
}
