//! Leaps over a long run of squarings.
//!
//! The strong tests look at every value of a chain, and a single step costs a division that a step
//! inside the kernel's loop does not. But what they look for leaves a mark: after −1 come 1, 1, …,
//! and after W = 0 come −2, 2, 2, … So all but the last few steps are taken in one leap. If that
//! lands on no such mark, it passed over nothing, and the plain test takes the remaining steps.
//! Otherwise the plain test takes them all.

use arith::{Modulus, Natural};

use super::job::Job;
use super::modulo::{Candidate, Modulo, Power};
use super::rounds::Round;
use super::{miller_rabin, strong_lucas};
use crate::control::Cancelled;

/// The steps that are taken singly. For a prime, one base in 2^8 reaches 1 before them.
const LAST_STEPS: u64 = 8;

/// How many of `steps` to leap over, unless they are too few to be worth it.
fn length(steps: u64) -> Option<u64> {
    (steps >= 2 * LAST_STEPS).then(|| steps - LAST_STEPS)
}

/// The exponent that takes a base to the end of its leap, if the chain of n is long enough for one.
pub(super) fn exponent(n: &Candidate) -> Option<Natural> {
    length(n.k).map(|length| &n.u << length)
}

/// What [`miller_rabin::round`] finds, for the [`exponent`] of n.
pub(super) fn strong_round<'a>(
    mut n: Modulo<'a>,
    a: &Natural,
    exponent: &'a Natural,
) -> Result<Round, Cancelled> {
    let landing = n.pow(a, exponent)?;
    if !landing.is_one() {
        // The round goes on as if n − 1 were written as exponent·2^LAST_STEPS.
        (n.u, n.k) = (exponent, LAST_STEPS);
        n.ready = Some(Power { base: a.clone(), exponent: exponent.clone(), value: landing });
    }
    miller_rabin::round(&mut n, a)
}

/// Moves `w` on by as many of `steps` doublings as are sure to pass over no 0, and says how many.
pub(super) fn over_doublings(
    job: &Job,
    n: &Modulus,
    w: &mut Natural,
    steps: u64,
) -> Result<u64, Cancelled> {
    let Some(length) = length(steps).filter(|_| !job.is_plain()) else { return Ok(0) };
    let landing = n.try_lucas_doublings(w, length, job.control.reporter(strong_lucas::STAGE))?;
    if landing == 2 || &landing + 2 == *n.value() {
        return Ok(0);
    }
    *w = landing;
    Ok(length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classical::Options;
    use crate::control::Control;
    use crate::verdict::Method;

    #[test]
    fn a_leap_finds_what_the_plain_round_does() {
        // The powers of 2 reach −1 early modulo 2^(2^j) + 1, and 2^32 + 1 has other roots of 1.
        for (h, e) in [(1, 16), (1, 32), (1, 64), (3, 41), (3, 189), (5, 100)] {
            let n = Candidate::new(&(Natural::power_of_two(e) * h + 1));
            let (exponent, modulo) =
                (exponent(&n).unwrap(), || Modulo::new(&n, Control::new(), ""));
            for a in (1..600u64).chain([1366885067, 2928082230]) {
                let a = n.modulus.reduce(&a.into());
                let plain = miller_rabin::round(&mut modulo(), &a);
                assert_eq!(strong_round(modulo(), &a, &exponent), plain, "{h} {e} {a}");
            }
        }
    }

    #[test]
    fn a_leap_over_doublings_misses_no_zero() {
        // Modulo the Mersenne prime 2^61 − 1, the doublings of 4 reach 0 after 59 steps.
        let n = Modulus::new(&(Natural::power_of_two(61) - 1)).unwrap();
        let options = Options::new(Method::BailliePsw);
        let job = Job::new(&options, Control::new());
        for steps in 0..90 {
            let mut w = Natural::from(4u8);
            let skipped = over_doublings(&job, &n, &mut w, steps).unwrap();
            assert_eq!(skipped, if (16..=67).contains(&steps) { steps - 8 } else { 0 });
            let single_steps = (0..skipped).fold(4, |x: u128, _| (x * x - 2) % ((1 << 61) - 1));
            assert_eq!(w, Natural::from(single_steps));
        }
    }
}
