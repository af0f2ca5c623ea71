//! Every kernel operation in safe Rust. The other kernels are tested against this one.

use std::array::from_fn;

use super::{DIGIT_BITS, DIGIT_MASK, LANES, Rows, Simd, Vector};
use crate::limb::Limb;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// a·b + c + carry, which fits: (B − 1)² + 2(B − 1) = B² − 1. The carry comes last, because it is
/// the only part that waits for the step before.
#[inline(always)]
fn step(a: Limb, b: Limb, c: Limb, carry: Limb) -> (Limb, Limb) {
    let (low, high) = a.carrying_mul(b, c);
    let (low, overflowed) = low.overflowing_add(carry);
    (low, high + Limb::from(overflowed))
}

impl Rows for Portable {
    #[inline(always)]
    fn mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        assert_eq!(out.len(), a.len());
        let mut carry = 0;
        for (out, a) in out.iter_mut().zip(a) {
            (*out, carry) = a.carrying_mul(b, carry);
        }
        carry
    }

    #[inline(always)]
    fn add_mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        assert_eq!(out.len(), a.len());
        let mut carry = 0;
        for (out, a) in out.iter_mut().zip(a) {
            (*out, carry) = step(*a, b, *out, carry);
        }
        carry
    }

    #[inline(always)]
    fn sub_mul_limb(self, out: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        assert_eq!(out.len(), a.len());
        let mut borrow = 0;
        for (out, a) in out.iter_mut().zip(a) {
            // Subtracting from a limb is adding to its complement.
            let sum;
            (sum, borrow) = step(*a, b, !*out, borrow);
            *out = !sum;
        }
        borrow
    }

    #[inline(always)]
    fn double_and_add_squares(self, out: &mut [Limb], a: &[Limb]) {
        assert_eq!(out.len(), 2 * a.len());
        let (mut shifted_out, mut carry) = (0, false);
        for ([low, high], &a) in out.as_chunks_mut().0.iter_mut().zip(a) {
            let square = a.carrying_mul(a, 0);
            let doubled = (*low << 1 | shifted_out, *high << 1 | *low >> (Limb::BITS - 1));
            shifted_out = *high >> (Limb::BITS - 1);
            (*low, carry) = doubled.0.carrying_add(square.0, carry);
            (*high, carry) = doubled.1.carrying_add(square.1, carry);
        }
    }
}

#[inline(always)]
fn each(a: Vector, b: Vector, operation: impl Fn(u64, u64) -> u64) -> Vector {
    let mut result = a;
    for lane in 0..LANES {
        result.0[lane] = operation(a.0[lane], b.0[lane]);
    }
    result
}

impl Simd for Portable {
    #[inline]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }

    #[inline]
    fn splat(self, word: u64) -> Vector {
        Vector([word; LANES])
    }

    #[inline]
    fn load(self, limbs: &[Limb]) -> Vector {
        Vector(from_fn(|lane| limbs.get(lane).map_or(0, |&limb| limb.into())))
    }

    #[inline]
    fn store(self, limbs: &mut [Limb], a: Vector) {
        limbs.iter_mut().zip(a.0).for_each(|(limb, lane)| *limb = lane as Limb);
    }

    #[inline]
    fn add(self, a: Vector, b: Vector) -> Vector {
        each(a, b, u64::wrapping_add)
    }

    #[inline]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        each(a, b, u64::wrapping_sub)
    }

    #[inline]
    fn min(self, a: Vector, b: Vector) -> Vector {
        each(a, b, u64::min)
    }

    #[inline]
    fn and(self, a: Vector, b: Vector) -> Vector {
        each(a, b, |a, b| a & b)
    }

    #[inline]
    fn or(self, a: Vector, b: Vector) -> Vector {
        each(a, b, |a, b| a | b)
    }

    #[inline]
    fn shift_left(self, a: Vector, counts: Vector) -> Vector {
        each(a, counts, |a, count| if count < 64 { a << count } else { 0 })
    }

    #[inline]
    fn shift_right(self, a: Vector, counts: Vector) -> Vector {
        each(a, counts, |a, count| if count < 64 { a >> count } else { 0 })
    }

    #[inline]
    fn signed_carries(self, a: Vector) -> Vector {
        Vector(a.0.map(|lane| (lane.cast_signed() >> DIGIT_BITS).cast_unsigned()))
    }

    #[inline]
    fn add_low_product(self, sum: Vector, a: Vector, b: Vector) -> Vector {
        self.add(sum, each(a, b, |a, b| a.wrapping_mul(b) & DIGIT_MASK))
    }

    #[inline]
    fn add_high_product(self, sum: Vector, a: Vector, b: Vector) -> Vector {
        // With b moved to the top of its word, the high digit is the product's high word.
        let high = |a: u64, b: u64| (a & DIGIT_MASK).carrying_mul(b << (64 - DIGIT_BITS), 0).1;
        self.add(sum, each(a, b, high))
    }

    #[inline]
    fn window<const FIRST: i32>(self, low: Vector, high: Vector) -> Vector {
        self.gather(low, high, Vector(from_fn(|lane| FIRST as u64 + lane as u64)))
    }

    #[inline]
    fn gather(self, low: Vector, high: Vector, indices: Vector) -> Vector {
        let both = [low.0, high.0];
        Vector(indices.0.map(|index| both.as_flattened()[index as usize % (2 * LANES)]))
    }

    #[inline]
    fn select(self, mask: u8, set: Vector, clear: Vector) -> Vector {
        Vector(from_fn(|lane| if mask >> lane & 1 == 1 { set.0[lane] } else { clear.0[lane] }))
    }

    #[inline]
    fn overlaps(self, a: Vector, b: Vector) -> u8 {
        (0..LANES).map(|lane| u8::from(a.0[lane] & b.0[lane] != 0) << lane).sum()
    }
}
