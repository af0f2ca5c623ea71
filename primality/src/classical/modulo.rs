//! The arithmetic of one round of a test.
//!
//! Whatever a round needs besides its mathematics happens in these few operations, so that the
//! round itself reads as in a textbook: they report progress and pass on a cancellation, they take
//! notes for an explanation, and `pow` accepts its result from the lanes.

use arith::{Modulus, Natural};

use super::rounds::Notes;
use crate::control::{Cancelled, Control};

/// A square modulo a number of this size takes long enough for each to be reported.
const LEAST_BITS_TO_REPORT_SQUARES: u64 = 1 << 12;

/// An odd n ≥ 3 with what all its bases share: n − 1 = u·2^k with u odd, and the modulus.
pub(crate) struct Candidate {
    pub(crate) modulus: Modulus,
    pub(crate) minus_one: Natural,
    pub(crate) u: Natural,
    pub(crate) k: u64,
}

impl Candidate {
    pub(crate) fn new(n: &Natural) -> Self {
        let minus_one = n - 1;
        let k = minus_one.trailing_zeros().expect("n is above 1");
        let modulus = Modulus::new(n).expect("n is not zero");
        Self { modulus, u: &minus_one >> k, minus_one, k }
    }

    pub(crate) fn value(&self) -> &Natural {
        self.modulus.value()
    }

    /// (n − 1)/2.
    pub(super) fn half(&self) -> Natural {
        &self.minus_one >> 1
    }
}

/// `value` = `base`^`exponent` mod n, computed ahead of the round that asks for it.
pub(crate) struct Power {
    pub(super) base: Natural,
    pub(super) exponent: Natural,
    pub(super) value: Natural,
}

/// Arithmetic modulo an odd n, where n − 1 = u·2^k.
pub(crate) struct Modulo<'a> {
    pub(super) minus_one: &'a Natural,
    pub(super) u: &'a Natural,
    pub(super) k: u64,
    pub(super) ready: Option<Power>,
    pub(super) notes: Option<&'a mut Notes>,
    modulus: &'a Modulus,
    control: Control<'a>,
    stage: &'static str,
    squares: u64,
}

impl<'a> Modulo<'a> {
    pub(super) fn new(n: &'a Candidate, control: Control<'a>, stage: &'static str) -> Self {
        let Candidate { modulus, minus_one, u, k } = n;
        Self { minus_one, u, k: *k, ready: None, notes: None, modulus, control, stage, squares: 0 }
    }

    /// a^exponent mod n.
    pub(super) fn pow(&mut self, a: &Natural, exponent: &Natural) -> Result<Natural, Cancelled> {
        let power = match self.ready.take() {
            Some(ready) => {
                assert!(ready.base == *a && ready.exponent == *exponent, "another power is ready");
                ready.value
            }
            None => self.modulus.try_pow(a, exponent, self.control.reporter(self.stage))?,
        };
        self.note(|notes| notes.push(&power));
        Ok(power)
    }

    /// b² mod n.
    pub(super) fn square(&mut self, b: &Natural) -> Result<Natural, Cancelled> {
        if self.minus_one.bits() >= LEAST_BITS_TO_REPORT_SQUARES {
            self.control.report("squaring", self.squares, Some(self.k))?;
            self.squares += 1;
        }
        let square = self.modulus.square(b);
        self.note(|notes| notes.push(&square));
        Ok(square)
    }

    /// gcd(a, n).
    pub(super) fn gcd(&self, a: &Natural) -> Natural {
        a.gcd(self.modulus.value())
    }

    /// The Jacobi symbol (a/n).
    pub(super) fn jacobi(&mut self, a: &Natural) -> i8 {
        let symbol = a.jacobi(self.modulus.value()).expect("n is odd");
        self.note(|notes| notes.jacobi = Some(symbol));
        symbol
    }

    fn note(&mut self, write: impl FnOnce(&mut Notes)) {
        if let Some(notes) = &mut self.notes {
            write(notes);
        }
    }
}
