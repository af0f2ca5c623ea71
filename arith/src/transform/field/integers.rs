//! The field on a multiplier of 52-bit integers, by Montgomery's reduction.
//!
//! *Narrow* is below 2p and *wide* below 4p. Since p < 2^50, a wide value is a digit.

use super::{Field, Fields};
use crate::kernel::halves::DIGIT_BITS;
use crate::kernel::{Columns, Halves, Vector, Words};
use crate::transform::prime::{Factor, Form, Prime};
use crate::transform::roots::Roots;

#[derive(Clone, Copy)]
pub(crate) struct Integers<H> {
    simd: H,
    prime: Prime,
}

impl<H: Halves> Fields for H {
    type Field = Integers<H>;

    #[inline(always)]
    fn field(self, prime: Prime) -> Integers<H> {
        Integers { simd: self, prime }
    }
}

impl<H: Halves> Integers<H> {
    #[inline(always)]
    fn p_times(self, multiple: u64) -> Vector {
        self.simd.splat(multiple * self.prime.value)
    }

    /// From below twice `multiple`·p to below `multiple`·p. A difference that wraps is the larger.
    #[inline(always)]
    fn below(self, multiple: u64, a: Vector) -> Vector {
        self.simd.min(a, self.simd.sub(a, self.p_times(multiple)))
    }

    /// Montgomery's step. `quotient`·p has the same low digit as the number whose high part, plus
    /// p, is given, so their difference divides exactly by 2^52. It is at most that high part.
    #[inline(always)]
    fn drop_low_digit(self, high_plus_p: Vector, quotient: Vector) -> Vector {
        let multiple = self.simd.add_high_product(Vector::ZERO, quotient, self.p_times(1));
        self.simd.sub(high_plus_p, multiple)
    }

    /// (high·2^52 + low)/2^52, where `low` may fill its lane. At most high + 2^12 + p.
    #[inline(always)]
    fn reduce(self, [low, high]: [Vector; 2]) -> Vector {
        let simd = self.simd;
        let quotient = simd.add_low_product(Vector::ZERO, low, simd.splat(self.prime.inverse));
        self.drop_low_digit(simd.add(simd.add(high, self.p_times(1)), simd.carry(low)), quotient)
    }

    /// From below 18p to narrow. The reciprocal is rounded down by less than 1 and a/8 is below
    /// 0.57·2^52, so the quotient is short by less than 2.
    #[inline(always)]
    fn fold(self, a: Vector) -> Vector {
        let simd = self.simd;
        let eighths = simd.shift_right(a, simd.splat(3));
        let reciprocal = simd.splat(self.prime.eight_over_p);
        let quotient = simd.add_high_product(Vector::ZERO, eighths, reciprocal);
        // The remainder is a digit, so it can be found modulo 2^52.
        let minus_p = simd.splat((1 << DIGIT_BITS) - self.prime.value);
        simd.digit(simd.add_low_product(a, quotient, minus_p))
    }
}

impl<H: Halves> Field for Integers<H> {
    type Simd = H;

    const FORM: Form = Form::Montgomery;

    #[inline(always)]
    fn simd(self) -> H {
        self.simd
    }

    #[inline(always)]
    fn prime(self) -> Prime {
        self.prime
    }

    #[inline(always)]
    fn load(self, words: Vector) -> Vector {
        self.reduce([words, Vector::ZERO])
    }

    #[inline(always)]
    fn to_digit(self, a: Vector) -> Vector {
        self.below(1, a)
    }

    #[inline(always)]
    fn narrow(self, a: Vector) -> Vector {
        self.below(2, a)
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        self.simd.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: Vector, b: Vector) -> Vector {
        self.simd.sub(self.simd.add(a, self.p_times(2)), b)
    }

    #[inline(always)]
    fn scale(self, a: Vector, w: Factor) -> Vector {
        let simd = self.simd;
        let quotient = simd.add_low_product(Vector::ZERO, a, simd.splat(w.quotient));
        let high = simd.add_high_product(self.p_times(1), a, simd.splat(w.value));
        self.drop_low_digit(high, quotient)
    }

    #[inline(always)]
    fn mul(self, a: Vector, b: Vector) -> Vector {
        self.reduce(self.simd.add_product([Vector::ZERO; 2], a, b))
    }

    /// The two are interleaved, because each alone is one long chain of dependent steps.
    #[inline(always)]
    fn mul_leaves(
        self,
        a: &[Vector; 2],
        b: Option<&[Vector; 2]>,
        roots: Roots,
        node: usize,
    ) -> [Vector; 2] {
        let (simd, w, b) = (self.simd, roots.root(node), b.unwrap_or(a));
        // In x^s·a the top s coefficients come round to the bottom, times ±w.
        let wrapped = [self.scale(a[0], w), simd.sub(self.p_times(2), self.scale(a[1], w))];
        let a = [self.narrow(a[0]), self.narrow(a[1])];
        let mut sums = [[Vector::ZERO; 2]; 2];
        for i in 0..2 {
            sums[i] = simd.add_product(sums[i], a[i], simd.splat(b[i].0[0]));
        }
        macro_rules! add_terms {
            ($($s:literal)*) => {$(
                for i in 0..2 {
                    let turned = simd.lanes_up::<$s>(wrapped[i], a[i]);
                    sums[i] = simd.add_product(sums[i], turned, simd.splat(b[i].0[$s]));
                }
            )*};
        }
        add_terms!(1 2 3 4 5 6 7);
        // Each high half is at most 8p²/2^52 < 2p, so the reduced sum is below 18p.
        [self.fold(self.reduce(sums[0])), self.fold(self.reduce(sums[1]))]
    }
}
