//! `test` with the methods for n + 1, with proofs, and with limits on its time.

use arith::{Integer, Natural};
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
    // Neither neighbour of this prime is smooth enough for a proof without curves.
    assert_eq!(object("test 10^99+289")["verdict"], "probable-prime");
    let proved = object("test 10^99+289 --prove");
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
fn a_long_proof_is_announced_once_with_its_limit() {
    let notes = run("test 10^1999+7321 10^1999+7 --prove --timeout 0").stderr;
    assert_eq!(notes.matches("this test takes about").count(), 1, "{notes}");
    assert!(notes.contains("it stops after 0 s"), "{notes}");
    // The Lucas–Lehmer test is a proof already.
    assert_eq!(run("test M9689 --prove --timeout 0").stderr, "");
}

#[test]
fn ecpp_is_explained_as_a_chain_from_n_down_to_a_word() {
    let objects = run("explain 10^49+9 --method ecpp --json").json();
    let (verdict, steps) = objects.split_last().unwrap();
    let value = |step: &serde_json::Value| step.as_str().unwrap().parse::<Natural>().unwrap();
    let mut goal = value(&verdict["n"]);
    for step in steps.iter().filter(|step| step["step"] != "plan") {
        let [n, order, s, q] = ["n", "order", "s", "q"].map(|name| value(&step["values"][name]));
        assert_eq!((&n, &order), (&goal, &(s * &q)));
        // Hasse's bound.
        let trace = Integer::from(&n + 1) - Integer::from(order);
        assert!(&trace * &trace <= Integer::from(4 * n));
        goal = q;
    }
    assert!(goal.bits() <= 64 && verdict["verdict"] == "prime");
}

#[test]
fn miller_rabin_has_other_names() {
    let expected = object("test 561 --method miller-rabin --base 7");
    for name in ["rabin-miller", "artjuhov"] {
        assert_eq!(object(&format!("test 561 --method {name} --base 7")), expected);
    }
}
