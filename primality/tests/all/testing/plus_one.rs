//! Riesel's and Morrison's tests, for numbers whose n + 1 is smooth.

use primality::verdict::Evidence;

use super::*;

/// Every k·2^e − 1 from 5 to `end` with k odd and below 2^e.
fn riesel_agrees_with_a_sieve(end: usize) -> usize {
    let (is_prime, test, mut count) = (sieve(end), Test::new(Method::Riesel), 0);
    for e in 2..=end.ilog2() {
        let numbers = (1..1 << e).step_by(2).map(|k: usize| (k << e) - 1);
        for n in numbers.take_while(|&n| n < end).filter(|&n| n > 3) {
            let expected = if is_prime[n] { Outcome::Prime } else { Outcome::Composite };
            assert_eq!(outcome(&test, n as u128), expected, "{n}");
            count += 1;
        }
    }
    count
}

#[test]
fn riesel_agrees_with_a_sieve_below_2_to_the_20() {
    // 2^(e−1) numbers for each e up to 10, 2^(19−e) up to 19, and 2^20 − 1; less the number 3.
    assert_eq!(riesel_agrees_with_a_sieve(1 << 20), 1022 + 511 + 1 - 1);
}

#[test]
#[ignore = "slow"]
fn thorough_riesel_agrees_with_a_sieve_below_2_to_the_26() {
    assert_eq!(riesel_agrees_with_a_sieve(1 << 26), 8190 + 4095 + 1 - 1);
}

#[test]
fn primes_three_times_a_power_of_two_minus_one() {
    // OEIS A002235.
    let known = [
        2, 3, 4, 6, 7, 11, 18, 34, 38, 43, 55, 64, 76, 94, 103, 143, 206, 216, 306, 324, 391, 458,
        470, 827,
    ];
    for method in [Method::Riesel, Method::Auto] {
        let is_prime = |&e: &u64| {
            attempt(&Test::new(method), &riesel(3, e)).unwrap().outcome == Outcome::Prime
        };
        assert_eq!((2..=1000).filter(is_prime).collect::<Vec<_>>(), known);
    }
}

#[test]
fn riesel_residues_are_those_of_pari() {
    for (k, e, parameter, res64) in
        [(3, 203, 3, 0x65F2_37D8_F0D5_79D5), (5, 301, 12, 0xCF6D_C331_D77F_55EC)]
    {
        let (evidence, n) = (Evidence::RieselResidue { parameter, res64 }, riesel(k, e));
        assert_eq!(evidence.proves(&n), Some(Outcome::Composite));
        let altered = Evidence::RieselResidue { parameter, res64: res64 + 1 };
        assert_eq!(altered.proves(&n), None);
        let found = verdict(&Test::new(Method::Riesel), &n).evidence;
        assert!(found == evidence || found.factor().is_some_and(|factor| *factor <= parameter + 2));
    }
}

#[test]
fn a_product_of_twin_primes_is_composite_and_no_fault_of_the_machine() {
    // 19305·2^100 ± 1 are prime, and PARI/GP finds that the sequence for their product ends in 2.
    let n = riesel(19305 * 19305, 200);
    let evidence = verdict(&Test::new(Method::Riesel), &n).evidence;
    assert_eq!(evidence, Evidence::RieselResidue { parameter: 15, res64: 2 });
    for c in [4107, 19305] {
        let n = riesel(c * c, 200);
        assert_eq!(verdict(&Test::new(Method::Morrison), &n).outcome, Outcome::Composite);
    }
}

#[test]
fn morrison_proves_the_factorial_primes() {
    // OEIS A002982.
    let known = [3, 4, 6, 7, 12, 14, 30, 32, 33, 38, 94];
    let is_prime = |&k: &u64| {
        verdict(&Test::new(Method::Morrison), &(factorial(k) - 1)).outcome == Outcome::Prime
    };
    assert_eq!((3..100).filter(is_prime).collect::<Vec<_>>(), known);
    let large = attempt(&Test::new(Method::Morrison), &(factorial(469) - 1)).unwrap();
    assert_eq!((large.outcome, large.evidence.kind()), (Outcome::Prime, "morrison"));
}

#[test]
#[ignore = "slow"]
fn thorough_morrisons_proof_of_a_large_factorial_prime_holds() {
    assert_eq!(
        verdict(&Test::new(Method::Morrison), &(factorial(469) - 1)).outcome,
        Outcome::Prime
    );
}

#[test]
fn morrison_sees_through_the_strong_lucas_pseudoprimes() {
    // OEIS A217255.
    for n in [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519, 75077, 97439] {
        assert_eq!(outcome(&Test::new(Method::Morrison), n), Outcome::Composite);
    }
}

#[test]
fn morrisons_evidence_needs_each_of_its_parts() {
    // q is the first prime after 2^100, and PARI/GP finds 78q − 1 prime.
    let q = natural(1267650600228229401496703205653);
    let n = &q * 78 - 1;
    let honest = verdict(&Test::new(Method::Morrison), &n).evidence;
    let Evidence::Morrison { discriminant, sequences, proofs } = honest else { panic!("{honest}") };
    assert_eq!((&sequences.last().unwrap().0, proofs[0].number()), (&q, &q));
    let proves = |discriminant, sequences: &[(Natural, u64)], proofs: &[_]| {
        let (sequences, proofs) = (sequences.to_vec(), proofs.to_vec());
        Evidence::Morrison { discriminant, sequences, proofs }.proves(&n).is_some()
    };
    assert!(proves(discriminant, &sequences, &proofs));
    assert!(!proves(discriminant, &sequences, &[]), "q is not proved");
    assert!(!proves(discriminant, &sequences[..3], &proofs), "F is too small");
    assert!(!proves(9, &sequences, &proofs), "D is a square");
    // For a prime, n divides U_((n+1)/2) exactly when Q is a square.
    let q_of = |p: u64| arith::Integer::from((p * p) as i64 - discriminant).rem_euclid(&n).unwrap();
    let mut idle = sequences.clone();
    idle[0].1 = (1..).step_by(2).find(|&p| q_of(p).jacobi(&n) == Ok(1)).unwrap();
    assert!(!proves(discriminant, &idle, &proofs), "the sequence for 2 proves nothing");
}

#[test]
fn without_the_factors_of_n_plus_one_a_prime_is_undecided() {
    let product = (Natural::power_of_two(255) - 19) * (Natural::power_of_two(256) - 189);
    let n = (1..).map(|k| &product * (2 * k) - 1).find(primality::is_probable_prime).unwrap();
    let test = Test::new(Method::Morrison).factoring_time(std::time::Duration::from_millis(20));
    let Evidence::UnfactoredAbove { cofactor } = verdict(&test, &n).evidence else { panic!() };
    assert!((cofactor % product).is_zero());
}
