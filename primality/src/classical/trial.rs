//! Trial division.
//!
//! **Theorem.** If n = ab, then a or b is at most √n, and so is one of its primes. Past 2 and 3,
//! every prime is next to a multiple of 6.
//!
//! **Error.** None.
//!
//! **Cost.** √n/3 divisions for a prime, which is about 2^(b/2) for b bits.

use std::ops::Range;

use arith::Natural;

use super::Error;
use super::division::{self, Dividend, Divisors};
use super::job::Job;
use crate::verdict::Evidence;

/// n is prime if this finds nothing in 2..=√n.
fn least_divisor(n: &mut Dividend, range: Range<u64>) -> Option<u64> {
    for d in [2, 3] {
        if range.contains(&d) && n.remainder(d) == 0 {
            return Some(d);
        }
    }
    for j in (range.start / 6).max(1)..range.end / 6 + 1 {
        for d in [6 * j - 1, 6 * j + 1] {
            if range.contains(&d) && n.remainder(d) == 0 {
                return Some(d);
            }
        }
    }
    None
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    // No search will ever get beyond the words, so a huge n is spared its square root.
    let up_to = n.to_u128().map_or(u64::MAX, |n| n.isqrt() as u64);
    job.trace.note("plan", || {
        let root = if n.bits() <= 128 { format!("{up_to}, ") } else { String::new() };
        format!("divide n by 2, 3 and every 6j-1 and 6j+1 up to {root}the square root of n")
    });
    let estimate = division::estimate(n, n.log2() / 2.0 - 3f64.log2());
    let factor = division::search(job, n, &DIVISORS, up_to, estimate)?;
    Ok(factor.unwrap_or(Evidence::NoDivisor { up_to }))
}

pub(super) const DIVISORS: Divisors = Divisors { least_divisor, count_up_to, spacing: 3 };

/// How many of the trial divisors are at most `bound`, which is at least 2.
fn count_up_to(bound: u64) -> u64 {
    let (just_below_sixes, just_above_sixes) = (bound.saturating_add(1) / 6, (bound - 1) / 6);
    bound.min(3) - 1 + just_below_sixes + just_above_sixes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tried(range: Range<u64>) -> Vec<u64> {
        let (mut tried, one) = (Vec::new(), Natural::ONE);
        let mut observe = |d, _| tried.push(d);
        assert_eq!(least_divisor(&mut Dividend::new(&one, Some(&mut observe)), range), None);
        tried
    }

    #[test]
    fn any_range_holds_two_three_and_the_neighbours_of_sixes() {
        let is_divisor = |d: &u64| *d < 4 || d % 6 == 1 || d % 6 == 5;
        for end in 3..50 {
            assert_eq!(tried(2..end).len() as u64, count_up_to(end - 1));
            for start in 2..end {
                assert!(tried(start..end).into_iter().eq((start..end).filter(is_divisor)));
            }
        }
        assert_eq!(tried(u64::MAX - 5..u64::MAX), [u64::MAX - 4, u64::MAX - 2]);
    }
}
