//! Arithmetic modulo one transform prime, eight lanes at a time.
//!
//! Since p < 2^50, anything below 4p is a digit. Values are reduced only as far as the next step
//! needs, and each function states what it takes and leaves.

use super::prime::{Factor, Prime};
use crate::kernel::{Simd, Vector};

#[derive(Clone, Copy)]
pub(crate) struct Field<S> {
    pub(crate) simd: S,
    pub(crate) prime: Prime,
}

impl<S: Simd> Field<S> {
    #[inline(always)]
    fn p_times(self, multiple: u64) -> Vector {
        self.simd.splat(multiple * self.prime.value)
    }

    /// From below twice `multiple`·p to below `multiple`·p. A difference that wraps is the larger.
    #[inline(always)]
    pub(crate) fn below(self, multiple: u64, a: Vector) -> Vector {
        self.simd.min(a, self.simd.sub(a, self.p_times(multiple)))
    }

    /// a + b, from below 2p to below 4p.
    #[inline(always)]
    pub(super) fn add(self, a: Vector, b: Vector) -> Vector {
        self.simd.add(a, b)
    }

    /// a − b, from below 2p to below 4p.
    #[inline(always)]
    pub(crate) fn sub(self, a: Vector, b: Vector) -> Vector {
        self.simd.sub(self.simd.add(a, self.p_times(2)), b)
    }

    /// Montgomery's step. `quotient`·p has the same low digit as the number whose high part, plus
    /// p, is given, so their difference divides exactly by 2^52. It is at most that high part.
    #[inline(always)]
    fn drop_low_digit(self, high_plus_p: Vector, quotient: Vector) -> Vector {
        self.simd
            .sub(high_plus_p, self.simd.add_high_product(Vector::ZERO, quotient, self.p_times(1)))
    }

    /// a·w, from below 4p to below 2p.
    #[inline(always)]
    pub(crate) fn scale(self, a: Vector, w: Factor) -> Vector {
        let simd = self.simd;
        let quotient = simd.add_low_product(Vector::ZERO, a, simd.splat(w.quotient));
        self.drop_low_digit(
            simd.add_high_product(self.p_times(1), a, simd.splat(w.scaled)),
            quotient,
        )
    }

    /// (high·2^52 + low)/2^52, where `low` may fill its lane. At most high + 2^12 + p.
    #[inline(always)]
    pub(crate) fn reduce(self, low: Vector, high: Vector) -> Vector {
        let simd = self.simd;
        let quotient = simd.add_low_product(Vector::ZERO, low, simd.splat(self.prime.inverse));
        self.drop_low_digit(simd.add(simd.add(high, self.p_times(1)), simd.carries(low)), quotient)
    }

    /// a·b/2^52, from a below 4p and b below p to below 2p.
    #[inline(always)]
    pub(crate) fn mul(self, a: Vector, b: Vector) -> Vector {
        let low = self.simd.add_low_product(Vector::ZERO, a, b);
        self.reduce(low, self.simd.add_high_product(Vector::ZERO, a, b))
    }

    /// (low + w·high, low − w·high), from below 4p to below 4p.
    #[inline(always)]
    pub(super) fn split(self, low: Vector, high: Vector, w: Factor) -> (Vector, Vector) {
        let (low, high) = (self.below(2, low), self.scale(high, w));
        (self.add(low, high), self.sub(low, high))
    }

    /// Twice what [`split`](Self::split) was given, from below 2p to below 2p. Takes −1/w.
    #[inline(always)]
    pub(super) fn join(self, plus: Vector, minus: Vector, undo: Factor) -> (Vector, Vector) {
        (self.below(2, self.add(plus, minus)), self.scale(self.sub(minus, plus), undo))
    }

    /// a·b/2^52 as polynomials modulo x^8 − w and x^8 + w, from below 4p to below 2p.
    ///
    /// The two are interleaved, because each alone is one long chain of dependent steps.
    #[inline(always)]
    pub(super) fn mul_leaves(self, a: [Vector; 2], b: &[Vector; 2], w: Factor) -> [Vector; 2] {
        let simd = self.simd;
        // In x^s·a the top s coefficients come round to the bottom, times ±w.
        let wrapped = [self.scale(a[0], w), simd.sub(self.p_times(2), self.scale(a[1], w))];
        let a = [self.below(2, a[0]), self.below(2, a[1])];
        let (mut low, mut high) = ([Vector::ZERO; 2], [Vector::ZERO; 2]);
        macro_rules! add_terms {
            ($($s:literal)*) => {$(
                for i in 0..2 {
                    let turned = if $s == 0 { a[i] } else { simd.window::<{ (8 - $s) % 8 }>(wrapped[i], a[i]) };
                    low[i] = simd.add_low_product(low[i], turned, simd.splat(b[i].0[$s]));
                    high[i] = simd.add_high_product(high[i], turned, simd.splat(b[i].0[$s]));
                }
            )*};
        }
        add_terms!(0 1 2 3 4 5 6 7);
        // Each high half is at most 8p²/2^52 < 2p, so the reduced sum is below 18p.
        [self.fold(self.reduce(low[0], high[0])), self.fold(self.reduce(low[1], high[1]))]
    }

    /// From below 18·2^50 to below 2p, since 2^50 ≡ 2^50 − p and that is small.
    #[inline(always)]
    fn fold(self, a: Vector) -> Vector {
        let simd = self.simd;
        let (low, high) =
            (simd.and(a, simd.splat((1 << 50) - 1)), simd.shift_right(a, simd.splat(50)));
        simd.add_low_product(low, high, simd.splat((1 << 50) - self.prime.value))
    }
}
