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
use crate::word::{self, halving_flips, sign_of, swapping_flips};
use crate::{Error, Natural};

/// From the low bits up: the first number mod 4, the second mod 4, the bottom's side, the sign.
#[derive(Clone, Copy)]
struct State(u8);

impl State {
    const fn new(residues: [u8; 2], bottom: usize, flips: u8) -> Self {
        let (first, second) = (residues[0] % 4, residues[1] % 4);
        Self(first + 4 * second + 16 * bottom as u8 + 32 * (flips % 2))
    }

    const fn residues(self) -> [u8; 2] {
        [self.0 % 4, self.0 / 4 % 4]
    }

    const fn bottom(self) -> usize {
        (self.0 / 16 % 2) as usize
    }

    const fn flips(self) -> u8 {
        self.0 / 32
    }

    const fn after(self, side: usize, q: u8) -> Self {
        let mut residues = self.residues();
        let (mut bottom, mut flips) = (self.bottom(), self.flips());
        let (reduced, other) = (residues[side], residues[1 - side]);
        if bottom == side && other % 2 == 1 {
            flips += (reduced == 3 && other == 3) as u8;
            bottom = 1 - side;
        } else if bottom == side && other == 2 {
            // The bottom n is odd, so n/2 is (n−1)/2. For q < 4, q(q−1)/2 is odd when q/2 is.
            flips += q * (reduced / 2) + q / 2;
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
    let (top, bottom) = (&values[1 - state.bottom()], &values[state.bottom()]);
    Ok(match (top.to_u128(), bottom.to_u128()) {
        (Some(top), Some(bottom)) => double_word_jacobi(top, bottom, state.flips().into()),
        // A reduction that stops above its goal has found a large common factor.
        _ => 0,
    })
}

/// (−1)^flips·(a/n) by the binary algorithm, until both fit a word.
fn double_word_jacobi(mut a: u128, mut n: u128, mut flips: u64) -> i8 {
    while (a | n) > u64::MAX.into() {
        if a == 0 {
            return 0;
        }
        tally_limbs(4);
        let twos = a.trailing_zeros();
        a >>= twos;
        let swaps = u64::from(a < n);
        flips ^= halving_flips(twos, n as u64);
        flips ^= swapping_flips(a as u64, n as u64) & swaps;
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    word::jacobi(a as u64, n as u64).expect("the bottom stays odd") * sign_of(flips)
}
