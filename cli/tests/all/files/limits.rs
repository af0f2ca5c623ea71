//! Each limit holds within 100 MB and a few seconds of processor time.
#![cfg(target_os = "linux")]

use std::process::Command;

use super::{answers, expect, read};
use crate::support::{BINARY, Outcome};

/// Runs a shell script, in which `$0` is the binary, with its data capped at `megabytes`.
fn capped(megabytes: u32, script: &str, arguments: &[&str]) -> Vec<String> {
    let script = format!("ulimit -d {}; ulimit -t 20; {script}", megabytes * 1000);
    let output = Command::new("sh").args(["-c", &script, BINARY]).args(arguments).output();
    answers(&Outcome::from(output.unwrap()))
}

const CALC: &str = r#"exec "$0" calc --json --threads 1 -- "$@""#;

#[test]
fn huge_values_are_refused_before_they_are_computed() {
    let huge = [
        "9^9^9^9",
        "(10^12)!",
        "(10^12)#",
        "2^2^30",
        "M1073741825",
        "1e1000000000",
        "1e99999999999999999999",
        "3^6e8 * 3^6e8",
        "(3^6e8)!",
        "2^powmod(10, 12, 10^13)",
        "(-3)^1e9",
        "9^9^9^9 * 0",
    ];
    expect(capped(100, CALC, &huge), &["!limit is 2^30 bits"; 12]);
}

#[test]
fn a_mistake_is_found_before_anything_is_computed() {
    expect(capped(100, CALC, &["3^6e8 + x"]), &["!not a number"]);
}

#[test]
fn nesting_stops_at_256() {
    let nested = |depth| format!("{}7{}", "(".repeat(depth), ")".repeat(depth));
    let tower = |height| format!("7{}", "^1".repeat(height));
    let texts = [nested(256), nested(257), tower(256), tower(257), "(".repeat(100_000)];
    let expected = ["7", "!limit of 256", "7", "!limit of 256", "!limit of 256"];
    expect(capped(100, CALC, &texts.each_ref().map(String::as_str)), &expected);
    expect(read(&[], &texts[4]), &["!limit of 256"]);
}

#[test]
fn long_flat_expressions_need_no_stack() {
    let input = format!("1{}\n{}7\n", "+1".repeat(20_000), "-".repeat(100_000));
    expect(read(&[], input), &["20001", "7"]);
}

#[test]
fn endless_binary_input_is_refused_at_once() {
    expect(capped(100, r#""$0" calc --json --threads 1 < /dev/zero"#, &[]), &["!binary"]);
}

const ENDLESS_LINE: &str = r#"(echo 7; tr '\0' 1 < /dev/zero) | "$0" calc --json --threads 1"#;

#[test]
fn a_line_that_outgrows_memory_is_an_error() {
    expect(capped(20, ENDLESS_LINE, &[]), &["7", "!memory"]);
}

#[test]
#[ignore = "reads 323 MB"]
fn thorough_an_endless_line_is_refused_at_the_limit() {
    expect(capped(400, ENDLESS_LINE, &[]), &["7", "!longer than the limit"]);
}
