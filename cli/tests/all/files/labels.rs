//! Names in the input come out beside the results.

use super::{expect, read};
use crate::support::run_with_input;

/// Each result of `calc` as `label=value`, with `!` for the value of an error.
pub fn labelled(options: &[&str], input: &str) -> Vec<String> {
    let outcome = run_with_input(&[&["calc", "--json"], options].concat(), input.as_bytes());
    let show = |result: serde_json::Value| {
        let (label, value) = (result["label"].as_str(), result["value"].as_str());
        format!("{}={}", label.unwrap_or(""), value.unwrap_or("!"))
    };
    outcome.json().into_iter().map(show).collect()
}

#[test]
fn a_name_labels_its_numbers_and_no_others() {
    let input = "p = 15\n7\nsmall primes: 2, 3\na=5, b := 2^3 - 1;\nq = oops\n11\nr =\n";
    let expected = "p=15|=7|small primes=2|small primes=3|a=5|b=7|q=!|=11|r=!";
    assert_eq!(labelled(&[], input).join("|"), expected);
    expect(read(&[], "n = 2 147 483 647\nn = 1 000 003\n"), &["!ambiguous spaces", "1000003"]);
}

#[test]
fn every_command_shows_the_label() {
    for command in ["test", "calc", "factor", "next", "prev"] {
        let text = run_with_input(&[command], b"p = 15\n7\n").stdout;
        let is_labelled: Vec<bool> = text.lines().map(|line| line.ends_with("  # p")).collect();
        assert_eq!(is_labelled, [true, false], "{text}");
        let json = run_with_input(&[command, "--json"], b"p = 2^80\n7\n").json();
        assert!(json[0]["label"] == "p" && json[1].get("label").is_none(), "{json:?}");
    }
    let outcome = run_with_input(&["test"], b"p = 15\n7\n");
    assert!(outcome.code == 1 && outcome.stdout.starts_with("15: composite"), "{outcome:?}");
}

#[test]
fn a_column_gives_the_labels() {
    let table = "name,n\n\"a \"\"b\"\"\n\u{1b}c\",15\n,7\nd,x\n";
    for (column, label) in [("n", "name"), ("2", "NAME"), ("n", "1"), ("2", "1")] {
        let results = labelled(&["--column", column, "--label", label], table);
        assert_eq!(results, ["a \"b\"\n\u{1b}c=15", "=7", "d=!"]);
    }
    let text = run_with_input(&["calc", "--column", "n", "--label", "1"], table.as_bytes()).stdout;
    assert_eq!(text, "15  # a \"b\" \u{fffd}c\n7\n");
    let legacy = run_with_input(&["calc", "--column", "2", "--label", "1"], b"Ren\xe9,7\n");
    assert!(legacy.stdout == "7  # René\n" && legacy.stderr.contains("1252"), "{legacy:?}");
    expect(read(&["--column", "n", "--label", "id"], table), &["!no column is named `id`"]);
}
