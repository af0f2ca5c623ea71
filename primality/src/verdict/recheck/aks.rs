//! The rechecks of the AKS test. n is odd and at least 3.

use arith::{Natural, word};

use crate::polynomial::cyclic::CyclicRing;

/// Above this a polynomial alone takes over 100 MB, and the test over 10,000 years.
pub(crate) const MOST_AKS_BITS: u64 = 720;

/// Whether (X + a)^n ≠ X^n + a modulo X^r − 1 and n, which proves n composite for any r.
pub(super) fn is_witness(a: &Natural, r: u64, n: &Natural) -> bool {
    is_within_reach(r, n) && !congruence_holds(&(a % n), r, n)
}

/// Whether r and the last a meet every condition of the theorem.
pub(super) fn meets_theorem(r: u64, up_to: u64, n: &Natural) -> bool {
    if !is_within_reach(r, n) || n.perfect_power().is_some() {
        return false;
    }
    if (2..=r).any(|d| (n % d).is_zero()) {
        return false;
    }
    // The margin is more than rounding can have taken off the logarithm.
    let log2 = n.log2() * (1.0 + 1e-13);
    let (unit, mut power) = ((n % r).low_u64(), 1 % r);
    for _ in 0..(log2 * log2) as u64 {
        power = power * unit % r;
        if power == 1 % r {
            return false;
        }
    }
    let phi = (1..r).filter(|&a| word::gcd(a, r) == 1).count();
    let needed = ((phi as f64).sqrt() * log2) as u64;
    up_to >= needed && (1..=needed).all(|a| congruence_holds(&a.into(), r, n))
}

/// Evidence that is too large to compute with proves nothing.
fn is_within_reach(r: u64, n: &Natural) -> bool {
    n.bits() <= MOST_AKS_BITS && (1..=2 * MOST_AKS_BITS * MOST_AKS_BITS).contains(&r)
}

fn congruence_holds(a: &Natural, r: u64, n: &Natural) -> bool {
    CyclicRing::new(n, r, a).congruence_holds(a, || Ok(())) == Ok(true)
}
