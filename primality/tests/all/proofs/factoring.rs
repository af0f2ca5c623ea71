use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use arith::cost::{self, Model};
use arith::{Context, Kernel, Natural};
use primality::factor::{factor, factor_within, factor_word};
use primality::generate::{Generator, Method};
use primality::{Control, Progress, number_theory, sieve, word};
use rand::RngExt;

use super::{big, cancelling, hard_primes, is_prime_by_trial, nat, one_thread, seeded, two_to};

/// Multiplies distinct primes together, and expects to get them back.
fn assert_recovers(mut factors: Vec<(Natural, u64)>, control: Control) {
    factors.sort();
    let n: Natural = factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product();
    let found = factor(&n, control);
    assert_eq!((found.number(), found.factors(), found.unfactored()), (&n, &factors[..], None));
}

fn assert_factors_word(n: u64, is_prime: fn(u64) -> bool) {
    let factors = factor_word(n);
    assert!(factors.is_sorted_by(|a, b| a.0 < b.0), "{n}");
    assert!(factors.iter().all(|&(prime, exponent)| is_prime(prime) && exponent > 0), "{n}");
    assert_eq!(factors.iter().map(|&(prime, exponent)| prime.pow(exponent)).product::<u64>(), n);
}

#[test]
fn words_of_every_size_and_shape() {
    assert_eq!(factor_word(0), []);
    (1..20_000).for_each(|n| assert_factors_word(n, is_prime_by_trial));
    (u64::MAX - 200..=u64::MAX).for_each(|n| assert_factors_word(n, word::is_prime));
    let mut rng = seeded(1);
    for bits in 11..=32 {
        let mut prime =
            || (3..rng.random_range(1 << (bits - 1)..1 << bits)).rfind(|&n| word::is_prime(n));
        for _ in 0..20 {
            let (p, q, r) = (prime().unwrap(), prime().unwrap(), prime().unwrap());
            for pattern in [[p; 5], [p, p, q, q, r], [p, q, r, p, q]] {
                let products =
                    pattern.iter().scan(1u64, |n, &p| n.checked_mul(p).inspect(|&m| *n = m));
                products.for_each(|n| assert_factors_word(n, word::is_prime));
            }
        }
    }
}

#[test]
fn known_factorizations() {
    let cases = [
        (nat(0), "0"),
        (nat(1), "1"),
        (nat(360), "2^3 · 3^2 · 5"),
        (two_to(101) - 1, "7432339208719 · 341117531003194129"),
        (two_to(127) - 1, "170141183460469231731687303715884105727"),
        (two_to(128) - 1, "3 · 5 · 17 · 257 · 641 · 65537 · 274177 · 6700417 · 67280421310721"),
        (two_to(10_000), "2^10000"),
    ];
    for (n, expected) in cases {
        assert_eq!(factor(&n, Control::new()).to_string(), expected);
    }
}

#[test]
fn products_of_random_prime_powers() {
    let mut rng = seeded(2);
    for round in 0..40 {
        let mut factors: Vec<(Natural, u64)> = Vec::new();
        for index in 0..rng.random_range(2..7) {
            let bits = rng.random_range(2..if index == 0 { 90 } else { 32 });
            let prime =
                sieve::next_prime(&Natural::random_bits(bits, &mut rng), one_thread()).unwrap();
            if factors.iter().all(|(known, _)| *known != prime) {
                factors.push((prime, rng.random_range(1..=1 + round % 3)));
            }
        }
        assert_recovers(factors, Control::new().threads(1 + round as usize % 2));
    }
}

fn balanced_products(sizes: impl Iterator<Item = u64>, seed: u64) {
    let mut rng = seeded(seed);
    for bits in sizes {
        let mut prime = |bits| {
            Generator::new(Method::Random, bits).generate(&mut rng, one_thread()).unwrap().prime
        };
        let third = bits / 3;
        let factors = match bits % 4 {
            0 => vec![(prime(third), 2), (prime(bits - 2 * third), 1)],
            1 => vec![(prime(third - 1), 1), (prime(third), 1), (prime(third + 1), 1)],
            _ => vec![(prime(bits / 2), 1), (prime(bits - bits / 2), 1)],
        };
        assert_recovers(factors, Control::new().threads(1 + bits as usize % 3));
    }
}

#[test]
fn products_of_primes_of_equal_size() {
    balanced_products((65..120).step_by(3).chain([76, 78, 90, 91, 130]), 3);
}

#[test]
#[ignore = "slow"]
fn thorough_products_of_primes_of_equal_size() {
    (0..40).for_each(|seed| balanced_products(65..110, seed));
    balanced_products((110..196).step_by(3), 0);
}

#[test]
fn many_primes_just_past_trial_division() {
    for from in [3000, 70_000, 5_000_000] {
        assert_recovers(sieve::primes(from..).take(9).map(|p| (nat(p), 1)).collect(), one_thread());
    }
}

#[test]
fn a_factorial_follows_legendres_formula() {
    let exponent = |p: u64| (1..=3000u64.ilog(p)).map(|k| 3000 / p.pow(k)).sum();
    let expected: Vec<_> = sieve::primes(..=3000).map(|p| (nat(p), exponent(p))).collect();
    assert_eq!(factor(&Natural::factorial(3000), one_thread()).factors(), expected);
}

