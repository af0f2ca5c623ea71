//! Words side by side, and the operations on them that involve no product.

use std::fmt::Debug;

use crate::limb::Limb;

pub(crate) const LANES: usize = 8;

/// Eight lanes, aligned to a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Vector(pub(crate) [u64; LANES]);

/// Four lanes, which is one register of AVX2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(32))]
pub(crate) struct Quad(pub(crate) [u64; 4]);

/// A [`Vector`] or a [`Quad`].
pub(crate) trait Words: Copy + Debug + Send + Sync + 'static {
    const LANES: usize;
    const ZERO: Self;

    fn lanes(&self) -> &[u64];
    fn lanes_mut(&mut self) -> &mut [u64];

    /// Lane i is `lane(i)`.
    #[inline(always)]
    fn from_fn(mut lane: impl FnMut(usize) -> u64) -> Self {
        let mut words = Self::ZERO;
        for i in 0..Self::LANES {
            words.lanes_mut()[i] = lane(i);
        }
        words
    }
}

macro_rules! words {
    ($($name:ident: $lanes:literal),*) => {$(
        impl Words for $name {
            const LANES: usize = $lanes;
            const ZERO: Self = Self([0; $lanes]);

            #[inline(always)]
            fn lanes(&self) -> &[u64] {
                &self.0
            }

            #[inline(always)]
            fn lanes_mut(&mut self) -> &mut [u64] {
                &mut self.0
            }
        }
    )*};
}

words!(Vector: 8, Quad: 4);

/// Operations on words, lane by lane unless stated. Sums wrap at 2^64.
pub(crate) trait Simd<V: Words = Vector>: Copy + Send + Sync + 'static {
    /// Whether an operation is so fast that the loops around it are worth unrolling.
    const UNROLLED: bool = false;

    /// Runs `job` in a function that is compiled for this instruction set. The operations are
    /// right anywhere, but become single instructions only when inlined into such a job.
    fn run<T>(self, job: impl FnOnce() -> T) -> T;

    fn splat(self, word: u64) -> V;

    /// The first limbs of the slice, one a lane, and zeros where it ends.
    fn load(self, limbs: &[Limb]) -> V;

    /// Writes as many lanes as the slice has room for.
    fn store(self, limbs: &mut [Limb], a: V);

    fn add(self, a: V, b: V) -> V;
    fn sub(self, a: V, b: V) -> V;
    fn and(self, a: V, b: V) -> V;
    fn or(self, a: V, b: V) -> V;

    /// A count of 64 or more gives zero.
    fn shift_left(self, a: V, counts: V) -> V;

    /// A count of 64 or more gives zero.
    fn shift_right(self, a: V, counts: V) -> V;

    /// Moves each lane of a up by at least one place and fewer than there are lanes. The top lanes
    /// of `below` come in at the bottom.
    fn lanes_up<const PLACES: usize>(self, below: V, a: V) -> V;

    /// Lane i comes from `set` if bit i of the mask is set, and else from `clear`.
    fn select(self, mask: u8, set: V, clear: V) -> V;

    /// Bit i tells whether a and b have a bit in common in lane i.
    fn overlaps(self, a: V, b: V) -> u8;
}
