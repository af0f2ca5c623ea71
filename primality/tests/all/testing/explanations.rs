use primality::testing::Step;

use super::*;

fn steps(test: &Test, n: &Natural) -> Vec<Step> {
    let mut steps = Vec::new();
    let explained = test.explain(n, &mut rng(1), Control::new(), |step| steps.push(step));
    assert_eq!(explained, attempt(test, n), "{test:?} on {n}");
    assert!(explained.is_err() || !steps.is_empty(), "{test:?} on {n}");
    steps
}

/// The values of this name, in the order of the steps.
fn values(test: &Test, n: u128, name: &str) -> Vec<u64> {
    let all = steps(test, &natural(n)).into_iter().flat_map(|step| step.values);
    all.filter(|(found, _)| *found == name).map(|(_, value)| value.low_u64()).collect()
}

#[test]
fn explaining_changes_no_verdict_and_stays_short() {
    for &method in Method::ALL {
        let larger = [561, 1729, 2047, 3601, 5459, 8191, 65537, 1093 * 1093, 1373653];
        let larger = larger.into_iter().filter(|_| method != Method::Aks);
        for n in (0..34).chain(larger) {
            assert!(steps(&Test::new(method), &natural(n)).len() < 100, "{method} on {n}");
        }
    }
    for n in [mersenne(521), mersenne(67), proth(3, 189), proth(1, 128), mersenne(89) - 20] {
        assert!(steps(&Test::new(Method::Auto).rounds(100), &n).len() < 40);
    }
}

#[test]
fn steps_hold_the_values_of_the_run() {
    assert_eq!(values(&Test::new(Method::Naive), 35, "remainder"), [1, 2, 3, 0]);
    assert_eq!(
        values(&Test::new(Method::Trial), 631, "divisor"),
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 25]
    );
    assert_eq!(values(&Test::new(Method::Wilson), 7, "factorial"), [2, 6, 3, 1, 6]);
    assert_eq!(values(&Test::new(Method::LucasLehmer), 127, "x"), [4, 14, 67, 42, 111, 0]);
    assert_eq!(values(&with_bases(Method::Proth, &[5]), 13, "x"), [8, 12]);
    assert_eq!(values(&with_bases(Method::Fermat, &[2, 3]), 341, "power"), [1, 56]);
    assert_eq!(
        values(&with_bases(Method::Lehmann, &[60, 35, 9]), 3601, "half_power"),
        [1, 1, 2094]
    );
    assert_eq!(values(&with_bases(Method::Lehmann, &[2, 3]), 7, "half_power"), [1, 6]);
    assert_eq!(values(&with_bases(Method::Lucas, &[2]), 13, "power"), [12, 3]);
}

#[test]
fn a_long_loop_shows_its_ends_and_counts_the_rest() {
    let test = Test::new(Method::Naive);
    let divisors: Vec<_> = (2..14).chain(98..101).collect();
    assert_eq!((values(&test, 101, "divisor"), values(&test, 101, "count")), (divisors, vec![84]));
    // The search ends in the gap, and the division that ends it is shown.
    assert_eq!(values(&test, 101 * 103, "divisor").last(), Some(&101));
    assert_eq!(values(&test, 101 * 103, "count"), [87]);
}

#[test]
fn miller_rabin_shows_each_chain() {
    let steps = steps(&with_bases(Method::MillerRabin, &[60, 35]), &natural(3601));
    assert!(steps[2].text.starts_with("base 60: b = 60, 3600, 1;"), "{}", steps[2]);
    assert!(steps[2].text.ends_with("no witness"));
    assert!(steps[3].text.starts_with("base 35: b = 2276, 1938, 1;"), "{}", steps[3]);
    assert!(steps[3].text.ends_with("a witness"));
}

#[test]
fn the_base_that_decides_is_always_shown() {
    let mut bases = vec![4; 40];
    bases[25] = 2;
    assert_eq!(values(&with_bases(Method::Lucas, &bases), 13, "q").last(), Some(&3));
    assert_eq!(values(&with_bases(Method::Lucas, &bases), 13, "base").last(), Some(&2));
    assert_eq!(values(&with_bases(Method::Fermat, &bases), 15, "power").last(), Some(&4));
}
