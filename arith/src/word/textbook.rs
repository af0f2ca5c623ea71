//! What stands in for the binary algorithms on words under the textbook model: one division a step.

use super::{halving_flips, sign_of, swapping_flips};
use crate::tally::tally_limbs;

#[cold]
pub(super) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        tally_limbs(1);
        (a, b) = (b, a % b);
    }
    a
}

/// (a/n) for an odd n.
#[cold]
pub(super) fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut flips = 0;
    while n != 1 {
        tally_limbs(1);
        a %= n;
        if a == 0 {
            return 0;
        }
        let twos = a.trailing_zeros();
        tally_limbs(usize::from(twos > 0));
        a >>= twos;
        flips ^= halving_flips(twos, n) ^ swapping_flips(a, n);
        (a, n) = (n, a);
    }
    sign_of(flips)
}
