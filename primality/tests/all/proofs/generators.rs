use std::collections::BTreeMap;
use std::ops::ControlFlow;

use arith::{Context, Kernel, Natural};
use primality::certificate::verify;
use primality::generate::{Error, Generated, Generator, Method, Step};
use primality::verdict::Outcome;
use primality::{Control, word};

use super::{cancelling, is_prime_by_trial, nat, one_thread, seeded};

fn many(generator: &Generator, count: u64, seed: u64, control: Control) -> Vec<Generated> {
    let mut all = Vec::new();
    let keep = |generated| {
        all.push(generated);
        ControlFlow::Continue(())
    };
    generator.generate_many(count, &mut seeded(seed), control, keep).unwrap();
    assert_eq!(all.len() as u64, count);
    all
}

/// Above a word this is Fermat's test, which the generators do not use.
fn looks_prime(n: &Natural) -> bool {
    let passes = |base| nat(base).pow_mod(&(n - 1), n).unwrap().is_one();
    n.to_u64().map_or_else(|| passes(3) && passes(1_000_003), word::is_prime)
}

fn assert_keeps_its_promise(method: Method, bits: u64, generated: &Generated) {
    let p = &generated.prime;
    assert!(looks_prime(p), "{method} {p}");
    assert!(p.bits() == bits || method == Method::Range && p.bits() < bits, "{method} {bits} {p}");
    assert!(method != Method::Safe || looks_prime(&(p >> 1)), "{p}");
    let is_proved = match method {
        Method::Maurer => true,
        Method::Primegen | Method::Range => *p <= 3,
        _ => bits <= 64,
    };
    assert_eq!(generated.outcome, if is_proved { Outcome::Prime } else { Outcome::ProbablePrime });

    assert_eq!(generated.certificate.is_some(), method == Method::Maurer);
    if let Some(certificate) = &generated.certificate {
        assert_eq!((certificate.number(), verify(certificate, one_thread())), (p, Ok(())));
    }
    assert_eq!(generated.strong.is_some(), method == Method::Gordon);
    if let Some(strong) = &generated.strong {
        for (multiple, prime) in
            [(p - 1, &strong.r), (p + 1, &strong.s), (&strong.r - 1, &strong.t)]
        {
            assert!(looks_prime(prime) && (multiple % prime).is_zero(), "{p} {strong:?}");
            assert!(prime.bits() + 16 >= bits / 2, "{p} {strong:?}");
        }
    }
}

#[test]
fn every_length_is_exact_or_refused() {
    let least =
        [("random", 2), ("primegen", 3), ("range", 2), ("safe", 3), ("gordon", 4), ("maurer", 2)];
    assert_eq!(least.len(), Method::ALL.len());
    for (name, least_bits) in least {
        let method = Method::from_name(name).unwrap();
        for bits in 0..least_bits {
            let refused = Generator::new(method, bits).generate(&mut seeded(0), one_thread());
            assert_eq!(refused, Err(Error::TooSmall { method, least_bits }));
        }
        for bits in least_bits..=130 {
            let generator = Generator::new(method, bits).rounds(20);
            for generated in many(&generator, if bits < 44 { 8 } else { 1 }, bits, one_thread()) {
                assert_keeps_its_promise(method, bits, &generated);
            }
        }
    }
}

#[test]
fn every_length_in_digits_is_exact_or_refused() {
    for &method in Method::ALL {
        let least_digits = if method == Method::Gordon { 2 } else { 1 };
        let refused = Generator::with_digits(method, least_digits - 1);
        let error = refused.generate(&mut seeded(0), one_thread());
        assert_eq!(error, Err(Error::TooFewDigits { method, least_digits }));
        let too_long = Generator::with_digits(method, 323_228_497);
        assert_eq!(too_long.generate(&mut seeded(0), one_thread()), Err(Error::TooLarge));
        for digits in least_digits..=24 {
            let generator = Generator::with_digits(method, digits).rounds(20);
            for generated in many(&generator, 6, digits, one_thread()) {
                let length = generated.prime.to_string().len() as u64;
                assert!(length == digits || method == Method::Range && length < digits);
                assert_keeps_its_promise(method, generated.prime.bits(), &generated);
            }
        }
    }
}

