//! One quotient limb by multiplying with a reciprocal, after Möller and Granlund, "Improved
//! division by invariant integers" (2011).
//!
//! For a divisor d of k limbs with its high bit set, the reciprocal is v = ⌊(B^(k+1) − 1)/d⌋ − B,
//! which fits a limb. If u is the dividend's top limb, then (B + v)·u plus the next limb is the
//! quotient as a fixed-point number, too small by less than about 2. Its integer part plus one is
//! the candidate. The remainder for that candidate is confined to a range of width B^k whose place
//! the fraction gives away, so it can be computed modulo B^k and compared with the fraction to
//! learn its sign. One common correction down and one rare correction up then make it exact.

use std::hint::select_unpredictable;

use crate::limb::{LIMB_BITS, Limb, Wide, join, product, split};
use crate::tally::tally_limbs;

/// ⌊(B² − 1)/d⌋ − B, for d with its high bit set.
#[inline]
fn reciprocal(d: Limb) -> Limb {
    (join(Limb::MAX, !d) / Wide::from(d)) as Limb
}

/// A divisor of one limb.
#[derive(Clone, Copy)]
pub(crate) struct LimbDivisor {
    normalised: Limb,
    shift: u32,
    reciprocal: Limb,
}

impl LimbDivisor {
    /// d is not zero.
    #[inline]
    pub(crate) fn new(d: Limb) -> Self {
        let shift = d.leading_zeros();
        Self { normalised: d << shift, shift, reciprocal: reciprocal(d << shift) }
    }

    /// Replaces a by its quotient and returns the remainder.
    #[inline]
    pub(crate) fn divide(self, a: &mut [Limb]) -> Limb {
        tally_limbs(a.len());
        let mut rest = 0;
        for limb in a.iter_mut().rev() {
            (*limb, rest) = self.step(rest, *limb);
        }
        rest >> self.shift
    }

    pub(crate) fn remainder(self, a: &[Limb]) -> Limb {
        tally_limbs(a.len());
        a.iter().rfold(0, |rest, &limb| self.step(rest, limb).1) >> self.shift
    }

    /// The remainders for several divisors. A step waits for the one before, so they go in step.
    pub(crate) fn remainders<const N: usize>(divisors: [Self; N], a: &[Limb]) -> [Limb; N] {
        tally_limbs(N * (a.len() + 1));
        // A normalised divisor is a multiple of the true one, and needs no shifts.
        let multiples = divisors.map(|divisor| Self { shift: 0, ..divisor });
        let mut rests = [0; N];
        for &limb in a.iter().rev() {
            for (rest, multiple) in rests.iter_mut().zip(&multiples) {
                *rest = multiple.step(*rest, limb).1;
            }
        }
        std::array::from_fn(|i| divisors[i].step(0, rests[i]).1 >> divisors[i].shift)
    }

    /// Brings down one limb. The remainder comes and goes shifted like the divisor.
    #[inline(always)]
    fn step(self, rest: Limb, limb: Limb) -> (Limb, Limb) {
        let d = self.normalised;
        let (low, spill) = split(Wide::from(limb) << (self.shift % LIMB_BITS));
        let high = rest | spill;
        let (fraction, whole) = split(product(self.reciprocal, high) + join(low, high));
        let q = whole.wrapping_add(1);
        let r = low.wrapping_sub(q.wrapping_mul(d));
        let negative = r > fraction;
        let q = q.wrapping_sub(negative.into());
        let r = select_unpredictable(negative, r.wrapping_add(d), r);
        if r >= d { rarely((q + 1, r - d)) } else { (q, r) }
    }
}

/// The top two limbs of a longer divisor, with the high bit set.
#[derive(Clone, Copy)]
pub(super) struct PairDivisor {
    pub(super) value: Wide,
    reciprocal: Limb,
}

impl PairDivisor {
    #[inline]
    pub(super) fn new(low: Limb, high: Limb) -> Self {
        // Start from the reciprocal of the high limb. With it, B³ − 1 − (B + v)·high·B has the two
        // limbs of `slack`. The low limb takes (B + v)·low from that, and each step down in v
        // gives one divisor back. That is at most four, since (B + v)·low < 2B² ≤ 4·value.
        let value = join(low, high);
        let mut v = reciprocal(high);
        let slack = join(Limb::MAX, !v.wrapping_mul(high));
        let (slack, first) = slack.overflowing_sub(join(0, low));
        let (mut slack, second) = slack.overflowing_sub(product(v, low));
        let mut debt = i8::from(first) + i8::from(second);
        for _ in 0..4 {
            v -= Limb::from(debt > 0);
            let (sum, repaid) = slack.overflowing_add(value);
            slack = sum;
            debt -= i8::from(repaid);
        }
        Self { value, reciprocal: v }
    }

    /// The quotient and remainder of top·B + low, where top is below the divisor.
    #[inline(always)]
    pub(super) fn divide(self, top: Wide, low: Limb) -> (Limb, Wide) {
        let (d, (d_low, d_high), (middle, high)) = (self.value, split(self.value), split(top));
        let (fraction, whole) = split(product(self.reciprocal, high) + top);
        let r = join(low, middle.wrapping_sub(whole.wrapping_mul(d_high)))
            .wrapping_sub(d)
            .wrapping_sub(product(whole, d_low));
        let negative = split(r).1 >= fraction;
        let q = whole.wrapping_add(Limb::from(!negative));
        let r = select_unpredictable(negative, r.wrapping_add(d), r);
        if r >= d { rarely((q + 1, r - d)) } else { (q, r) }
    }
}

/// Keeps a correction that is seldom needed a branch, off the path from one limb to the next.
#[cold]
fn rarely<T>(value: T) -> T {
    value
}
