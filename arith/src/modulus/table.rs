//! Reduction by a table of powers, for one number across the lanes of doubles.
//!
//! With the rows r_i = D^(k+i) mod n, a number with k low digits and the high digits d_i satisfies
//!
//! ```text
//! low + d_0·D^k + d_1·D^(k+1) + …  ≡  low + d_0·r_0 + d_1·r_1 + …   (mod n).
//! ```
//!
//! That takes about as many digit products as Montgomery's reduction, but none waits for another,
//! no factor R appears, and n may be even. The price is that the result is a digit longer than n.
//! With four lanes that digit is nearly free. With eight it would cost a fifth more at 1024, 2048
//! and 4096 bits, which fill their vectors, so [`vector`](super::vector) reduces from below instead.
//!
//! A long number is folded in stages from the top down, all by the same rows, so that the table
//! stays in the cache. The result of a stage reaches into the digit above those that it keeps, and
//! the next stage folds that digit too.
//!
//! **Size.** Digits have a sign and are within D/2 + 2^12, and a row is below 2^b for an n of b
//! bits. So up to 63 rows sum to less than 2^(b+56). The k digits that are kept have at most b + 58
//! bits, and come to about half of what that allows. So a product is below 2^(b+58) in size, which
//! is the unit of the bounds.
//!
//! **Overflow.** With d digits a column collects d products, twice that if it is doubled, and under
//! 1.1d from the rows. Both factors of each are about half as large as the multiplier allows, so it
//! takes half the room of a full one, and room for 2d products is enough.

use super::lazy::Unreduced;
use super::ring::Bounded;
use crate::Natural;
use crate::digits::fma::{self as digits, unpack};
use crate::kernel::fma::{DIGIT_BITS, DIGIT_MASK};
use crate::kernel::{Columns, Fma, Quad, Words, vectorised};
use crate::limb::Limb;
use crate::mul::sliding::{
    MARGIN, double_into, less_excess, product_columns, square_columns, write_columns,
};
use crate::scratch::{SLACK, aligned};
use crate::thresholds::MAX_VECTOR_MODULUS;

const DIGIT: u64 = DIGIT_BITS as u64;

/// By how many bits a product may be longer than n.
const GROWTH: u64 = 58;

/// A value may be this many times a product.
const CAPACITY: u64 = 32;

/// The digits of a table that leaves a third of a small first-level cache for the rest.
const CACHED_DIGITS: usize = 2800;

/// A stage shortens the number by at least this many digits, so that its overhead stays small.
const LEAST_STAGE: usize = 12;

const MOST_ROWS: usize = 63;

/// The quads of a row that are multiplied side by side, each with its two columns in registers.
const GROUP: usize = 3;

/// The digits for a size below 2^bits, such that the top one is at most D/4 and gives no carry.
const fn digits_for(bits: u64) -> usize {
    (bits + 2).div_ceil(DIGIT) as usize
}

/// The lengths that follow from that of n, in digits.
#[derive(Clone, Copy)]
struct Lengths {
    kept: usize,
    value: usize,
    product: usize,
}

impl Lengths {
    const fn of(bits: u64) -> Self {
        let value_bits = bits + GROWTH + CAPACITY.ilog2() as u64;
        Self {
            kept: ((bits + GROWTH) / DIGIT) as usize,
            value: digits_for(value_bits),
            product: digits_for(2 * value_bits + 1),
        }
    }

    /// By how many digits a stage shortens the number. The stages are about equal.
    fn stage(self) -> usize {
        let longest = (CACHED_DIGITS / self.kept).clamp(LEAST_STAGE, MOST_ROWS - 3) / 4 * 4;
        let total = self.product - self.kept - 1;
        total.div_ceil(total.div_ceil(longest)).next_multiple_of(4)
    }
}

/// Room for the digits of a stage, with the others that share their quads.
const SETTLED: usize = MOST_ROWS + 9;

/// The ring for any modulus. It needs 64-bit limbs.
pub(super) struct Tabled<F> {
    fma: F,
    modulus: Natural,
    lengths: Lengths,
    table: Table,
    /// The settled digits, the sliding factor with its margins, and the columns with a quad to spare.
    space: Vec<u64>,
}

struct Table {
    stage: usize,
    rows: usize,
    row_quads: usize,
    /// The first group of quads of every row, then the second, and so on.
    quads: Vec<Quad>,
}

