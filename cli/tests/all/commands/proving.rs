//! `prove` with many numbers, other formats, too little time and checkpoints.

use std::fs;
use std::path::Path;
use std::time::Duration;

use super::{assert_refused, object, output, run, run_on};
use crate::support::{self, Outcome};

#[test]
fn each_number_of_a_file_gets_its_answer_in_order() {
    let outcome = run_on("prove --json", "10^30+57\n91\n1/0\nM89\n");
    let found = outcome.json();
    let verdicts: Vec<_> = found.iter().map(|it| it["verdict"].as_str()).collect();
    assert_eq!(verdicts, [Some("prime"), Some("composite"), None, Some("prime")]);
    assert_eq!(outcome.code, 2);
    for proof in [&found[0], &found[3]] {
        let checked = run_on("verify - --json", proof["certificate"].as_str().unwrap()).json();
        assert!(checked[0]["valid"] == true && checked[0]["n"] == proof["n"]);
    }
}

#[test]
fn each_format_is_read_back_as_itself() {
    for format in ["mpu", "primo", "pari"] {
        for n in ["2", "10^49+9"] {
            let certificate = output(&format!("prove {n} --format {format}"));
            let checked = &run_on("verify - --json", &certificate).json()[0];
            assert!(checked["valid"] == true && checked["format"] == format, "{certificate}");
        }
    }
}

#[test]
fn a_redirected_run_says_why_it_wrote_no_certificate() {
    let outcome = run("prove 91");
    assert!(outcome.stderr.contains("no certificate for 91: composite"), "{outcome:?}");
    assert_eq!(run("prove 91 --quiet").stderr, "");
}

#[test]
fn a_proved_prime_that_is_too_large_is_not_called_probable() {
    let outcome = run("prove M4253 --timeout 1 --threads 1");
    assert_eq!(outcome.code, 3);
    assert!(outcome.stdout.starts_with("M4253: prime (proved by lucas-lehmer, but too large"));
    assert!(outcome.stderr.contains("will take about") && outcome.stderr.contains("--timeout"));
    assert!(!format!("{outcome:?}").contains("probable"), "{outcome:?}");
}

#[test]
fn the_time_limit_covers_the_first_test() {
    let found = object("prove M86243*M110503 --timeout 0.1");
    assert_eq!(found["verdict"], "undecided");
    assert!(found["reason"].as_str().unwrap().contains("during the probable-prime test"));
}

fn with_checkpoint(arguments: &[&str], path: &Path) -> Outcome {
    support::run(&[&["prove", "--checkpoint", path.to_str().unwrap()], arguments].concat())
}

#[test]
fn a_killed_proof_resumes_to_the_same_certificate() {
    let directory = tempfile::tempdir().unwrap();
    let (n, path) = ("10^149+183", directory.path().join("saved"));
    let mut command = support::command();
    let mut child = command.args(["prove", n, "--checkpoint"]).arg(&path).spawn().unwrap();
    while !path.exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let resumed = with_checkpoint(&[n], &path);
    assert!(resumed.stderr.contains("resuming with"), "{resumed:?}");
    assert_eq!((resumed.code, resumed.stdout), (0, output(&format!("prove {n}"))));
}

#[test]
fn a_checkpoint_of_another_job_is_refused_and_kept() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("saved");
    assert_eq!(with_checkpoint(&["10^49+9"], &path).code, 0);
    let saved = fs::read_to_string(&path).unwrap();
    let cases = [
        (&["97"][..], &saved[..], "another number"),
        (&["10^49+9", "--format", "pari"], &saved, "the format mpu"),
        (&["97"], "a shopping list", "not the checkpoint of a proof"),
    ];
    for (arguments, text, cause) in cases {
        fs::write(&path, text).unwrap();
        let outcome = with_checkpoint(arguments, &path);
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{outcome:?}");
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
    assert_refused("prove 5 7 --checkpoint saved", "one proof");
    assert_refused("prove 97 --checkpoint absent/saved", "cannot write");
}
