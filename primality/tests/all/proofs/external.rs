//! Certificates exchanged with Math::Prime::Util and PARI/GP.

use std::io::Write;
use std::process::{Command, Stdio};

use arith::Natural;
use primality::Control;
use primality::certificate::{Certificate, Format, Prover, verify};
use primality::generate::{Generator, Method};

use super::certificates::MPU as SAMPLE;
use super::prover::{proved, some_prime};
use super::{seeded, two_to};

/// What a program prints, given `input`. It must succeed.
fn printed(program: &str, arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{program} failed");
    String::from_utf8(output.stdout).unwrap()
}

fn perl(program: &str, input: &str) -> String {
    printed("perl", &["-MMath::Prime::Util=:all", "-e", program], input)
}

fn maurer(bits: u64, seed: u64) -> Certificate {
    let generated =
        Generator::new(Method::Maurer, bits).generate(&mut seeded(seed), Control::new());
    generated.unwrap().certificate.unwrap()
}

#[test]
#[ignore = "needs Math::Prime::Util"]
fn external_verifier_accepts_our_certificates() {
    let mut certificates = vec![SAMPLE.parse().unwrap()];
    for bits in 2..=130 {
        for seed in 0..4 {
            certificates.push(maurer(bits, 1000 * seed + bits));
            certificates.push(proved(&Prover::new(), &some_prime(bits, 1000 * seed + bits)));
        }
    }
    // At 2048 bits the prover needs a special form, or the primes of a chain as offered factors.
    let chain = maurer(2048, 1);
    let text = chain.to_string();
    let links = text.lines().filter_map(|line| line.strip_prefix("N ")?.parse::<Natural>().ok());
    certificates.push(proved(&Prover::new().factors(links), chain.number()));
    certificates.push(proved(&Prover::new(), &(two_to(2037) * 1281 + 1)));
    assert!(certificates.iter().rev().take(2).all(|proof| proof.number().bits() == 2048));
    certificates.push(chain);

    let mut texts: Vec<_> = certificates.iter().map(Certificate::to_string).collect();
    // The last one is unsound, to show that a rejection would be seen.
    texts.push(SAMPLE.replace("A[0] 3", "A[0] 4"));
    let program = r#"local $/; print verify_prime($_) ? 1 : 0 for split /%/, <STDIN>"#;
    let answers = perl(program, &texts.join("%"));
    assert_eq!(answers.len(), texts.len());
    assert_eq!(answers.find('0').map(|index| &texts[index]), texts.last());
}

#[test]
#[ignore = "needs Math::Prime::Util"]
fn external_certificates_are_accepted() {
    let program = r#"for my $bits (map { 20 * $_ } 2..16) {
        print +(is_provable_prime_with_cert(random_nbit_prime($bits)))[1], "%";
        print +(random_maurer_prime_with_cert($bits))[1], "%";
    }"#;
    let texts = perl(program, "");
    assert_eq!(texts.matches('%').count(), 30);
    for text in texts.split_terminator('%') {
        assert_eq!(verify(&text.parse().expect(text), Control::new()), Ok(()), "{text}");
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn external_certificates_of_pari_are_accepted() {
    // Each proof follows its prime. One from N − 1 needs its factors, so those primes stay small.
    let script = r#"show(p, proof) = print1(p, ":", proof, "%");
        forstep(bits = 40, 600, 40, \
            p = randomprime(2^bits); curves = primecert(p); \
            show(p, curves); show(p, primecertexport(curves, 1)));
        forstep(bits = 40, 180, 10, p = randomprime(2^bits); show(p, primecert(p, 1)));
    "#;
    let texts = printed("gp", &["-q", "-f", "-s", "256M"], script);
    let mut formats = Vec::new();
    for entry in texts.trim_end().split_terminator('%') {
        let (prime, text) = entry.split_once(':').expect(entry);
        let certificate: Certificate = text.parse().expect(text);
        assert_eq!(certificate.number().to_string(), prime.trim());
        assert_eq!(verify(&certificate, Control::new()), Ok(()), "{text}");
        formats.push(certificate.format());
    }
    let count = |format| formats.iter().filter(|&&found| found == format).count();
    assert_eq!((count(Format::Pari), count(Format::Primo)), (30, 15));
}

#[test]
#[ignore = "needs the folder in PRIMEWITNESS_VECTORS"]
fn vectors_of_certificates_are_accepted() {
    let vectors = std::env::var("PRIMEWITNESS_VECTORS").expect("PRIMEWITNESS_VECTORS is set");
    for folder in ["certificates", "other-certificates"] {
        let files: Vec<_> = std::fs::read_dir(format!("{vectors}/{folder}")).unwrap().collect();
        assert!(!files.is_empty());
        for path in files.into_iter().map(|file| file.unwrap().path()) {
            let certificate: Certificate = std::fs::read_to_string(&path).unwrap().parse().unwrap();
            assert_eq!(verify(&certificate, Control::new()), Ok(()), "{}", path.display());
        }
    }
}
