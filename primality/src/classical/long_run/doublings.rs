//! The sequence x ← x² − 2 of the Lucas–Lehmer and Riesel tests, with the Jacobi check.
//!
//! x_(i+1) − 2 = (x_i − 2)(x_i + 2), and x_i + 2 is the square of x_(i−1). So the symbol
//! ((x_i − 2)/n) never changes after x_1, where it is that of P² − 4 and so −1 (for Lucas–Lehmer,
//! P = 4). A wrong value starts a sequence whose symbol soon stays put as well, but at +1 half of the
//! time. The check therefore notices half of all errors, however long ago they happened.

use arith::{Modulus, Natural};

use super::{FIRST_STAGE, Poll, Segment, Sequence};
use crate::checkpoint::Subject;
use crate::classical::{lucas_lehmer, riesel};
use crate::control::{Cancelled, Control};

pub(in crate::classical) struct Doublings<'a> {
    n: &'a Modulus,
    subject: Subject,
}

impl<'a> Doublings<'a> {
    pub(in crate::classical) fn mersenne(n: &'a Modulus) -> Self {
        Self { n, subject: Subject::Mersenne { exponent: n.value().bits() } }
    }

    pub(in crate::classical) fn riesel(n: &'a Modulus, k: Natural, e: u64, p: u64) -> Self {
        Self { n, subject: Subject::Riesel { multiplier: k, exponent: e, parameter: p } }
    }

    fn is_riesel(&self) -> bool {
        matches!(self.subject, Subject::Riesel { .. })
    }

    /// Whether single products and remainders lead from x to 2 within `steps`.
    fn plainly_reaches_two(&self, x: &Natural, steps: u64, poll: Poll) -> Result<bool, Cancelled> {
        let (mut x, two) = (x.clone(), Natural::from(2u8));
        for step in 0..steps {
            if x == two {
                break;
            }
            x = self.n.sub(&self.n.square(&x), &two);
            poll(step)?;
        }
        Ok(x == two)
    }
}

impl Sequence for Doublings<'_> {
    fn stage(&self) -> &'static str {
        if self.is_riesel() { riesel::STAGE } else { lucas_lehmer::STAGE }
    }

    fn subject(&self) -> Subject {
        self.subject.clone()
    }

    fn first(&self, control: Control) -> Result<Natural, Cancelled> {
        let Subject::Riesel { multiplier, parameter, .. } = &self.subject else {
            return Ok(4u8.into());
        };
        let report = control.reporter(FIRST_STAGE);
        Ok(self.n.try_lucas_ladder(&(*parameter).into(), multiplier, report)?.0)
    }

    fn advance(&self, x: &Natural, count: u64, poll: Poll) -> Result<Natural, Cancelled> {
        self.n.try_lucas_doublings(x, count, |done, _| poll(done))
    }

    /// 2 is where a wiped value ends up: 0, −2, 2, 2, … But some composites get there with no error,
    /// such as products of twin primes, so a 2 is believed if other arithmetic finds it too.
    fn check(&self, first: &Natural, segment: &Segment, poll: Poll) -> Result<bool, Cancelled> {
        if segment.last == 2 {
            return self.plainly_reaches_two(first, segment.steps, poll);
        }
        Ok(self.is_plausible(&segment.last))
    }

    /// A composite n can divide an earlier value in part, which makes the symbol 0 with no error.
    /// No Mersenne number is known to reach 2.
    fn is_plausible(&self, x: &Natural) -> bool {
        if *x == 2 {
            return self.is_riesel();
        }
        self.n.sub(x, &2u8.into()).jacobi(self.n.value()) != Ok(1)
    }
}

#[cfg(test)]
mod tests {
    use super::super::faults::inject;
    use super::*;
    use crate::classical::Error;

    fn modulus(k: u64, e: u64) -> Modulus {
        Modulus::new(&(Natural::power_of_two(e) * k - 1)).unwrap()
    }

    fn after_a_hundred_steps(s: u64) -> u64 {
        Doublings::mersenne(&modulus(1, s))
            .advance(&4u8.into(), 100, &|_| Ok(()))
            .unwrap()
            .low_u64()
    }

    #[test]
    fn a_hundred_steps_match_mlucas() {
        assert_eq!(after_a_hundred_steps(44657), 0xC157_8992_2E67_B055);
    }

    #[test]
    #[ignore = "slow"]
    fn thorough_a_hundred_large_steps_match_mlucas() {
        assert_eq!(after_a_hundred_steps(1327099), 0xAC07_0112_2812_29E0);
    }

    #[test]
    fn about_half_of_flipped_bits_are_caught_and_undone() {
        // Both numbers are prime, so the true last value is 0. PARI/GP gave the second one's P.
        let (mersenne, riesel) = (modulus(1, 521), modulus(3, 470));
        let sequences: [&dyn Fn() -> _; 2] = [&|| Doublings::mersenne(&mersenne), &|| {
            Doublings::riesel(&riesel, 3u8.into(), 470, 5)
        }];
        for sequence in sequences {
            let mut caught = 0;
            for bit in 0..100 {
                let flip = |stride, x| if stride == 3 { x ^ Natural::power_of_two(bit) } else { x };
                let (last, rollbacks) = inject(sequence(), &flip);
                assert_eq!(last.unwrap().is_zero(), rollbacks == 1);
                caught += rollbacks;
            }
            assert!((35..=65).contains(&caught), "{caught}");
        }
    }

    #[test]
    fn a_wiped_value_is_caught() {
        let wipe = |stride, x| if stride == 5 { Natural::ZERO } else { x };
        let (last, rollbacks) = inject(Doublings::mersenne(&modulus(1, 1277)), &wipe);
        assert_eq!((last.unwrap().low_u64(), rollbacks), (0x5613_A480_590E_78BA, 1));
        let n = modulus(3, 470);
        let riesel = Doublings::riesel(&n, 3u8.into(), 470, 5);
        assert_eq!(inject(riesel, &wipe), (Ok(Natural::ZERO), 1));
    }

    #[test]
    fn a_lasting_fault_is_an_error_and_no_verdict() {
        let (last, _) = inject(Doublings::mersenne(&modulus(1, 521)), &|_, _| 2u8.into());
        assert_eq!(last, Err(Error::Unreliable { step: 0 }));
    }
}
