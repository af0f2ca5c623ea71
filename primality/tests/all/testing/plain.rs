//! The textbook's functions, which are what is counted, against their accelerators.

use arith::cost::{Cost, Model, measure};

use super::*;

fn counted(test: &Test, n: &Natural, model: Model) -> (Result<Verdict, Error>, Cost) {
    measure(model, || attempt(test, n))
}

#[test]
fn every_method_gives_the_same_verdict_plainly_and_accelerated() {
    let words = (5..70).chain([561, 2047, 3601, 5459, 8191, 65521, 65537]).map(natural);
    let long_chains = [proth(1, 32), proth(1, 64), proth(3, 66), riesel(3, 76), riesel(3, 77)];
    let others = [mersenne(67), mersenne(89), mersenne(89) - 20, natural(3825123056546413051)];
    for &method in Method::ALL {
        let most_bits = match method {
            Method::Aks => 5,
            Method::Naive | Method::Wilson | Method::Trial => 17,
            Method::Miller => 64,
            _ => u64::MAX,
        };
        let numbers = words.clone().chain(long_chains.clone()).chain(others.clone());
        let test = Test::new(method).rounds(20);
        for n in numbers.filter(|n| n.bits() <= most_bits) {
            let (verdict, _) = counted(&test, &n, Model::Textbook);
            assert_eq!(verdict, attempt(&test, &n), "{method} on {n}");
        }
    }
}

/// Square-and-multiply takes a square for each bit after the first, and a product for each 1 there.
fn products_of_a_power(exponent: u128) -> u64 {
    (exponent.ilog2() + exponent.count_ones() - 1).into()
}

#[test]
fn the_textbook_model_counts_the_products_that_the_textbook_does() {
    let products =
        |test: Test, n| counted(&test, &natural(n), Model::Textbook).1.modular_multiplications;
    for n in [1_000_003, (1 << 89) - 21] {
        // Base 2 has no short cut here.
        assert_eq!(products(with_bases(Method::Fermat, &[2]), n), products_of_a_power(n - 1));
        for method in [Method::SimplifiedSolovayStrassen, Method::Lehmann, Method::SolovayStrassen]
        {
            assert_eq!(products(with_bases(method, &[2, 3]), n), 2 * products_of_a_power(n / 2));
        }
    }
    // The chain of 7 modulo 561 is 7^35 and four squares.
    assert_eq!(products(with_bases(Method::MillerRabin, &[7]), 561), products_of_a_power(35) + 4);
    assert_eq!(products(Test::new(Method::Wilson), 101), 99);
    assert_eq!(products(Test::new(Method::LucasLehmer), (1 << 107) - 1), 105);
    assert_eq!(products(Test::new(Method::Proth), (3 << 66) + 1), products_of_a_power(3) + 65);
    // The ladder to V_3 takes two products for each of two bits.
    assert_eq!(products(Test::new(Method::Riesel), (3 << 76) - 1), 4 + 74);
}

#[test]
fn divisions_of_a_word_are_counted() {
    let operations =
        |method, n| counted(&Test::new(method), &natural(n), Model::Schoolbook).1.limb_operations;
    // There are 54 primes below 256, and 11 is the fifth.
    assert_eq!(operations(Method::Auto, 65521), 54);
    assert_eq!(operations(Method::Auto, 11 * 65521), 5);
    assert_eq!(operations(Method::Naive, 101), 99);
    // 2, 3, 5, 7, 11, 13, 17, 19, 23, 25, 29 and 31.
    assert_eq!(operations(Method::Trial, 1009), 12);
    let (_, batch) = measure(Model::Schoolbook, || primality::word::are_prime(&[65537 * 3; 10]));
    assert!(batch.limb_operations >= 20);
}

#[test]
fn a_proof_follows_a_probable_prime_on_request() {
    let prime = Natural::power_of_two(128) + 51;
    for test in [Test::new(Method::Auto).prove(true), Test::new(Method::Ecpp)] {
        let proved = verdict(&test, &prime);
        assert_eq!((proved.outcome, proved.method), (Outcome::Prime, Method::Ecpp));
        assert_eq!(proved.evidence.certificate().unwrap().number(), &prime);
        assert_eq!(proved.evidence.proves(&(&prime + 2)), None);
    }
    // The prover exposes what fooled the test, and other verdicts stand.
    let fooled = with_bases(Method::Fermat, &[2]).prove(true);
    assert_eq!(outcome(&fooled, 341), Outcome::Composite);
    let numbers = [natural(97), natural(91), mersenne(89), prime.clone(), prime + 2];
    let batch = |test: Test| test.run_batch(&numbers, &mut rng(1), Control::new());
    let (with, without) =
        (batch(Test::new(Method::Auto).prove(true)), batch(Test::new(Method::Auto)));
    let is_same: Vec<_> = with.iter().zip(&without).map(|(a, b)| a == b).collect();
    assert_eq!(is_same, [true, true, true, false, true]);
}

#[test]
fn no_evidence_makes_a_verdict_larger_than_a_witness_does() {
    // A witness has three numbers in public fields. The rest is two names and the error bound.
    assert!(size_of::<Verdict>() <= 3 * size_of::<Natural>() + 32);
}
