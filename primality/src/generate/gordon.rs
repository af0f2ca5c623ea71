//! Gordon's strong primes: p − 1, p + 1 and r − 1 have large prime factors r, s and t.
//!
//! **Theorem.** Let r be an odd prime and s another prime. By Fermat's theorem s^(r−2) is the
//! inverse of s modulo r, so p₀ = 2·(s^(r−2) mod r)·s − 1 is 1 modulo r and −1 modulo s. So is
//! every p₀ + 2jrs. Taking r of the form 2it + 1 makes t divide r − 1.
//!
//! **Error.** As for [`random`], in each of the four primes.
//!
//! **Cost.** Three searches for a prime of l/2 bits, each a sixteenth of the search for p with
//! schoolbook products. That is about a fifth more than a random prime.
//!
//! **Source.** Gordon, "Strong primes are easy to find", Eurocrypt 1984.

use arith::{Modulus, Natural};
use rand::RngExt;

use super::run::Run;
use super::span::{Span, below};
use super::{Generated, StrongFactors, random};
use crate::Cancelled;
use crate::sieve::progression::first_prime_from;

/// A strong prime of `span`, which reaches at least 11.
pub(super) fn generate(span: &Span, run: &mut Run) -> Result<Generated, Cancelled> {
    let l = span.bits();
    loop {
        let (s, t) = (draw_factor(l, run)?, draw_factor(l, run)?);
        run.show("factors", "draw two primes:", &[("s", &s), ("t", &t)]);

        let i = 1 + below(&Natural::power_of_two(spare_bits(l) - 1), &mut run.rng);
        let r = first_prime_from(2 * &i * &t + 1, &(2 * &t), run.control)?;
        run.show("r", "r is the first prime 2it + 1 from a random i on:", &[("i", &i), ("r", &r)]);
        if s == t || s == r {
            run.show("restart", "s must differ from t and r, so start again", &[]);
            continue;
        }

        let inverse = run.pow(&Modulus::new(&r).expect("r is prime"), &s, &(&r - 2))?;
        let (p0, step) = (2 * inverse * &s - 1, 2 * &r * &s);
        run.show("p0", "2(s^(r-2) mod r)s - 1 is 1 mod r and -1 mod s:", &[("p0", &p0)]);

        if let Some(j) = draw_j(&p0, &step, span, run) {
            let p = first_prime_from(p0 + &j * &step, &step, run.control)?;
            let values = [("j", &j), ("p", &p)];
            run.show("p", "p is the first prime p0 + 2jrs from a random j on:", &values);
            if p <= span.highest {
                return Ok(Generated::strong(p, StrongFactors { r, s, t }));
            }
        }
        run.show("restart", "that gives no p of the right length, so start again", &[]);
    }
}

/// By how much s and t fall short of l/2 bits. This leaves i and j a range of about 20·l values
/// each, where a prime turns up every 0.35·l.
fn spare_bits(l: u64) -> u64 {
    (u64::from(l.ilog2()) + 5).min(l / 4)
}

/// The prime s or t.
fn draw_factor(l: u64, run: &mut Run) -> Result<Natural, Cancelled> {
    let bits = match l / 2 - spare_bits(l) {
        // The few strong primes of the smallest sizes need s and t from all of 2, 3, 5 and 7.
        ..=3 => run.rng.random_range(2..=3),
        bits => bits,
    };
    run.quietly(|run| random::generate(&Span::of_bits(bits), run))
}

/// A uniform j that puts p₀ + j·step in the span. At tiny sizes there may be none.
fn draw_j(p0: &Natural, step: &Natural, span: &Span, run: &mut Run) -> Option<Natural> {
    // p₀ is below the step, so the first difference is not negative.
    let least = (&span.lowest + step - 1 - p0) / step;
    let most = span.highest.checked_sub(p0)? / step;
    Natural::random_range(&least, &most, &mut run.rng).ok()
}
