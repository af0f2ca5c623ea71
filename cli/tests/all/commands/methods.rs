//! `test` with the methods for n + 1, with proofs, and with limits on its time.

use serde_json::json;

use super::{assert_refused, object, run, run_on};

#[test]
fn a_riesel_number_is_decided_by_its_value() {
    let prime = object("test 3*2^827-1");
    assert_eq!((&prime["verdict"], &prime["method"]), (&json!("prime"), &json!("riesel")));
    // From PARI/GP.
    assert_eq!(
        object("test 3*2^203-1 --method riesel")["evidence"],
        json!({"kind": "riesel", "res64": "65F237D8F0D579D5", "p": 3})
    );
    assert_refused("test 13 --method riesel", "k*2^e-1");
}

#[test]
fn morrison_gives_the_parts_of_its_proof() {
    // 720 = 2^4·3^2·5, of which 2^4·3^2 is enough, and (−7/719) is the first symbol that is −1.
    let evidence = &object("test 6!-1 --method morrison")["evidence"];
    assert_eq!((&evidence["kind"], &evidence["primes"]), (&json!("morrison"), &json!(["2", "3"])));
    assert_eq!(evidence["discriminant"], -7);
    assert_eq!(evidence["parameters"].as_array().unwrap().len(), 2);
}

#[test]
fn prove_puts_a_certificate_in_the_evidence() {
    assert_eq!(object("test 2^128+51")["verdict"], "probable-prime");
    let proved = object("test 2^128+51 --prove");
    assert_eq!(proved["verdict"], "prime");
    let certificate = proved["evidence"]["certificate"].as_str().unwrap();
    assert_eq!(run_on("verify -", certificate).code, 0);
}

#[test]
fn a_timeout_leaves_one_number_undecided_and_the_rest_go_on() {
    let outcome = run("test M44497 97 --timeout 0 --json");
    let verdicts: Vec<_> = outcome.json().into_iter().map(|it| it["verdict"].clone()).collect();
    assert_eq!((verdicts, outcome.code), (vec![json!("undecided"), json!("prime")], 3));
}

#[test]
fn miller_says_at_the_start_that_it_will_be_long() {
    let outcome = run("test M4423 --method miller --timeout 0");
    assert!(outcome.stderr.contains("if M4423 is prime, this test takes about"), "{outcome:?}");
    assert_eq!(run("test 1000003 --method miller").stderr, "");
}

#[test]
fn miller_rabin_has_other_names() {
    let expected = object("test 561 --method miller-rabin --base 7");
    for name in ["rabin-miller", "artjuhov"] {
        assert_eq!(object(&format!("test 561 --method {name} --base 7")), expected);
    }
}
