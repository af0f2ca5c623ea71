//! The product as a convolution of limbs, modulo three primes.
//!
//! Read as polynomials in B, the factors have a product whose coefficients are below m·B², for a
//! shorter factor of m limbs. While that is less than the product of the primes, the three
//! residues fix each coefficient exactly. Carrying then gives the limbs. The cost is O(n log n).
//!
//! **Memory.** Two buffers of under twice the product's size, and two of its size for the residues.

use crate::kernel::{Columns, LANES, Simd, Vector, VectorSet, Words, vectorised};
use crate::limb::{LIMB_BITS, Limb};
use crate::scratch;
use crate::tally::tally_limbs;
use crate::transform::{Factor, Field, Fields, Form, PRIMES, convolve, mixed_digit};

const P0: u128 = PRIMES[0].value as u128;
const P0_P1: u128 = P0 * PRIMES[1].value as u128;

/// At most p0·p1·p2 / 2^128.
const MAX_SHORTER: usize = (((P0_P1 >> 64) * PRIMES[2].value as u128) >> 64) as usize;

/// Whether one transform is enough. Beyond this, Karatsuba's method splits the factors first.
pub(super) fn fits(vectors: VectorSet, long: usize, short: usize) -> bool {
    short <= MAX_SHORTER && long + short <= Form::of(vectors).max_vectors() * LANES
}

/// out = a·b, where no b means a.
pub(super) fn multiply<S: Fields>(simd: S, out: &mut [Limb], a: &[Limb], b: Option<&[Limb]>) {
    let needed = out.len().div_ceil(LANES).next_multiple_of(2);
    let length = needed.next_power_of_two();
    scratch::with_vectors(
        2 * needed + length + b.map_or(0, |_| length),
        |space: &mut [Vector]| {
            let (earlier, buffers) = space.split_at_mut(2 * needed);
            let earlier = earlier.as_chunks_mut::<2>().0;
            let (x, y) = buffers.split_at_mut(length);
            for (index, prime) in PRIMES.into_iter().enumerate() {
                let field = simd.field(prime);
                load(field, x, a);
                b.inspect(|b| load(field, y, b));
                convolve(field, x, b.map(|_| &mut *y), needed);
                // Loading divided each factor by the unit.
                let rescaling =
                    prime.factor(S::Field::FORM, prime.rescaling(S::Field::FORM, length, 2));
                match index {
                    0 => to_mixed_digits::<0>(simd, x, earlier, rescaling),
                    1 => to_mixed_digits::<1>(simd, x, earlier, rescaling),
                    _ => to_mixed_digits::<2>(simd, x, earlier, rescaling),
                }
            }
            vectorised!(simd, carry(simd, out, earlier, x));
        },
    );
}

/// Fills `out` with the limbs divided by the unit modulo p, and then zeros.
fn load(field: impl Field, out: &mut [Vector], limbs: &[Limb]) {
    let (filled, padding) = out.split_at_mut(limbs.len().div_ceil(LANES));
    vectorised!(field.simd(), {
        for (out, limbs) in filled.iter_mut().zip(limbs.chunks(LANES)) {
            *out = field.load(field.simd().load(limbs));
        }
    });
    padding.fill(Vector::ZERO);
}

/// Turns the residues modulo prime I into digits x_I. The last prime's stay where they are.
fn to_mixed_digits<const I: usize>(
    simd: impl Fields,
    residues: &mut [Vector],
    earlier: &mut [[Vector; 2]],
    rescaling: Factor,
) {
    vectorised!(simd, {
        let (field, rescaling) = (simd.field(PRIMES[I]), rescaling);
        for (residue, earlier) in residues.iter_mut().zip(earlier) {
            let digit = mixed_digit(field, field.scale(*residue, rescaling), &earlier[..I]);
            *earlier.get_mut(I).unwrap_or(residue) = digit;
        }
    });
}

/// out = Σ (x0 + p0·x1 + p0·p1·x2)·B^i.
#[inline(always)]
fn carry(simd: impl Columns, out: &mut [Limb], earlier: &[[Vector; 2]], last: &[Vector]) {
    tally_limbs(3 * out.len());
    // The carry stays below 2^87 and the sum below 2^115. With narrow limbs x2 is zero.
    let mut carry = 0u128;
    for ((out, [x0, x1]), x2) in out.chunks_mut(LANES).zip(earlier).zip(last) {
        let (x0, x1, x2) = (simd.word(*x0), simd.word(*x1), simd.word(*x2));
        for (lane, out) in out.iter_mut().enumerate() {
            let [x0, x1, x2] = [x0.0[lane], x1.0[lane], x2.0[lane]].map(u128::from);
            let sum = x0 + P0 * x1 + u128::from(P0_P1 as Limb) * x2 + carry;
            (*out, carry) = (sum as Limb, (sum >> LIMB_BITS) + (P0_P1 >> LIMB_BITS) * x2);
        }
    }
    debug_assert_eq!(carry, 0);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Products this long are too slow to try, so the limits are checked by themselves.
    #[test]
    fn no_coefficient_of_a_product_that_fits_reaches_the_product_of_the_primes() {
        let modulus: f64 = PRIMES.iter().map(|prime| prime.value as f64).product();
        let most = (modulus / 2f64.powi(128)) as usize;
        let (halves, doubles) = (VectorSet::PortableHalves, VectorSet::PortableFma);
        assert!(fits(halves, most - 1, most - 1) && !fits(halves, most + 1, most + 1));
        for (vectors, length) in [(halves, 1 << 23), (doubles, 1 << 22)] {
            assert!(fits(vectors, length - 5, 5) && !fits(vectors, length - 4, 5));
        }
    }
}
