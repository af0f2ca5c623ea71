//! `generate`.

use super::{assert_refused, is_prime, object, output, run, word};

#[test]
fn each_generator_gives_primes_of_the_exact_length() {
    for method in ["random", "primegen", "safe", "gordon", "maurer"] {
        let found = run(&format!("generate --bits 36 --method {method} --count 3 --json")).json();
        assert_eq!(found.len(), 3, "{method}");
        for object in found {
            let p = word(&object["prime"]);
            assert!(is_prime(p) && p >> 35 == 1, "{object}");
            assert!(object["bits"] == 36 && object["method"] == method, "{object}");
            assert!(object["verdict"].as_str().unwrap().ends_with("prime"), "{object}");
            assert!(method != "safe" || is_prime(p / 2), "{object}");
        }
    }
}

#[test]
fn range_takes_a_maximum() {
    let listed = output("generate --method range --max 10 --count 100 --seed 1");
    let found: std::collections::BTreeSet<_> = listed.lines().collect();
    assert_eq!(Vec::from_iter(found), ["2", "3", "5", "7"]);
}

#[test]
fn gordon_names_its_three_primes() {
    let found = object("generate --bits 60 --method gordon --seed 2");
    let [p, r, s, t] = ["prime", "r", "s", "t"].map(|key| word(&found[key]));
    assert_eq!([(p - 1) % r, (p + 1) % s, (r - 1) % t], [0; 3]);
    assert!([r, s, t].into_iter().all(is_prime));
}

#[test]
fn a_seed_fixes_the_primes() {
    let primes = |options| output(&format!("generate --bits 200 --count 3 {options}"));
    let expected = primes("--seed 9 --threads 1");
    assert_eq!(primes("--seed 9 --threads 3 --kernel portable"), expected);
    let measured = primes("--seed 9 --cost schoolbook");
    assert_eq!(measured.lines().next(), expected.lines().next());
    assert_ne!(primes("--seed 2^200+9"), expected);
    assert_ne!(primes(""), primes(""));
}

#[test]
fn cost_comes_with_each_prime() {
    let found = object("generate --bits 100 --cost karatsuba");
    assert!(found["cost"]["modular_multiplications"].as_u64().unwrap() > 90);
}

#[test]
fn impossible_requests_are_refused() {
    assert_refused("generate", "--bits");
    assert_refused("generate --bits 1", "bits");
    assert_refused("generate --bits 1e12", "2^30");
    assert_refused("generate --bits -8", "negative");
    assert_refused("generate --method range --bits 8", "--max");
    assert_refused("generate --method safe --max 100", "--bits");
    assert_refused("generate --bits 64 --certificate unwritten", "maurer");
    assert_refused("generate --bits 64 --method maurer --count 2 --certificate unwritten", "one");
}
