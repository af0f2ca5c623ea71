//! The portable kernel with a tally of one operation for each limb or lane that it computes.

use super::{Halves, LANES, Portable, Rows, Simd, Vector};
use crate::limb::Limb;
use crate::tally::tally_limbs;

#[derive(Clone, Copy)]
pub(crate) struct Counted;

/// Each method tallies so many operations and then calls its namesake in [`Portable`].
macro_rules! tallied {
    ($($count:expr => fn $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(never)]
        fn $name(self, $($argument: $kind),*) $(-> $result)? {
            tally_limbs($count);
            Portable.$name($($argument),*)
        }
    )*};
}

impl Rows for Counted {
    type Short = Self;

    #[inline(always)]
    fn short(self) -> Self {
        self
    }

    tallied! {
        a.len() => fn mul_limb(out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;
        a.len() => fn add_mul_limb(out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;
        a.len() => fn sub_mul_limb(out: &mut [Limb], a: &[Limb], b: Limb) -> Limb;
        out.len() => fn double_and_add_squares(out: &mut [Limb], a: &[Limb]);
    }
}

impl Simd for Counted {
    tallied! {
        LANES => fn add(a: Vector, b: Vector) -> Vector;
        LANES => fn sub(a: Vector, b: Vector) -> Vector;
        LANES => fn shift_left(a: Vector, counts: Vector) -> Vector;
        LANES => fn shift_right(a: Vector, counts: Vector) -> Vector;
        0 => fn splat(word: u64) -> Vector;
        0 => fn load(limbs: &[Limb]) -> Vector;
        0 => fn store(limbs: &mut [Limb], a: Vector);
        0 => fn and(a: Vector, b: Vector) -> Vector;
        0 => fn or(a: Vector, b: Vector) -> Vector;
        0 => fn select(mask: u8, set: Vector, clear: Vector) -> Vector;
        0 => fn overlaps(a: Vector, b: Vector) -> u8;
    }

    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }

    fn lanes_up<const PLACES: usize>(self, below: Vector, a: Vector) -> Vector {
        Portable.lanes_up::<PLACES>(below, a)
    }
}

impl Halves for Counted {
    tallied! {
        LANES => fn add_low_product(sum: Vector, a: Vector, b: Vector) -> Vector;
        LANES => fn add_high_product(sum: Vector, a: Vector, b: Vector) -> Vector;
        LANES => fn signed_carry(a: Vector) -> Vector;
        0 => fn min(a: Vector, b: Vector) -> Vector;
        0 => fn gather(low: Vector, high: Vector, indices: Vector) -> Vector;
    }
}
