//! Montgomery's product in lanes of doubles, with the whole quotient found at once.
//!
//! [Digit by digit](super::by_digits), each quotient digit waits for two products with the one
//! before. On doubles that is some 45 cycles, and took a third of the time at 1024 bits. So here
//!
//! 1. t = a·b,
//! 2. q = t·(−1/n) mod R, which is the low half of a product, and
//! 3. (t + q·n)/R needs only the high half of another.
//!
//! That is as many digit products, and none waits for its neighbour. The result is the same.
//!
//! **The carry from the half that is left out.** The low d columns of t + q·n sum to a multiple of
//! R. Each is below 2^63 in size, so the lower ones come to less than 2^13 units of the highest,
//! which is therefore within 2^13 of a multiple of D. Rounding it gives the carry exactly.
//!
//! **Signs.** A low half may be negative, and AVX2 has no signed shift. So each column of a product
//! borrows [`LOAN`] from the one above, and is then positive. What the last borrows lies beyond the
//! result.
//!
//! **Overflow.** A column collects d products and a loan, twice that if it is doubled, and as much
//! again from q·n.

use super::blocks::{
    Block, Factor, Sums, add_pairs, add_products, double_and_add_squares, meeting_in, settle_block,
};
use crate::Natural;
use crate::kernel::fma::DIGIT_BITS;
use crate::kernel::{Columns, Fma, Portable, Quad, Rows, Simd, Vector, Words};
use crate::limb::{BITS, Limb, inverse_of_odd};
use crate::thresholds::MAX_LANE_BITS;

/// No less than the negative halves of a column, in units of D.
const LOAN: u64 = 256;

const MOST_DIGITS: u64 = MAX_LANE_BITS as u64 / DIGIT_BITS as u64 + 3;
const _: () = assert!(MOST_DIGITS / 2 < LOAN);
const _: () = assert!(3 * (3 * MOST_DIGITS / 2 + 1 + LOAN) < 1 << (63 - DIGIT_BITS));

/// The moduli of four lanes.
#[derive(Clone)]
struct Half {
    n: Vec<Quad>,
    /// −1/n mod R.
    negated_inverse: Vec<Quad>,
}

#[derive(Clone)]
pub(super) struct Reducer {
    /// One for each quad of a vector that has a modulus.
    halves: Vec<Half>,
    /// What each column of a product starts from: its loans, less its excess.
    starts: Vec<Quad>,
    /// Room for five numbers.
    space: Vec<Quad>,
}

/// −1/n modulo at least 2^bits. Its limbs are the multiples of n that clear the limbs of 1 in turn.
pub(super) fn negated_inverse(n: &Natural, bits: u64) -> Natural {
    let length = bits.div_ceil(BITS) as usize;
    let (mut padded, mut rest) = (n.limbs().to_vec(), vec![0 as Limb; length]);
    padded.resize(length, 0);
    rest[0] = 1;
    let lowest = inverse_of_odd(n.low_u64()).wrapping_neg() as Limb;
    Natural::build(length, |inverse| {
        for i in 0..length {
            inverse[i] = rest[i].wrapping_mul(lowest);
            Portable.add_mul_limb(&mut rest[i..], &padded[..length - i], inverse[i]);
        }
    })
}

impl Reducer {
    /// Takes the digits of so many moduli and of their [`negated_inverse`]s.
    pub(super) fn new(n: &[Vector], negated_inverse: &[Vector], lanes: usize) -> Self {
        let d = n.len();
        let half = |index: usize| {
            let quads = |digits: &[Vector]| digits.iter().map(|it| it.quads()[index]).collect();
            Half { n: quads(n), negated_inverse: quads(negated_inverse) }
        };
        // A product gives 1, 2, …, d, …, 2, 1 low halves to its columns, and as many high halves
        // one column up.
        let start = |column: usize| {
            let (lows, highs) = ((column + 1).min(2 * d - 1 - column), column.min(2 * d - column));
            let loans = (LOAN << DIGIT_BITS) - if column == 0 { 0 } else { LOAN };
            Portable.add(Portable.less_excess(lows, highs), Portable.splat(loans))
        };
        Self {
            halves: (0..lanes.div_ceil(Quad::LANES)).map(half).collect(),
            starts: (0..2 * d).map(start).collect(),
            space: vec![Quad::ZERO; 5 * d],
        }
    }

    /// a = a·factor/R, where R = D^d for d = T·`count`.
    #[inline(always)]
    pub(super) fn multiply<const T: usize>(
        &mut self,
        fma: impl Fma,
        count: usize,
        a: &mut [Vector],
        factor: Factor<Vector>,
    ) {
        let starts = &self.starts.as_chunks::<T>().0[..2 * count];
        let (x, space) = self.space.as_chunks_mut::<T>().0.split_at_mut(count);
        let (y, space) = space.split_at_mut(count);
        let (q, space) = space.split_at_mut(count);
        let (t, a) = (&mut space[..2 * count], &mut a[..T * count]);
        for (index, half) in self.halves.iter().enumerate().take(2) {
            gather(x, a, index);
            match factor {
                Factor::Other(b) => {
                    gather(y, b, index);
                    product(fma, t, x, y, starts);
                }
                Factor::Itself { doubled } => {
                    square(fma, t, x, doubled >> (Quad::LANES * index), starts);
                }
            }
            low_product(fma, q, t, &half.negated_inverse.as_chunks().0[..count], starts);
            high_sum(fma, x, t, (q, &half.n.as_chunks().0[..count]), starts);
            for (vector, quad) in a.iter_mut().zip(x.as_flattened()) {
                vector.0.as_chunks_mut().0[index] = quad.0;
            }
        }
    }
}

