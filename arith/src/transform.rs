//! Exact convolutions by a number-theoretic transform.
//!
//! A polynomial modulo x^2m − w² is known from its remainders modulo x^m − w and x^m + w. With
//! halves `low` and `high` those are low + w·high and low − w·high: one *butterfly* a coefficient
//! pair. Splitting again and again from x^N − 1 is the forward transform. Remainders multiply
//! separately, and undoing the splits gives the product modulo x^N − 1, in O(N log N) steps.
//!
//! Coefficients live modulo a prime below 2^50 that has the roots of unity, so nothing is rounded.
//! A vector holds eight neighbouring coefficients, and the splitting stops at x^8 − r, where two
//! vectors are multiplied directly. So no butterfly ever moves a lane.
//!
//! The splits form a binary tree. Node i has the children 2i and 2i + 1 and splits with the same
//! root w_i at every depth, so one table of roots serves all lengths.
//!
//! - [`prime`] has the primes and their roots.
//! - [`field`] has the arithmetic on vectors, with its bounds.
//! - [`passes`] walks the tree, and [`truncated`] walks only as much of it as a product needs.

mod field;
mod passes;
mod prime;
mod truncated;

pub(crate) use field::Field;
pub(crate) use prime::{Factor, MAX_VECTORS, PRIMES, Prime};

use crate::kernel::{Simd, Vector};

/// Replaces a by a·b·a.len()/2^52 modulo x^N − 1, where no b means a. Destroys b.
///
/// The length is a power of 2 and `needed` is even. Inputs are below 4p and outputs below 2p. If `needed` is less than
/// the length, the product must fit that many vectors, and only those are computed.
pub(crate) fn convolve<S: Simd>(
    field: Field<S>,
    a: &mut [Vector],
    mut b: Option<&mut [Vector]>,
    needed: usize,
) {
    let roots = field.prime.roots(a.len() / 2);
    let tree = passes::Tree { field, roots: &roots };
    tree.forward_truncated(a, 0, needed);
    if let Some(b) = &mut b {
        tree.forward_truncated(b, 0, needed);
    }
    tree.multiply_leaves(&mut a[..needed], b.as_deref());
    a[needed..].fill(Vector::ZERO);
    tree.inverse_truncated(a, 0, needed);
}

/// 1/p_j modulo p_i at `[i][j]`, for j < i.
const INVERSES: [[Factor; 2]; 3] = {
    let mut inverses = [[PRIMES[0].factor(0); 2]; 3];
    inverses[1][0] = PRIMES[1].factor(PRIMES[1].invert(PRIMES[0].value));
    inverses[2][0] = PRIMES[2].factor(PRIMES[2].invert(PRIMES[0].value));
    inverses[2][1] = PRIMES[2].factor(PRIMES[2].invert(PRIMES[1].value));
    inverses
};

/// Garner's step of Chinese remaindering, which writes a coefficient as x0 + p0·(x1 + p1·x2).
///
/// Given its residue below 2p modulo this field's prime p_i, and x_j for each j < i, returns x_i.
#[inline(always)]
pub(crate) fn mixed_digit<S: Simd>(
    field: Field<S>,
    mut residue: Vector,
    earlier: &[Vector],
) -> Vector {
    // The primes are within a factor of 2, so an earlier digit is below 2p.
    for (&digit, inverse) in earlier.iter().zip(INVERSES[field.prime.index]) {
        residue = field.scale(field.sub(residue, digit), inverse);
    }
    field.below(1, residue)
}
