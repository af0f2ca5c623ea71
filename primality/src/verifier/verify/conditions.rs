//! The words in which the blocks' conditions are written.

use std::cell::Cell;

use arith::{Integer, Modulus, Natural};

/// Why the check of a block ends early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// This condition does not hold.
    Fails(&'static str),
    Cancelled,
}

pub(super) type Checked<T> = Result<T, Stop>;

/// What a long check calls now and then, to learn whether it may go on.
pub(super) type Watch<'a> = &'a dyn Fn() -> Checked<()>;

pub(super) fn require(holds: bool, condition: &'static str) -> Checked<()> {
    if holds { Ok(()) } else { Err(Stop::Fails(condition)) }
}

/// A block's one Q, which is safe to divide by and smaller than N.
pub(super) fn smaller(q: &Integer, n: &Natural) -> Checked<Natural> {
    require(!q.is_negative() && *q.magnitude() > 1 && q.magnitude() < n, "1 < Q < N")?;
    Ok(q.magnitude().clone())
}

/// `multiple` / `q`, on the `condition` that the division is exact.
pub(super) fn quotient(
    multiple: &Natural,
    q: &Natural,
    condition: &'static str,
) -> Checked<Natural> {
    match multiple.div_rem(q) {
        Ok((quotient, remainder)) if remainder.is_zero() => Ok(quotient),
        _ => Err(Stop::Fails(condition)),
    }
}

/// Arithmetic modulo a block's N that can be cancelled.
pub(super) struct Modulo<'a> {
    pub(super) modulus: Modulus,
    watch: Watch<'a>,
    /// The steps that may pass before the watch is called again.
    unwatched_steps: Cell<u64>,
}

impl<'a> Modulo<'a> {
    pub(super) fn odd(n: &Natural, watch: Watch<'a>) -> Checked<Self> {
        require(n.is_odd() && *n > 1, "N is odd and N > 2")?;
        let modulus = Modulus::new(n).expect("N is not zero");
        Ok(Self { modulus, watch, unwatched_steps: Cell::new(0) })
    }

    pub(super) fn n(&self) -> &Natural {
        self.modulus.value()
    }

    pub(super) fn residue(&self, value: &Integer) -> Natural {
        value.rem_euclid(self.n()).expect("N is not zero")
    }

    pub(super) fn pow(&self, base: &Natural, exponent: &Natural) -> Checked<Natural> {
        self.step()?;
        self.modulus.try_pow(base, exponent, |_, _| (self.watch)())
    }

    /// Marks a step of a loop. The longer N is, the fewer pass between two calls of the watch.
    pub(super) fn step(&self) -> Checked<()> {
        const BITS_BETWEEN_CALLS: u64 = 1 << 19;
        if let Some(left) = self.unwatched_steps.get().checked_sub(1) {
            self.unwatched_steps.set(left);
            return Ok(());
        }
        self.unwatched_steps.set(BITS_BETWEEN_CALLS / self.n().bits());
        (self.watch)()
    }
}
