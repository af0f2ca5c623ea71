use std::collections::HashSet;
use std::ops::ControlFlow;

use primality::claims::{Claim, Finding, Laboratory, Method, Outcome};
use primality::{Cancelled, Control, Progress};

/// The false claims, each with its least counterexample.
const FALSE: [(&str, u32); 3] = [
    ("carmichael-fooling-bound", 561),
    ("euler-abundance-all-odd", 1729),
    ("strong-liars-subgroup", 65),
];

fn measure(id: &str, seed: u64) -> Finding {
    Laboratory::new(seed).measure(Claim::find(id).unwrap(), Control::new()).unwrap()
}

fn exponent(finding: &Finding, name: &str) -> f64 {
    let mut series = finding.charts.iter().flat_map(|chart| &chart.series);
    series.find(|series| series.name == name).unwrap().fit.unwrap().exponent
}

/// The claim has a false neighbour, as each check of a cost has, and the same rule refutes every
/// one on the same range.
fn assert_refutes_something(finding: &Finding) {
    let id = finding.claim.id();
    assert!(finding.checks.iter().any(|check| check.neighbour.is_some()), "{id}");
    for check in &finding.checks {
        if check.method == Method::Counted {
            assert!(
                check.range.contains("arithmetic") && check.reason.is_some(),
                "{id}: {check:?}"
            );
            assert!(check.neighbour.is_some() && !finding.measurements.is_empty(), "{id}");
        }
        if let Some(neighbour) = &check.neighbour {
            assert_eq!(neighbour.outcome, Outcome::Refuted, "{id}: {neighbour:?}");
            assert_eq!(neighbour.range, check.range, "{id}");
        }
    }
}

#[test]
fn ids_are_distinct_and_a_near_miss_gets_a_suggestion() {
    let ids: HashSet<_> = Claim::all().map(Claim::id).collect();
    assert_eq!(ids.len(), Claim::all().count());
    assert_eq!(Claim::find("Miller_Rabin").unwrap_err().similar(), ["miller-rabin-cost"]);
    assert!(Claim::find("é").unwrap_err().similar().is_empty());
}

#[test]
fn false_claims_are_refuted_by_their_least_counterexamples() {
    for (id, n) in FALSE {
        let finding = measure(id, 1);
        assert_eq!(finding.outcome(), Outcome::Refuted);
        assert_eq!(finding.counterexample(), Some(&n.into()));
        assert!(finding.checks[1..].iter().all(|repair| repair.outcome == Outcome::Holds));
    }
}

#[test]
fn some_true_claims_of_each_kind_hold() {
    for id in ["trial-cost", "strong-abundance", "carmichael-fooling", "primegen-failure"] {
        let finding = measure(id, 1);
        assert_eq!(finding.outcome(), Outcome::Holds, "{:#?}", finding.checks);
        assert_refutes_something(&finding);
    }
}

#[test]
fn a_seed_fixes_a_finding_whatever_runs_beside_it() {
    let claims = ["wilson-cost", "carmichael-fooling"].map(|id| Claim::find(id).unwrap());
    let mut together = Vec::new();
    let sink = |finding| {
        together.push(finding);
        ControlFlow::Continue(())
    };
    Laboratory::new(7).measure_each(&claims, Control::new().threads(2), sink).unwrap();
    assert_eq!(together.len(), 2);
    for finding in &together {
        let alone = measure(finding.claim.id(), 7);
        assert_eq!((&alone.checks, &alone.charts), (&finding.checks, &finding.charts));
        assert_ne!(measure(finding.claim.id(), 8).checks, finding.checks);
    }
}

#[test]
fn experiments_can_be_cancelled() {
    let stop = |_: Progress| ControlFlow::Break(());
    let (laboratory, control) = (Laboratory::new(1), Control::new().on_progress(&stop));
    for claim in Claim::all() {
        assert_eq!(laboratory.measure(claim, control).err(), Some(Cancelled), "{}", claim.id());
    }
    assert_eq!(laboratory.running_times(control), Err(Cancelled));
}

#[test]
#[ignore = "slow"]
fn thorough_every_claim_comes_out_as_theory_says_and_refutes_its_neighbours() {
    let claims: Vec<_> = Claim::all().collect();
    let mut findings = Vec::new();
    let sink = |finding| {
        findings.push(finding);
        ControlFlow::Continue(())
    };
    Laboratory::new(1).measure_each(&claims, Control::new(), sink).unwrap();
    for finding in &findings {
        let is_false = FALSE.iter().any(|(id, _)| *id == finding.claim.id());
        let outcome = if is_false { Outcome::Refuted } else { Outcome::Holds };
        assert_eq!(finding.outcome(), outcome, "{}: {:#?}", finding.claim.id(), finding.checks);
        assert!(finding.is_as_expected() && !finding.charts.is_empty());
        assert_refutes_something(finding);
    }
    let by_id = |id| findings.iter().find(|finding| finding.claim.id() == id).unwrap();
    assert!((exponent(by_id("multiplication-cost"), "schoolbook") - 2.0).abs() <= 0.05);
    assert!((exponent(by_id("multiplication-cost"), "karatsuba") - 1.585).abs() <= 0.05);
    assert!((exponent(by_id("miller-rabin-cost"), "schoolbook") - 3.0).abs() <= 0.1);
}

#[test]
#[ignore = "slow"]
fn thorough_every_test_and_generator_is_timed() {
    let charts = Laboratory::new(1).running_times(Control::new()).unwrap();
    let timed = charts.iter().flat_map(|chart| &chart.series).filter(|it| !it.points.is_empty());
    let timed: HashSet<_> = timed.map(|series| series.name.as_str()).collect();
    let tests = primality::testing::Method::ALL.iter().map(|method| method.name());
    let generators = primality::generate::Method::ALL.iter().map(|method| method.name());
    assert_eq!(timed, tests.chain(generators).collect());
}
