//! Proth's test of n = h·2^e + 1, with h odd and below 2^e.
//!
//! If a^((n−1)/2) = −1, then 2^e divides the order of a modulo every prime p of n. So p > 2^e > √n,
//! and n is prime. If n is prime, Euler's criterion gives that −1 for every a with (a/n) = −1. Such
//! a base therefore decides either way, by x_0 = a^h and e − 1 squarings.
//!
//! **Gerbicz's check.** Let a segment of strides of L squarings pass through y_0, y_1, …, y_m, and
//! let d = y_0 ⋯ y_(m−1). Raising d to the power 2^L moves each factor on by one stride, so
//! y_0 · d^(2^L) = d · y_m. That costs one product a stride and L squarings at the end, and an
//! error anywhere in the segment breaks it, except by a coincidence mod n or by making d zero.

use arith::{Modulus, Natural};

use super::Error;
use super::job::Job;
use super::long_run::{self, Sequence};
use crate::checkpoint::Subject;
use crate::verdict::Evidence;
use crate::verdict::brief::Brief;
use crate::witness::{Candidate, Facts, Witness};

/// For an odd n ≥ 3.
pub(super) fn is_proth(n: &Natural) -> bool {
    // h < 2^e when the zeros above the lowest bit reach the middle.
    (1..n.bits().div_ceil(2)).all(|position| !n.bit(position))
}

/// For an odd n ≥ 5. With no bases given, it takes the least one that must decide.
pub(super) fn run(job: &mut Job, n: &Natural, given: &[Natural]) -> Result<Evidence, Error> {
    if !is_proth(n) {
        return Err(Error::NotProth);
    }
    let candidate = Candidate::of_odd(n);
    let (h, e) = (&candidate.u, candidate.k);
    job.trace.record("split", &[("h", h), ("e", &e.into())], || {
        let h = Brief(h);
        format!("n = {h} * 2^{e} + 1 and {h} < 2^{e}, so a^((n-1)/2) = -1 would prove n prime")
    });
    let mut bases: Vec<_> = given.iter().flat_map(|base| candidate.reduce(base)).collect();
    if given.is_empty() {
        if n.is_square() {
            job.trace.note("square", || "n is a square, so no base has (a/n) = -1".to_owned());
            return Ok(Evidence::Factor { factor: n.isqrt() });
        }
        bases.extend((2u64..).map(Natural::from).find(|base| base.jacobi(n) != Ok(1)));
    }
    // A run that was saved at a later base has already found the earlier ones wanting.
    let saved = job.saver.as_ref().and_then(|saver| saver.resume.as_ref()?.subject.base());
    let tried = bases.iter().position(|base| Some(base) == saved).unwrap_or(0);
    for base in &bases[tried..] {
        if let Some(evidence) = try_base(job, &candidate, base)? {
            return Ok(evidence);
        }
    }
    Ok(match bases.len() as u64 {
        0 => Evidence::NoUsableBase,
        tries => Evidence::NoDecisiveBase { tries },
    })
}

fn try_base(job: &mut Job, n: &Candidate, base: &Natural) -> Result<Option<Evidence>, Error> {
    let round = n.round(base.clone());
    let symbol = round.jacobi();
    job.trace.record("round", &[("base", base)], || {
        let meaning = match symbol {
            0 => return format!("base {}: (a/n) = 0, so it shares a factor with n", Brief(base)),
            1 => "so it can only show n composite",
            _ => "so it decides either way",
        };
        format!(
            "base {}: (a/n) = {symbol}, {meaning}. Square x_0 = a^{} until x_{} = a^((n-1)/2)",
            Brief(base),
            Brief(&n.u),
            n.k - 1
        )
    });
    if symbol == 0 {
        return Ok(round.evidence(Witness::Jacobi));
    }
    let (half_power, base) = (long_run::run(job, Proth::new(n, base))?, base.clone());
    job.trace.note("conclusion", || {
        let value = match &half_power {
            x if *x == n.minus_one => "n-1, that is -1",
            x if x.is_one() => "1",
            _ => "neither 1 nor -1",
        };
        format!("so a^((n-1)/2) is {value}, where a prime has (a/n) = {symbol}")
    });
    Ok(match half_power {
        _ if half_power == n.minus_one => Some(Evidence::Proth { base }),
        _ if half_power.is_one() && symbol == 1 => None,
        _ => {
            Some(Evidence::Witness { definition: Witness::Jacobi, base, root: None, factor: None })
        }
    })
}

struct Proth<'a> {
    candidate: &'a Candidate,
    modulus: &'a Modulus,
    base: &'a Natural,
    /// Gerbicz's d for the segment under way.
    product: Natural,
}

impl<'a> Proth<'a> {
    fn new(candidate: &'a Candidate, base: &'a Natural) -> Self {
        Self { candidate, modulus: &candidate.modulus, base, product: Natural::ONE }
    }
}

impl Sequence for Proth<'_> {
    const STAGE: &'static str = "Proth test";

    fn subject(&self) -> Subject {
        let Candidate { u, k, .. } = self.candidate;
        Subject::Proth { multiplier: u.clone(), exponent: *k, base: self.base.clone() }
    }

    fn first(&self) -> Natural {
        self.modulus.pow(self.base, &self.candidate.u)
    }

    fn advance(&self, x: &Natural, count: u64) -> Natural {
        self.modulus.square_repeatedly(x, count)
    }

    fn before_stride(&mut self, is_first: bool, x: &Natural) {
        self.product = if is_first { x.clone() } else { self.modulus.mul(&self.product, x) };
    }

    fn check(&self, first: &Natural, last: &Natural, stride: u64) -> bool {
        let moved_on = self.modulus.mul(first, &self.advance(&self.product, stride));
        !moved_on.is_zero() && moved_on == self.modulus.mul(&self.product, last)
    }

    /// Every value after the first is the square of a unit.
    fn is_plausible(&self, x: &Natural) -> bool {
        x.jacobi(self.modulus.value()) == Ok(1)
    }
}

#[cfg(test)]
mod tests {
    use super::super::long_run::faults::inject;
    use super::*;

    /// 3·2^534 + 1 is prime (OEIS A002253) and is 3 mod 5, so base 5 must end in −1.
    fn survives(fault: &dyn Fn(u64, Natural) -> Natural) -> (Result<bool, Error>, u32) {
        let candidate = Candidate::of_odd(&(Natural::power_of_two(534) * 3 + 1));
        let (last, rollbacks) = inject(Proth::new(&candidate, &5u8.into()), fault);
        (last.map(|last| last == candidate.minus_one), rollbacks)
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
