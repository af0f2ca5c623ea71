use primality::verdict::Evidence;

use super::*;

/// OEIS A000043.
const MERSENNE_EXPONENTS: [u64; 20] =
    [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423];

fn finds_the_mersenne_exponents_below(end: u64, method: Method) {
    let numbers: Vec<_> = (0..end).map(mersenne).collect();
    let verdicts = Test::new(method).run_batch(&numbers, &mut rng(1), Control::new());
    let is_prime = |s: &u64| verdicts[*s as usize].as_ref().unwrap().outcome == Outcome::Prime;
    let known: Vec<_> = MERSENNE_EXPONENTS.into_iter().filter(|&s| s < end).collect();
    assert_eq!((0..end).filter(is_prime).collect::<Vec<_>>(), known);
}

#[test]
fn mersenne_exponents_below_1300() {
    finds_the_mersenne_exponents_below(1300, Method::LucasLehmer);
    finds_the_mersenne_exponents_below(700, Method::Auto);
}

#[test]
#[ignore = "slow"]
fn thorough_mersenne_exponents_below_5000() {
    finds_the_mersenne_exponents_below(5000, Method::LucasLehmer);
    finds_the_mersenne_exponents_below(5000, Method::Auto);
}

#[test]
fn lucas_lehmer_residues() {
    for (s, res64) in
        [(11, 0x6C8), (67, 0x677D_24EE_8AE3_B2C2), (1277, 0x5613_A480_590E_78BA), (89, 0)]
    {
        let verdict = verdict(&Test::new(Method::LucasLehmer), &mersenne(s));
        assert_eq!(verdict.evidence.res64(), Some(res64));
    }
}

#[test]
fn a_composite_exponent_gives_a_factor_at_once() {
    let verdict = verdict(&Test::new(Method::LucasLehmer), &mersenne(7 * 100_003));
    assert_eq!(verdict.evidence.factor(), Some(&natural(127)));
}

#[test]
fn primes_three_times_a_power_of_two_plus_one() {
    // OEIS A002253. With e = 1 the number is 7, which is not of Proth's form.
    let known = [2, 5, 6, 8, 12, 18, 30, 36, 41, 66, 189, 201, 209, 276];
    let test = Test::new(Method::Proth);
    let found = (2..300).filter(|&e| verdict(&test, &proth(3, e)).outcome == Outcome::Prime);
    assert_eq!(found.collect::<Vec<_>>(), known);
    assert_eq!(verdict(&test, &proth(3, 2208)).outcome, Outcome::Prime);
}

#[test]
fn proth_with_every_base() {
    let is_prime = sieve(300);
    for n in [5, 9, 13, 17, 25, 33, 41, 49, 57, 65, 81, 97, 113, 129, 145, 161, 177, 193, 209, 225]
    {
        for base in 1..n {
            let half_power = (0..n / 2).fold(1, |x, _| x * base % n);
            let outcome = outcome(&with_bases(Method::Proth, &[base]), n.into());
            match half_power {
                _ if half_power == n - 1 => assert_eq!(outcome, Outcome::Prime),
                1 if is_prime[n as usize] => assert_eq!(outcome, Outcome::Undecided),
                1 => assert!(!outcome.is_pass()),
                _ => assert_eq!(outcome, Outcome::Composite),
            }
        }
    }
}

#[test]
fn a_proth_square_has_no_deciding_base_but_gets_a_verdict() {
    let root = mersenne(127);
    let evidence = verdict(&Test::new(Method::Proth), &root.square()).evidence;
    assert_eq!(evidence, Evidence::Factor { factor: root });
}
