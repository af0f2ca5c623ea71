//! Arithmetic on numbers that fit a `u64`. Nothing here allocates, and all of it is counted.

mod modulus;
mod textbook;

use std::num::NonZeroU64;

pub use modulus::{WordModulus, WordResidue};

use crate::machine::Machine;
use crate::tally::{is_measuring, tally_limbs, tally_multiplications};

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
    if is_textbook() {
        return textbook::gcd(a, b);
    }
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    let mut steps = 0;
    while a != b {
        // A difference and its negative end in the same zeros, so counting them need not wait.
        let new_twos = a.wrapping_sub(b).trailing_zeros();
        let difference = a.abs_diff(b);
        b = a.min(b);
        a = difference >> new_twos;
        steps += 1;
    }
    // Each step is a subtraction and a shift. Even with no step, both numbers were shifted.
    tally_limbs(2 * steps.max(1));
    a << twos
}

/// The Jacobi symbol (a/n), or `None` if n is even.
#[inline]
pub fn jacobi(a: u64, n: u64) -> Option<i8> {
    if n.is_multiple_of(2) {
        return None;
    }
    if is_textbook() {
        return Some(textbook::jacobi(a, n));
    }
    // One division spares a long walk when the two differ much in length, as with a small base.
    let (mut a, mut n, mut flips) = (a, n, 0);
    if a != 0 && a < n >> 8 {
        let twos = a.trailing_zeros();
        let odd = a >> twos;
        flips = halving_flips(twos, n) ^ swapping_flips(odd, n);
        (a, n) = (n % odd, odd);
    }
    let mut steps = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        // Whether the two change places is a coin toss, so a mask stands in for a branch.
        let swaps = u64::from(a < n);
        flips ^= halving_flips(twos, n);
        flips ^= swapping_flips(a, n) & swaps;
        (a, n) = (a.abs_diff(n), a.min(n));
        steps += 1;
    }
    tally_limbs(2 * steps);
    Some(if n == 1 { sign_of(flips) } else { 0 })
}

/// (−1)^flips, for 0 or 1 flips.
#[inline]
pub(crate) fn sign_of(flips: u64) -> i8 {
    1 - 2 * flips as i8
}

/// 1 if taking `twos` factors 2 from the top changes the sign: (2/n) = −1 for n ≡ ±3 (mod 8).
#[inline]
pub(crate) fn halving_flips(twos: u32, n: u64) -> u64 {
    // 3 and 5 are 011 and 101: the odd residues whose two upper bits differ.
    let upper_bits_differ = (n >> 1) ^ (n >> 2);
    u64::from(twos) & upper_bits_differ & 1
}

/// 1 if (a/n) = −(n/a), which by reciprocity is when both are 3 modulo 4.
#[inline]
pub(crate) fn swapping_flips(a: u64, n: u64) -> u64 {
    // An odd number is 3 modulo 4 if its bit 1 is set.
    ((a & n) >> 1) & 1
}

/// The x in 0..n with a·x ≡ 1 (mod n), or `None` if there is none or n is zero.
#[inline]
pub fn inverse_mod(a: u64, n: u64) -> Option<u64> {
    // Euclid's remainders are ±a times their cofactors, with alternating signs. The cofactors
    // grow up to n/gcd, so their magnitudes fit.
    let (mut previous, mut current) = (n, a.checked_rem(n)?);
    let (mut previous_cofactor, mut cofactor) = (0u64, 1u64);
    let mut previous_is_negative = true;
    tally_limbs(1);
    while current != 0 {
        tally_limbs(2);
        let quotient = previous / current;
        (previous, current) = (current, previous % current);
        (previous_cofactor, cofactor) = (cofactor, previous_cofactor + quotient * cofactor);
        previous_is_negative = !previous_is_negative;
    }
    // The last remainder before 0 is the gcd.
    if previous != 1 {
        return None;
    }
    let is_below_zero = previous_is_negative && previous_cofactor != 0;
    Some(if is_below_zero { n - previous_cofactor } else { previous_cofactor })
}

/// Whether the work is being counted under the textbook model.
#[inline]
fn is_textbook() -> bool {
    is_measuring() && Machine::current().textbook
}