/// Each of these is far beyond the curves, so only the method that it is built for can split it.
#[test]
fn special_shapes_split_at_any_size() {
    let [hard, _] = hard_primes();
    assert_recovers(vec![(hard.clone(), 6), (nat(1_000_003), 1)], one_thread());
    let smooth = number_theory::primorial(113) * 2 + 1;
    assert_recovers(vec![(hard, 1), (smooth, 1)], one_thread());
    let chernick = two_to(100) + 8580;
    assert_recovers([6, 12, 18].map(|times| (&chernick * times + 1, 1)).to_vec(), one_thread());
}

#[test]
#[ignore = "slow"]
fn thorough_curves_on_numbers_beyond_the_sieve() {
    for prime in ["9478885344359583167", "10926410392928047139", "32032215596496435569"] {
        assert_recovers(vec![(big(prime), 1), (two_to(255) - 19, 1)], Control::new());
    }
    // This one is too large for the lanes.
    assert_recovers(vec![(two_to(19_937) - 1, 1), (nat(1_000_000_007), 1)], Control::new());
}

#[test]
fn a_stop_keeps_what_was_found() {
    let hard: Natural = hard_primes().into_iter().product();
    let n = &hard * 360;
    for partial in [factor(&n, cancelling()), factor_within(&n, Duration::ZERO, Control::new())] {
        assert_eq!(partial.unfactored(), Some(&hard));
        assert_eq!(partial.to_string(), format!("2^3 · 3^2 · 5 · [{hard}]"));
    }
    assert_eq!(factor(&nat(u64::MAX), cancelling()).unfactored(), None);
}

/// Stops at the first report of `stage`, and gives the stages that were reported after that.
fn stages_after_a_stop(n: &Natural, stage: &str) -> Vec<&'static str> {
    let after = Mutex::new(None::<Vec<_>>);
    let stop = |at: Progress| match &mut *after.lock().unwrap() {
        Some(stages) => {
            stages.push(at.stage);
            ControlFlow::Break(())
        }
        unstopped if at.stage.contains(stage) => {
            *unstopped = Some(Vec::new());
            ControlFlow::Break(())
        }
        None => ControlFlow::Continue(()),
    };
    let found = factor(n, one_thread().on_progress(&stop));
    let primes: Natural = found.factors().iter().map(|(p, exponent)| p.pow(*exponent)).product();
    assert_eq!(primes * found.unfactored().expect(stage), *n);
    after.into_inner().unwrap().expect(stage)
}

#[test]
fn every_stage_can_be_stopped() {
    let hard: Natural = hard_primes().into_iter().product();
    let long = &hard * (two_to(1279) - 1);
    let cases = [
        (hard.pow(120), "for a root"),
        (long.clone(), "rho"),
        (long.clone(), "roots of 1"),
        (&hard * 12, "p − 1"),
        (&hard * 12, "elliptic curves"),
        (nat(9_478_885_344_359_583_167) * 10_926_410_392_928_047_139, "quadratic sieve"),
    ];
    for (n, stage) in cases {
        assert_eq!(stages_after_a_stop(&n, stage), [""; 0], "{stage}");
    }
    // The search for a root is the next thing to ask.
    let after = stages_after_a_stop(&Natural::factorial(5000), "trial division");
    assert!(after.len() == 1 && after[0].contains("for a root"), "{after:?}");
}

/// A proof uses whichever factors come out first, so their order must not depend on the machine.
#[test]
fn factors_come_out_in_one_order_on_every_kernel() {
    let primes = [30, 31, 32, 33, 34, 200].map(|bits| primality::next_prime(&two_to(bits)));
    let n: Natural = primes.into_iter().product();
    let on = |context: Context| {
        // Round 1 reports p − 1 once, each time that it starts on a part.
        let stopped_at = |round: usize| {
            let started = Mutex::new(0);
            let stop = |at: Progress| {
                let mut started = started.lock().unwrap();
                *started += usize::from(at.stage.contains("p − 1"));
                if *started > round { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            context.run(|| factor(&n, Control::new().on_progress(&stop)))
        };
        [1, 2, 3].map(stopped_at)
    };
    let contexts = Kernel::ALL.iter().filter_map(|&kernel| Context::with_kernel(kernel).ok());
    let found: Vec<_> = contexts.map(on).collect();
    assert!(found[0][0].factors().len() < found[0][2].factors().len());
    assert!(found.iter().all(|partial| *partial == found[0]));
}

#[test]
fn work_on_words_is_counted_and_repeatable() {
    let count = |job: &dyn Fn()| {
        let [first, second] = [(); 2].map(|()| cost::measure(Model::Schoolbook, job).1);
        assert_eq!(first, second);
        first.limb_operations
    };
    // 2039 is the last of the 308 odd primes below 2048, and one more product finds each factor.
    assert_eq!(count(&|| drop(factor_word(2039 * 2029))), 308 + 2);
    // A prime p crosses off one in p of the numbers prime to 30, from its square on.
    let end = 3_000_000;
    let crossed: u64 =
        (164..=1732).filter(|&p| is_prime_by_trial(p)).map(|p| (end / p - p) * 8 / 30).sum();
    let sieving = count(&|| _ = sieve::prime_pi(end));
    assert!((crossed..2 * crossed).contains(&sieving), "{sieving} against {crossed}");
    // The quadratic sieve does far more on words than in modular products.
    let n = (two_to(40) + 15) * (two_to(42) + 15);
    assert!(count(&|| drop(factor(&n, one_thread()))) > 300_000);
}
