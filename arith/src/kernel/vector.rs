//! Eight words side by side.
//!
//! The multiplier takes *digits* of 52 bits and adds either half of their product to a 64-bit
//! lane. The twelve spare bits let a lane collect 4096 such halves before any carry is moved.

use crate::limb::Limb;

pub(crate) const LANES: usize = 8;
pub(crate) const DIGIT_BITS: u32 = 52;
pub(crate) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Eight lanes, aligned to a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Vector(pub(crate) [u64; LANES]);

impl Vector {
    pub(crate) const ZERO: Self = Self([0; LANES]);
}

/// Operations on vectors, lane by lane unless stated. Sums wrap at 2^64.
pub(crate) trait Simd: Copy + Send + Sync + 'static {
    /// Whether an operation is so fast that the loops around it are worth unrolling.
    const UNROLLED: bool = false;

    /// Runs `job` in a function that is compiled for this instruction set. The operations below
    /// are right anywhere, but become single instructions only when inlined into such a job.
    fn run<T>(self, job: impl FnOnce() -> T) -> T;

    fn splat(self, word: u64) -> Vector;

    /// The first limbs of the slice, one a lane, and zeros where it ends.
    fn load(self, limbs: &[Limb]) -> Vector;

    /// Writes as many lanes as the slice has room for.
    fn store(self, limbs: &mut [Limb], a: Vector);

    fn add(self, a: Vector, b: Vector) -> Vector;
    fn sub(self, a: Vector, b: Vector) -> Vector;
    fn min(self, a: Vector, b: Vector) -> Vector;
    fn and(self, a: Vector, b: Vector) -> Vector;
    fn or(self, a: Vector, b: Vector) -> Vector;

    /// A count of 64 or more gives zero.
    fn shift_left(self, a: Vector, counts: Vector) -> Vector;

    /// A count of 64 or more gives zero.
    fn shift_right(self, a: Vector, counts: Vector) -> Vector;

    /// ⌊a / 2^52⌋, for lanes that are read as signed.
    fn signed_carries(self, a: Vector) -> Vector;

    /// sum + (a·b mod 2^52). Only the low 52 bits of a and b are read.
    fn add_low_product(self, sum: Vector, a: Vector, b: Vector) -> Vector;

    /// sum + ⌊a·b / 2^52⌋. Only the low 52 bits of a and b are read.
    fn add_high_product(self, sum: Vector, a: Vector, b: Vector) -> Vector;

    /// Lanes FIRST..FIRST + 8 of the sixteen in `low` and then `high`, for FIRST below 8.
    fn window<const FIRST: i32>(self, low: Vector, high: Vector) -> Vector;

    /// Lane i is lane `indices[i] mod 16` of the sixteen in `low` and then `high`.
    fn gather(self, low: Vector, high: Vector, indices: Vector) -> Vector;

    /// Lane i comes from `set` if bit i of the mask is set, and else from `clear`.
    fn select(self, mask: u8, set: Vector, clear: Vector) -> Vector;

    /// Bit i tells whether a and b have a bit in common in lane i.
    fn overlaps(self, a: Vector, b: Vector) -> u8;

    /// What each lane holds beyond a digit.
    #[inline(always)]
    fn carries(self, a: Vector) -> Vector {
        self.shift_right(a, self.splat(DIGIT_BITS.into()))
    }

    /// The low digit of each lane.
    #[inline(always)]
    fn digits(self, a: Vector) -> Vector {
        self.and(a, self.splat(DIGIT_MASK))
    }
}
