//! The schoolbook product on doubles, by sliding one factor along the other.
//!
//! Columns k to k + 7 of a·b collect a_i times the digits k − i to k − i + 7 of b, for every i. So
//! eight columns at a time are summed in registers, each step loads b from one digit further down,
//! and zeros around b make the first and last steps like the others.
//!
//! [`vector`](super::vector) loads whole vectors only, and sorts its sums into place afterwards. On
//! four lanes that sorting comes twice as often, and made a power up to a tenth slower than this. On
//! eight lanes nearly every load here would straddle two cache lines. So each has its own method.
//!
//! **Overflow.** A column collects as many products as the shorter factor has digits. Digits are
//! within about D/2, so a product stays in the multiplier's range even with one of them doubled.

use crate::digits::fma::{digits_for, pack, unpack};
use crate::kernel::{Columns, Fma, Quad, Words, vectorised};
use crate::limb::Limb;
use crate::scratch;
use crate::thresholds::MAX_VECTOR_FACTOR;

/// The zeros before and after the digits of the sliding factor.
pub(crate) const MARGIN: usize = 12;

/// The low and the high halves that four columns have collected.
pub(crate) type Sums = [Quad; 2];

/// out = a·b, for b no longer than a, where no b means a.
#[inline(never)]
pub(super) fn multiply<F: Fma>(fma: F, out: &mut [Limb], a: &[Limb], b: Option<&[Limb]>) {
    const { assert!(digits_for(64 * MAX_VECTOR_FACTOR as u64) < F::ROOM) };
    let b_limbs = b.unwrap_or(a);
    assert!(b_limbs.len() <= MAX_VECTOR_FACTOR);
    let (m, n) = (digits_for(64 * a.len() as u64), digits_for(64 * b_limbs.len() as u64));
    let (sliding_room, rows_room) = (m.next_multiple_of(4) + 2 * MARGIN, n.next_multiple_of(4));
    let columns_room = (m + n).next_multiple_of(8) + 8;
    scratch::with_words(sliding_room + rows_room + columns_room, |space| {
        vectorised!(fma, {
            let (sliding, rest) = space.split_at_mut(sliding_room);
            let (rows, columns) = rest.split_at_mut(rows_room);
            unpack(fma, rows, b_limbs);
            sliding[..MARGIN].fill(0);
            sliding[sliding_room - MARGIN..].fill(0);
            let digits = &mut sliding[MARGIN..sliding_room - MARGIN];
            if b.is_some() {
                unpack(fma, digits, a);
                product_columns(fma, columns, &rows[..n], sliding, m);
            } else {
                double_into(fma, digits, rows);
                square_columns(fma, columns, rows, sliding, n);
            }
            pack(fma, out, columns);
        });
    });
}

/// out = 2a, digit by digit.
#[inline(always)]
pub(crate) fn double_into(fma: impl Fma, out: &mut [u64], a: &[u64]) {
    for (out, &a) in out.as_chunks_mut().0.iter_mut().zip(a.as_chunks().0) {
        *out = fma.float_add(Quad(a), Quad(a)).0;
    }
}

/// Writes the columns of a·b, eight at a time. b has `length` digits between its margins.
#[inline(always)]
pub(crate) fn product_columns(fma: impl Fma, out: &mut [u64], a: &[u64], b: &[u64], length: usize) {
    let mut below = Quad::ZERO;
    let groups = out.as_chunks_mut().0.as_chunks_mut().0;
    for (g, out) in groups[..(a.len() + length).div_ceil(8)].iter_mut().enumerate() {
        let (k, end) = (8 * g, a.len().min(8 * g + 8));
        let sums = sum_rows(fma, &a[..end], b, k, (k + 1).saturating_sub(length));
        below = write_columns(fma, out, sums, below);
    }
}

/// Writes the columns of a², given a in whole quads, and 2a with its margins. Both have `length`
/// digits. Each pair of different digits is multiplied once, with the later one doubled.
#[inline(always)]
pub(crate) fn square_columns(
    fma: impl Fma,
    out: &mut [u64],
    a: &[u64],
    twice: &[u64],
    length: usize,
) {
    // Where row i meets the column 2i, it takes nothing of the digits before a_i, and a_i once.
    const AT_LANE_0: Quad = weights([0.5, 1.0, 1.0, 1.0]);
    const AT_LANE_2: Quad = weights([0.0, 0.0, 0.5, 1.0]);
    let mut below = Quad::ZERO;
    let groups = out.as_chunks_mut().0.as_chunks_mut().0;
    for (g, (out, last_rows)) in groups.iter_mut().zip(a.as_chunks::<4>().0).enumerate() {
        let (k, i) = (8 * g, 4 * g);
        let [mut left, mut right] =
            sum_rows(fma, &a[..i], twice, k, (k + 1).saturating_sub(length));
        let near: &[u64; 9] = twice[MARGIN + i - 1..].first_chunk().expect("there is a margin");
        let from = |j: usize| Quad(*near[j..].first_chunk().expect("j is at most 5"));
        let row = |r: usize| fma.splat(last_rows[r]);
        left =
            fma.add_product(less_excess(fma, left, 2), row(0), fma.float_mul(from(1), AT_LANE_0));
        left = fma.add_product(left, row(1), fma.float_mul(from(0), AT_LANE_2));
        right = fma.add_product(less_excess(fma, right, 4), row(0), from(5));
        right = fma.add_product(right, row(1), from(4));
        right = fma.add_product(right, row(2), fma.float_mul(from(3), AT_LANE_0));
        right = fma.add_product(right, row(3), fma.float_mul(from(2), AT_LANE_2));
        below = write_columns(fma, out, [left, right], below);
    }
}

const fn weights([a, b, c, d]: [f64; 4]) -> Quad {
    Quad([a.to_bits(), b.to_bits(), c.to_bits(), d.to_bits()])
}

/// What the digits of a from `first` on give to the eight columns from k on.
#[inline(always)]
fn sum_rows(fma: impl Fma, a: &[u64], b: &[u64], k: usize, first: usize) -> [Sums; 2] {
    let rows = a.get(first..).unwrap_or_default();
    let mut sums = [less_excess(fma, [Quad::ZERO; 2], rows.len()); 2];
    let reach = &b[MARGIN + k + 1 - a.len()..][..rows.len() + 7];
    for (i, &digit) in rows.iter().rev().enumerate() {
        let window = reach[i..i + 8].as_chunks().0;
        for (sums, &quad) in sums.iter_mut().zip(window) {
            *sums = fma.add_product(*sums, fma.splat(digit), Quad(quad));
        }
    }
    sums
}

/// Takes off the excess of so many products.
#[inline(always)]
pub(crate) fn less_excess(fma: impl Fma, [low, high]: Sums, products: usize) -> Sums {
    [fma.add(low, fma.less_excess(products, 0)), fma.add(high, fma.less_excess(0, products))]
}

/// Adds the high halves to the low ones, one column up. Takes the high halves of the quad below,
/// and gives those of its last.
#[inline(always)]
pub(crate) fn write_columns<const G: usize>(
    fma: impl Fma,
    out: &mut [[u64; 4]; G],
    sums: [Sums; G],
    mut below: Quad,
) -> Quad {
    for (out, [low, high]) in out.iter_mut().zip(sums) {
        (*out, below) = (fma.add(low, fma.lanes_up::<1>(below, high)).0, high);
    }
    below
}
