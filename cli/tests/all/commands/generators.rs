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
fn a_word_has_a_cost_too() {
    for method in ["random", "primegen", "safe", "gordon", "maurer"] {
        let found = object(&format!("generate --bits 16 --method {method} --cost schoolbook"));
        assert!(found["cost"]["limb_operations"].as_u64().unwrap() > 0, "{found}");
    }
}

#[test]
fn digits_give_the_length_in_decimal() {
    assert!(output("generate --digits 30 --count 20").lines().all(|prime| prime.len() == 30));
}

#[test]
fn any_method_writes_a_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("p.cert");
    let file = file.to_str().unwrap();
    let methods = ["random", "safe", "gordon", "maurer", "primegen"];
    let sizes = methods.map(|method| format!("--digits 70 --method {method}"));
    for size in sizes.iter().map(String::as_str).chain(["--max 10^70"]) {
        let prime = output(&format!("generate {size} --seed 1 --certificate {file}"));
        let checked = object(&format!("verify {file}"));
        assert!(checked["valid"] == true && checked["n"] == prime.trim(), "{checked}");
    }
    for found in run("generate --bits 90 --count 2 --prove --json").json() {
        assert!(found["verdict"] == "prime" && found["certificate"].is_string(), "{found}");
    }
}

#[test]
fn an_explanation_gives_its_steps_and_then_the_prime() {
    for method in ["random", "primegen", "safe", "gordon", "maurer"] {
        let command = format!("generate --bits 48 --method {method} --seed 3");
        let explained = output(&format!("{command} --explain"));
        assert!(explained.starts_with("- ") && explained.ends_with(&output(&command)));
        let mut steps = run(&format!("{command} --explain --json")).json();
        assert_eq!(steps.pop(), Some(object(&command)));
        for step in steps {
            assert!(step["step"].is_string() && step["text"].is_string(), "{step}");
            assert!(step["values"].as_object().unwrap().values().all(|it| it.is_string()));
        }
    }
}

#[test]
fn impossible_requests_are_refused() {
    assert_refused("generate", "--bits");
    assert_refused("generate --bits 1", "bits");
    assert_refused("generate --bits 1e12", "2^30");
    assert_refused("generate --bits -8", "negative");
    assert_refused("generate --method range --bits 8", "--max");
    assert_refused("generate --method safe --max 100", "--bits");
    assert_refused("generate --bits 64 --digits 20", "--digits");
    assert_refused("generate --digits 0", "1 digit");
    assert_refused("generate --digits 1 --method gordon", "2 digits");
    assert_refused("generate --digits 1e12", "2^30");
    assert_refused("generate --bits 64 --method maurer --count 2 --certificate unwritten", "one");
}
