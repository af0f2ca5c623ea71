use primality::testing::is_probable_prime;
use primality::verdict::Evidence;
use primality::verdict::Outcome::*;

use super::*;

/// The error that `method` owes an odd n ≥ 5 of the wrong form.
fn form_error(method: Method, n: usize) -> Option<Error> {
    let (e, f) = ((n - 1).trailing_zeros(), (n + 1).trailing_zeros());
    match method {
        Method::SimplifiedSolovayStrassen if n % 4 == 1 => Some(Error::NotThreeModFour),
        Method::Proth if n >> e >= 1 << e => Some(Error::NotProth),
        Method::Riesel if (n + 1) >> f >= 1 << f => Some(Error::NotRiesel),
        Method::LucasLehmer if !(n + 1).is_power_of_two() => Some(Error::NotMersenne),
        _ => None,
    }
}

fn agrees_with_a_sieve(method: Method, end: usize) {
    let proves = !method.takes_rounds() && method != Method::Miller
        || matches!(method, Method::Auto | Method::Lucas | Method::Pocklington);
    let test = Test::new(method);
    for (n, is_prime) in sieve(end).into_iter().enumerate() {
        if let Some(error) = (n >= 5 && n % 2 == 1).then(|| form_error(method, n)).flatten() {
            assert_eq!(attempt(&test, &n.into()), Err(error), "{method} on {n}");
            continue;
        }
        let expected = match is_prime {
            _ if n < 2 => Neither,
            true if proves || n < 4 => Prime,
            true => ProbablePrime,
            false => Composite,
        };
        assert_eq!(outcome(&test, n as u128), expected, "{method} on {n}");
    }
}

#[test]
fn every_method_agrees_with_a_sieve() {
    assert_eq!(Method::ALL.len(), 19);
    for &method in Method::ALL {
        agrees_with_a_sieve(method, if method == Method::Aks { 50 } else { 1200 });
    }
}

#[test]
#[ignore = "slow"]
fn thorough_every_method_agrees_with_a_sieve() {
    for &method in Method::ALL {
        let end = match method {
            Method::Aks => 600,
            Method::Wilson | Method::Naive => 10_000,
            // Beyond this, 128 random bases can all miss the factors of a Carmichael number.
            Method::Fermat | Method::Lehmann => 25_000,
            _ => 60_000,
        };
        agrees_with_a_sieve(method, end);
    }
}

#[test]
fn worked_passes() {
    assert_eq!(outcome(&with_bases(Method::MillerRabin, &[3]), 11), ProbablePrime);
    assert_eq!(outcome(&with_bases(Method::SolovayStrassen, &[4]), 7), ProbablePrime);
    assert_eq!(outcome(&with_bases(Method::Proth, &[5]), 13), Prime);
    assert_eq!(outcome(&with_bases(Method::Lucas, &[3]), 5), Prime);
    assert_eq!(outcome(&Test::new(Method::LucasLehmer), 7), Prime);
}

#[test]
fn a_named_test_takes_no_shortcut() {
    assert_eq!(outcome(&with_bases(Method::Fermat, &[2]), 341), ProbablePrime);
    assert_eq!(outcome(&with_bases(Method::Fermat, &[2, 3]), 341), Composite);
    assert_eq!(outcome(&with_bases(Method::SolovayStrassen, &[2]), 561), ProbablePrime);
    assert_eq!(outcome(&with_bases(Method::SimplifiedSolovayStrassen, &[2]), 2047), ProbablePrime);
    assert_eq!(outcome(&Test::new(Method::Fermat), 651693055693681), ProbablePrime);
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    for (count, n) in (1..).zip(LEAST_STRONG_PSEUDOPRIMES) {
        assert_eq!(outcome(&with_bases(Method::MillerRabin, &primes[..count]), n), ProbablePrime);
        for method in [Method::MillerRabin, Method::Miller, Method::BailliePsw, Method::Auto] {
            assert_eq!(outcome(&Test::new(method), n), Composite);
        }
    }
}

