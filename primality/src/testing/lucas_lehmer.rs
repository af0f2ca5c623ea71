//! The Lucas–Lehmer test of a Mersenne number n = 2^s − 1.
//!
//! With ω = 2 + √3, the sequence x_0 = 4, x_(i+1) = x_i² − 2 is x_i = ω^(2^i) + ω^−(2^i). So
//! x_(s−2) = 0 says that ω has order 2^s modulo every prime p of n. The units of Z_p[√3] are fewer
//! than p², so p > √n and n is prime. Conversely, a prime n gives ω exactly that order.
//!
//! **The Jacobi check.** x_(i+1) − 2 = (x_i − 2)(x_i + 2), and x_i + 2 is the square of x_(i−1). So
//! the symbol ((x_i − 2)/n) never changes after x_1 − 2 = 12, where it is −1. A wrong value starts
//! a sequence whose symbol soon stays put as well, but at +1 half of the time. The check therefore
//! notices half of all errors, however long ago they happened.

use arith::word::WordModulus;
use arith::{Modulus, Natural};

use super::Error;
use super::job::Job;
use super::long_run::{self, Sequence};
use crate::checkpoint::Subject;
use crate::verdict::Evidence;

/// s, if n = 2^s − 1.
pub(super) fn exponent(n: &Natural) -> Option<u64> {
    Some(n.bits()).filter(|&bits| n.count_ones() == bits)
}

/// For an odd n ≥ 5.
pub(super) fn run(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    let s = exponent(n).ok_or(Error::NotMersenne)?;
    if let Some(p) = least_factor(s) {
        job.trace
            .note("plan", || format!("n = 2^{s}-1, and {p} divides {s}, so 2^{p}-1 divides n"));
        return Ok(Evidence::Factor { factor: Natural::power_of_two(p) - 1 });
    }
    job.trace.note("plan", || {
        format!(
            "n = 2^{s}-1 and {s} is prime. Each x is the square of the last, less 2, mod n; \
             n is prime exactly when x_{} = 0",
            s - 2
        )
    });
    let last = long_run::run(job, LucasLehmer::new(n))?;
    Ok(match last.is_zero() {
        true => Evidence::LucasLehmer,
        false => Evidence::LucasLehmerResidue { res64: last.low_u64() },
    })
}

/// The least prime factor of s, unless that is s.
fn least_factor(s: u64) -> Option<u64> {
    (2..=s.isqrt()).find(|&d| s.is_multiple_of(d))
}

/// Looks for a factor of 2^s − 1, for s > 64, in about 1% of the time that the test would take.
///
/// If s is prime, 2 has order s modulo any prime factor q, so q = 2ks + 1; and 2 is a square
/// modulo q, so q ≡ ±1 (mod 8). If s is composite, the test itself answers at once.
pub(super) fn small_factor(job: &mut Job, s: u64) -> Result<Option<u64>, Error> {
    let is_resumed = job.saver.as_ref().is_some_and(|saver| saver.resume.is_some());
    if is_resumed || least_factor(s).is_some() {
        return Ok(None);
    }
    let count = (s.saturating_mul(s) >> 14).clamp(8, 1 << 28).min(u64::MAX / (4 * s));
    job.trace.note("plan", || format!("any factor is 2k*{s}+1; try k up to {count}"));
    for k in 1..=count {
        let q = 2 * k * s + 1;
        let divides = |q: WordModulus| q.pow(q.residue(2), s) == q.one();
        if matches!(q % 8, 1 | 7) && WordModulus::new(q).is_some_and(divides) {
            job.trace.note("divisors", || format!("k = {k} gives {q}, which divides n"));
            return Ok(Some(q));
        }
        if k.is_multiple_of(1 << 16) {
            job.control.report("trial division", k, Some(count))?;
        }
    }
    job.trace.note("divisors", || "none of those divides n".to_owned());
    Ok(None)
}

struct LucasLehmer(Modulus);

impl LucasLehmer {
    fn new(n: &Natural) -> Self {
        Self(Modulus::new(n).expect("n is not zero"))
    }
}

impl Sequence for LucasLehmer {
    const STAGE: &'static str = "Lucas-Lehmer test";

    fn subject(&self) -> Subject {
        Subject::Mersenne { exponent: self.0.value().bits() }
    }

    fn first(&self) -> Natural {
        4u8.into()
    }

    fn advance(&self, x: &Natural, count: u64) -> Natural {
        self.0.lucas_doublings(x, count)
    }

    fn check(&self, _: &Natural, last: &Natural, _: u64) -> bool {
        self.is_plausible(last)
    }

    /// A composite n can divide an earlier value in part, which makes the symbol 0 with no error.
    /// But x = 2 is where a wiped value ends up: 0, −2, 2, 2, …
    fn is_plausible(&self, x: &Natural) -> bool {
        *x != 2 && self.0.sub(x, &2u8.into()).jacobi(self.0.value()) != Ok(1)
    }
}

#[cfg(test)]
mod tests {
    use super::super::long_run::faults::inject;
    use super::*;

    fn sequence(s: u64) -> LucasLehmer {
        LucasLehmer::new(&(Natural::power_of_two(s) - 1))
    }

    #[test]
    fn a_hundred_steps_match_mlucas() {
        assert_eq!(sequence(44657).advance(&4u8.into(), 100).low_u64(), 0xC157_8992_2E67_B055);
    }

    #[test]
    #[ignore = "slow"]
    fn thorough_a_hundred_large_steps_match_mlucas() {
        assert_eq!(sequence(1327099).advance(&4u8.into(), 100).low_u64(), 0xAC07_0112_2812_29E0);
    }

    #[test]
    fn about_half_of_flipped_bits_are_caught_and_undone() {
        let mut caught = 0;
        for bit in 0..100 {
            let flip = |stride, x| if stride == 3 { x ^ Natural::power_of_two(bit) } else { x };
            let (last, rollbacks) = inject(sequence(521), &flip);
            // 2^521 − 1 is prime, so the true last value is 0.
            assert_eq!(last.unwrap().is_zero(), rollbacks == 1);
            caught += rollbacks;
        }
        assert!((35..=65).contains(&caught), "{caught}");
    }

    #[test]
    fn a_wiped_value_is_caught() {
        let wipe = |stride, x| if stride == 5 { Natural::ZERO } else { x };
        let (last, rollbacks) = inject(sequence(1277), &wipe);
        assert_eq!((last.unwrap().low_u64(), rollbacks), (0x5613_A480_590E_78BA, 1));
    }

    #[test]
    fn a_lasting_fault_is_an_error_and_no_verdict() {
        let (last, _) = inject(sequence(521), &|_, _| 2u8.into());
        assert_eq!(last, Err(Error::Unreliable { step: 0 }));
    }
}
