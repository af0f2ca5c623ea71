//! Digits of 51 bits in doubles, four to a quad. Lanes are moved by loading them from further on.
//!
//! The digits have a sign and are within D/2. A field of 51 bits whose top bit is set stands for
//! itself less D, and the next digit is 1 more to make up for it.

use crate::kernel::fma::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::{Columns, Fma, Quad, Words};
use crate::limb::Limb;

const DIGIT: usize = DIGIT_BITS as usize;

/// The digits for a number of this length. The top one must have no sign to pass on.
#[inline]
pub(crate) const fn digits_for(bits: u64) -> usize {
    (bits / DIGIT as u64) as usize + 1
}

/// Fills whole quads with the digits of a number, and with zeros where it ends.
#[inline(always)]
pub(crate) fn unpack(fma: impl Fma, out: &mut [u64], limbs: &[Limb]) {
    // Each lane falls 13 bits further behind its limb, so it may need the limb before.
    let Some((first, rest)) = out.as_chunks_mut().0.split_first_mut() else { return };
    let [own, next, _] = three_from(fma, limbs, 0);
    let words = [fma.lanes_up::<1>(Quad::ZERO, own), own, next];
    *first = signed_digit(fma, bits_from(fma, words, &UNPACKING[0])).0;
    for (k, out) in (1..).zip(rest) {
        let words = three_from(fma, limbs, 4 * DIGIT * k / 64 - 1);
        *out = signed_digit(fma, bits_from(fma, words, &UNPACKING[k % UNPACKING.len()])).0;
    }
}

/// The digit of a field, which comes with the top bit of the field before it in bit 0.
#[inline(always)]
fn signed_digit(fma: impl Fma, bits: Quad) -> Quad {
    const HALF: u64 = 1 << (DIGIT - 1);
    let raised = fma.and(fma.add(bits, fma.splat(2 * HALF)), fma.splat(2 * DIGIT_MASK + 1));
    fma.to_float(fma.shift_right(fma.add(raised, fma.splat(1)), fma.splat(1)), HALF)
}

/// Fills `limbs` with the number in the columns, which it changes. They are in whole quads, and
/// their last two quads are room for loads to overshoot into: what lies there reaches no limb.
#[inline(always)]
pub(crate) fn pack(fma: impl Fma, limbs: &mut [Limb], columns: &mut [u64]) {
    let length = columns.len() - 8;
    settle(fma, &mut columns[..length]);
    // Each lane gets 13 bits further ahead of its digit.
    let (mut index, mut place) = (0, 0);
    for limbs in limbs.chunks_mut(4) {
        let six: &[u64; 6] = columns[index..].first_chunk().expect("there is room");
        let from = |j: usize| Quad(*six[j..].first_chunk().expect("j is at most 2"));
        fma.store(limbs, bits_from(fma, [from(0), from(1), from(2)], &PACKING[place]));
        // Four limbs are five digits and one bit.
        (index, place) = (index + 5, place + 1);
        if place == DIGIT {
            (index, place) = (index + 1, 0);
        }
    }
}

/// In each lane, how far three words of some width must move to give the 64 bits from a place in
/// the first or the second: the first down, the second up or down, and the third up. A shift by a
/// negative count gives zero, so no case has to be told apart.
type Shifts = [Quad; 4];

/// The shifts for each k, where the place in lane l is first + (step·k mod width) + drift·l.
const fn shifts<const N: usize>(width: i64, first: i64, step: i64, drift: i64) -> [Shifts; N] {
    let mut table = [[Quad::ZERO; 4]; N];
    let mut index = 0;
    while index < 4 * N {
        let (k, lane) = (index / 4, index % 4);
        let place = first + step * k as i64 % width + drift * lane as i64;
        table[k][0].0[lane] = place.cast_unsigned();
        table[k][1].0[lane] = (width - place).cast_unsigned();
        table[k][2].0[lane] = (place - width).cast_unsigned();
        table[k][3].0[lane] = (2 * width - place).cast_unsigned();
        index += 1;
    }
    table
}

const _: () = assert!(DIGIT == 51, "the tables and their use are for this width");
static UNPACKING: [Shifts; 16] = shifts(64, 63, 4 * 51, -13);
static PACKING: [Shifts; DIGIT] = shifts(51, 0, 1, 13);

#[inline(always)]
fn bits_from(fma: impl Fma, words: [Quad; 3], shifts: &Shifts) -> Quad {
    let outer = fma.or(fma.shift_right(words[0], shifts[0]), fma.shift_left(words[2], shifts[3]));
    let middle = fma.or(fma.shift_left(words[1], shifts[1]), fma.shift_right(words[1], shifts[2]));
    fma.or(outer, middle)
}

/// The quads that start at this word and at the next two.
#[inline(always)]
fn three_from(fma: impl Fma, words: &[Limb], index: usize) -> [Quad; 3] {
    if let Some(six) = words.get(index..index + 6) {
        return [fma.load(six), fma.load(&six[1..]), fma.load(&six[2..])];
    }
    let rest = &words[index.min(words.len())..];
    let (low, high) = (fma.load(rest), fma.load(&rest[rest.len().min(4)..]));
    [low, fma.lanes_up::<3>(low, high), fma.lanes_up::<2>(low, high)]
}

/// Turns columns into words of 51 bits.
///
/// Each column passes its carry, below 2^12 in size, one place up. That settles all but about one
/// word in 2^40, and only then does a carry have to ripple.
#[inline(always)]
fn settle(fma: impl Fma, columns: &mut [u64]) {
    let (mut below, mut seen) = (Quad::ZERO, Quad::ZERO);
    for quad in columns.as_chunks_mut().0 {
        let (low, carries) = (fma.and(Quad(*quad), fma.splat(DIGIT_MASK)), fma.carry(Quad(*quad)));
        let sum = fma.add(low, fma.lanes_up::<1>(below, carries));
        (*quad, below, seen) = (sum.0, carries, fma.or(seen, sum));
    }
    if fma.overlaps(seen, fma.splat(!DIGIT_MASK)) != 0 {
        ripple(columns);
    }
}

#[cold]
fn ripple(words: &mut [u64]) {
    let mut carry = 0;
    for word in words {
        let sum = word.cast_signed() + carry;
        (*word, carry) = (sum.cast_unsigned() & DIGIT_MASK, sum >> DIGIT_BITS);
    }
}