#[test]
fn faults_that_other_libraries_shipped() {
    let special = [Method::Proth, Method::LucasLehmer, Method::Riesel, Method::Aks];
    for &method in Method::ALL.iter().filter(|method| !special.contains(method)) {
        assert!(outcome(&Test::new(method), 1579751).is_pass(), "{method}");
        let most_rounds = Test::new(method).rounds(u32::MAX);
        if method != Method::SimplifiedSolovayStrassen {
            assert_eq!(outcome(&most_rounds, 10877), Composite, "{method}");
        }
    }
    let factor = verdict(&Test::new(Method::Trial), &natural(2007193456621));
    assert_eq!(factor.evidence.factor(), Some(&natural(1001797)));
    for square in [1093 * 1093, 3511 * 3511] {
        assert_eq!(outcome(&Test::new(Method::BailliePsw), square), Composite);
    }
}

#[test]
fn given_bases_are_reduced_and_zeros_skipped() {
    let special = [Method::Auto, Method::SimplifiedSolovayStrassen];
    for &method in Method::ALL.iter().filter(|m| m.takes_bases() && !special.contains(m)) {
        let none_left = verdict(&with_bases(method, &[325, 0]), &natural(13));
        assert_eq!((none_left.outcome, none_left.evidence), (Undecided, Evidence::NoUsableBase));
        let one_left = verdict(&with_bases(method, &[325, 13 * 1000 + 2]), &natural(13));
        assert_eq!(one_left, verdict(&with_bases(method, &[2]), &natural(13)));
        assert!(one_left.outcome.is_pass() && one_left.error_bound_log2.is_none());
    }
}

#[test]
fn error_bounds_count_random_bases_only() {
    let bound = |test: Test| verdict(&test, &(mersenne(89) - 20)).error_bound_log2;
    for (method, bits) in [
        (Method::SimplifiedSolovayStrassen, 1),
        (Method::Lehmann, 1),
        (Method::SolovayStrassen, 1),
        (Method::MillerRabin, 2),
    ] {
        assert_eq!(bound(Test::new(method)), Some(-128));
        assert_eq!(bound(Test::new(method).rounds(5)), Some(-5 * bits));
        assert_eq!(bound(with_bases(method, &[2, 3]).rounds(5)), Some(-5 * bits));
        assert_eq!(bound(with_bases(method, &[2, 3])), None);
        assert_eq!(attempt(&Test::new(method).rounds(0), &natural(7)), Err(Error::NoRounds));
    }
    for method in [Method::Fermat, Method::Miller, Method::BailliePsw, Method::Auto] {
        assert_eq!(bound(Test::new(method)), None);
    }
    assert_eq!(bound(Test::new(Method::Auto).rounds(10)), Some(-20));
    assert_eq!(bound(Test::new(Method::Auto).rounds(0)), None);
    assert_eq!(bound(Test::new(Method::BailliePsw).rounds(10)), None);
}

/// The share of 4000 seeded runs of one round on n that have this outcome.
fn share(method: Method, n: u128, expected: Outcome) -> f64 {
    let numbers = vec![natural(n); 4000];
    let verdicts = Test::new(method).rounds(1).run_batch(&numbers, &mut rng(3), Control::new());
    verdicts.iter().flatten().filter(|verdict| verdict.outcome == expected).count() as f64 / 4000.0
}

#[test]
fn random_bases_come_from_the_stated_ranges() {
    // The only liars for 9 and for 15 are 1 and n − 1, by any of these definitions but Fermat's for 15.
    assert_eq!(share(Method::Fermat, 9, ProbablePrime), 0.0);
    assert_eq!(share(Method::MillerRabin, 9, ProbablePrime), 0.0);
    for (method, n, outcome, expected) in [
        (Method::Fermat, 15, ProbablePrime, 2.0 / 12.0),
        (Method::SolovayStrassen, 9, ProbablePrime, 2.0 / 8.0),
        (Method::SimplifiedSolovayStrassen, 15, ProbablePrime, 2.0 / 14.0),
        (Method::Lehmann, 7, ProbableComposite, 3.0 / 6.0),
        // Of 2, 3 and 4, the first two have order 4.
        (Method::Lucas, 5, Prime, 2.0 / 3.0),
    ] {
        assert!((share(method, n, outcome) - expected).abs() < 0.025, "{method}");
    }
}

