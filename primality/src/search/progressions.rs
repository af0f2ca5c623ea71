//! Pseudoprimes as members of a few thin arithmetic progressions.
//!
//! If m divides a pseudoprime n, then n ≡ 0 (mod m) and n ≡ 1 (mod ℓ(m)), where ℓ(m) is the least
//! common multiple of the periods of its primes. That is one progression with step m·ℓ(m), or none
//! if m and ℓ(m) share a factor. The progressions of the smallest m are too dense to be of use, so
//! a bound T sets them aside. Write n = s·q, with q the largest prime of n.
//!
//! - If s ≤ T, then a ≡ a^n ≡ a^s (mod q) for every base a. So q is a prime factor of a^s − a, and
//!   factoring these few numbers lists every such n.
//! - If s has a prime factor p > T, then p ≤ √n, and n lies in the progression of p.
//! - Otherwise multiply the primes of s together, least first, until the product m exceeds T.
//!   There are few such products, and n lies in the progression of one of them.
//!
//! For base 2 and T near 100 the progressions hold about one number in 150.

use std::ops::RangeInclusive;

use arith::{Natural, word};

use super::output::{Output, Stop};
use super::screen::Screen;
use super::target::Target;
use crate::{Control, eratosthenes, factor};

/// Up to here the table has at most 1.1 million progressions.
const LIMIT: u64 = 1 << 48;
/// The greatest T. Several bases could go further, but the products would outnumber the primes.
const MAX_COFACTOR: u64 = 255;
/// Progressions that hold more than this share of all numbers lose to a sieve.
const MAX_DENSITY: f64 = 0.1;
/// The span of primes whose periods one task works out.
const PRIMES_PER_TASK: u64 = 1 << 13;

/// The numbers from `first` on, `step` apart.
struct Progression {
    first: u64,
    step: u64,
}

impl Progression {
    /// The n > m with n ≡ 0 (mod m) and n ≡ 1 (mod `period`), if there are any.
    fn new(m: u64, period: u64) -> Option<Self> {
        let cofactor = word::inverse_mod(m, period)?;
        let cofactor = if cofactor == 1 { 1 + period } else { cofactor };
        Some(Self { first: m * cofactor, step: m * period })
    }

    fn within(&self, range: &RangeInclusive<u64>) -> impl Iterator<Item = u64> {
        let skipped = range.start().saturating_sub(self.first).div_ceil(self.step);
        let (step, end) = (self.step, *range.end());
        let members =
            std::iter::successors(Some(self.first + skipped * step), move |n| Some(n + step));
        members.take_while(move |&n| n <= end)
    }
}

/// Everything that could be a pseudoprime in one range.
pub(super) struct Progressions<'a> {
    target: &'a Target,
    base: Natural,
    range: RangeInclusive<u64>,
    /// The candidates s·q with s ≤ T.
    listed: Vec<u64>,
    progressions: Vec<Progression>,
}

impl<'a> Progressions<'a> {
    /// Works out the progressions, unless a sieve would be faster.
    pub(super) fn plan(
        target: &'a Target,
        range: RangeInclusive<u64>,
        output: &mut Output,
    ) -> Result<Option<Self>, Stop> {
        let bases = target.fermat_bases();
        let Some(base) = bases.first().filter(|_| *range.end() <= LIMIT).cloned() else {
            return Ok(None);
        };
        let root = range.end().isqrt();
        let mut plan = Self { target, base, range, listed: Vec::new(), progressions: Vec::new() };
        let bound = plan.list_small_cofactors(&bases, output)?;
        let small: Vec<_> = periods(target, 3..=bound).collect();
        plan.add_products(1, 2, &small, bound);
        let progressions_of_task = |task: u64| -> Vec<_> {
            let first = bound + 1 + task * PRIMES_PER_TASK;
            let primes = periods(target, first.max(3)..=root.min(first + PRIMES_PER_TASK - 1));
            primes.filter_map(|(p, period)| Progression::new(p, period)).collect()
        };
        let tasks = root.saturating_sub(bound).div_ceil(PRIMES_PER_TASK);
        output.share_out(tasks, progressions_of_task, |_, _, progressions| {
            plan.progressions.extend(progressions);
            Ok(())
        })?;
        Ok((plan.density() <= MAX_DENSITY).then_some(plan))
    }

