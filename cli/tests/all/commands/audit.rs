//! `audit`.

use super::{assert_refused, run, run_on};

const ANSWERS: &str = "Sum = 5\nA = 2\nB = 3\n\nProduct = 100\nA = 10\nB = 10\n";

#[test]
fn known_answers_are_counted_by_check_and_kernel() {
    let outcome = run_on("audit --vectors - --kernel portable --json", ANSWERS);
    let found = outcome.json();
    assert_eq!((outcome.code, found.len()), (0, 2));
    for object in found {
        assert!(object["check"].is_string() && object["kernel"] == "portable");
        assert!(object["passed"] == 1 && object["failed"] == 0 && object["skipped"] == 0);
    }
}

#[test]
fn one_altered_digit_fails_the_audit() {
    let outcome = run_on("audit --vectors - --kernel portable", &ANSWERS.replace('5', "6"));
    assert_eq!(outcome.code, 1);
    assert!(outcome.stdout.ends_with("FAILED: 1 passed, 1 failed, 0 skipped\n"), "{outcome:?}");
}

#[test]
fn a_file_of_skipped_cases_is_no_pass() {
    assert_eq!(run_on("audit --vectors -", "Unheard = 5\nA = 2\n").code, 3);
    assert_refused("audit --vectors absent", "absent");
    assert_refused("audit --vectors -", "no test case");
}

#[test]
#[ignore = "takes seconds even in release"]
fn thorough_self_audit_passes_on_every_kernel() {
    let outcome = run("audit --json");
    assert_eq!(outcome.code, 0);
    let found = outcome.json();
    assert!(found.iter().all(|tally| tally["failed"] == 0 && tally["passed"] != 0));
    for kernel in arith::Kernel::ALL {
        let covered = found.iter().any(|tally| tally["kernel"] == kernel.name());
        assert_eq!(covered, kernel.is_available());
    }
}
