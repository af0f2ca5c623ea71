//! The Jacobi symbol from the steps of a gcd, after Schönhage.
//!
//! One number of the pair is the symbol's odd bottom and the other its top. A step changes the
//! symbol in a way that depends only on the pair and the quotient modulo 4:
//!
//! - The top loses a multiple of the bottom: no change.
//! - The bottom loses a multiple of an odd top: by reciprocity they first change places.
//! - The bottom n loses q times an even top a: it stays odd, and so stays the bottom. If 4 divides
//!   a there is no change, and otherwise the sign is (−1)^(q(n−1)/2 + q(q−1)/2).
//!
//! So six bits of state follow a whole reduction, however its steps were found.

use super::reduction::{Observer, Reduction};
use crate::limb::Limb;
use crate::tally::tally_limbs;
use crate::thresholds::Thresholds;
use crate::word::{self, halving_flips, swapping_flips};
use crate::{Error, Natural};

/// From the low bits up: the first number mod 4, the second mod 4, the bottom's side, the sign.
#[derive(Clone, Copy)]
struct State(u8);

impl State {
    const fn new(residues: [u8; 2], bottom: usize, flips: u8) -> Self {
        Self(residues[0] & 3 | (residues[1] & 3) << 2 | (bottom as u8) << 4 | (flips & 1) << 5)
    }

    const fn bottom(self) -> usize {
        (self.0 >> 4 & 1) as usize
    }

    const fn flips(self) -> u8 {
        self.0 >> 5
    }

    const fn after(self, side: usize, q: u8) -> Self {
        let mut residues = [self.0 & 3, self.0 >> 2 & 3];
        let (mut bottom, mut flips) = (self.bottom(), self.flips());
        let (reduced, other) = (residues[side], residues[1 - side]);
        if bottom == side && other % 2 == 1 {
            flips ^= (reduced & other) >> 1;
            bottom = 1 - side;
        } else if bottom == side && other == 2 {
            flips ^= (q & reduced >> 1) ^ q >> 1;
        }
        residues[side] = reduced.wrapping_sub(q * other);
        Self::new(residues, bottom, flips)
    }
}

/// [`State::after`] by side, quotient mod 4 and state. A look-up has no branch to mispredict.
static NEXT: [[[State; 64]; 4]; 2] = {
    let mut table = [[[State(0); 64]; 4]; 2];
    let mut index = 0;
    while index < 2 * 4 * 64 {
        let (side, q, state) = (index / 256, index / 64 % 4, index % 64);
        table[side][q][state] = State(state as u8).after(side, q as u8);
        index += 1;
    }
    table
};

impl Observer for State {
    #[inline]
    fn step(&mut self, side: usize, quotient: Limb) {
        *self = NEXT[side][(quotient % 4) as usize][usize::from(self.0 % 64)];
    }
}

/// (a/n), by halves at the sizes that `from` gives.
pub(crate) fn jacobi(a: &Natural, n: &Natural, from: &Thresholds) -> Result<i8, Error> {
    if n.is_even() {
        return Err(Error::EvenModulus);
    }
    if a.is_zero() {
        return Ok(n.is_one().into());
    }
    let start = State::new([a.low_u64() as u8, n.low_u64() as u8], 1, 0);
    let mut reduction = Reduction::new([a.clone(), n.clone()], &mut [], start, from);
    reduction.reduce(0, 128);
    let (values, state) = (reduction.values, reduction.observer);
    // A reduction that stops above its goal has found a large common factor.
    let pair = values[1 - state.bottom()].to_u128().zip(values[state.bottom()].to_u128());
    Ok(pair.map_or(0, |(a, n)| double_word_jacobi(a, n, state.flips().into())))
}

/// (−1)^flips·(a/n) by the binary algorithm, until both fit a word.
fn double_word_jacobi(mut a: u128, mut n: u128, mut flips: u64) -> i8 {
    while (a | n) >> 64 != 0 {
        if a == 0 {
            return 0;
        }
        tally_limbs(4);
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^=
            halving_flips(twos, n as u64) ^ (swapping_flips(a as u64, n as u64) & u64::from(a < n));
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    word::jacobi(a as u64, n as u64).expect("the bottom stays odd") * (1 - 2 * flips as i8)
}
