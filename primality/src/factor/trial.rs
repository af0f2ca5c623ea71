//! Trial division of a long number.

use std::collections::BTreeMap;

use arith::Natural;

use crate::eratosthenes::{primes, remainders};
use crate::{Cancelled, Control};

/// The primes between two reports.
const GROUP: usize = 128;

/// From this length on, removing a high power of one prime takes long enough to report.
const LONG_BITS: u64 = 1 << 15;

/// Moves the small primes of `rest` ≥ 1 to `found`, until it is a word or `control` cancels.
///
/// The bound grows with the number, so that it covers a factorial's primes and stays far cheaper
/// than the primality test that comes next.
pub(super) fn remove_small_primes(
    rest: &mut Natural,
    found: &mut BTreeMap<Natural, u64>,
    control: Control,
) -> Result<(), Cancelled> {
    if let Some(twos @ 1..) = rest.trailing_zeros() {
        *rest >>= twos;
        found.insert(2u64.into(), twos);
    }
    let bound = 16 * rest.bits();
    let report = |prime| control.report("trial division", prime, Some(bound));
    let mut primes = primes(3..bound);
    while rest.bits() > 64 {
        let group: Vec<u64> = primes.by_ref().take(GROUP).collect();
        let Some(&last) = group.last() else { break };
        for (&prime, remainder) in group.iter().zip(remainders(rest, &group)) {
            if remainder == 0 {
                found.insert(prime.into(), remove_factor(rest, &prime.into()));
                if rest.bits() >= LONG_BITS {
                    report(prime)?;
                }
            }
        }
        report(last)?;
    }
    Ok(())
}

/// Divides `n` ≥ 1 by `factor` ≥ 2 as often as it goes, and returns how often that was.
///
/// The square is removed by recursion, so an exponent e takes O(log e) divisions.
pub(crate) fn remove_factor(n: &mut Natural, factor: &Natural) -> u64 {
    if !divide_if_exact(n, factor) {
        return 0;
    }
    let pairs = remove_factor(n, &factor.square());
    let one_more = divide_if_exact(n, factor);
    1 + 2 * pairs + u64::from(one_more)
}

fn divide_if_exact(n: &mut Natural, factor: &Natural) -> bool {
    let (quotient, remainder) = n.div_rem(factor).expect("a factor is not zero");
    if remainder.is_zero() {
        *n = quotient;
    }
    remainder.is_zero()
}
