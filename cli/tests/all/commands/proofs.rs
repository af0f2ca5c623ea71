//! `prove`, `verify` and the certificates of `generate`.

use std::fs;

use serde_json::json;

use super::{assert_refused, object, output, run, run_on};

/// 2 has order 22 or 11 modulo 23, and 2^2 − 1 is prime to 23, so Pocklington's conditions hold.
const FOR_23: &str =
    "[MPU - Primality Certificate]\nProof for:\nN 23\nType Pocklington\nN 23\nQ 11\nA 2\n";

#[test]
fn what_prove_prints_verify_accepts() {
    let n = ((1u128 << 127) - 1).to_string();
    let certificate = output("prove 2^127-1");
    assert!(certificate.starts_with("[MPU - Primality Certificate]"));
    assert_eq!(
        object("prove M127"),
        json!({"n": n, "verdict": "prime", "certificate": certificate})
    );
    let outcome = run_on("verify -", &certificate);
    assert_eq!((outcome.code, outcome.stdout), (0, format!("-: valid ({n} is prime)\n")));
}

#[test]
fn prove_gives_the_verdict_of_what_is_not_prime() {
    for (n, verdict) in [("561", "composite"), ("1", "neither")] {
        let outcome = run(&format!("prove {n}"));
        assert!(outcome.code == 1 && outcome.stdout.starts_with(&format!("{n}: {verdict}")));
        assert_eq!(object(&format!("prove {n}"))["verdict"], verdict);
    }
}

#[test]
fn prove_is_undecided_when_time_runs_out() {
    let outcome = run("prove 10^999+7 --timeout 0.05");
    assert!(
        outcome.code == 3 && outcome.stdout.starts_with("10^999+7: undecided ("),
        "{outcome:?}"
    );
    assert_eq!(object("prove 10^999+7 --timeout 0.05")["verdict"], "undecided");
}

#[test]
fn prove_uses_the_factors_that_it_is_offered() {
    let outcome =
        run("prove 52*M127*M107+1 --factor M127 --factor M107 --factor 1000003 --timeout 30");
    assert_eq!(run_on("verify -", &outcome.stdout).code, 0, "{outcome:?}");
    assert!([107, 127].iter().any(|s| outcome.stdout.contains(&((1u128 << s) - 1).to_string())));
    assert!(outcome.stderr.contains("1000003"), "{outcome:?}");
}

#[test]
fn verify_tells_unsound_from_malformed_and_goes_on() {
    let directory = tempfile::tempdir().unwrap();
    let file = |name: &str, contents: &[u8]| {
        fs::write(directory.path().join(name), contents).unwrap();
        directory.path().join(name).display().to_string()
    };
    let sound = file("sound", FOR_23.as_bytes());
    let unsound = file("unsound", FOR_23.replace("Q 11", "Q 7").as_bytes());
    let malformed = file("malformed", FOR_23.replace("Q 11", "Q eleven").as_bytes());
    let utf16 = format!("\u{feff}{}", FOR_23.replace('\n', "\r\n"));
    let utf16 = file("utf16", &utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let verify = |files: &[&str]| crate::support::run(&[&["verify", "--json"], files].concat());

    assert_eq!(verify(&[&sound, &utf16]).code, 0);
    assert_eq!(verify(&[&sound, &unsound]).code, 1);
    let outcome = verify(&[&malformed, "absent", &unsound, &sound]);
    let found = outcome.json();
    assert_eq!(outcome.code, 2);
    assert_eq!((&found[0]["input"], &found[1]["input"]), (&json!(malformed), &json!("absent")));
    assert!(found[2]["valid"] == false && found[2]["reason"].as_str().unwrap().contains('Q'));
    let valid = json!({"n": "23", "valid": true, "reason": null, "file": sound, "format": "mpu"});
    assert_eq!(found[3], valid);
}

#[test]
fn verify_tells_the_formats_apart_by_their_content() {
    let primo = "[PRIMO - Primality Certificate]\nFormat=4\n[Candidate]\nN=$17\n[1]\nS=$2\nB=$2\n";
    for (format, text, number) in [("primo", primo, "S=$2"), ("pari", "[23, [2, 11]]", "11")] {
        let found = &run_on("verify - --json", text).json()[0];
        assert!(found["n"] == "23" && found["valid"] == true && found["format"] == format);
        assert_eq!(run_on("verify -", &text.replace(number, &format!("{number}0"))).code, 1);
        assert_eq!(run_on("verify -", &text.replace(number, &format!("{number}?"))).code, 2);
    }
}

#[test]
fn maurer_writes_its_proof() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("proof").display().to_string();
    fs::write(&path, "an older file").unwrap();
    let line = ["generate", "--bits", "200", "--method", "maurer", "--certificate", &path];
    let prime = crate::support::run(&line).stdout;
    let checked = crate::support::run(&["verify", &path, "--json"]).json();
    assert!(checked[0]["valid"] == true && checked[0]["n"] == prime.trim());
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    assert_refused("generate --bits 64 --method maurer --certificate absent/proof", "cannot write");
}