/// The numbers of 20 digits lie on both sides of 2^64.
#[test]
fn every_leading_digit_is_drawn() {
    for method in [Method::Random, Method::Primegen, Method::Safe, Method::Maurer] {
        let sample = many(&Generator::with_digits(method, 20).rounds(8), 150, 5, one_thread());
        let leading = sample.iter().map(|g| (&g.prime / 10u64.pow(19)).low_u64());
        assert!(is_uniform(leading, 1..10), "{method}");
    }
}

#[test]
fn any_method_can_be_certified() {
    for &method in Method::ALL {
        let plain = Generator::new(method, 100);
        let proved = &many(&plain.clone().certified(), 1, 3, one_thread())[0];
        assert_eq!(proved.prime, many(&plain, 1, 3, one_thread())[0].prime);
        let certificate = proved.certificate.as_ref().unwrap();
        assert_eq!((certificate.number(), proved.outcome), (&proved.prime, Outcome::Prime));
        assert_eq!(verify(certificate, one_thread()), Ok(()));
    }
    // Uncertified, these draws give 9 now and then.
    let careless = Generator::new(Method::Primegen, 4).rounds(1).certified();
    assert!(many(&careless, 200, 17, one_thread()).iter().all(|g| g.prime == 11 || g.prime == 13));
}

fn explained(method: Method, bits: u64, seed: u64) -> (Generated, Vec<Step>) {
    let (generator, mut steps) = (Generator::new(method, bits).rounds(4), Vec::new());
    let generated = generator.explain(&mut seeded(seed), one_thread(), |step| steps.push(step));
    // An explanation takes the plain loops, so this also holds the accelerators to them.
    assert_eq!(generated, generator.generate(&mut seeded(seed), Control::new().threads(2)));
    (generated.unwrap(), steps)
}

/// The value of this name in the last step that has one.
fn last<'a>(steps: &'a [Step], name: &str) -> &'a Natural {
    let mut values = steps.iter().flat_map(|step| &step.values);
    &values.rfind(|(key, _)| *key == name).unwrap().1
}

#[test]
fn an_explanation_accounts_for_every_candidate() {
    for (bits, seed) in [(8, 1), (40, 2), (100, 3), (100, 4), (420, 5)] {
        let (generated, steps) = explained(Method::Primegen, bits, seed);
        let failures = steps.iter().map(|step| match step.kind {
            "failure" => u64::from(!looks_prime(&step.values[0].1)),
            "gap" => step.values[0].1.low_u64(),
            _ => 0,
        });
        assert_eq!(Some(failures.sum::<u64>() + 1), generated.candidates);
        assert!(steps.len() <= 15 && *last(&steps, "n") == generated.prime);
        for method in [Method::Range, Method::Random] {
            let (generated, steps) = explained(method, bits, seed);
            assert_eq!(*last(&steps, "n"), generated.prime);
        }
    }
}

#[test]
fn the_steps_of_gordon_and_maurer_can_be_followed() {
    for (bits, seed) in [(12, 1), (30, 2), (64, 3), (200, 4)] {
        let (generated, steps) = explained(Method::Gordon, bits, seed);
        let [s, t, i, r, p0, j, p] =
            ["s", "t", "i", "r", "p0", "j", "p"].map(|it| last(&steps, it));
        let first_prime = |start: Natural, step: Natural| {
            (0..).map(|count| &start + count * &step).find(looks_prime).unwrap()
        };
        assert_eq!(*r, first_prime(2 * i * t + 1, 2 * t));
        assert_eq!(*p0, 2 * s.inverse_mod(r).unwrap() * s - 1);
        assert_eq!((p, p), (&first_prime(p0 + 2 * j * r * s, 2 * r * s), &generated.prime));

        let (generated, steps) = explained(Method::Maurer, bits + 60, seed);
        let [q, r, n, a, b] = ["q", "R", "n", "a", "b"].map(|it| last(&steps, it));
        assert!(*n == generated.prime && *n == 2 * r * q + 1);
        assert!(last(&steps, "least") <= r && r <= last(&steps, "most"));
        assert_eq!(a.pow_mod(&(2 * r), n).as_ref(), Ok(b));
    }
}

#[test]
fn impossible_requests_are_refused() {
    let error =
        |generator: Generator| generator.generate(&mut seeded(0), cancelling()).unwrap_err();
    assert_eq!(error(Generator::range(nat(0))), Error::EmptyRange);
    assert_eq!(error(Generator::range(nat(1))), Error::EmptyRange);
    assert_eq!(error(Generator::new(Method::Primegen, 64).rounds(0)), Error::NoRounds);
    for &method in Method::ALL {
        assert_eq!(error(Generator::new(method, (1 << 30) + 1)), Error::TooLarge);
        assert_eq!(error(Generator::new(method, 5000)), Error::Cancelled);
    }
}