#[test]
fn lehmann_needs_a_minus_one() {
    // Modulo 7, the bases 2 and 4 are squares and 3 is not.
    assert_eq!(outcome(&with_bases(Method::Lehmann, &[2, 4]), 7), ProbableComposite);
    for bases in [[3, 2, 4], [2, 3, 4], [2, 4, 3]] {
        assert_eq!(outcome(&with_bases(Method::Lehmann, &bases), 7), ProbablePrime);
    }
    let all_ones = verdict(&Test::new(Method::Lehmann), &natural(651693055693681));
    assert_eq!((all_ones.outcome, all_ones.error_bound_log2), (ProbableComposite, Some(-128)));
}

#[test]
fn miller_stops_at_bachs_bound() {
    // 2 ln² n is 42.6 for 101 and 381.7 for 1000003.
    for (n, up_to) in [(5, 3), (11, 9), (101, 42), (1_000_003, 381)] {
        let evidence = verdict(&Test::new(Method::Miller), &natural(n)).evidence;
        assert_eq!(evidence, Evidence::Miller { up_to });
    }
    let least_witness = verdict(&Test::new(Method::Miller), &natural(3215031751));
    assert_eq!(least_witness.evidence.base(), Some(&natural(11)));
}

#[test]
fn auto_takes_the_route_that_the_value_allows() {
    let prime = Natural::power_of_two(255) - 19;
    for (n, method, outcome) in [
        (natural(97), Method::Trial, Prime),
        (natural(u64::MAX as u128 - 58), Method::BailliePsw, Prime),
        (mersenne(127), Method::LucasLehmer, Prime),
        (mersenne(67), Method::LucasLehmer, Composite),
        // 167 = 2·83 + 1 divides 2^83 − 1.
        (mersenne(83), Method::Trial, Composite),
        (proth(3, 189), Method::Proth, Prime),
        (proth(1, 128), Method::Proth, Composite),
        (riesel(3, 827), Method::Riesel, Prime),
        (riesel(19305 * 19305, 200), Method::Riesel, Composite),
        (&prime * 251, Method::Trial, Composite),
        (prime.pow(8) * 3001, Method::Trial, Composite),
        (&prime * mersenne(61), Method::BailliePsw, Composite),
        (prime, Method::BailliePsw, ProbablePrime),
    ] {
        let verdict = verdict(&Test::new(Method::Auto), &n);
        assert_eq!((verdict.method, verdict.outcome), (method, outcome), "{n}");
        assert_eq!(is_probable_prime(&n), outcome.is_pass());
    }
}

#[test]
fn baillie_psw_finds_the_primes_just_below_powers_of_two() {
    // From the Prime Pages' table.
    for (bits, gaps) in [(65, [49, 79, 115]), (128, [159, 173, 233]), (256, [189, 357, 435])] {
        let passes = |&gap: &u64| {
            let n = Natural::power_of_two(bits) - gap;
            verdict(&Test::new(Method::BailliePsw), &n).outcome.is_pass()
        };
        assert_eq!((1..=gaps[2]).filter(passes).collect::<Vec<_>>(), gaps);
    }
}

#[test]
fn lucas_and_pocklington_prove_their_factors_too() {
    // 2^127 − 2 has only small factors. 2^128 + 50 has a prime factor above 2^64.
    for n in [mersenne(127), Natural::power_of_two(128) + 51] {
        for method in [Method::Lucas, Method::Pocklington] {
            let verdict = verdict(&Test::new(method), &n);
            assert_eq!(verdict.evidence.certificate().map(|proof| proof.number()), Some(&n));
        }
    }
    // 4 is a square, so its order is never n − 1; and no unit of 561 has order 560.
    for (n, base) in [(13, 4), (561, 2)] {
        let evidence = verdict(&with_bases(Method::Lucas, &[base]), &natural(n)).evidence;
        assert_eq!(evidence, Evidence::NoDecisiveBase { tries: 1 });
    }
}

#[test]
fn no_base_makes_pocklington_prove_a_composite() {
    for (n, _) in sieve(700).into_iter().enumerate().skip(9).step_by(2).filter(|(_, prime)| !prime)
    {
        for base in 2..n as u64 {
            let verdict = attempt(&with_bases(Method::Pocklington, &[base]), &n.into()).unwrap();
            assert!(!verdict.outcome.is_pass(), "{n} {base}");
        }
    }
}
