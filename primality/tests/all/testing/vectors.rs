//! Checks against the public files in the folder that PRIMEWITNESS_VECTORS names.

use super::*;

/// The fields of each line that is not a comment.
fn table(name: &str) -> Vec<Vec<String>> {
    let folder = std::env::var("PRIMEWITNESS_VECTORS").expect("PRIMEWITNESS_VECTORS is set");
    let text = std::fs::read_to_string(format!("{folder}/sequences/{name}")).unwrap();
    let rows = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|line| line.split_whitespace().map(String::from).collect()).collect()
}

fn sequence(name: &str) -> Vec<u64> {
    table(name).iter().map(|row| row[row.len() - 1].parse().unwrap()).collect()
}

fn outcomes(test: Test, numbers: &[Natural]) -> Vec<Outcome> {
    let verdicts = test.run_batch(numbers, &mut rng(1), Control::new());
    verdicts.into_iter().map(|verdict| verdict.unwrap().outcome).collect()
}

#[test]
#[ignore = "needs PRIMEWITNESS_VECTORS"]
fn rfc_primes_pass_and_their_products_fail() {
    let parse = |row: &Vec<String>| Natural::from_str_radix(&row[2], 16).unwrap();
    let primes: Vec<_> = table("rfc3526-rfc7919.txt").iter().map(parse).collect();
    let halves: Vec<_> = primes.iter().map(|p| p >> 1).collect();
    let products: Vec<_> = (0..primes.len())
        .flat_map(|i| primes[..i].iter().map(move |p| (p, i)))
        .map(|(p, i)| p * &primes[i])
        .collect();
    assert_eq!(outcomes(Test::new(Method::Auto), &primes), [Outcome::ProbablePrime; 11]);
    assert_eq!(outcomes(Test::new(Method::Auto), &halves), [Outcome::ProbablePrime; 11]);
    assert_eq!(outcomes(Test::new(Method::Auto), &products), [Outcome::Composite; 55]);
    for method in [Method::Fermat, Method::SolovayStrassen, Method::MillerRabin] {
        assert_eq!(outcomes(Test::new(method).rounds(2), &primes), [Outcome::ProbablePrime; 11]);
    }
}

#[test]
#[ignore = "needs PRIMEWITNESS_VECTORS"]
fn miller_rabin_to_base_two_passes_exactly_the_listed_pseudoprimes() {
    let listed = table("pseudoprimes-below-500000.txt");
    let listed = &listed.iter().find(|row| row[0] == "strong_base_2:").unwrap()[1..];
    let is_prime = sieve(500_000);
    let numbers: Vec<_> = (0..is_prime.len()).map(Natural::from).collect();
    let wrong = |test| -> Vec<_> {
        let found = outcomes(test, &numbers).into_iter().enumerate();
        found
            .filter(|(n, found)| found.is_pass() != is_prime[*n])
            .map(|(n, _)| n.to_string())
            .collect()
    };
    assert_eq!(wrong(with_bases(Method::MillerRabin, &[2])), listed);
    assert!(wrong(Test::new(Method::BailliePsw)).is_empty());
}

#[test]
#[ignore = "needs PRIMEWITNESS_VECTORS"]
fn listed_proth_and_mersenne_primes_are_proved() {
    let test = Test::new(Method::Proth);
    let listed = sequence("A080076.txt");
    let is_proved = |&n: &u64| attempt(&test, &n.into()).is_ok_and(|v| v.outcome == Outcome::Prime);
    assert_eq!((3..=listed[listed.len() - 1]).filter(is_proved).collect::<Vec<_>>(), listed);

    let below = |name| sequence(name).into_iter().filter(|&exponent| exponent < 25_000);
    let proth_primes = below("A002253.txt").map(|e| proth(3, e));
    let primes: Vec<_> =
        proth_primes.chain(below("mersenne-exponents.txt").map(mersenne)).collect();
    assert_eq!(outcomes(Test::new(Method::Auto), &primes), [Outcome::Prime; 25 + 26]);
}
