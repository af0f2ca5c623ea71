//! `calc`, `factor`, `next`, `prev` and `primes`.

use serde_json::json;

use super::{assert_refused, is_prime, object, output, run, run_on};

#[test]
fn calc_prints_bare_values() {
    assert_eq!(output("calc 2^100 7/2 -7/2 -(2^3)"), format!("{}\n3\n-4\n-8\n", 1u128 << 100));
    assert_eq!(output("calc 255 -255 --hex"), "0xff\n-0xff\n");
    assert_eq!(object("calc powmod(2,1246,1247)"), json!({"value": "173"}));
    assert_eq!(object("calc 3-5"), json!({"value": "-2"}));
    let outcome = run_on("calc", "1+1\n1/0\n2*3\n");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, "2\n6\n"));
}

#[test]
fn calc_counts_on_the_arithmetic_that_is_named() {
    let cost = |model| object(&format!("calc 3^30000*7^17000%1000 --cost {model}"));
    let (schoolbook, karatsuba) = (cost("schoolbook"), cost("karatsuba"));
    let operations = |found: &serde_json::Value| found["cost"]["limb_operations"].as_u64().unwrap();
    assert_eq!(schoolbook["value"], karatsuba["value"]);
    assert!(operations(&karatsuba) < operations(&schoolbook));
}

#[test]
fn factor_prints_what_gnu_factor_prints() {
    assert_eq!(output("factor 0 1 12 97"), "0:\n1:\n12: 2 2 3\n97: 97\n");
    assert_eq!(output("factor +012"), "12: 2 2 3\n");
    assert_eq!(output("factor 2^64+1"), "18446744073709551617: 274177 67280421310721\n");
    assert_eq!(output("factor 360 --exponents"), "360: 2^3 3^2 5\n");
    assert_eq!(run_on("factor", "6 8\n9").stdout, "6: 2 3\n8: 2 2 2\n9: 3 3\n");
    assert_eq!(output("factor"), "");
    assert_eq!(object("factor 12"), json!({"n": "12", "factors": ["2", "2", "3"]}));
}

#[test]
fn factor_says_what_is_left_when_time_runs_out() {
    let rest = output("calc M521*M607");
    let outcome = run("factor 12*M521*M607 --timeout 0.05");
    assert_eq!(outcome.code, 3);
    assert!(outcome.stdout.ends_with(&format!(": 2 2 3 (unfactored: {})\n", rest.trim())));
    let found = object("factor 12*M521*M607 --timeout 0.05");
    assert_eq!(
        (&found["factors"], &found["unfactored"]),
        (&json!(["2", "2", "3"]), &json!(rest.trim()))
    );
    assert_refused("factor 12 --timeout soon", "seconds");
    assert_eq!(output("factor 2^70 -e --timeout 1e300"), format!("{}: 2^70\n", 1u128 << 70));
}

#[test]
fn next_and_prev_are_strict() {
    assert_eq!(output("next 7"), "11\n");
    assert_eq!(output("prev 7"), "5\n");
    assert_eq!(output("next 0"), "2\n");
    assert_eq!(object("prev 2^64"), json!({"prime": "18446744073709551557", "verdict": "prime"}));
    let above = object("next 2^64");
    assert_eq!(above, json!({"prime": "18446744073709551629", "verdict": "probable-prime"}));
    assert_refused("prev 2", "no prime");
    assert_eq!(object("next 17xyz")["input"], "17xyz");
}

#[test]
fn primes_lists_and_counts_with_both_ends_included() {
    let expected: String =
        (7..=99_991).filter(|&n| is_prime(n)).map(|n| format!("{n}\n")).collect();
    assert!(output("primes 7 99991") == expected);
    assert_eq!(output("primes 24 28"), "");
    assert_eq!(output("primes 512 1024 --count"), "75\n");
    assert_eq!(object("primes 0 1e6 --count"), json!({"count": 78498}));
    assert_eq!(object("primes 2^64 2^64+20")["prime"], "18446744073709551629");
    assert_refused("primes 10 1", "range");
}
