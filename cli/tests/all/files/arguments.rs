//! Numbers on the command line, and the options of the commands that take many.

use super::{answers, expect};
use crate::support::{Outcome, command, run, run_with_input};

#[test]
fn an_expression_that_the_shell_has_cut_up_gets_no_verdict() {
    for pieces in [&["2^127", "-", "1"][..], &["2^127", "-1"], &["2^127-", "1"], &["9", "mod", "4"]]
    {
        let outcome = run(&[&["test", "7"], pieces, &["11"]].concat());
        let answered: Vec<_> = outcome.stdout.lines().map(|line| line.split(':').next()).collect();
        assert_eq!((outcome.code, answered), (2, vec![Some("7"), Some("11")]));
        assert!(outcome.stderr.contains(&format!("'{}'", pieces.join(" "))), "{outcome:?}");
    }
    assert_eq!(run(&["factor", "12", "+15"]).stdout, "12: 2 2 3\n15: 3 5\n");
    assert_eq!(run(&["calc", "2^3", "-1"]).stdout, "8\n-1\n");

    let folder = tempfile::tempdir().unwrap();
    ["a.txt", "b.txt"]
        .iter()
        .for_each(|name| std::fs::write(folder.path().join(name), "").unwrap());
    let globbed = ["test", "3", "a.txt", "b.txt", "2^189", "+", "1"];
    let outcome = Outcome::from(command().current_dir(&folder).args(globbed).output().unwrap());
    assert!(outcome.stdout.is_empty() && outcome.stderr.contains("'3 * 2^189 + 1'"), "{outcome:?}");
}

#[test]
fn a_radix_reads_bare_digits_and_nothing_else() {
    let hex = run(&["calc", "--json", "--radix", "16", "11", "0xfF", "2902 4E08", "1e2", "2^3"]);
    expect(answers(&hex), &["17", "255", "688016904", "482", "!no digit in radix 16"]);
    expect(answers(&run(&["calc", "--json", "--radix", "2", "101", "2"])), &["5", "!radix 2"]);
    let decimal = run(&["calc", "--json", "29024E08", "29024e02", "F5"]);
    expect(answers(&decimal), &["!--radix 16", "2902400", "!Fermat"]);
}

#[test]
fn next_and_prev_take_many_numbers_and_a_count() {
    assert_eq!(run(&["next", "10", "89", "--count", "2"]).stdout, "11\n13\n97\n101\n");
    let outcome = run_with_input(&["prev", "--count", "2"], b"3\n100\n");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, "2\n97\n89\n"));
    assert!(outcome.stderr.contains("line 1"), "{outcome:?}");
}

#[test]
fn primes_starts_at_zero_by_default() {
    assert_eq!(run(&["primes", "10"]).stdout, "2\n3\n5\n7\n");
    assert_eq!(run(&["primes", "--count", "100"]).stdout, "25\n");
    assert_eq!(run(&["primes", "10", "--count", "100"]).stdout, "21\n");
}

#[test]
fn primes_says_which_are_not_proved() {
    let listed = run(&["primes", "2^64-60", "2^64+14", "--json"]).json();
    let verdicts: Vec<_> = listed.iter().map(|prime| prime["verdict"].as_str()).collect();
    assert_eq!(verdicts, [None, Some("probable-prime")]);
    let counted = run(&["primes", "2^64-60", "2^64+14", "--json", "--count"]).json().remove(0);
    assert!(counted["count"] == 2 && counted["verdict"] == "probable-prime");
}

#[test]
fn factor_counts_its_cost() {
    let cost = |n| {
        let result = run(&["factor", n, "--json", "--cost", "schoolbook"]).json().remove(0);
        result["cost"]["limb_operations"].as_u64().unwrap()
    };
    // The second largest primes have 6 and 10 digits.
    assert!(0 < cost("2^64+1") && cost("2^64+1") < cost("M31 * M89"));
    assert_eq!(cost("M31 * M89"), cost("M31 * M89"));
    assert!(run(&["factor", "12", "--cost", "fastest"]).stdout.starts_with("12: 2 2 3\n  cost: "));
}
