use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use arith::Natural;
use primality::certificate::{Certificate, Proof, Prover, Shortfall, verify};
use primality::verdict::Outcome;
use primality::{Cancelled, Control, Progress, sieve};

use super::{big, cancelling, hard_primes, nat, one_thread, seeded, two_to};

/// Proves n, and checks the proof after a trip through its text.
pub fn proved(prover: &Prover, n: &Natural) -> Certificate {
    let Proof::Prime(proof) = prover.prove(n, Control::new()).unwrap().proof else { panic!("{n}") };
    assert_eq!(proof.to_string().parse().as_ref(), Ok(&proof));
    assert_eq!((proof.number(), verify(&proof, one_thread())), (n, Ok(())));
    proof
}

/// A prime of exactly `bits` bits.
pub fn some_prime(bits: u64, seed: u64) -> Natural {
    let start = two_to(bits - 1) + 2 + Natural::random_bits(bits - 1, &mut seeded(seed));
    sieve::previous_prime(&start.clamp(two_to(bits - 1) * 3 / 2 + 1, two_to(bits)), one_thread())
        .unwrap()
}

/// 168ab + 1 for the two hard primes.
fn hard_to_prove() -> Natural {
    hard_primes().into_iter().product::<Natural>() * 168 + 1
}

/// What the prover lacks when its time runs out just as it starts on the elliptic curves.
fn shortfall(n: &Natural) -> Shortfall {
    let mut limit = Duration::from_millis(10);
    loop {
        let reached = AtomicBool::new(false);
        let watch = |at: Progress| {
            reached.fetch_or(at.stage.contains("curves"), Ordering::Relaxed);
            ControlFlow::Continue(())
        };
        let attempt = Prover::new().time_limit(limit).prove(n, one_thread().on_progress(&watch));
        let Proof::Undecided(shortfall) = attempt.unwrap().proof else { panic!("{n}") };
        if reached.into_inner() {
            return shortfall;
        }
        limit *= 2;
    }
}

#[test]
fn primes_of_every_length_are_proved() {
    for bits in 2..=130 {
        proved(&Prover::new(), &some_prime(bits, bits));
    }
    proved(&Prover::new(), &nat(2));
    proved(&Prover::new(), &(two_to(189) * 3 + 1));
    proved(&Prover::new(), &(two_to(521) - 1));
}

#[test]
fn other_numbers_get_their_verdict() {
    let cases = [
        (nat(0), Outcome::Neither),
        (nat(1), Outcome::Neither),
        (nat(561), Outcome::Composite),
        (two_to(128) + 1, Outcome::Composite),
        (big("3317044064679887385961981"), Outcome::Composite),
    ];
    for (n, outcome) in cases {
        let Proof::NotPrime(verdict) = Prover::new().prove(&n, one_thread()).unwrap().proof else {
            panic!("{n}")
        };
        assert!(verdict.outcome == outcome && verdict.recheck(&n));
    }
}

#[test]
fn a_large_prime_of_n_plus_one_is_used() {
    // The large primes of n − 1 have 75 and 107 bits, so this is by far the cheaper proof.
    let n = (two_to(189) * 3 + 1) * 512 - 1;
    assert!(proved(&Prover::new(), &n).to_string().contains("Type BLS15"));
}

#[test]
fn an_undecided_proof_says_what_it_lacks() {
    let n = hard_to_prove();
    let lacks = shortfall(&n);
    assert_eq!((&lacks.number, lacks.factored_bits, lacks.needed_bits), (&n, 8, 103));
    let cofactor = (&n - 1) / 168;
    assert!(lacks.to_string().ends_with(&format!("301-bit part, {cofactor}")), "{lacks}");
    assert_eq!(lacks.unfactored_below, Some(cofactor));

    let above = &n * 240 + 1;
    let lacks = shortfall(&above);
    assert_eq!(lacks.number, n);
    assert!(lacks.to_string().starts_with("the proof needs the probable prime q"), "{lacks}");
    assert_eq!(Prover::new().prove(&n, cancelling()), Err(Cancelled));
}

#[test]
fn offered_factors_serve_at_any_depth() {
    let [a, _] = hard_primes();
    let prover = Prover::new().factors([nat(0), a * 4, nat(1_000_003)]);
    for n in [hard_to_prove(), hard_to_prove() * 240 + 1] {
        proved(&prover, &n);
        assert_eq!(prover.prove(&n, one_thread()).unwrap().unused_factors, [0, 1_000_003]);
    }
}

#[test]
fn the_certificate_does_not_depend_on_the_threads() {
    let n = some_prime(170, 1);
    let with = |threads| Prover::new().prove(&n, Control::new().threads(threads));
    assert_eq!(with(1), with(3));
}
