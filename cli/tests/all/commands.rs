//! Each command and the manual.

mod audit;
#[cfg(unix)]
mod checkpoints;
mod explain;
mod generators;
mod help;
#[cfg(unix)]
mod manual;
mod methods;
mod numbers;
mod proofs;
mod proving;
mod streams;
mod verdicts;

use serde_json::Value;

use crate::support::{self, Outcome};

/// Runs a command line in which no argument holds a space.
fn run(line: &str) -> Outcome {
    run_on(line, "")
}

fn run_on(line: &str, input: &str) -> Outcome {
    support::run_with_input(&line.split_whitespace().collect::<Vec<_>>(), input.as_bytes())
}

/// The output of a run that must succeed and say nothing on stderr.
#[track_caller]
fn output(line: &str) -> String {
    let outcome = run(line);
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""), "{line}");
    outcome.stdout
}

/// The one object that a run with `--json` prints.
#[track_caller]
fn object(line: &str) -> Value {
    let mut objects = run(&format!("{line} --json")).json();
    assert_eq!(objects.len(), 1, "{line}: {objects:?}");
    objects.remove(0)
}

/// Checks that a run prints no result, exits with 2 and names `cause`.
#[track_caller]
fn assert_refused(line: &str, cause: &str) {
    let outcome = run(line);
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""), "{line}: {outcome:?}");
    assert!(outcome.stderr.contains(cause), "{line}: {outcome:?}");
}

/// The tests' own judge, by trial division.
fn is_prime(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

fn word(value: &Value) -> u64 {
    value.as_str().unwrap().parse().unwrap()
}
