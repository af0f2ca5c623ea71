//! The naive test: the definition of a prime, taken at its word.
//!
//! **Error.** None.
//!
//! **Cost.** n − 2 divisions for a prime, which is about 2^b for b bits.

use std::ops::Range;

use arith::Natural;

use super::Error;
use super::division::{self, Dividend, Divisors};
use super::job::Job;
use crate::verdict::Evidence;

/// n is prime if nothing in 2..n divides it.
fn least_divisor(n: &mut Dividend, range: Range<u64>) -> Option<u64> {
    range.into_iter().find(|&d| n.remainder(d) == 0)
}

pub(crate) fn test(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    job.trace.note("plan", || "divide n by every number from 2 to n-1".to_owned());
    // No search will ever get beyond the words.
    let up_to = n.to_u64().unwrap_or(u64::MAX) - 1;
    let estimate = division::estimate(n, n.log2());
    let factor = division::search(job, n, &DIVISORS, up_to, estimate)?;
    Ok(factor.unwrap_or(Evidence::NoDivisor { up_to }))
}

const DIVISORS: Divisors = Divisors { least_divisor, count_up_to: |bound| bound - 1, spacing: 1 };
