use std::ops::ControlFlow;
use std::time::Duration;

use arith::Natural;
use primality::liars::{self, Census, Error};
use primality::witness::Witness::{self, Euler, Fermat, Jacobi, Strong};
use primality::{Control, Progress};

fn census(n: u64) -> Census {
    liars::count(&n.into(), liars::DEFAULT_TIME_LIMIT, Control::new()).unwrap()
}

fn list(n: u64, definition: Witness, threads: usize) -> Vec<u64> {
    let mut found = Vec::new();
    let sink = |base| {
        found.push(base);
        ControlFlow::Continue(())
    };
    liars::list(&n.into(), definition, Control::new().threads(threads), sink).unwrap();
    found
}

#[test]
fn closed_forms_match_enumeration_and_keep_their_bounds_below_3000() {
    for n in (3..3000).step_by(2) {
        let census = census(n);
        for &definition in Witness::ALL {
            let listed = list(n, definition, 1).len() as u64;
            assert_eq!(census.liars(definition), listed, "{definition} liars of {n}");
            let share = listed as f64 / (n - 1) as f64;
            assert_eq!(census.share(definition), share);
            assert!(share <= census.bound(definition).share.unwrap_or(1.0), "{definition}, {n}");
        }
    }
}

#[test]
fn worked_counts() {
    const LARGE_PHI: u64 = 651_670_291_031_760;
    for (n, phi, counts) in [
        (9, 6, [2, 2, 2, 2]),
        (35, 24, [4, 2, 2, 2]),
        (341, 300, [100, 100, 50, 50]),
        (561, 320, [320, 160, 80, 10]),
        (1105, 768, [768, 384, 192, 30]),
        (1729, 1296, [1296, 1296, 648, 162]),
        (8911, 7128, [7128, 1782, 1782, 1782]),
        (651_693_055_693_681, LARGE_PHI, [LARGE_PHI, LARGE_PHI, LARGE_PHI / 2, LARGE_PHI / 8]),
    ] {
        let census = census(n);
        assert_eq!(*census.phi(), phi);
        assert_eq!([Fermat, Euler, Jacobi, Strong].map(|it| census.liars(it)), counts, "{n}");
        assert_eq!(census.is_carmichael(), counts[0] == phi);
    }
}

#[test]
fn a_prime_power_beyond_a_float_has_p_minus_one_liars() {
    let n = Natural::from(7u32).pow(1000);
    let census = liars::count(&n, liars::DEFAULT_TIME_LIMIT, Control::new()).unwrap();
    assert_eq!(census.liars(Strong), 6);
    assert!((census.share(Witness::Gcd) - 6.0 / 7.0).abs() < 1e-12);
}

#[test]
fn a_long_list_is_in_order_on_any_number_of_threads() {
    // 101101 = 7·11·13·101 is a Carmichael number, so its Fermat liars are its units.
    let units: Vec<u64> =
        (1..101_101).filter(|a| [7, 11, 13, 101].iter().all(|p| a % p != 0)).collect();
    assert_eq!(list(101_101, Fermat, 1), units);
    assert_eq!(list(101_101, Fermat, 3), units);
}

#[test]
fn korselts_criterion_names_its_reason() {
    assert!(census(561).korselt().contains("560 = 2·280 = 10·56 = 16·35"));
    assert!(census(45).korselt().contains("square of 3"));
    assert!(census(341).korselt().contains("factor 31"));
    assert!(census(97).korselt().contains("it is prime"));
}

#[test]
fn unsuitable_numbers_are_errors() {
    let count = |n: &Natural, limit, control| liars::count(n, limit, control).unwrap_err();
    for (n, error) in [(0u32, Error::TooSmall), (1, Error::TooSmall), (2, Error::Even)] {
        assert_eq!(count(&n.into(), Duration::MAX, Control::new()), error);
        assert_eq!(liars::check_listing_time(&n.into(), Strong), Err(error));
    }
    let hard: Natural = "1522605027922533360535618378132637429718068114961380688657908494580122963\
                         258952897654000350692006139"
        .parse()
        .unwrap(); // RSA-100
    let unfactored = Error::Unfactored { cofactor: hard.clone() };
    assert_eq!(count(&hard, Duration::ZERO, Control::new()), unfactored);
    let stop = |_: Progress| ControlFlow::Break(());
    assert_eq!(count(&hard, Duration::MAX, Control::new().on_progress(&stop)), Error::Cancelled);
    let listed = liars::list(&hard, Strong, Control::new(), |_| ControlFlow::Continue(()));
    assert_eq!(listed, Err(Error::TooLargeToList));
    assert!(matches!(liars::check_listing_time(&hard, Strong), Err(Error::TooLong { .. })));
}
