//! Steps for a pair of two-limb numbers, by the lemma of [`super::reduction`] twice over.
//!
//! With limbs of L bits, each stage runs Euclid's algorithm on one leading limb, so t = L/2. Its
//! limb starts at a bit k > L/2, so both numbers stay above 2^(L+1). That is what the lemma asks of
//! the pair in turn, and it keeps the matrix entries below B/2.

use super::reduction::Observer;
use crate::limb::{LIMB_BITS, Limb, Wide};
use crate::tally::tally_limbs;

type Matrix = [[Limb; 2]; 2];

const IDENTITY: Matrix = [[1, 0], [0, 1]];
const LEAST_SHIFT: u32 = LIMB_BITS / 2 + 1;
const FLOOR: Limb = 1 << (LIMB_BITS / 2 + 1);

/// The matrix of the steps found, or `None` if there are none.
#[inline]
pub(super) fn steps([a, b]: [Wide; 2], observer: &mut impl Observer) -> Option<Matrix> {
    let first = stage(a, b, observer);
    if first == IDENTITY {
        return None;
    }
    let [[p, q], [r, s]] = first;
    // x·u − y·v is a number that the steps have left, so it fits although the products may not.
    let cross = |x: Limb, u: Wide, y: Limb, v: Wide| {
        u.wrapping_mul(x.into()).wrapping_sub(v.wrapping_mul(y.into()))
    };
    let (reduced_a, reduced_b) = (cross(s, a, q, b), cross(p, b, r, a));
    let [[e, f], [g, h]] = stage(reduced_a, reduced_b, observer);
    tally_limbs(16);
    Some([[p * e + q * g, p * f + q * h], [r * e + s * g, r * f + s * h]])
}

#[inline(always)]
fn stage(a: Wide, b: Wide, observer: &mut impl Observer) -> Matrix {
    let bits_above_one_limb = LIMB_BITS.saturating_sub((a | b).leading_zeros());
    let k = bits_above_one_limb.max(LEAST_SHIFT);
    let mut values = [(a >> k) as Limb, (b >> k) as Limb];
    let mut matrix = IDENTITY;
    if values[0] < FLOOR || values[1] < FLOOR {
        return matrix;
    }
    let mut steps = 0;
    // The first quotient is 0 if the first number is the smaller, which is harmless.
    let mut step = |side: usize| {
        let (quotient, rest) = (values[side] / values[1 - side], values[side] % values[1 - side]);
        if rest < FLOOR {
            return false;
        }
        values[side] = rest;
        matrix[0][1 - side] += quotient * matrix[0][side];
        matrix[1][1 - side] += quotient * matrix[1][side];
        observer.step(side, quotient);
        steps += 1;
        true
    };
    // The two numbers take turns, until a step would go below the floor.
    while step(0) && step(1) {}
    tally_limbs(3 * steps + 1);
    matrix
}
