//! Powers and Lucas sequences, written once for every representation. All operands are reduced.

use super::pace::{Pace, Stopped};
use super::ring::{Job, Ring};
use crate::Natural;

/// A loop that can run in any ring, and can be stopped.
pub(super) trait Loop {
    type Output;

    fn run<R: Ring>(self, ring: R, pace: Pace) -> Result<Self::Output, Stopped>;
}

impl<L: Loop> Job for (L, Pace<'_>) {
    type Output = Result<L::Output, Stopped>;

    fn run<R: Ring>(self, ring: R) -> Self::Output {
        self.0.run(ring, self.1)
    }
}

/// base^exponent for a positive exponent, from the top bit down.
///
/// Each bit costs a square. A run of up to `window` bits that starts and ends with a 1 costs one
/// product with an odd power from a table. A window of 1 is the textbook's square-and-multiply.
pub(super) struct Power<'a> {
    pub(super) base: Natural,
    pub(super) exponent: &'a Natural,
    pub(super) window: u64,
}

/// The window w that needs the fewest products: 2^(w−1) for the table and one in w + 1 bits.
pub(super) fn window_for(exponent: &Natural) -> u64 {
    // Beyond 2^26 bits of table, memory matters more than the last few percent.
    let bits = exponent.bits();
    let widest = (1u64 << 26).div_ceil(bits).ilog2().clamp(3, 8);
    let products =
        |w: u64| if w == 1 { exponent.count_ones() } else { (1 << (w - 1)) + bits / (w + 1) };
    (1..=u64::from(widest)).min_by_key(|&w| products(w)).expect("the range is not empty")
}

impl Power<'_> {
    /// The window whose top bit is just below `end`: where it starts, and its place in the table.
    #[inline]
    fn window_below(&self, end: u64) -> (u64, usize) {
        let start = end.saturating_sub(self.window);
        let bits = self.exponent.word_at(start) & ((1 << (end - start)) - 1);
        (start + u64::from(bits.trailing_zeros()), (bits >> bits.trailing_zeros()) as usize / 2)
    }
}

impl Loop for Power<'_> {
    type Output = Natural;

    fn run<R: Ring>(self, mut ring: R, mut pace: Pace) -> Result<Natural, Stopped> {
        let bits = self.exponent.bits();
        let mut odd_powers = Vec::with_capacity(1 << (self.window - 1));
        odd_powers.push(ring.enter(&self.base));
        if self.window > 1 {
            let (mut power, mut square) = (odd_powers[0].clone(), odd_powers[0].clone());
            ring.square(&mut square);
            for _ in 1..1 << (self.window - 1) {
                ring.mul(&mut power, &square);
                odd_powers.push(power.clone());
                pace.step(0, bits)?;
            }
        }
        // `power` is the base raised to the exponent's bits from `done` up.
        let (mut done, first) = self.window_below(bits);
        let mut power = odd_powers[first].clone();
        while done > 0 {
            let lowest = done.saturating_sub(64);
            let ahead = self.exponent.word_at(lowest) << (64 - (done - lowest));
            let (next, index) = match ahead {
                0 => (lowest, None),
                _ => {
                    let (start, index) = self.window_below(done - u64::from(ahead.leading_zeros()));
                    (start, Some(index))
                }
            };
            for position in (next..done).rev() {
                ring.square(&mut power);
                pace.step(bits - position, bits)?;
            }
            if let Some(index) = index {
                ring.mul(&mut power, &odd_powers[index]);
            }
            done = next;
        }
        Ok(ring.leave(&power))
    }
}

/// 2^exponent for a positive exponent and a modulus above 2. Multiplying by the base is a doubling.
pub(super) struct PowerOfTwo<'a> {
    pub(super) exponent: &'a Natural,
}

impl Loop for PowerOfTwo<'_> {
    type Output = Natural;

    fn run<R: Ring>(self, mut ring: R, mut pace: Pace) -> Result<Natural, Stopped> {
        let mut power = ring.enter(&Natural::from(2u8));
        let bits = self.exponent.bits();
        for position in (0..bits - 1).rev() {
            ring.square_and_double(&mut power, self.exponent.bit(position));
            pace.step(bits - position, bits)?;
        }
        Ok(ring.leave(&power))
    }
}

/// x ← x² + addend, `count` times.
pub(super) struct Squarings {
    pub(super) start: Natural,
    pub(super) addend: Option<Natural>,
    pub(super) count: u64,
}

impl Loop for Squarings {
    type Output = Natural;

    fn run<R: Ring>(self, mut ring: R, mut pace: Pace) -> Result<Natural, Stopped> {
        let (mut x, addend) = (ring.enter(&self.start), self.addend.map(|it| ring.enter(&it)));
        for done in 0..self.count {
            ring.square(&mut x);
            if let Some(addend) = &addend {
                ring.add(&mut x, addend);
            }
            pace.step(done + 1, self.count)?;
        }
        Ok(ring.leave(&x))
    }
}

/// (V_j, V_(j+1)) from j = 0 to `index`, by V_2j = V_j² − V_0 and V_(2j+1) = V_j·V_(j+1) − V_1.
pub(super) struct LucasLadder<'a> {
    /// V_0 and V_1.
    pub(super) start: [Natural; 2],
    /// −V_0 and −V_1.
    pub(super) negated: [Natural; 2],
    pub(super) index: &'a Natural,
}

impl Loop for LucasLadder<'_> {
    type Output = (Natural, Natural);

    fn run<R: Ring>(self, mut ring: R, mut pace: Pace) -> Result<Self::Output, Stopped> {
        let [mut low, mut high] = self.start.map(|value| ring.enter(&value));
        let negated = self.negated.map(|value| ring.enter(&value));
        let bits = self.index.bits();
        for position in (0..bits).rev() {
            let (odd, even) = match self.index.bit(position) {
                true => (&mut low, &mut high),
                false => (&mut high, &mut low),
            };
            ring.mul(odd, even);
            ring.square(even);
            ring.add(odd, &negated[1]);
            ring.add(even, &negated[0]);
            pace.step(bits - position, bits)?;
        }
        Ok((ring.leave(&low), ring.leave(&high)))
    }
}
