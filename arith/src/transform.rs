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
//! - [`prime`] has the primes, and [`roots`] their roots of unity.
//! - [`field`] has the arithmetic on vectors, with its bounds.
//! - [`passes`] walks the tree, and [`truncated`] walks only as much of it as a product needs.
//! - [`thirds`] makes a length 3·2^k from three of 2^k.

mod field;
mod passes;
mod prime;
mod roots;
mod thirds;
mod truncated;

pub(crate) use field::{Field, Fields};
pub(crate) use prime::{Factor, Form, PRIMES, Prime};
pub(crate) use thirds::Thirds;

use self::roots::Roots;
use crate::kernel::{Vector, Words};

/// Replaces a by a·b modulo x^N − 1, where no b means a, times a constant that
/// [`Prime::rescaling`] undoes. Destroys b. Inputs are wide and outputs narrow.
///
/// The length is a power of 2 and `needed` is even. If `needed` is less than the length, the product
/// must fit that many vectors, and only those are computed.
pub(crate) fn convolve<F: Field>(
    field: F,
    a: &mut [Vector],
    mut b: Option<&mut [Vector]>,
    needed: usize,
) {
    Roots::with(field.prime(), F::FORM, a.len(), |roots| {
        let tree = passes::Tree { field, roots };
        tree.forward_truncated(a, 0, needed);
        if let Some(b) = &mut b {
            tree.forward_truncated(b, 0, needed);
        }
        tree.multiply_leaves(&mut a[..needed], b.as_deref());
        a[needed..].fill(Vector::ZERO);
        tree.inverse_truncated(a, 0, needed);
    });
}

/// 1/p_j modulo p_i at `[i][j]`, for j < i, in each form.
const INVERSES: [[[Factor; 2]; 2]; 3] = {
    let mut inverses = [[PRIMES[0].factors(0); 2]; 3];
    inverses[1][0] = PRIMES[1].factors(PRIMES[1].invert(PRIMES[0].value));
    inverses[2][0] = PRIMES[2].factors(PRIMES[2].invert(PRIMES[0].value));
    inverses[2][1] = PRIMES[2].factors(PRIMES[2].invert(PRIMES[1].value));
    inverses
};

/// Garner's step of Chinese remaindering, which writes a coefficient as x0 + p0·(x1 + p1·x2).
///
/// Given its narrow residue modulo this field's prime p_i, and x_j for each j < i, returns x_i.
#[inline(always)]
pub(crate) fn mixed_digit<F: Field>(field: F, mut residue: Vector, earlier: &[Vector]) -> Vector {
    for (&digit, inverse) in earlier.iter().zip(INVERSES[field.prime().index]) {
        residue = field.scale(field.sub(residue, digit), inverse[F::FORM as usize]);
    }
    field.to_digit(residue)
}
