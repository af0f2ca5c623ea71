//! One word, with carries.
//!
//! A number is a slice of limbs, least significant first, in base B = 2^[`LIMB_BITS`].

#[cfg(not(any(limb_bits = "8", limb_bits = "16", limb_bits = "32")))]
mod width {
    pub(crate) type Limb = u64;
    pub(crate) type Wide = u128;
    pub(crate) type SignedWide = i128;
}

#[cfg(limb_bits = "32")]
mod width {
    pub(crate) type Limb = u32;
    pub(crate) type Wide = u64;
    pub(crate) type SignedWide = i64;
}

#[cfg(limb_bits = "16")]
mod width {
    pub(crate) type Limb = u16;
    pub(crate) type Wide = u32;
    pub(crate) type SignedWide = i32;
}

#[cfg(limb_bits = "8")]
mod width {
    pub(crate) type Limb = u8;
    pub(crate) type Wide = u16;
    pub(crate) type SignedWide = i16;
}

pub(crate) use width::{Limb, SignedWide, Wide};

/// The width of a limb: 64, unless the build narrows it with `--cfg limb_bits="8"`, 16 or 32.
///
/// Narrow limbs are for testing. They make the rare corrections of long division common, and let a
/// `u128` reach the recursive algorithms.
pub const LIMB_BITS: u32 = Limb::BITS;

/// [`LIMB_BITS`] in the type of bit counts.
pub(crate) const BITS: u64 = LIMB_BITS as u64;

/// high·B + low.
#[inline(always)]
pub(crate) fn join(low: Limb, high: Limb) -> Wide {
    Wide::from(high) << LIMB_BITS | Wide::from(low)
}

/// The low limb and the high one.
#[inline(always)]
pub(crate) fn split(wide: Wide) -> (Limb, Limb) {
    (wide as Limb, (wide >> LIMB_BITS) as Limb)
}

/// The full product.
#[inline(always)]
pub(crate) fn product(a: Limb, b: Limb) -> Wide {
    Wide::from(a) * Wide::from(b)
}

/// The limbs that hold this many bits.
#[inline]
pub(crate) fn limbs_for(bits: u64) -> usize {
    usize::try_from(bits.div_ceil(BITS)).expect("the number would not fit in memory")
}

/// The inverse of an odd word modulo 2^64, and so modulo every smaller power of 2.
#[inline]
pub(crate) const fn inverse_of_odd(odd: u64) -> u64 {
    // 3n xor 2 is right to five bits. If nx = 1 − e then nx(1 + e) = 1 − e², which doubles that.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut error = 1u64.wrapping_sub(odd.wrapping_mul(inverse));
    let mut right_bits = 5;
    while right_bits < 64 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        right_bits *= 2;
    }
    inverse
}
