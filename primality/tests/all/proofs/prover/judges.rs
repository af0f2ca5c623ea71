//! Other programs' verdicts on our proofs.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use arith::Natural;
use primality::certificate::{Format, Prover};

use super::{proved, some_prime, two_to};

fn output(program: &str, arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn perl_accepts(text: &str) -> bool {
    let program = "local $/; print verify_prime(<STDIN>)";
    output("perl", &["-MMath::Prime::Util=verify_prime", "-e", program], text).stdout == b"1"
}

fn vcert_accepts(text: &str) -> bool {
    output("vcert", &["/dev/stdin"], text).status.success()
}

fn pari_accepts(text: &str) -> bool {
    let script = format!("{{print(primecertisvalid({text}))}}\n");
    output("gp", &["-q", "-f", "-s", "256M"], &script).stdout == b"1\n"
}

/// The judge must accept a proof of each prime, and refuse the last once it is for another number.
fn assert_accepted(accepts: fn(&str) -> bool, format: Format) {
    let special = [97u64.into(), two_to(189) * 3 + 1, two_to(127) - 1, two_to(206) * 3 - 1];
    let random = (64..400).step_by(9).chain([1000]).map(|bits| some_prime(bits, bits));
    let mut last = (Natural::ZERO, String::new());
    for n in special.into_iter().chain(random) {
        let text = proved(&Prover::new().format(format), &n).to_text(format).unwrap();
        assert!(accepts(&text), "{text}");
        last = (n, text);
    }
    let (n, text) = last;
    let other = &n + 6;
    let forged = text.replace(&n.to_string(), &other.to_string());
    let forged = forged.replace(&format!("{n:X}"), &format!("{other:X}"));
    assert!(forged != text && !accepts(&forged));
}

#[test]
#[ignore = "needs Math::Prime::Util"]
fn external_math_prime_util_accepts_our_proofs() {
    assert_accepted(perl_accepts, Format::Mpu);
}

#[test]
#[ignore = "needs vcert"]
fn external_vcert_accepts_our_proofs() {
    assert_accepted(vcert_accepts, Format::Primo);
    assert_accepted(vcert_accepts, Format::Mpu);
}

#[test]
#[ignore = "needs PARI/GP"]
fn external_pari_accepts_our_proofs() {
    assert_accepted(pari_accepts, Format::Pari);
}

#[test]
#[ignore = "needs the folder in PRIMEWITNESS_VECTORS, and vcert"]
fn vectors_of_2048_bit_group_primes_are_proved() {
    let folder = std::env::var("PRIMEWITNESS_VECTORS").expect("PRIMEWITNESS_VECTORS is set");
    let list = std::fs::read_to_string(format!("{folder}/sequences/rfc3526-rfc7919.txt")).unwrap();
    let primes: Vec<_> = list.lines().filter_map(|line| line.split_once(" 2048 ")).collect();
    assert_eq!(primes.len(), 2);
    for (name, hex) in primes {
        let proof = proved(&Prover::new(), &Natural::from_str_radix(hex, 16).unwrap());
        assert!(vcert_accepts(&proof.to_string()), "{name}");
    }
}