#[test]
fn a_seed_gives_the_same_primes_on_any_threads_and_kernel() {
    let portable = Context::with_kernel(Kernel::Portable).unwrap();
    for &method in Method::ALL {
        let large = if method == Method::Safe { 128 } else { 420 };
        for (bits, count) in [(20, 300), (70, 30), (large, 2)] {
            let generator = Generator::new(method, bits).rounds(8);
            let expected = many(&generator, count, 7, Control::new().threads(3));
            assert_keeps_its_promise(method, bits, &expected[1]);
            assert_ne!(expected[0], expected[1]);
            assert_eq!(portable.run(|| many(&generator, count, 7, one_thread())), expected);
            assert_eq!(generator.generate(&mut seeded(7), one_thread()).as_ref(), Ok(&expected[0]));
        }
    }
}

/// Whether a chi-square test at about the 0.1% level accepts the sample as uniform on `cells`.
fn is_uniform(sample: impl Iterator<Item = u64>, cells: impl Iterator<Item = u64>) -> bool {
    let mut counts: BTreeMap<_, _> = cells.map(|cell| (cell, 0.0)).collect();
    sample.for_each(|value| *counts.get_mut(&value).expect("a value outside the cells") += 1.0);
    let (cells, total) = (counts.len() as f64, counts.values().sum::<f64>());
    let expected = total / cells;
    let statistic: f64 = counts.values().map(|count| (count - expected).powi(2) / expected).sum();
    // Wilson and Hilferty: the cube root of χ²/k is close to normal.
    let variance = 2.0 / (9.0 * (cells - 1.0));
    (statistic / (cells - 1.0)).cbrt() < 1.0 - variance + 3.09 * variance.sqrt()
}

#[test]
fn small_primes_are_drawn_uniformly() {
    let primes = |range: std::ops::Range<u64>| range.filter(|&n| is_prime_by_trial(n));
    let sample = |generator: Generator| {
        many(&generator.rounds(20), 3000, 11, one_thread()).into_iter().map(|g| g.prime.low_u64())
    };
    assert!(is_uniform(sample(Generator::range(nat(113))), primes(0..114)));
    assert!(is_uniform(sample(Generator::new(Method::Range, 2)), primes(0..4)));
    for method in [Method::Primegen, Method::Random, Method::Maurer] {
        assert!(is_uniform(sample(Generator::new(method, 8)), primes(128..256)), "{method}");
    }
    let safe = primes(512..1024).filter(|p| is_prime_by_trial(p / 2));
    assert!(is_uniform(sample(Generator::new(Method::Safe, 10)), safe));
    // The test can fail: the first prime from a uniform start is not uniform.
    let next = (0..3000).map(|start| primes(128 + start % 124..256).next().unwrap());
    assert!(!is_uniform(next, primes(128..256)));
}

/// Taking the first prime from a random start would double the mean gap below the result.
#[test]
fn sieved_primes_do_not_favour_long_gaps() {
    let sample = many(&Generator::new(Method::Random, 66), 600, 13, one_thread());
    let gap = |p: &Natural| (2..).step_by(2).find(|&gap| looks_prime(&(p - gap))).unwrap();
    let mean = sample.iter().map(|g| gap(&g.prime)).sum::<u64>() as f64 / 600.0;
    assert!((mean / (65.5 * 2f64.ln()) - 1.0).abs() < 0.15, "{mean}");
    assert!(is_uniform(sample.iter().map(|g| (&g.prime >> 62).low_u64()), 8..16));
}

#[test]
fn primegen_counts_its_candidates_and_takes_no_shortcut() {
    // Of the 4-bit candidates 9, 11, 13 and 15, half are prime.
    let sample = many(&Generator::new(Method::Primegen, 4).rounds(20), 2000, 17, one_thread());
    let mean = sample.iter().map(|g| g.candidates.unwrap()).sum::<u64>() as f64 / 2000.0;
    assert!((mean - 2.0).abs() < 0.1, "{mean}");
    // With one round it is fooled now and then, as the textbook procedure is.
    let careless = many(&Generator::new(Method::Primegen, 4).rounds(1), 200, 17, one_thread());
    assert!(careless.iter().any(|g| g.prime == 9));
}
