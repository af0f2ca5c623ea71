//! The library's main jobs, with default settings. `.ci/systems` runs this file under WebAssembly,
//! where a pointer has 32 bits, and where reading the clock or starting a thread panics.

use std::time::Duration;

use arith::Natural;
use primality::certificate::{Certificate, Proof, Prover, verify};
use primality::generate::{self, Generator};
use primality::testing::{Method, Test};
use primality::verdict::Outcome;
use primality::{Control, factor, sieve};
use rand::SeedableRng;
use rand::rngs::ChaCha12Rng;

fn rng() -> ChaCha12Rng {
    ChaCha12Rng::seed_from_u64(1)
}

fn outcome(method: Method, n: &Natural) -> Outcome {
    Test::new(method).run(n, &mut rng(), Control::new()).unwrap().outcome
}

fn mersenne(exponent: u64) -> Natural {
    Natural::power_of_two(exponent) - 1
}

#[test]
fn lucas_lehmer_and_the_other_tests_of_special_forms() {
    assert_eq!(outcome(Method::LucasLehmer, &mersenne(1279)), Outcome::Prime);
    assert_eq!(outcome(Method::LucasLehmer, &mersenne(1277)), Outcome::Composite);
    assert_eq!(outcome(Method::Auto, &(Natural::power_of_two(534) * 3 + 1)), Outcome::Prime);
}

#[test]
fn every_method_tells_a_prime_from_a_composite() {
    for &method in Method::ALL {
        // The tests of special forms take only their own kind of number.
        let answer = |n: u64| Test::new(method).run(&n.into(), &mut rng(), Control::new()).ok();
        let primes = Vec::from_iter([127, 257].into_iter().filter_map(answer));
        let composites = Vec::from_iter([2047, 65].into_iter().filter_map(answer));
        assert!(!primes.is_empty(), "{method:?}");
        assert!(primes.iter().all(|verdict| verdict.outcome.is_pass()), "{method:?}");
        assert!(!composites.iter().any(|verdict| verdict.outcome.is_pass()), "{method:?}");
    }
}

#[test]
fn a_proof_is_made_and_checked() {
    let n = Natural::from(10u64).pow(50) + 151;
    let prover = Prover::new().time_limit(Duration::from_secs(600));
    let Proof::Prime(proof) = prover.prove(&n, Control::new()).unwrap().proof else { panic!() };
    let read: Certificate = proof.to_string().parse().unwrap();
    assert_eq!((read.number(), verify(&read, Control::new())), (&n, Ok(())));
}

#[test]
fn primes_are_generated_and_counted() {
    let generator = Generator::new(generate::Method::Maurer, 256);
    let proof = generator.generate(&mut rng(), Control::new()).unwrap().certificate.unwrap();
    assert_eq!((proof.number().bits(), verify(&proof, Control::new())), (256, Ok(())));
    let next = sieve::next_prime(&Natural::power_of_two(128), Control::new());
    assert_eq!(next.unwrap(), Natural::power_of_two(128) + 51);
    assert_eq!(sieve::primes(..1_000_000).count(), 78_498);
}

#[test]
fn a_number_is_factored() {
    let found = factor::factor(&(mersenne(61) * mersenne(31) * 9), Control::new());
    assert_eq!(found.factors(), [(3u64.into(), 2), (mersenne(31), 1), (mersenne(61), 1)]);
}
