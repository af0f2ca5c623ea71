//! The classical algorithms, one step at a time. Each takes O(b) steps of O(b) work on b bits.
//!
//! Each shows its moves to `see`. Where nobody looks that is an empty closure, which costs nothing.

use std::mem::swap;

use crate::word::{halving_flips, sign_of, swapping_flips};
use crate::{Error, Integer, Natural};

/// What an algorithm has just done. A `sign` is that of the Jacobi symbol so far, after the move.
pub(crate) enum Move<'a> {
    /// a = q·b + r.
    Division { a: &'a Natural, b: &'a Natural, q: &'a Natural, r: &'a Natural },
    /// The same, where r is x times the first number plus y times the second.
    Combination { a: &'a Row, b: &'a Row, q: &'a Natural, r: &'a Row },
    /// A number has lost its factors 2.
    Halving { odd: &'a Natural, twos: u64 },
    /// The larger number has lost the smaller, b.
    Subtraction { difference: &'a Natural, b: &'a Natural },
    /// The top of the symbol (a/n) has been reduced.
    Reduction { a: &'a Natural, n: &'a Natural, r: &'a Natural },
    /// The top has lost its factors 2.
    Supplement { odd: &'a Natural, twos: u64, n: &'a Natural, sign: i8 },
    /// (a/n) has been turned over.
    Reciprocity { a: &'a Natural, n: &'a Natural, sign: i8 },
    /// x = a + m·t solves both congruences, since m·t ≡ gap (mod n).
    Lift {
        a: &'a Natural,
        gap: &'a Natural,
        gcd: &'a Natural,
        cofactor: &'a Natural,
        t: &'a Natural,
    },
}

/// gcd(a, b) = gcd(b, a mod b).
pub(crate) fn euclid(mut a: Natural, mut b: Natural, mut see: impl FnMut(Move)) -> Natural {
    while let Ok((q, r)) = a.div_rem(&b) {
        see(Move::Division { a: &a, b: &b, q: &q, r: &r });
        (a, b) = (b, r);
    }
    a
}

/// A remainder of Euclid's algorithm on a and b, with the cofactors that make it x·a + y·b.
pub(crate) struct Row {
    pub(crate) value: Natural,
    pub(crate) x: Integer,
    pub(crate) y: Integer,
}

/// Euclid's algorithm, doing to the cofactors what it does to the remainders. Returns the gcd's row.
pub(crate) fn extended(a: &Natural, b: &Natural, mut see: impl FnMut(Move)) -> Row {
    let mut previous = Row { value: a.clone(), x: Integer::ONE, y: Integer::ZERO };
    let mut current = Row { value: b.clone(), x: Integer::ZERO, y: Integer::ONE };
    while let Ok((q, value)) = previous.value.div_rem(&current.value) {
        let times = Integer::from(q);
        let x = &previous.x - &times * &current.x;
        let y = &previous.y - &times * &current.y;
        let next = Row { value, x, y };
        see(Move::Combination { a: &previous, b: &current, q: times.magnitude(), r: &next });
        (previous, current) = (current, next);
    }
    previous
}

/// Stein's algorithm: the difference of two odd numbers is even, and its twos can be dropped.
pub(crate) fn binary(mut a: Natural, mut b: Natural, mut see: impl FnMut(Move)) -> Natural {
    let (Some(a_twos), Some(b_twos)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a + b;
    };
    b >>= b_twos;
    see(Move::Halving { odd: &b, twos: b_twos });
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        see(Move::Halving { odd: &a, twos });
        if a < b {
            swap(&mut a, &mut b);
        }
        a -= &b;
        see(Move::Subtraction { difference: &a, b: &b });
    }
    b << a_twos.min(b_twos)
}

/// The Jacobi recursion: reduce the top, take out its twos, and turn the symbol over.
pub(crate) fn jacobi(
    mut a: Natural,
    mut n: Natural,
    mut see: impl FnMut(Move),
) -> Result<i8, Error> {
    if n.is_even() {
        return Err(Error::EvenModulus);
    }
    let mut flips = 0;
    while !n.is_one() {
        let mut top = &a % &n;
        see(Move::Reduction { a: &a, n: &n, r: &top });
        let Some(twos) = top.trailing_zeros() else {
            // n is a common factor.
            return Ok(0);
        };
        top >>= twos;
        flips ^= halving_flips(twos as u32, n.low_u64());
        see(Move::Supplement { odd: &top, twos, n: &n, sign: sign_of(flips) });
        flips ^= swapping_flips(top.low_u64(), n.low_u64());
        see(Move::Reciprocity { a: &top, n: &n, sign: sign_of(flips) });
        (a, n) = (n, top);
    }
    Ok(sign_of(flips))
}

/// The walk of [`binary`], with the sign that each halving and each exchange brings.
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
    Ok(if n.is_one() { sign_of(flips) } else { 0 })
}
