use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use primality::verdict::Evidence;

use super::*;

const SLOW: [Method; 4] = [Method::Naive, Method::Trial, Method::Wilson, Method::Aks];

#[test]
fn a_job_of_over_an_hour_is_refused_with_its_time() {
    for method in SLOW {
        let error = attempt(&Test::new(method), &mersenne(521)).unwrap_err();
        let Error::TooLong { estimate, .. } = error else { panic!("{error}") };
        assert!(error.to_string().contains(&format!("{method} test would take {estimate}")));
        if method == Method::Trial {
            // A third of 2^260.5 is 10^78 divisions, of between 1 ns and 1 µs each.
            assert!((69.0..72.0).contains(&estimate.log10_seconds()));
        }
    }
}

#[test]
fn a_divisor_found_early_is_still_an_answer() {
    for method in SLOW {
        let verdict = verdict(&Test::new(method), &(mersenne(521) * 10007));
        assert_eq!(verdict.evidence.factor(), Some(&natural(10007)));
    }
}

#[test]
fn every_long_job_reports_and_can_be_cancelled() {
    let third_report_stops = |test: Test, n: Natural| {
        let reports = AtomicU32::new(0);
        let watch = |_| match reports.fetch_add(1, Relaxed) {
            0 | 1 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        let result = test.force(true).run(&n, &mut rng(1), Control::new().on_progress(&watch));
        assert_eq!(result, Err(Error::Cancelled));
    };
    for method in [Method::Naive, Method::Trial, Method::Wilson, Method::Miller, Method::Auto] {
        third_report_stops(Test::new(method), mersenne(521));
    }
    third_report_stops(Test::new(Method::MillerRabin).rounds(u32::MAX), mersenne(61));
    third_report_stops(Test::new(Method::Proth), proth(3, 2208));
    third_report_stops(Test::new(Method::Riesel), riesel(3, 827));
    third_report_stops(Test::new(Method::Morrison), factorial(166) - 1);
    third_report_stops(Test::new(Method::Lucas), hard_to_factor());
}

#[test]
fn one_huge_power_shows_its_progress_and_is_cancelled_inside() {
    // This number would take many seconds, and has no small factor.
    let product = mersenne(19937) * mersenne(21701);
    let cases = [Method::Fermat, Method::SolovayStrassen, Method::MillerRabin, Method::BailliePsw]
        .into_iter()
        .chain([Method::Auto, Method::Lucas, Method::Morrison, Method::Ecpp])
        .map(|method| (method, product.clone()))
        .chain([(Method::Proth, (mersenne(29_001) << 30_000) + 1)]);
    for (method, n) in cases {
        let stop_inside = |at: primality::Progress| match at.total {
            Some(total) if total > 20_000 && at.stage != "trial division" => {
                assert!(at.done < total / 10, "{method}: {at:?}");
                ControlFlow::Break(())
            }
            _ => ControlFlow::Continue(()),
        };
        let control = Control::new().on_progress(&stop_inside);
        let test = with_bases(method, &[3]);
        assert_eq!(test.run(&n, &mut rng(1), control), Err(Error::Cancelled), "{method}");
    }
}

#[test]
fn a_time_limit_leaves_a_number_undecided() {
    let hurried = |test: Test, n| verdict(&test.time_limit(Duration::ZERO), &n).evidence;
    assert_eq!(hurried(Test::new(Method::Miller), mersenne(521)), Evidence::OutOfTime);
    assert_eq!(hurried(Test::new(Method::Auto), mersenne(521)), Evidence::OutOfTime);
    let one_base = with_bases(Method::Fermat, &[2]).prove(true);
    assert_eq!(hurried(one_base, hard_to_factor()), Evidence::Unproved);
    let unfactored = hurried(Test::new(Method::Lucas), hard_to_factor());
    assert!(matches!(unfactored, Evidence::Unfactored { .. }));
}

#[test]
fn millers_estimate_grows_with_the_number() {
    let estimate = |method, bits| Test::new(method).estimate(&(mersenne(bits) - 2));
    assert_eq!(estimate(Method::MillerRabin, 2048), None);
    // 2 ln² n is 7,600 bases for 89 bits and 96 million for 10,000, whose powers take milliseconds.
    assert!(estimate(Method::Miller, 89).unwrap().log10_seconds() < 0.0);
    assert!((5.0..8.0).contains(&estimate(Method::Miller, 10_000).unwrap().log10_seconds()));
}

/// A prime 2kpq + 1, where p and q are far too large to find.
fn hard_to_factor() -> Natural {
    let product = (Natural::power_of_two(255) - 19) * (Natural::power_of_two(256) - 189);
    (1..).map(|k| &product * (2 * k) + 1).find(primality::testing::is_probable_prime).unwrap()
}

#[test]
fn without_the_factors_a_prime_is_undecided_but_a_composite_is_not() {
    let n = hard_to_factor();
    for method in [Method::Lucas, Method::Pocklington] {
        let test = Test::new(method).factoring_time(Duration::from_millis(20));
        let Evidence::Unfactored { cofactor } = verdict(&test, &n).evidence else { panic!() };
        assert!(cofactor.bits() >= 511 && ((&n - 1) % cofactor).is_zero());
        assert_eq!(verdict(&test, &(&n * mersenne(127))).outcome, Outcome::Composite);
    }
}