impl Table {
    fn new(fma: impl Fma, n: &Natural, lengths: Lengths) -> Self {
        let (stage, row_quads) = (lengths.stage(), digits::digits_for(n.bits()).div_ceil(4));
        let rows = (stage + 1).min(lengths.product - lengths.kept);
        let (mut quads, mut digits) = (vec![Quad::ZERO; rows * row_quads], vec![0; 4 * row_quads]);
        let mut row = Natural::power_of_two(DIGIT * lengths.kept as u64) % n;
        let (mut shifted, mut quotient) = (Natural::ZERO, Natural::ZERO);
        let base = Natural::power_of_two(DIGIT);
        for i in 0..rows {
            vectorised!(fma, unpack(fma, &mut digits, row.limbs()));
            let parts = digits.as_chunks().0.chunks(GROUP);
            for (group, part) in quads.chunks_mut(GROUP * rows).zip(parts) {
                group[i * part.len()..].iter_mut().zip(part).for_each(|(out, quad)| out.0 = *quad);
            }
            shifted.assign_product(&row, &base);
            shifted.div_rem_into(n, &mut quotient, &mut row).expect("n is positive");
        }
        Self { stage, rows, row_quads, quads }
    }

    /// Adds each digit times its row to the first columns.
    #[inline(always)]
    fn add_rows(&self, fma: impl Fma, columns: &mut [[u64; 4]], digits: &[u64]) {
        let (columns, top) = columns.split_at_mut(self.row_quads);
        let (groups, rest) = columns.as_chunks_mut::<GROUP>();
        let (mut below, mut table) = (Quad::ZERO, &self.quads[..]);
        for group in groups {
            below = add_group(fma, group, digits, table, below);
            table = &table[GROUP * self.rows..];
        }
        if let Some(pair) = rest.first_chunk_mut::<2>() {
            below = add_group(fma, pair, digits, table, below);
        } else if let Some(single) = rest.first_chunk_mut::<1>() {
            below = add_group(fma, single, digits, table, below);
        }
        top[0] = fma.add(Quad(top[0]), fma.lanes_up::<1>(below, Quad::ZERO)).0;
    }

    /// Folds the columns until `kept` digits and one more hold the number.
    #[inline(always)]
    fn reduce(
        &self,
        fma: impl Fma,
        lengths: Lengths,
        columns: &mut [[u64; 4]],
        settled: &mut [u64],
    ) {
        let mut end = lengths.product;
        let mut offset = (end - lengths.kept - self.rows).next_multiple_of(self.stage);
        loop {
            // The last digit to be kept is settled too, since its carry belongs to the others.
            let start = lengths.kept + offset;
            let first = (start - 1) / 4;
            let quads = settled.as_chunks_mut().0;
            settle_into(fma, quads, &columns[first..end.div_ceil(4)]);
            let kept_lanes = (1 << (start - 4 * first)) - 1;
            columns[first] = fma.select(kept_lanes, fma.word(Quad(quads[0])), Quad::ZERO).0;
            columns[first + 1] = [0; 4];
            self.add_rows(
                fma,
                &mut columns[offset / 4..],
                &settled[start - 4 * first..end - 4 * first],
            );
            if offset == 0 {
                return;
            }
            (end, offset) = (start + 1, offset - self.stage);
        }
    }
}

impl<F: Fma> Tabled<F> {
    pub(super) fn new(fma: F, modulus: &Natural) -> Self {
        const { assert!(2 * Lengths::of(64 * MAX_VECTOR_MODULUS as u64).value <= F::ROOM) };
        assert!(modulus.limbs().len() <= MAX_VECTOR_MODULUS);
        let lengths = Lengths::of(modulus.bits());
        let space =
            vec![0; SETTLED + 2 * MARGIN + 3 * lengths.value.next_multiple_of(4) + 4 + SLACK];
        Self {
            fma,
            modulus: modulus.clone(),
            lengths,
            table: Table::new(fma, modulus, lengths),
            space,
        }
    }
}

/// Carries are held 2^12 too high, so that they are not negative.
const CARRY_BIAS: u64 = 1 << (63 - DIGIT_BITS);
const FIRST_CARRIES: Quad = Quad([CARRY_BIAS; 4]);

/// The digits of four columns, within D/2 + 2^12. Each column passes its carry one place up, and
/// `carries` comes from the quad below and goes to the quad above.
#[inline(always)]
fn settle(fma: impl Fma, column: Quad, carries: &mut Quad) -> Quad {
    const HALF: u64 = 1 << (DIGIT_BITS - 1);
    let raised = fma.add(column, fma.splat((1 << 63) + HALF));
    let below = std::mem::replace(carries, fma.shift_right(raised, fma.splat(DIGIT)));
    let sum = fma.add(fma.and(raised, fma.splat(DIGIT_MASK)), fma.lanes_up::<1>(below, *carries));
    fma.to_float(sum, HALF + CARRY_BIAS)
}

