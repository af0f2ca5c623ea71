//! `explain`.

use serde_json::json;

use super::{object, run};

fn prose(line: &str) -> String {
    run(line).stdout.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn json_gives_the_chain_and_each_definition() {
    assert_eq!(
        object("explain 561 --base 7"),
        json!({"n": "561", "base": "7", "u": "35", "k": 4,
               "chain": ["241", "298", "166", "67", "1"], "jacobi": 1,
               "witness": {"divisor": false, "gcd": false, "fermat": false, "euler": true,
                           "euler-gcd": true, "jacobi": true, "square-root": true, "strong": true}})
    );
    let found = run("explain 3601 --base 13 --base 60 --json").json();
    assert_eq!((&found[0]["jacobi"], &found[0]["witness"]["gcd"]), (&json!(0), &json!(true)));
    assert_eq!(found[1]["chain"], json!(["60", "3600", "1", "1", "1"]));
}

#[test]
fn the_lesson_tells_a_witness_from_a_liar() {
    let lesson = prose("explain 3601 --base 35 --base 60 --base 9 --base 555 --full");
    for sentence in [
        "u = 225 and k = 4",
        "1938 <- neither 1 nor -1",
        "35 is a strong witness",
        "gcd(1938 - 1, n) = 13",
        "3600 <- this is n - 1",
        "60 is a strong liar",
        "9 is a Fermat witness",
        "555 is a strong liar",
        "3601: composite (base 35",
    ] {
        assert!(lesson.contains(sentence), "{sentence}: {lesson}");
    }
}

#[test]
fn many_bases_take_a_row_each() {
    let bases = "--base 9 --base 13 --base 35 --base 60 --base 242 --base 555";
    let text = run(&format!("explain 3601 {bases}")).stdout;
    assert!(text.lines().count() < 30 && text.lines().all(|line| line.len() <= 80), "{text}");
    let table = prose(&format!("explain 3601 {bases}"));
    for row in [
        "base b_0 b_1 b_2 b_3 b_4 D G F E EG J SR S",
        "13 2015 1898 1404 1469 962 w w w w w w . w",
        "35 2276 1938 1 1 1 . . . . . w w w",
        "60 60 -1 1 1 1 . . . . . . . .",
    ] {
        assert!(table.contains(row), "{row}: {text}");
    }
    assert_eq!(run(&format!("explain 3601 {bases} --json")).json().len(), 6);
    assert!(prose("explain 3*2^189+1 --base 5 --table").contains("5 has b_188 = -1 . ."));
}

#[test]
fn riesel_shows_its_sequence() {
    // From PARI/GP.
    let steps = prose("explain 191 --method riesel");
    assert!(
        steps.contains("P = 5") && steps.contains("x_0 = 110 - x_1 = 65 - x_2 = 21"),
        "{steps}"
    );
}

#[test]
fn liars_alone_do_not_leave_a_composite_looking_prime() {
    let outcome = run("explain 2047 --base 2");
    assert_eq!(outcome.code, 1);
    assert!(outcome.stdout.lines().last().unwrap().starts_with("2047: composite"));
}

#[test]
fn no_base_of_a_prime_is_called_a_liar() {
    let lesson = prose("explain 97");
    assert!(!lesson.split_once("Base 2").unwrap().1.contains("liar"), "{lesson}");
    assert!(lesson.contains("97: prime"));
}

#[test]
fn a_long_chain_is_shortened_in_text_and_whole_in_json() {
    let text = run("explain 3*2^189+1 --base 5").stdout;
    assert!(text.lines().count() < 45 && text.contains("b_189"), "{text}");
    assert_eq!(object("explain 3*2^189+1 --base 5")["chain"].as_array().unwrap().len(), 190);
}

#[test]
fn a_number_without_a_chain_still_gets_its_verdict() {
    for (arguments, verdict, code) in [
        ("1", "1: neither", 1),
        ("2", "2: prime", 0),
        ("100", "100: composite", 1),
        ("13 --base 325", "13: undecided", 3),
    ] {
        let outcome = run(&format!("explain {arguments}"));
        assert!(outcome.stdout.starts_with(verdict) && outcome.code == code, "{outcome:?}");
        assert!(outcome.stderr.starts_with("note:"), "{outcome:?}");
    }
}

#[test]
fn every_method_shows_steps_and_ends_as_test_does() {
    for method in primality::testing::Method::ALL {
        let n = if method.name() == "proth" { 97 } else { 127 };
        let options = format!("{n} --method {} --seed 3", method.name());
        let mut steps = run(&format!("explain {options} --json")).json();
        assert_eq!(steps.pop().unwrap(), object(&format!("test {options}")));
        assert!(
            !steps.is_empty() && steps.iter().all(|step| step["text"].is_string()),
            "{options}"
        );
    }
}

#[test]
fn lucas_lehmer_shows_its_sequence() {
    let steps = prose("explain M11 --method lucas-lehmer");
    for value in ["14", "194", "788", "701", "1736"] {
        assert!(steps.contains(value), "{value}: {steps}");
    }
}
