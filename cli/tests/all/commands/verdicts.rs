//! `test`.

use serde_json::json;

use super::{assert_refused, is_prime, object, output, run, run_on, word};
use crate::support;

#[test]
fn a_verdict_starts_with_the_number_as_typed_and_carries_its_evidence() {
    let outcome = run("test 561 --method miller-rabin --base 7");
    assert_eq!(
        outcome.stdout,
        "561: composite (base 7 is a strong witness: 67 is a square root of 1, so 33 is a factor)\n"
    );
    assert!(output("test 2^127-1").starts_with("2^127-1: prime ("));
    assert!(output("test 0097").starts_with("0097: prime ("));
}

#[test]
fn json_has_the_promised_fields() {
    assert_eq!(
        object("test 561 --method miller-rabin --base 7"),
        json!({"n": "561", "bits": 10, "verdict": "composite", "method": "miller-rabin",
               "evidence": {"kind": "strong-witness", "base": "7", "factor": "33"}})
    );
    assert_eq!(object("test M67 --method lucas-lehmer")["evidence"]["res64"], "677D24EE8AE3B2C2");
    let in_hex = object("test 561 --method miller-rabin --base 7 --hex");
    assert_eq!((&in_hex["n"], &in_hex["evidence"]["factor"]), (&json!("0x231"), &json!("0x21")));
}

#[test]
fn an_error_bound_appears_only_where_one_holds() {
    let bound = |options| object(&format!("test 10^20+39 {options}"))["error_bound_log2"].as_i64();
    assert_eq!(bound("--method miller-rabin"), Some(-128));
    assert_eq!(bound("--method solovay-strassen --rounds 5"), Some(-5));
    assert_eq!(bound("--rounds 5"), Some(-10));
    assert_eq!(bound("--method miller-rabin --base 2"), None);
    assert_eq!(bound("--method fermat"), None);
    assert_eq!(bound(""), None);
}

#[test]
fn every_method_is_reached_by_its_name() {
    let general = "auto naive trial wilson fermat simplified-solovay-strassen lehmann \
                   solovay-strassen miller-rabin miller baillie-psw lucas pocklington aks";
    let cases = general.split(' ').map(|method| (method, "103 35"));
    for (method, numbers) in cases.chain([("proth", "97 65"), ("lucas-lehmer", "127 2047")]) {
        let found = run(&format!("test {numbers} --method {method} --seed 1 --json")).json();
        assert!(found[0]["verdict"].as_str().unwrap().ends_with("prime"), "{found:?}");
        assert_eq!(found[1]["verdict"], "composite", "{found:?}");
        assert!(method == "auto" || found[0]["method"] == method, "{found:?}");
    }
}

#[test]
fn the_exit_status_is_the_gravest_of_the_items() {
    let undecided = "--method miller-rabin --base 325";
    for (arguments, code) in [
        ("97 101", 0),
        ("341 --method fermat --base 2", 0),
        ("97 91", 1),
        ("1", 1),
        (&format!("13 17 {undecided}"), 3),
        (&format!("13 21 {undecided}"), 1),
        (&format!("13 21 x {undecided}"), 2),
    ] {
        assert_eq!(run(&format!("test {arguments}")).code, code, "{arguments}");
        let quiet = run(&format!("test {arguments} --quiet --json"));
        assert_eq!((quiet.code, quiet.stdout.as_str()), (code, ""), "{arguments}");
    }
}

#[test]
fn bad_input_is_named_and_the_rest_is_answered() {
    let parentheses = "(".repeat(100_000);
    for (bad, cause) in [
        ("17xyz", "character 3"),
        ("-7", "negative"),
        ("-2^3+1", "negative"),
        ("1/0", "zero"),
        ("", "empty"),
        ("9^9^9^9", "2^30"),
        (&parentheses, "256"),
    ] {
        let outcome = support::run(&["test", "7", bad, "9", "--json"]);
        let found = outcome.json();
        assert_eq!((outcome.code, found.len()), (2, 3));
        assert_eq!((word(&found[0]["n"]), word(&found[2]["n"])), (7, 9));
        assert_eq!(found[1]["input"], bad);
        assert!(found[1]["error"].as_str().unwrap().contains(cause), "{}", found[1]["error"]);
        assert!(outcome.stderr.contains(cause) && outcome.stderr.len() < 400, "{}", outcome.stderr);
    }
}

