//! The classical algorithms, one step at a time. Each takes O(b) steps of O(b) work on b bits.

use std::mem::swap;

use crate::word::{halving_flips, swapping_flips};
use crate::{Error, Natural};

/// gcd(a, b) = gcd(b, a mod b).
pub(crate) fn euclid(mut a: Natural, mut b: Natural) -> Natural {
    while !b.is_zero() {
        a %= &b;
        swap(&mut a, &mut b);
    }
    a
}

/// Stein's algorithm: the difference of two odd numbers is even, and its twos can be dropped.
pub(crate) fn binary(mut a: Natural, mut b: Natural) -> Natural {
    let (Some(a_twos), Some(b_twos)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a + b;
    };
    b >>= b_twos;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if a < b {
            swap(&mut a, &mut b);
        }
        a -= &b;
    }
    b << a_twos.min(b_twos)
}

/// The same walk, with the sign that each halving and each exchange brings.
pub(crate) fn binary_jacobi(mut a: Natural, mut n: Natural) -> Result<i8, Error> {
    if n.is_even() {
        return Err(Error::EvenModulus);
    }
    let mut flips = 0;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        flips ^= halving_flips(twos as u32, n.low_u64());
        if a < n {
            flips ^= swapping_flips(a.low_u64(), n.low_u64());
            swap(&mut a, &mut n);
        }
        a -= &n;
    }
    Ok(if n.is_one() { 1 - 2 * flips as i8 } else { 0 })
}
