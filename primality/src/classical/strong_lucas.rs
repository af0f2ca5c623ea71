//! The strong Lucas test, which is the second half of Baillie–PSW and a step of Morrison's test.
//!
//! **Theorem** (Lucas; Baillie and Wagstaff, 1980). Let D = P² − 4Q have (D/n) = −1, and let
//! n + 1 = d·2^s with d odd. If n is prime, then U_d = 0, or V_(d·2^r) = 0 for some r < s.
//! [`selfridge`] shows how all that is read from one sequence, W_j = V_2j/Q^j.
//!
//! **Error.** No bound is claimed, since the parameters are not drawn at random.
//!
//! **Cost.** Two products for each bit of d and one for each of the s doublings.

use arith::{Integer, Modulus, Natural};

use super::job::Job;
use super::leaps;
use crate::brief::Brief;
use crate::control::Cancelled;
use crate::selfridge::{self, Discriminant};
use crate::trace::Trace;

pub(super) const STAGE: &str = "strong Lucas test";

/// The term that is 0.
enum Zero {
    U,
    V { r: u64 },
}

/// `w_1` is P²/Q − 2.
fn vanishing_term(
    job: &mut Job,
    n: &Modulus,
    w_1: &Natural,
    (d, s): (&Natural, u64),
) -> Result<Option<Zero>, Cancelled> {
    let two = Natural::from(2u8);
    let (mut w, next) = n.try_lucas_ladder(w_1, d, job.control.reporter(STAGE))?;
    show_ladder(&mut job.trace, w_1, &w, &next);
    if w == two && next == *w_1 {
        return Ok(Some(Zero::U));
    }
    if w == n.neg(&two) && next == n.neg(w_1) {
        return Ok(Some(Zero::V { r: 0 }));
    }
    let skipped = leaps::over_doublings(job, n, &mut w, s - 1)?;
    for r in 1 + skipped..s {
        // w is W_(d·2^(r−1)), which vanishes with V_(d·2^r).
        if w.is_zero() {
            return Ok(Some(Zero::V { r }));
        }
        w = n.sub(&n.square(&w), &two);
        job.control.report(STAGE, r, Some(s))?;
    }
    Ok(None)
}

/// Whether an odd n ≥ 3 passes with this odd P and this D. P and Q must be prime to n.
pub(crate) fn passes(
    job: &mut Job,
    n: &Modulus,
    p: u64,
    discriminant: i64,
) -> Result<bool, Cancelled> {
    let q = selfridge::q(p, discriminant);
    let plus_one = n.value() + 1;
    let s = plus_one.trailing_zeros().expect("n + 1 is not zero");
    let d = plus_one >> s;
    job.trace.record("split", &[("d", &d), ("s", &s.into())], || {
        format!(
            "P = {p}, Q = {q} and n+1 = d * 2^{s} with d = {}. A prime has U_d = 0, or \
             V_(d*2^r) = 0 for some r < {s}",
            Brief(&d)
        )
    });
    let zero = vanishing_term(job, n, &w_1(n, p, q), (&d, s))?;
    job.trace.note("lucas", || {
        let term = match zero {
            None => return "W shows that none of those terms is 0, so n is composite".to_owned(),
            Some(Zero::U) => "U_d".to_owned(),
            Some(Zero::V { r: 0 }) => "V_d".to_owned(),
            Some(Zero::V { r }) => format!("V_(d*2^{r})"),
        };
        format!("W shows that {term} = 0, as a prime's may be")
    });
    Ok(zero.is_some())
}

/// W_1 = P²/Q − 2 mod n, for a Q that is prime to n.
pub(crate) fn w_1(n: &Modulus, p: u64, q: i64) -> Natural {
    let inverse = Integer::from(q).rem_euclid(n.value()).and_then(|q| q.inverse_mod(n.value()));
    n.sub(&(inverse.expect("Q is prime to n") * (p * p)), &2u8.into())
}

/// Selfridge's D for an odd n ≥ 3, or else a proper factor of n that the search came upon.
pub(crate) fn choose_discriminant(job: &mut Job, n: &Natural) -> Result<i64, Natural> {
    let observe = |d: i64, symbol| {
        if d.abs() < 30 || symbol != 1 {
            job.trace.note("discriminant", || format!("({d}/n) = {symbol}"));
        }
    };
    match selfridge::search(n.to_u64(), |d| n.rem_u64(d), || n.is_square(), observe) {
        Discriminant::Found(discriminant) => Ok(discriminant),
        Discriminant::Factor(factor) => Err(factor.into()),
        Discriminant::Square => {
            job.trace.note("square", || "n is a square, so there is no such D".to_owned());
            Err(n.isqrt())
        }
    }
}

fn show_ladder(trace: &mut Trace, w_1: &Natural, w: &Natural, next: &Natural) {
    trace.record("ladder", &[("p", w_1), ("w_d", w), ("w_d_plus_1", next)], || {
        let (w_1, w, next) = (Brief(w_1), Brief(w), Brief(next));
        format!("W_j = V_2j / Q^j has W_0 = 2, W_1 = {w_1}, W_d = {w} and W_(d+1) = {next}")
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classical::Options;
    use crate::control::Control;
    use crate::verdict::{Evidence, Method};

    /// The evidence against n with Selfridge's parameters, which must hold.
    fn failure(n: &Natural) -> Option<Evidence> {
        let options = Options::new(Method::BailliePsw);
        let job = &mut Job::new(&options, Control::new());
        let evidence = match choose_discriminant(job, n) {
            Ok(d) if passes(job, &Modulus::new(n).unwrap(), 1, d).unwrap() => return None,
            Ok(discriminant) => Evidence::LucasWitness { discriminant },
            Err(factor) => Evidence::Factor { factor },
        };
        assert!(evidence.proves(n).is_some(), "{n}");
        Some(evidence)
    }

    #[test]
    fn passes_exactly_the_primes_and_the_published_pseudoprimes() {
        let is_prime = |n: u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let wrong = |&n: &u64| failure(&n.into()).is_none() != is_prime(n);
        let found: Vec<_> = (5..26_000).step_by(2).filter(wrong).collect();
        assert_eq!(found, selfridge::PSEUDOPRIMES[..8]);
        assert!(selfridge::PSEUDOPRIMES.iter().all(|&n| failure(&n.into()).is_none()));
    }

    #[test]
    fn the_search_for_d_has_no_cap() {
        // Every D up to 4000 is a square modulo this number, which is composite.
        let odd_primes = (3..4000).filter(|&p| crate::word::is_prime(p));
        let n = odd_primes.map(Natural::from).product::<Natural>() * 4 + 1;
        assert!(matches!(
            failure(&n),
            Some(Evidence::LucasWitness { discriminant }) if discriminant.abs() > 4000
        ));
        assert!(failure(&(Natural::power_of_two(127) - 1).square()).is_some());
    }
}