    pub(super) fn search(&self, output: &mut Output) -> Result<(), Stop> {
        // A window pays one division for each progression, so it should hold more candidates than
        // that. They also bound its results, and with them the memory.
        let candidates = (2 * self.progressions.len()).max(1 << 15);
        let window = ((candidates as f64 / self.density()) as u64).min(LIMIT);
        let (start, end) = (*self.range.start(), *self.range.end());
        output.stream((end - start) / window + 1, |task| {
            let first = start + task * window;
            Ok(self.results(first..=end.min(first + window - 1)))
        })
    }

    fn results(&self, window: RangeInclusive<u64>) -> Vec<u64> {
        let mut screen = Screen::new(&self.base);
        let members = self.progressions.iter().flat_map(|progression| progression.within(&window));
        members.for_each(|n| screen.offer(n));
        let mut results = screen.finish();
        results.extend(self.listed.iter().filter(|n| window.contains(n)));
        results.sort_unstable();
        results.dedup();
        results.retain(|&n| self.target.matches_word(n));
        results
    }

    fn density(&self) -> f64 {
        self.progressions.iter().map(|progression| 1.0 / progression.step as f64).sum()
    }

    /// Lists the candidates s·q for s up to the T that it returns.
    fn list_small_cofactors(
        &mut self,
        bases: &[Natural],
        output: &mut Output,
    ) -> Result<u64, Stop> {
        // Factoring may take as long as a small part of the search.
        let affordable_bits = 3 * u64::from((self.range.end() - self.range.start() + 1).ilog2());
        let multiple_of_q = |s: u64| {
            let modest = bases.iter().filter(|a| a.bits() <= 256);
            modest.fold(Natural::ZERO, |common, a| common.gcd(&(a.pow(s) - a)))
        };
        let multiples: Vec<_> = (3..=MAX_COFACTOR)
            .step_by(2)
            .map(|s| (s, multiple_of_q(s)))
            .take_while(|(_, multiple)| (1..=affordable_bits).contains(&multiple.bits()))
            .collect();
        let candidates_of_task = |task: u64| -> Vec<_> {
            let (s, multiple) = &multiples[task as usize];
            let factorization = factor::factor(multiple, Control::new().threads(1));
            factorization.factors().iter().filter_map(|(q, _)| (q * *s).to_u64()).collect()
        };
        output.share_out(multiples.len() as u64, candidates_of_task, |_, _, candidates| {
            self.listed.extend(candidates);
            Ok(())
        })?;
        Ok(multiples.last().map_or(1, |(s, _)| *s))
    }

    /// Extends `product` by `primes`, in ascending order with repeats, until it exceeds `bound`.
    fn add_products(&mut self, product: u64, period: u64, primes: &[(u64, u64)], bound: u64) {
        for (index, &(p, period_of_p)) in primes.iter().enumerate() {
            if product.is_multiple_of(p) && !self.target.allows_square(p) {
                continue;
            }
            let period = period / word::gcd(period, period_of_p) * period_of_p;
            if product * p > bound {
                self.progressions.extend(Progression::new(product * p, period));
            } else {
                self.add_products(product * p, period, &primes[index..], bound);
            }
        }
    }
}

/// The primes of `range` that can divide a result, each with its period.
fn periods(target: &Target, range: RangeInclusive<u64>) -> impl Iterator<Item = (u64, u64)> {
    eratosthenes::primes(range).filter_map(|p| Some((p, target.period(p)?)))
}
