//! The Baillie–PSW test: a strong test to base 2, then a strong Lucas test.
//!
//! The first works in the group of units mod n, whose order for a prime is n − 1, and the second in
//! a group whose order for a prime is n + 1. Each has its pseudoprimes, but no number is known to
//! fool both, and below 2^64 none does. [`selfridge`] explains the sequence W used here.

use arith::{Integer, Modulus, Natural};

use super::job::{Job, Opening};
use super::rounds::{self, Rounds};
use super::{Error, Method, Trace};
use crate::selfridge::{self, Search};
use crate::verdict::brief::Brief;
use crate::verdict::{Evidence, Verdict};
use crate::witness::{Candidate, LAST_STEPS, Round, Witness};

pub(super) fn open(n: &Natural) -> Opening {
    Opening::FirstBase(Box::new(Candidate::of_odd(n)), 2u8.into())
}

/// The whole test, given the round of base 2, and then any rounds that `auto` was asked to add.
pub(super) fn finish(job: &mut Job, base_two: &Round) -> Result<Verdict, Error> {
    let verdict = |evidence| Ok(Verdict::new(Method::BailliePsw, evidence));
    let candidate = base_two.candidate;
    job.control.report("strong test to base 2", 0, None)?;
    job.trace.note("plan", || "first half of Baillie-PSW: the strong test to base 2".to_owned());
    rounds::show_split(candidate, &mut job.trace);
    rounds::show_round(base_two, Witness::Strong, &mut job.trace);
    if let Some(witness) = base_two.evidence(Witness::Strong) {
        return verdict(witness);
    }
    job.control.report("strong Lucas test", 0, None)?;
    match strong_lucas(&candidate.modulus, &mut job.trace) {
        Some(failure) => verdict(failure),
        None if candidate.n().bits() <= 64 => verdict(Evidence::BailliePswWord),
        None => match Rounds::new(job, candidate).run(job, None)? {
            witness @ Evidence::Witness { .. } => Ok(Verdict::new(Method::MillerRabin, witness)),
            pass => verdict(pass),
        },
    }
}

/// The evidence against an odd n ≥ 3, unless it is a strong Lucas probable prime.
fn strong_lucas(modulus: &Modulus, trace: &mut Trace) -> Option<Evidence> {
    let n = modulus.value();
    trace.note("plan", || {
        "second half: the strong Lucas test, with the first D of 5, -7, 9, ... that has (D/n) = -1"
            .to_owned()
    });
    let observe = |d: i64, symbol| {
        if d.abs() < 30 || symbol != 1 {
            trace.note("discriminant", || format!("({d}/n) = {symbol}"));
        }
    };
    let discriminant =
        match selfridge::search(n.to_u64(), |d| n.rem_u64(d), || n.is_square(), observe) {
            Search::Found(discriminant) => discriminant,
            Search::Factor(factor) => return Some(Evidence::Factor { factor: factor.into() }),
            Search::Square => {
                trace.note("square", || "n is a square, so there is no such D".to_owned());
                return Some(Evidence::Factor { factor: n.isqrt() });
            }
        };
    let q = selfridge::q(discriminant);
    let inverse = Integer::from(q).rem_euclid(n).and_then(|q| q.inverse_mod(n));
    let two = Natural::from(2u8);
    let p = modulus.sub(&inverse.expect("Q is prime to n"), &two);
    let plus_one = n + 1;
    let s = plus_one.trailing_zeros().expect("n + 1 is not zero");
    let d = plus_one >> s;
    trace.record("split", &[("d", &d), ("s", &s.into())], || {
        format!(
            "P = 1, Q = {q} and n+1 = d * 2^{s} with d = {}. A prime has U_d = 0, or V_(d*2^r) = 0 \
             for some r < {s}",
            Brief(&d)
        )
    });

    let pair = modulus.lucas_ladder(&p, &d);
    trace.record("ladder", &[("p", &p), ("w_d", &pair.0), ("w_d_plus_1", &pair.1)], || {
        let (p, low, high) = (Brief(&p), Brief(&pair.0), Brief(&pair.1));
        format!("W_j = V_2j / Q^j has W_0 = 2, W_1 = {p}, W_d = {low} and W_(d+1) = {high}")
    });
    let negated = (modulus.neg(&two), modulus.neg(&p));
    let vanishing = match pair {
        _ if pair == negated => Some("V_d".to_owned()),
        _ if pair == (two, p) => Some("U_d".to_owned()),
        (w, _) => first_zero(modulus, w, s - 1).map(|r| format!("V_(d*2^{})", r + 1)),
    };
    trace.note("lucas", || match &vanishing {
        Some(term) => format!("W shows that {term} = 0, as a prime's may be"),
        None => "W shows that none of those terms is 0, so n is composite".to_owned(),
    });
    vanishing.is_none().then_some(Evidence::LucasWitness { discriminant })
}

/// The r < `count` at which r doublings take `w` to 0, if there is one.
///
/// After 0 come −2, 2, 2, …, so a leap that lands on neither of those has passed over no 0.
fn first_zero(modulus: &Modulus, w: Natural, count: u64) -> Option<u64> {
    let two = Natural::from(2u8);
    let leap = count.saturating_sub(LAST_STEPS);
    let landing = (leap >= LAST_STEPS).then(|| modulus.lucas_doublings(&w, leap));
    let landing = landing.filter(|w| *w != two && *w != modulus.neg(&two));
    let (w, start) = landing.map_or((w, 0), |w| (w, leap));
    selfridge::first_zero(w, start..count, |w| modulus.sub(&modulus.square(w), &two))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(n: &Natural) -> bool {
        let failure = strong_lucas(&Modulus::new(n).unwrap(), &mut Trace::off());
        failure.inspect(|evidence| assert!(evidence.proves(n).is_some(), "{n}")).is_none()
    }

    #[test]
    fn passes_exactly_the_primes_and_the_published_pseudoprimes() {
        let is_prime = |n: u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let wrong = |&n: &u64| passes(&n.into()) != is_prime(n);
        let found: Vec<_> = (5..26_000).step_by(2).filter(wrong).collect();
        assert_eq!(found, selfridge::PSEUDOPRIMES[..8]);
        assert!(selfridge::PSEUDOPRIMES.iter().all(|&n| passes(&n.into())));
    }

    #[test]
    fn the_search_for_d_has_no_cap() {
        // Every D up to 4000 is a square modulo this number, which is composite.
        let odd_primes = (3..4000).filter(|&p| crate::word::is_prime(p));
        let n = odd_primes.map(Natural::from).product::<Natural>() * 4 + 1;
        let failure = strong_lucas(&Modulus::new(&n).unwrap(), &mut Trace::off());
        assert!(matches!(
            failure,
            Some(Evidence::LucasWitness { discriminant }) if discriminant.abs() > 4000
        ));
        assert!(!passes(&(Natural::power_of_two(127) - 1).square()));
    }

    #[test]
    fn a_leap_misses_no_zero() {
        // Modulo a Mersenne prime 2^s − 1, the doublings of 4 reach 0 after s − 2 steps.
        let modulus = Modulus::new(&(Natural::power_of_two(61) - 1)).unwrap();
        for count in 0..90 {
            assert_eq!(first_zero(&modulus, 4u8.into(), count), (count > 59).then_some(59));
        }
    }
}
