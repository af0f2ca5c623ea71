//! Every kernel operation in safe Rust. The other kernels are tested against this one.

use super::halves::{DIGIT_BITS, DIGIT_MASK};
use super::{Fma, Halves, LANES, Quad, Rows, Simd, Vector, Words};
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
    type Short = Self;

    #[inline(always)]
    fn short(self) -> Self {
        self
    }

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
fn each<V: Words>(a: V, b: V, operation: impl Fn(u64, u64) -> u64) -> V {
    V::from_fn(|lane| operation(a.lanes()[lane], b.lanes()[lane]))
}

impl<V: Words> Simd<V> for Portable {
    #[inline]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }

    #[inline]
    fn splat(self, word: u64) -> V {
        V::from_fn(|_| word)
    }

    #[inline]
    fn load(self, limbs: &[Limb]) -> V {
        V::from_fn(|lane| limbs.get(lane).map_or(0, |&limb| limb.into()))
    }

    #[inline]
    fn store(self, limbs: &mut [Limb], a: V) {
        limbs.iter_mut().zip(a.lanes()).for_each(|(limb, &lane)| *limb = lane as Limb);
    }

    #[inline]
    fn add(self, a: V, b: V) -> V {
        each(a, b, u64::wrapping_add)
    }

    #[inline]
    fn sub(self, a: V, b: V) -> V {
        each(a, b, u64::wrapping_sub)
    }

    #[inline]
    fn and(self, a: V, b: V) -> V {
        each(a, b, |a, b| a & b)
    }

    #[inline]
    fn or(self, a: V, b: V) -> V {
        each(a, b, |a, b| a | b)
    }

    #[inline]
    fn shift_left(self, a: V, counts: V) -> V {
        each(a, counts, |a, count| if count < 64 { a << count } else { 0 })
    }

    #[inline]
    fn shift_right(self, a: V, counts: V) -> V {
        each(a, counts, |a, count| if count < 64 { a >> count } else { 0 })
    }

    #[inline]
    fn lanes_up<const PLACES: usize>(self, below: V, a: V) -> V {
        V::from_fn(|lane| match lane.checked_sub(PLACES) {
            Some(source) => a.lanes()[source],
            None => below.lanes()[V::LANES + lane - PLACES],
        })
    }

    #[inline]
    fn select(self, mask: u8, set: V, clear: V) -> V {
        V::from_fn(|lane| if mask >> lane & 1 == 1 { set } else { clear }.lanes()[lane])
    }

    #[inline]
    fn overlaps(self, a: V, b: V) -> u8 {
        (0..V::LANES).map(|lane| u8::from(a.lanes()[lane] & b.lanes()[lane] != 0) << lane).sum()
    }
}

impl Halves for Portable {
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
    fn min(self, a: Vector, b: Vector) -> Vector {
        each(a, b, u64::min)
    }

    #[inline]
    fn signed_carry(self, a: Vector) -> Vector {
        Vector(a.0.map(|lane| (lane.cast_signed() >> DIGIT_BITS).cast_unsigned()))
    }

    #[inline]
    fn gather(self, low: Vector, high: Vector, indices: Vector) -> Vector {
        let both = [low.0, high.0];
        Vector(indices.0.map(|index| both.as_flattened()[index as usize % (2 * LANES)]))
    }
}

/// Methods that apply an expression in doubles to each lane.
macro_rules! on_doubles {
    ($($name:ident($($operand:ident),*) = $value:expr;)*) => {$(
        #[inline]
        fn $name(self, $($operand: Quad),*) -> Quad {
            Quad::from_fn(|lane| {
                $(let $operand = f64::from_bits($operand.0[lane]);)*
                $value.to_bits()
            })
        }
    )*};
}

impl Fma for Portable {
    on_doubles! {
        float_add(a, b) = a + b;
        float_sub(a, b) = a - b;
        float_mul(a, b) = a * b;
        mul_add(a, b, c) = a.mul_add(b, c);
        mul_sub(a, b, c) = a.mul_add(b, -c);
        negated_mul_add(a, b, c) = (-a).mul_add(b, c);
    }
}
