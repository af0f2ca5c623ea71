//! Arithmetic on numbers that fit a `u64`. Nothing here allocates, and all of it is counted.

mod modulus;

use std::num::NonZeroU64;

pub use modulus::{WordModulus, WordResidue};

use crate::tally::{tally_limbs, tally_multiplications};

/// a mod n.
#[inline]
pub fn remainder(a: u64, n: NonZeroU64) -> u64 {
    tally_limbs(1);
    a % n
}

/// a·b mod n, for any n. [`WordModulus`] is faster for many products with one odd n.
#[inline]
pub fn mul_mod(a: u64, b: u64, n: NonZeroU64) -> u64 {
    tally_multiplications(1);
    tally_limbs(2);
    (u128::from(a) * u128::from(b) % u128::from(n.get())) as u64
}

/// The greatest common divisor, by the binary algorithm. gcd(0, 0) is 0.
#[inline]
pub fn gcd(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    let mut steps = 0;
    while a != b {
        // A difference and its negative end in the same zeros, so counting them need not wait.
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
        steps += 1;
    }
    tally_limbs(2 * steps);
    a << twos
}

/// The Jacobi symbol (a/n), or `None` if n is even.
#[inline]
pub fn jacobi(a: u64, n: u64) -> Option<i8> {
    if n.is_multiple_of(2) {
        return None;
    }
    // One division spares a long walk when the two differ much in length, as with a small base.
    let (mut a, mut n, mut flips) = (a, n, 0);
    if a != 0 && a < n >> 8 {
        let twos = a.trailing_zeros();
        flips = halving_flips(twos, n) ^ swapping_flips(a >> twos, n);
        (a, n) = (n % (a >> twos), a >> twos);
    }
    let mut steps = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= halving_flips(twos, n) ^ (swapping_flips(a, n) & u64::from(a < n));
        (a, n) = (a.abs_diff(n), a.min(n));
        steps += 1;
    }
    tally_limbs(2 * steps);
    Some(if n == 1 { 1 - 2 * flips as i8 } else { 0 })
}

/// 1 if taking `twos` factors 2 from the top changes the sign: (2/n) = −1 for n ≡ ±3 (mod 8).
#[inline]
pub(crate) fn halving_flips(twos: u32, n: u64) -> u64 {
    u64::from(twos) & (n >> 1 ^ n >> 2) & 1
}

/// 1 if (a/n) = −(n/a), which by reciprocity is when both are 3 modulo 4.
#[inline]
pub(crate) fn swapping_flips(a: u64, n: u64) -> u64 {
    (a & n) >> 1 & 1
}

/// The x in 0..n with a·x ≡ 1 (mod n), or `None` if there is none or n is zero.
#[inline]
pub fn inverse_mod(a: u64, n: u64) -> Option<u64> {
    // Euclid's remainders are ±a times their cofactors, with alternating signs. The cofactors
    // grow up to n/gcd, so their magnitudes fit.
    let (mut previous, mut current) = ((n, 0u64), (a.checked_rem(n)?, 1u64));
    let mut previous_is_negative = true;
    while current.0 != 0 {
        tally_limbs(2);
        let quotient = previous.0 / current.0;
        (previous, current) =
            (current, (previous.0 % current.0, previous.1 + quotient * current.1));
        previous_is_negative = !previous_is_negative;
    }
    let (gcd, cofactor) = previous;
    (gcd == 1).then(|| if previous_is_negative && cofactor != 0 { n - cofactor } else { cofactor })
}
