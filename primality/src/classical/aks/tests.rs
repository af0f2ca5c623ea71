use std::ops::ControlFlow;

use super::*;
use crate::classical::Options;
use crate::control::Progress;
use crate::verdict::Method;

fn decide(n: impl Into<Natural>, force: bool, control: Control) -> Result<Evidence, Error> {
    test(&mut Job::new(&Options { force, ..Options::new(Method::Aks) }, control), &n.into())
}

fn is_witness(base: &Natural, r: u64, n: &Natural) -> bool {
    Evidence::PolynomialWitness { r, base: base.clone() }.proves(n).is_some()
}

fn evidence(n: u64) -> Evidence {
    decide(n, false, Control::new().threads(1)).unwrap()
}

fn mersenne(exponent: u64) -> Natural {
    Natural::power_of_two(exponent) - 1
}

#[test]
fn agrees_with_trial_division() {
    for n in (5..200).step_by(2) {
        let is_prime = (2..n).all(|d| n % d != 0);
        match evidence(n) {
            Evidence::Factor { factor } => assert!(factor < n && n % factor.low_u64() == 0),
            Evidence::NoDivisor { .. } | Evidence::Aks { .. } => assert!(is_prime, "{n}"),
            other => panic!("{n}: {other:?}"),
        }
    }
}

/// The parameters in these tests are from PARI/GP's `znorder` and `eulerphi`.
#[test]
fn parameters_are_those_of_the_theorem() {
    assert_eq!(evidence(31), Evidence::Aks { r: 29, up_to: 26 });
    assert_eq!(evidence(1009), Evidence::Aks { r: 107, up_to: 102 });
    assert_eq!(evidence(7), Evidence::NoDivisor { up_to: 6 });
    let n = Natural::from(1009u32);
    let found = parameters(&n).unwrap();
    assert_eq!((found.r, found.congruences), (107, 102));
    assert_eq!(congruence_holds(&n, &found, 102, Control::new()), Ok(true));
    assert_eq!(congruence_holds(&(n + 2), &found, 1, Control::new()), Ok(false));
}

#[test]
fn pseudoprimes_without_small_factors_fail_a_congruence() {
    for (n, r) in [(1_373_653u64, 431), (2_007_193_456_621, 1697), (651_693_055_693_681, 2423)] {
        let expected = Evidence::PolynomialWitness { r, base: Natural::ONE };
        assert_eq!(decide(n, false, Control::new().threads(2)).unwrap(), expected);
        assert!(is_witness(&Natural::ONE, r, &Natural::from(n)));
    }
}

#[test]
fn a_prime_power_is_caught_by_its_root() {
    assert_eq!(evidence(1_000_003u64.pow(3)), Evidence::Factor { factor: 1_000_003u32.into() });
}

#[test]
fn primes_have_no_witness_at_any_slot_width() {
    for n in [2, 7, 31, 61, 89, 127, 521].map(mersenne) {
        for (base, r) in [(Natural::ONE, 1), (&n - 1, 16), (&n + 5, 23)] {
            assert!(!is_witness(&base, r, &n), "{n} {r}");
        }
    }
    assert!(is_witness(&Natural::ONE, 23, &(mersenne(89) * mersenne(107))));
}

#[test]
fn absurd_evidence_proves_nothing() {
    for (r, n) in [(0, 15u64), (u64::MAX, 15), (5, 0), (5, 1)] {
        assert!(!is_witness(&Natural::ONE, r, &n.into()));
    }
}

#[test]
fn a_large_input_is_refused_unless_a_factor_comes_early() {
    let control = Control::new();
    assert!(matches!(decide(mersenne(521), false, control), Err(Error::TooLong { .. })));
    assert!(matches!(decide(mersenne(1279), true, control), Err(Error::TooLarge { .. })));
    let factor = |n| decide(n, false, control).unwrap().factor().cloned();
    assert_eq!(factor(mersenne(521) * 1009), Some(1009u32.into()));
    assert_eq!(factor(mersenne(521).square()), Some(mersenne(521)));
}

#[test]
fn progress_counts_congruences_and_can_cancel() {
    let stop = |progress: Progress| {
        assert_eq!(progress.total, Some(102));
        if progress.done < 10 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let control = Control::new().threads(2).on_progress(&stop);
    assert!(matches!(decide(1009u32, false, control), Err(Error::Cancelled)));
}
