//! Carmichael numbers, built from their largest prime downwards.
//!
//! By Korselt's criterion, p − 1 divides n − 1 for each prime p of a Carmichael number n. Write
//! n = P·m, where P is the product of the largest few primes and L is the least common multiple of
//! their p − 1. Then m ≡ 1/P (mod L), so a range of width W holds about W/(P·L) candidates. If they
//! are few, each is tried. If not, it is cheaper to choose the next prime below those of P, since
//! each choice thins the progression again.
//!
//! The largest prime p is below √n, because p − 1 divides n/p − 1. It leaves W/p² candidates, and
//! the two costs balance near p = W^(1/3), so the whole takes about W^(2/3) steps.

use std::ops::RangeInclusive;

use arith::{Natural, word};

use super::output::{Output, Stop};
use super::screen::Screen;
use super::target::Target;
use crate::eratosthenes;

/// Choosing one more prime, with its gcd and inverse, costs about as much as this many candidates.
const CANDIDATES_PER_CHOICE: u64 = 3;

/// Searches `range`, and passes on its results once they are all known.
pub(super) fn search(range: RangeInclusive<u64>, output: &mut Output) -> Result<(), Stop> {
    let spans = spans_of_primes(range.end().isqrt());
    let tasks = spans.len() as u64;
    let base = Natural::from(2u32);
    let results_of_task = |task: u64| {
        let mut descent = Descent { range: range.clone(), screen: Screen::new(&base) };
        for p in eratosthenes::primes(spans[task as usize].clone()) {
            descent.visit(p, p - 1, odd_primes_below(p));
        }
        let mut results = descent.screen.finish();
        results.retain(|&n| Target::Carmichael.matches_word(n));
        results
    };
    let mut results = Vec::new();
    output.share_out(tasks, results_of_task, |output, task, found| {
        results.extend(found);
        output.advance(task + 1, tasks);
        Ok(())
    })?;
    // A progression also holds multiples of larger primes, so a number can be found twice.
    results.sort_unstable();
    results.dedup();
    output.emit(results)
}

/// Cuts 3..=`last` into tasks. They widen as they go, since large primes have few candidates.
fn spans_of_primes(last: u64) -> Vec<RangeInclusive<u64>> {
    let next = |first: u64| first + (first / 32).clamp(64, 1 << 22);
    let firsts = std::iter::successors(Some(3), |&first| Some(next(first)));
    firsts
        .take_while(|&first| first <= last)
        .map(|first| first..=last.min(next(first) - 1))
        .collect()
}

/// The odd primes below `p`, if the table of small primes has them all.
fn odd_primes_below(p: u64) -> Option<&'static [u32]> {
    let table = &eratosthenes::small_primes()[1..];
    let p = u16::try_from(p).ok()?;
    Some(&table[..table.partition_point(|&q| q < u32::from(p))])
}

struct Descent<'a> {
    range: RangeInclusive<u64>,
    screen: Screen<'a>,
}

impl Descent<'_> {
    /// Offers every Carmichael number in the range that is `product` times some of `choices`.
    /// The even `period` is L, and is less than `product`.
    fn visit(&mut self, product: u64, period: u64, choices: Option<&[u32]>) {
        let (least, most) = (self.range.start().div_ceil(product), self.range.end() / product);
        if least > most {
            return;
        }
        let candidates = (most - least) / period;
        match choices {
            Some(choices) if candidates > CANDIDATES_PER_CHOICE * choices.len() as u64 => {
                if least <= 1 {
                    self.screen.offer(product);
                }
                for (index, q) in choices.iter().map(|&q| u64::from(q)).enumerate() {
                    // A prime that divides L would divide both n and n − 1.
                    if q <= most && !period.is_multiple_of(q) {
                        let period = period * ((q - 1) / word::gcd(period % (q - 1), q - 1));
                        self.visit(product * q, period, Some(&choices[..index]));
                    }
                }
            }
            _ => self.offer_progression(product, period, least..=most),
        }
    }

    fn offer_progression(&mut self, product: u64, period: u64, cofactors: RangeInclusive<u64>) {
        let Some(inverse) = word::inverse_mod(product % period, period) else { return };
        let skipped = cofactors.start().saturating_sub(inverse).div_ceil(period);
        let mut cofactor = inverse + skipped * period;
        while cofactor <= *cofactors.end() {
            self.screen.offer(product * cofactor);
            cofactor = cofactor.saturating_add(period);
        }
    }
}
