//! The schoolbook product on vectors of 52-bit digits.
//!
//! Vector k of the product comes from the pairs of vectors a_i, b_j with i + j = k. Digit s of b_j
//! times all of a_i gives low halves that belong s lanes up, and high halves s + 1 lanes up. Moving
//! lanes is dearer than adding, so nine sums are kept, one for each distance, and are moved into
//! place once for each k. Every multiplication is then a useful one.
//!
//! **Overflow.** If the shorter factor has d digits, a lane collects at most 2d halves below 2^52.
//! That fits for d ≤ 2048.

use crate::digits::halves::{ends_halfway, pack, settle, unpack, vectors_for};
use crate::kernel::{Halves, LANES, Vector, Words, vectorised};
use crate::limb::Limb;
use crate::scratch;
use crate::thresholds::MAX_VECTOR_FACTOR;

const _: () = assert!(LANES * vectors_for(MAX_VECTOR_FACTOR) <= 2048);

/// The sums that belong 0 to 8 lanes up.
type Sums = [Vector; LANES + 1];

const NO_SUMS: Sums = [Vector::ZERO; LANES + 1];

/// out = a·b, for b no longer than a.
#[inline(never)]
pub(super) fn multiply(simd: impl Halves, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    assert!(b.len() <= MAX_VECTOR_FACTOR);
    match (vectors_for(a.len()), vectors_for(b.len())) {
        // The shortest stay in registers.
        (2, 2) => vectorised!(simd, multiply_in(simd, &mut [Vector::ZERO; 8], 2, out, a, b)),
        (3, 3) => vectorised!(simd, multiply_in(simd, &mut [Vector::ZERO; 12], 3, out, a, b)),
        (m, n) => scratch::with_vectors(2 * (m + n), |space| {
            vectorised!(simd, multiply_in(simd, space, m, out, a, b));
        }),
    }
}

/// Half of `space` takes the factors, of which a has m vectors, and half takes the product.
#[inline(always)]
fn multiply_in(
    simd: impl Halves,
    space: &mut [Vector],
    m: usize,
    out: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
) {
    let (factors, columns) = space.split_at_mut(space.len() / 2);
    let (x, y) = factors.split_at_mut(m);
    unpack(simd, x, a);
    unpack(simd, y, b);
    product_columns(simd, columns, x, y, ends_halfway(64 * b.len() as u64));
    settle(simd, columns);
    pack(simd, out, columns);
}

/// out = a².
#[inline(never)]
pub(super) fn square(simd: impl Halves, out: &mut [Limb], a: &[Limb]) {
    assert!(a.len() <= MAX_VECTOR_FACTOR);
    match vectors_for(a.len()) {
        2 => vectorised!(simd, square_in(simd, &mut [Vector::ZERO; 6], out, a)),
        3 => vectorised!(simd, square_in(simd, &mut [Vector::ZERO; 9], out, a)),
        n => {
            scratch::with_vectors(3 * n, |space| vectorised!(simd, square_in(simd, space, out, a)))
        }
    }
}

/// A third of `space` takes the factor, and the rest takes its square.
#[inline(always)]
fn square_in(simd: impl Halves, space: &mut [Vector], out: &mut [Limb], a: &[Limb]) {
    let (x, columns) = space.split_at_mut(space.len() / 3);
    unpack(simd, x, a);
    square_columns(simd, columns, x, ends_halfway(64 * a.len() as u64));
    settle(simd, columns);
    pack(simd, out, columns);
}

/// out = a·b, not settled. `halfway` tells that the upper half of b's top vector is zero.
#[inline(always)]
pub(crate) fn product_columns(
    simd: impl Halves,
    out: &mut [Vector],
    a: &[Vector],
    b: &[Vector],
    halfway: bool,
) {
    assert_eq!(out.len(), a.len() + b.len());
    let mut below = NO_SUMS;
    for (k, out) in out.iter_mut().enumerate() {
        let mut sums = NO_SUMS;
        for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
            accumulate(simd, &mut sums, a[i], &b[k - i], halfway && k - i + 1 == b.len());
        }
        *out = move_into_place(simd, &below, &sums);
        below = sums;
    }
}

/// out = a², not settled. Each pair of different vectors is multiplied once and doubled.
#[inline(always)]
pub(crate) fn square_columns(simd: impl Halves, out: &mut [Vector], a: &[Vector], halfway: bool) {
    assert_eq!(out.len(), 2 * a.len());
    let mut below = NO_SUMS;
    for (k, out) in out.iter_mut().enumerate() {
        let mut sums = NO_SUMS;
        for i in (k + 1).saturating_sub(a.len())..k.div_ceil(2) {
            accumulate(simd, &mut sums, a[i], &a[k - i], halfway && k - i + 1 == a.len());
        }
        for sum in &mut sums {
            *sum = simd.add(*sum, *sum);
        }
        if k % 2 == 0 {
            accumulate(simd, &mut sums, a[k / 2], &a[k / 2], halfway && k / 2 + 1 == a.len());
        }
        *out = move_into_place(simd, &below, &sums);
        below = sums;
    }
}

#[inline(always)]
fn accumulate(simd: impl Halves, sums: &mut Sums, a: Vector, b: &Vector, only_half: bool) {
    accumulate_half::<0>(simd, sums, a, b);
    if !only_half {
        accumulate_half::<{ LANES / 2 }>(simd, sums, a, b);
    }
}

#[inline(always)]
fn accumulate_half<const FIRST: usize>(simd: impl Halves, sums: &mut Sums, a: Vector, b: &Vector) {
    for s in FIRST..FIRST + LANES / 2 {
        let digit = simd.splat(b.0[s]);
        sums[s] = simd.add_low_product(sums[s], a, digit);
        sums[s + 1] = simd.add_high_product(sums[s + 1], a, digit);
    }
}

/// One vector of the product, from its own sums and the lanes that move up from those below.
#[inline(always)]
fn move_into_place(simd: impl Halves, below: &Sums, sums: &Sums) -> Vector {
    let even = simd.add(
        simd.add(sums[0], simd.lanes_up::<2>(below[2], sums[2])),
        simd.add(simd.lanes_up::<4>(below[4], sums[4]), simd.lanes_up::<6>(below[6], sums[6])),
    );
    let odd = simd.add(
        simd.add(simd.lanes_up::<1>(below[1], sums[1]), simd.lanes_up::<3>(below[3], sums[3])),
        simd.add(simd.lanes_up::<5>(below[5], sums[5]), simd.lanes_up::<7>(below[7], sums[7])),
    );
    simd.add(simd.add(even, below[8]), odd)
}
