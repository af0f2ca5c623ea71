//! Eight lanes as two registers of four, for the algorithms that do not care where a lane is.
//!
//! The two are independent, so each hides the other's waiting.

use super::{Columns, Fma, Quad, Simd, Vector, Words};
use crate::limb::Limb;

#[derive(Clone, Copy)]
pub(crate) struct Paired<F>(pub(crate) F);

impl Vector {
    #[inline(always)]
    pub(crate) fn quads(self) -> [Quad; 2] {
        let quads = self.0.as_chunks().0;
        [Quad(quads[0]), Quad(quads[1])]
    }

    #[inline(always)]
    pub(crate) fn from_quads(low: Quad, high: Quad) -> Self {
        let mut vector = Self::ZERO;
        let quads = vector.0.as_chunks_mut().0;
        (quads[0], quads[1]) = (low.0, high.0);
        vector
    }
}

/// Evaluates an expression for the low quads of the named vectors, and then for the high ones.
macro_rules! on_both_quads {
    (|$($vector:ident),*| $body:expr) => {
        $crate::kernel::Vector::from_quads(
            { $(let $vector = $vector.quads()[0];)* $body },
            { $(let $vector = $vector.quads()[1];)* $body },
        )
    };
}

pub(crate) use on_both_quads;

/// Methods that are their namesakes on each quad.
macro_rules! paired {
    ($($name:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: Vector),*) -> Vector {
            on_both_quads!(|$($operand),*| self.0.$name($($operand),*))
        }
    )*};
}

impl<F: Fma> Simd for Paired<F> {
    const UNROLLED: bool = F::UNROLLED;

    paired! {
        add(a, b);
        sub(a, b);
        and(a, b);
        or(a, b);
        shift_left(a, counts);
        shift_right(a, counts);
    }

    #[inline(always)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        self.0.run(job)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Vector {
        Vector::from_quads(self.0.splat(word), self.0.splat(word))
    }

    #[inline(always)]
    fn load(self, limbs: &[Limb]) -> Vector {
        let (low, high) = limbs.split_at(limbs.len().min(4));
        Vector::from_quads(self.0.load(low), self.0.load(high))
    }

    #[inline(always)]
    fn store(self, limbs: &mut [Limb], a: Vector) {
        let (low, high) = limbs.split_at_mut(limbs.len().min(4));
        self.0.store(low, a.quads()[0]);
        self.0.store(high, a.quads()[1]);
    }

    #[inline(always)]
    fn lanes_up<const PLACES: usize>(self, below: Vector, a: Vector) -> Vector {
        const { assert!(PLACES < 4, "a lane can move only as far as the next quad") };
        let ([_, below], [low, high]) = (below.quads(), a.quads());
        let fma = self.0;
        Vector::from_quads(fma.lanes_up::<PLACES>(below, low), fma.lanes_up::<PLACES>(low, high))
    }

    #[inline(always)]
    fn select(self, mask: u8, set: Vector, clear: Vector) -> Vector {
        let (set, clear) = (set.quads(), clear.quads());
        let low = self.0.select(mask, set[0], clear[0]);
        Vector::from_quads(low, self.0.select(mask >> 4, set[1], clear[1]))
    }

    #[inline(always)]
    fn overlaps(self, a: Vector, b: Vector) -> u8 {
        let (a, b) = (a.quads(), b.quads());
        self.0.overlaps(a[0], b[0]) | self.0.overlaps(a[1], b[1]) << 4
    }
}

impl<F: Fma> Columns for Paired<F> {
    const DIGIT_BITS: u32 = F::DIGIT_BITS;
    const EXCESS: [u64; 2] = F::EXCESS;
    const ROOM: usize = F::ROOM;

    paired! {
        digit(column);
        word(digit);
        carry(column);
    }

    #[inline(always)]
    fn add_product(self, [low, high]: [Vector; 2], a: Vector, b: Vector) -> [Vector; 2] {
        let (low, high, a, b) = (low.quads(), high.quads(), a.quads(), b.quads());
        let first = self.0.add_product([low[0], high[0]], a[0], b[0]);
        let second = self.0.add_product([low[1], high[1]], a[1], b[1]);
        [Vector::from_quads(first[0], second[0]), Vector::from_quads(first[1], second[1])]
    }
}