#[inline(always)]
fn gather<const T: usize>(out: &mut [Block<Quad, T>], vectors: &[Vector], index: usize) {
    let vectors = &vectors[..T * out.len()];
    for (quad, vector) in out.as_flattened_mut().iter_mut().zip(vectors) {
        *quad = Quad(vector.0.as_chunks().0[index]);
    }
}

#[inline(always)]
fn add_blocks<const T: usize>(
    fma: impl Fma,
    mut a: Block<Quad, T>,
    b: &Block<Quad, T>,
) -> Block<Quad, T> {
    for s in 0..T {
        a[s] = fma.add(a[s], b[s]);
    }
    a
}

/// t = a·b.
#[inline(always)]
fn product<const T: usize>(
    fma: impl Fma,
    t: &mut [Block<Quad, T>],
    a: &[Block<Quad, T>],
    b: &[Block<Quad, T>],
    starts: &[Block<Quad, T>],
) {
    let (count, mut reaching) = (a.len(), starts[0]);
    for k in 0..2 * count - 1 {
        let (blocks, mut columns) = (meeting_in(k, count), [reaching, starts[k + 1]]);
        add_products(fma, &mut columns, &a[blocks.clone()], &b[blocks]);
        [t[k], reaching] = columns;
    }
    t[2 * count - 1] = reaching;
}

/// t = a², doubled in the lanes of the mask. Block i of a has its squares in blocks 2i and 2i + 1.
#[inline(always)]
fn square<const T: usize>(
    fma: impl Fma,
    t: &mut [Block<Quad, T>],
    a: &[Block<Quad, T>],
    doubled: u8,
    starts: &[Block<Quad, T>],
) {
    let (t, starts) = (t.as_chunks_mut().0, starts.as_chunks::<2>().0);
    let shifts = fma.select(doubled, fma.splat(1), Quad::ZERO);
    let mut reaching = [Quad::ZERO; T];
    for (i, block) in a.iter().enumerate() {
        let later = &a[i + 1..];
        let (mut even, pairs) = ([reaching, [Quad::ZERO; T]], later.len().min(i));
        add_pairs(fma, &mut even, block);
        add_products(fma, &mut even, &later[..pairs], &a[i - pairs..i]);
        t[i][0] = even[0];
        let (mut odd, pairs) = ([even[1], [Quad::ZERO; T]], later.len().min(i + 1));
        add_products(fma, &mut odd, &later[..pairs], &a[i + 1 - pairs..=i]);
        reaching = odd[1];
        let mut columns = [t[i][0], odd[0]];
        double_and_add_squares(fma, &mut columns, Some(block));
        t[i] = [
            add_blocks(fma, columns[0], &starts[i][0]),
            add_blocks(fma, columns[1], &starts[i][1]),
        ];
        if doubled != 0 {
            for column in t[i].as_flattened_mut() {
                *column = fma.shift_left(*column, shifts);
            }
        }
    }
}

/// Turns the low half of t into digits, and sets q = t·`factor` mod R.
#[inline(always)]
fn low_product<const T: usize>(
    fma: impl Fma,
    q: &mut [Block<Quad, T>],
    t: &mut [Block<Quad, T>],
    factor: &[Block<Quad, T>],
    starts: &[Block<Quad, T>],
) {
    let last = q.len() - 1;
    let mut unsettled = t[0];
    for k in 0..=last {
        let mut columns = [unsettled, t[k + 1]];
        t[k] = settle_block(fma, &mut columns);
        unsettled = columns[1];
    }
    t[last + 1] = unsettled;
    let mut reaching = starts[0];
    for k in 0..last {
        let mut columns = [reaching, starts[k + 1]];
        add_products(fma, &mut columns, &t[..=k], &factor[..=k]);
        q[k] = settle_block(fma, &mut columns);
        reaching = columns[1];
    }
    // Nothing uses what this block reaches into, so the compiler leaves those products out.
    let mut columns = [reaching, [Quad::ZERO; T]];
    add_products(fma, &mut columns, &t[..=last], factor);
    q[last] = settle_block(fma, &mut columns);
}

/// out = (t + q·n)/R.
#[inline(always)]
fn high_sum<const T: usize>(
    fma: impl Fma,
    out: &mut [Block<Quad, T>],
    t: &[Block<Quad, T>],
    (q, n): (&[Block<Quad, T>], &[Block<Quad, T>]),
    starts: &[Block<Quad, T>],
) {
    let (count, last) = (n.len(), n.len() - 1);
    // Of the low half only the highest column is used, and the compiler leaves the others out.
    let mut before: Sums<Quad, T> = [[Quad::ZERO; T], starts[last]];
    add_products(fma, &mut before, &q[..last], &n[..last]);
    let mut columns = [before[1], starts[count]];
    add_products(fma, &mut columns, q, n);
    let highest = fma.add(columns[0][T - 1], fma.word(t[last][T - 1]));
    let rounded = fma.add(highest, fma.splat(1 << (DIGIT_BITS - 1)));
    let mut reaching = columns[1];
    reaching[0] = fma.add(reaching[0], fma.shift_right(rounded, fma.splat(DIGIT_BITS.into())));
    for k in 0..last {
        let mut columns = [add_blocks(fma, reaching, &t[count + k]), starts[count + k + 1]];
        add_products(fma, &mut columns, &q[k + 1..], &n[k + 1..]);
        out[k] = settle_block(fma, &mut columns);
        reaching = columns[1];
    }
    let mut columns = [add_blocks(fma, reaching, &t[count + last]), [Quad::ZERO; T]];
    out[last] = settle_block(fma, &mut columns);
}