#[inline(always)]
fn settle_into(fma: impl Fma, out: &mut [[u64; 4]], columns: &[[u64; 4]]) {
    let mut carries = FIRST_CARRIES;
    for (out, &column) in out.iter_mut().zip(columns) {
        *out = settle(fma, Quad(column), &mut carries).0;
    }
}

/// Adds each digit times G quads of its row. Takes the high halves of the quad below, and gives
/// those of its last.
#[inline(always)]
fn add_group<const G: usize>(
    fma: impl Fma,
    columns: &mut [[u64; 4]; G],
    digits: &[u64],
    table: &[Quad],
    below: Quad,
) -> Quad {
    let mut sums = [[Quad::ZERO; 2]; G];
    for (sums, &column) in sums.iter_mut().zip(&*columns) {
        *sums = less_excess(fma, [Quad(column), Quad::ZERO], digits.len());
    }
    for (&digit, row) in digits.iter().zip(&table.as_chunks::<G>().0[..digits.len()]) {
        for (sums, &quad) in sums.iter_mut().zip(row) {
            *sums = fma.add_product(*sums, fma.splat(digit), quad);
        }
    }
    write_columns(fma, columns, sums, below)
}

impl<F: Fma> Unreduced for Tabled<F> {
    type Element = u64;

    const PRODUCT_BOUND: u64 = 1;

    fn capacity(&self) -> u64 {
        CAPACITY
    }

    fn enter(&mut self, a: &Natural) -> Vec<u64> {
        let mut value = vec![0; self.lengths.value.next_multiple_of(4)];
        self.import(&mut value, a);
        value
    }

    fn leave(&mut self, a: &[u64]) -> Natural {
        let mut unreduced = Natural::ZERO;
        self.export(&mut unreduced, a);
        unreduced % &self.modulus
    }

    /// The value may be negative, so n·2^64 is added, which is larger.
    fn export(&self, out: &mut Natural, a: &[u64]) {
        const { assert!(CAPACITY << GROWTH <= 1 << 63) };
        let n = self.modulus.limbs();
        out.edit(n.len() + 2, |limbs| {
            limbs.fill(0);
            limbs[1..=n.len()].copy_from_slice(n);
            // `sum` is what has yet to be written, and the next digit belongs `place` bits up in it.
            let (mut digits, mut sum, mut place) = (a.iter(), 0i128, 0);
            for limb in limbs {
                while place < 64 {
                    let digit = digits.next().map_or(0, |&it| f64::from_bits(it) as i64);
                    sum += i128::from(digit) << place;
                    place += DIGIT;
                }
                sum += i128::from(*limb);
                *limb = sum as Limb;
                sum >>= 64;
                place -= 64;
            }
        });
    }

    fn import(&self, out: &mut [u64], a: &Natural) {
        let fma = self.fma;
        vectorised!(fma, unpack(fma, out, a.limbs()));
    }

    fn multiply(&mut self, a: &mut [u64], b: Option<&[u64]>, doubled: bool) {
        let (fma, length) = (self.fma, self.lengths.value);
        vectorised!(fma, {
            let (settled, rest) = aligned(&mut self.space).split_at_mut(SETTLED);
            let (sliding, columns) = rest.split_at_mut(a.len() + 2 * MARGIN);
            match b {
                Some(b) => {
                    sliding[MARGIN..][..b.len()].copy_from_slice(b);
                    product_columns(fma, columns, &a[..length], sliding, length);
                }
                None => {
                    double_into(fma, &mut sliding[MARGIN..], a);
                    square_columns(fma, columns, a, sliding, length);
                }
            }
            let columns = columns.as_chunks_mut().0;
            if doubled {
                for column in columns.iter_mut() {
                    *column = fma.add(Quad(*column), Quad(*column)).0;
                }
            }
            self.table.reduce(fma, self.lengths, columns, settled);
            settle_into(fma, a.as_chunks_mut().0, columns);
        });
    }

    fn add(&mut self, a: &mut [u64], b: &[u64]) {
        add_times(self.fma, a, b, 1.0);
    }

    fn sub(&mut self, a: &mut [u64], b: &Bounded<u64>) {
        add_times(self.fma, a, &b.digits, -1.0);
    }
}

/// a += sign·b.
fn add_times(fma: impl Fma, a: &mut [u64], b: &[u64], sign: f64) {
    vectorised!(fma, {
        let mut carries = FIRST_CARRIES;
        for (a, &b) in a.as_chunks_mut().0.iter_mut().zip(b.as_chunks().0) {
            // A sum of two digits can pass D, and is then too large for `word`.
            let sum =
                fma.add(fma.word(Quad(*a)), fma.word(fma.float_mul(Quad(b), fma.float(sign))));
            *a = settle(fma, sum, &mut carries).0;
        }
    });
}
