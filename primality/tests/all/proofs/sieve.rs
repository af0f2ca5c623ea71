use std::ops::ControlFlow;

use arith::Natural;
use primality::sieve::{self, Error};
use primality::{Control, word};

use super::{cancelling, is_prime_by_trial, nat, one_thread, two_to};

fn list(from: &Natural, to: &Natural, control: Control) -> Vec<Natural> {
    let mut primes = Vec::new();
    let keep = |prime: &Natural| {
        primes.push(prime.clone());
        ControlFlow::Continue(())
    };
    sieve::for_each_prime(from, to, control, keep).unwrap();
    primes
}

#[test]
fn every_small_range_matches_trial_division() {
    for from in (0..65).chain(160..170) {
        for to in (from..from + 65).chain([250]) {
            let expected: Vec<_> = (from..=to).filter(|&n| is_prime_by_trial(n)).collect();
            assert_eq!(sieve::primes(from..=to).collect::<Vec<_>>(), expected);
            assert_eq!(list(&nat(from), &nat(to), one_thread()), expected);
            let count = sieve::count_primes(&nat(from), &nat(to), one_thread());
            assert_eq!(count, Ok(expected.len() as u64));
        }
    }
    assert!(sieve::primes(..300_000).eq((0..300_000).filter(|&n| is_prime_by_trial(n))));
}

#[test]
fn counts_match_the_published_ones() {
    let counts = [0, 4, 25, 168, 1229, 9592, 78_498, 664_579, 5_761_455];
    for (exponent, count) in (0..).zip(counts) {
        assert_eq!(sieve::prime_pi(10u64.pow(exponent)), count);
    }
    for threads in [1, 3] {
        let count = sieve::count_primes(&nat(0), &two_to(27), Control::new().threads(threads));
        assert_eq!(count, Ok(7_603_553));
    }
}

#[test]
#[ignore = "slow"]
fn thorough_count_below_ten_to_the_ten() {
    assert_eq!(sieve::count_primes(&nat(0), &nat(10).pow(10), Control::new()), Ok(455_052_511));
}

#[test]
fn high_ranges_match_pari() {
    for (exponent, width, count) in
        [(12, 2_000_000, 72_413), (18, 100_000, 2398), (30, 20_000, 258)]
    {
        let from = nat(10).pow(exponent);
        assert_eq!(sieve::count_primes(&from, &(&from + width), Control::new()), Ok(count));
    }
}

#[test]
fn the_square_of_the_last_sieving_prime_is_struck() {
    for prime in [167u64, 6143, 6151, 262_139, 262_147] {
        let range = (prime * prime).saturating_sub(40_000)..=prime * prime;
        assert!(sieve::primes(range.clone()).eq(range.filter(|&n| word::is_prime(n))), "{prime}");
    }
}

#[test]
fn a_range_crosses_two_to_the_64() {
    let from = two_to(64) - 200;
    let expected = [11, 21, 105, 117, 141, 213, 237, 251, 281, 293, 341].map(|gap| &from + gap);
    assert_eq!(list(&from, &(&from + 400), Control::new()), expected);
    assert_eq!(list(&expected[4], &expected[5], Control::new()), expected[4..6]);
    assert_eq!(sieve::primes(u64::MAX - 60..).collect::<Vec<_>>(), [u64::MAX - 58]);
}

#[test]
fn neighbours_are_strictly_above_and_below() {
    let next = |n: &Natural| sieve::next_prime(n, Control::new()).unwrap();
    let previous = |n: &Natural| sieve::previous_prime(n, Control::new());
    for n in 0..200 {
        assert_eq!(next(&nat(n)), (n + 1..).find(|&k| is_prime_by_trial(k)).unwrap());
        let below = (0..n).rfind(|&k| is_prime_by_trial(k));
        assert_eq!(previous(&nat(n)), below.map(nat).ok_or(Error::NoSmallerPrime));
    }
    let gaps = [(64, 59, 13), (200, 75, 235), (521, 1, 887)];
    for (exponent, down, up) in gaps {
        let (below, above) = (two_to(exponent) - down, two_to(exponent) + up);
        assert_eq!(next(&below), above);
        assert_eq!(next(&(&above - 1)), above);
        assert_eq!(previous(&above).as_ref(), Ok(&below));
        assert_eq!(previous(&(&below + 1)), Ok(below));
    }
}

#[test]
fn an_endless_range_can_be_left() {
    for from in [nat(0), two_to(80)] {
        let mut calls = 0;
        let stop_at_third = |_: &Natural| {
            calls += 1;
            if calls < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        sieve::for_each_prime(&from, &two_to(200), Control::new(), stop_at_third).unwrap();
        assert_eq!(calls, 3);
    }
    assert_eq!(sieve::count_primes(&two_to(80), &two_to(200), cancelling()), Err(Error::Cancelled));
    assert_eq!(sieve::next_prime(&two_to(9000), cancelling()), Err(Error::Cancelled));
    assert_eq!(sieve::count_primes(&nat(5), &nat(4), Control::new()), Err(Error::ReversedRange));
}
