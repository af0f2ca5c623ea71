//! Digits of 52 bits, eight to a vector.
//!
//! Lane l of vector k has weight 2^(52·(8k + l)). The digits are *settled* when each lane is below
//! 2^52. Two vectors hold exactly thirteen limbs, so the conversions repeat with that period.

use crate::kernel::halves::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::{Columns, Halves, LANES, Vector, Words};
use crate::limb::Limb;

/// The bits in one vector of digits.
pub(crate) const VECTOR_BITS: u64 = DIGIT_BITS as u64 * LANES as u64;

const PERIOD: usize = 13;

/// The vectors that hold this many limbs.
pub(crate) const fn vectors_for(limbs: usize) -> usize {
    (2 * limbs).div_ceil(PERIOD)
}

/// Whether a number of this length leaves the upper half of its top vector zero.
#[inline]
pub(crate) const fn ends_halfway(bits: u64) -> bool {
    (bits - 1) % VECTOR_BITS < VECTOR_BITS / 2
}

/// For the fields of `width` bits that start at bit `first`: the index of the unit of `unit` bits in
/// which each begins, and its place there.
const fn places(first: u64, width: u64, unit: u64) -> (Vector, Vector) {
    let (mut indices, mut places, mut lane) = (Vector::ZERO, Vector::ZERO, 0);
    while lane < LANES {
        let position = first + width * lane as u64;
        (indices.0[lane], places.0[lane]) = (position / unit, position % unit);
        lane += 1;
    }
    (indices, places)
}

/// Fills `out` with the digits of a number, and with zeros where it ends.
#[inline(always)]
pub(crate) fn unpack(simd: impl Halves, out: &mut [Vector], limbs: &[Limb]) {
    // Every second vector starts in the middle of a limb.
    const PLACES: [(Vector, Vector); 2] = [places(0, 52, 64), places(32, 52, 64)];
    for (k, out) in out.iter_mut().enumerate() {
        let source = simd.load(&limbs[limbs.len().min(PERIOD * k / 2)..]);
        let (indices, places) = PLACES[k % 2];
        let low = simd.gather(source, source, indices);
        let high = simd.gather(source, source, simd.add(indices, simd.splat(1)));
        let high = simd.shift_left(high, simd.sub(simd.splat(64), places));
        *out = simd.digit(simd.or(simd.shift_right(low, places), high));
    }
}

/// Fills `limbs` from settled digits, of which there must be enough.
#[inline(always)]
pub(crate) fn pack(simd: impl Halves, limbs: &mut [Limb], digits: &[Vector]) {
    const PLACES: [(Vector, Vector); 2] = [places(0, 64, 52), places(512, 64, 52)];
    for (limbs, pair) in limbs.chunks_mut(PERIOD).zip(digits.chunks(2)) {
        let (low, high) = (pair[0], *pair.get(1).unwrap_or(&Vector::ZERO));
        for (half, (indices, places)) in PLACES.into_iter().enumerate() {
            // A limb takes its bits from up to three digits.
            let mut packed = simd.shift_right(simd.gather(low, high, indices), places);
            for later in 1..3 {
                let digit = simd.gather(low, high, simd.add(indices, simd.splat(later)));
                let distance = simd.sub(simd.splat(52 * later), places);
                packed = simd.or(packed, simd.shift_left(digit, distance));
            }
            // A store to a dangling slice would write nothing, but costs hundreds of cycles.
            if let Some(limbs) = limbs.get_mut(half * LANES..) {
                simd.store(limbs, packed);
            }
        }
    }
}

/// Settles the digits. Returns what is carried out of the top, in the last lane.
///
/// Each lane passes its excess, below 2^12, one place up. That settles all but about one digit in
/// 2^40, and only then does a carry have to ripple.
#[inline(always)]
pub(crate) fn settle(simd: impl Halves, digits: &mut [Vector]) -> Vector {
    settle_lanes::<false>(simd, digits)
}

/// Settles lanes that are read as signed, of a number that is not negative and fits.
#[inline(always)]
pub(crate) fn settle_signed(simd: impl Halves, digits: &mut [Vector]) {
    settle_lanes::<true>(simd, digits);
}

#[inline(always)]
fn settle_lanes<const SIGNED: bool>(simd: impl Halves, digits: &mut [Vector]) -> Vector {
    let (mut below, mut seen) = (Vector::ZERO, Vector::ZERO);
    for vector in digits.iter_mut() {
        let carries = if SIGNED { simd.signed_carry(*vector) } else { simd.carry(*vector) };
        *vector = simd.add(simd.digit(*vector), simd.lanes_up::<1>(below, carries));
        (below, seen) = (carries, simd.or(seen, *vector));
    }
    if simd.overlaps(seen, simd.splat(!DIGIT_MASK)) != 0 {
        let mut carry = 0;
        for vector in digits {
            (*vector, carry) = ripple(*vector, carry);
        }
        below = simd.add(below, simd.splat(carry.cast_unsigned()));
    }
    below
}

/// It takes a copy, because a reference would keep the caller's digits out of registers.
#[cold]
#[inline(never)]
fn ripple(mut vector: Vector, mut carry: i64) -> (Vector, i64) {
    for digit in &mut vector.0 {
        let sum = digit.cast_signed() + carry;
        (*digit, carry) = (sum.cast_unsigned() & DIGIT_MASK, sum >> DIGIT_BITS);
    }
    (vector, carry)
}
