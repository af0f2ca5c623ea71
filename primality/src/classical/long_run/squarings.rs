//! The squarings of Proth's test, with Gerbicz's check.
//!
//! Let a segment of strides of L squarings pass through y_0, y_1, …, y_m, and let d = y_0 ⋯ y_(m−1).
//! Raising d to the power 2^L moves each factor on by one stride, so y_0 · d^(2^L) = d · y_m. That
//! costs one product a stride and L squarings at the end, and an error anywhere in the segment
//! breaks it, except by a coincidence mod n or by making d zero.

use arith::Natural;

use super::{FIRST_STAGE, Poll, Segment, Sequence};
use crate::checkpoint::Subject;
use crate::classical::modulo::Candidate;
use crate::classical::proth;
use crate::control::{Cancelled, Control};

pub(in crate::classical) struct Squarings<'a> {
    n: &'a Candidate,
    base: &'a Natural,
    /// Gerbicz's d for the segment under way.
    product: Natural,
}

impl<'a> Squarings<'a> {
    pub(in crate::classical) fn new(n: &'a Candidate, base: &'a Natural) -> Self {
        Self { n, base, product: Natural::ONE }
    }
}

impl Sequence for Squarings<'_> {
    fn stage(&self) -> &'static str {
        proth::STAGE
    }

    fn subject(&self) -> Subject {
        Subject::Proth { multiplier: self.n.u.clone(), exponent: self.n.k, base: self.base.clone() }
    }

    fn first(&self, control: Control) -> Result<Natural, Cancelled> {
        self.n.modulus.try_pow(self.base, &self.n.u, control.reporter(FIRST_STAGE))
    }

    fn advance(&self, x: &Natural, count: u64, poll: Poll) -> Result<Natural, Cancelled> {
        self.n.modulus.try_square_repeatedly(x, count, |done, _| poll(done))
    }

    fn after_stride(&mut self, is_first: bool, start: &Natural) {
        self.product =
            if is_first { start.clone() } else { self.n.modulus.mul(&self.product, start) };
    }

    fn check(&self, first: &Natural, segment: &Segment, poll: Poll) -> Result<bool, Cancelled> {
        let n = &self.n.modulus;
        let moved_on = n.mul(first, &self.advance(&self.product, segment.stride, poll)?);
        Ok(!moved_on.is_zero() && moved_on == n.mul(&self.product, &segment.last))
    }

    /// Every value after the first is the square of a unit.
    fn is_plausible(&self, x: &Natural) -> bool {
        x.jacobi(self.n.value()) == Ok(1)
    }
}

#[cfg(test)]
mod tests {
    use super::super::faults::inject;
    use super::*;
    use crate::classical::Error;

    /// 3·2^534 + 1 is prime (OEIS A002253) and is 3 mod 5, so base 5 must end in −1.
    fn survives(fault: &dyn Fn(u64, Natural) -> Natural) -> (Result<bool, Error>, u32) {
        let n = Candidate::new(&(Natural::power_of_two(534) * 3 + 1));
        let (last, rollbacks) = inject(Squarings::new(&n, &5u8.into()), fault);
        (last.map(|last| last == n.minus_one), rollbacks)
    }

    #[test]
    fn a_fault_in_any_stride_is_caught_and_undone() {
        assert_eq!(survives(&|_, x| x), (Ok(true), 0));
        // The 533 steps are eleven strides of 46 and one of 27.
        for faulty in 0..12 {
            let bit = Natural::power_of_two(40 * faulty);
            let flip = |stride, x| if stride == faulty { x ^ &bit } else { x };
            let wipe = |stride, x| if stride == faulty { Natural::ZERO } else { x };
            assert_eq!(survives(&flip), (Ok(true), 1));
            assert_eq!(survives(&wipe), (Ok(true), 1));
        }
    }

    #[test]
    fn a_rollback_goes_only_to_the_last_good_state() {
        let spoil_the_tail = |stride, x| if stride >= 11 { x + 1 } else { x };
        assert_eq!(survives(&spoil_the_tail), (Err(Error::Unreliable { step: 506 }), 4));
    }
}