#[test]
fn a_bad_line_is_reported_with_its_number() {
    let outcome = run_on("test --json", "7\n\n1\"\\x\n11\n");
    assert!(outcome.stderr.contains("line 3"), "{outcome:?}");
    assert_eq!(outcome.json()[1]["line"], 3);
    assert_eq!(outcome.json().last().unwrap()["n"], "11");
}

#[test]
fn a_method_refuses_what_it_cannot_do() {
    assert_refused("test 13 --method simplified-solovay-strassen", "mod 4");
    assert_refused("test 11 --method proth", "Proth");
    assert_refused("test 11 --method lucas-lehmer", "Mersenne");
    assert_refused("test 2^127-1 --method wilson", "--force");
    assert_refused("test 7 --method miler-rabin", "miller-rabin");
    assert_refused("test 7 --base 2x", "2x");
    assert_refused("test 7 --rounds 2^32", "4294967295");
    assert_refused("test 7 --threads 0", "at least 1");
    assert_refused("test 7 --seed 2^256", "256 bits");
}

#[test]
fn an_option_that_has_no_effect_gets_a_note() {
    let outcome = run("test 7 --method trial --base 2");
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, "note: trial has no use for --base\n"));
}

#[test]
fn a_seed_fixes_the_output_whatever_the_threads_and_kernel() {
    let numbers = "M521*M607 M127*M89 15 10^20+39 M61*M89 M107*M521 M31*M61 M89*M89 M13*M607";
    let bases = |options| run(&format!("test {numbers} --method fermat {options}")).stdout;
    let expected = bases("--seed 5 --threads 1");
    assert_eq!(expected.lines().count(), 9);
    assert_eq!(bases("--seed 5 --threads 3 --kernel portable"), expected);
    assert_ne!(bases("--seed 6"), expected);
    assert_ne!(bases(""), bases(""));
}

#[test]
fn a_long_file_is_answered_in_order_on_any_number_of_threads() {
    // Batches of plain words and batches with an expression take different paths.
    let line = |n| if n % 25_000 == 24_999 { format!("{n}+0\n") } else { format!("{n}\n") };
    let input: String = (0..70_000).map(line).collect();
    let answers = run_on("test --threads 3", &input).stdout;
    assert_eq!(answers.lines().count(), 70_000);
    for ((n, typed), answer) in (0..).zip(input.lines()).zip(answers.lines()) {
        let (subject, verdict) = answer.split_once(": ").unwrap();
        assert_eq!((subject, verdict.starts_with("prime")), (typed, is_prime(n)));
    }
    assert!(run_on("test --threads 1", &input).stdout == answers);
}

#[test]
fn a_file_of_long_numbers_gets_the_answers_of_its_arguments() {
    let number = |i: u128| match i {
        700 => "0x".to_owned(),
        _ if i.is_multiple_of(5) => format!("{:#x}", (1 << 66) + i),
        _ => ((1 << 66) + i).to_string(),
    };
    let numbers: Vec<_> = (0..1500).map(number).collect();
    for command in ["test", "factor"] {
        let from_file = run_on(&format!("{command} --threads 3"), &numbers.join("\n"));
        let few_at_a_time =
            numbers.chunks(500).map(|few| run(&format!("{command} {}", few.join(" "))));
        assert!(
            from_file.stdout == few_at_a_time.map(|outcome| outcome.stdout).collect::<String>()
        );
        assert_eq!((from_file.code, from_file.stdout.lines().count()), (2, 1499));
        assert!(from_file.stderr.contains("line 701"), "{}", from_file.stderr);
    }
}

#[test]
fn a_verdict_reads_the_same_among_others_as_alone() {
    let numbers = ["15", "97", "21", "101", "35", "1", "97", "M61*M31", "M67", "M89", "M31*M19"];
    for form in ["", "--json"] {
        let alone = numbers.map(|n| run(&format!("test {n} {form}")).stdout).concat();
        assert_eq!(run(&format!("test {} {form}", numbers.join(" "))).stdout, alone);
    }
}

#[test]
fn cost_is_counted_for_each_number() {
    let line = "test 2^200+235 2^400+181 --method fermat --base 3 --cost schoolbook --json";
    let found = run(line).json();
    // A power takes one or two multiplications for each bit of its exponent.
    for (object, bits) in found.iter().zip([200, 400]) {
        let products = object["cost"]["modular_multiplications"].as_u64().unwrap();
        assert!((bits - 10..=2 * bits).contains(&products), "{object}");
        assert!(object["cost"]["limb_operations"].as_u64().unwrap() > products);
    }
    assert_eq!(run(&format!("{line} --threads 3")).json(), found);
    assert!(output("test 97 --cost fastest").contains("limb operations"));
}
