//! The lists that other programs write.

use super::labels::labelled;
use super::{expect, read, saved_forms};
use crate::support::run_with_input;

fn notes(arguments: &[&str], input: &str) -> String {
    run_with_input(arguments, input.as_bytes()).stderr
}

#[test]
fn abc_puts_each_line_into_its_form() {
    for form in saved_forms("Sieved to a million\nABC $a*2^$b+1 // 1000000\n3 7\n\n5\t1 // ok\n") {
        expect(read(&[], form), &["385", "11"]);
    }
    expect(
        read(&[], "ABC $a.10^$b$c\n3 2 +1\n3 2 -1\n3 2\n1 2 +3 4"),
        &["301", "299", "!3 fields", "!3 fields"],
    );
    expect(read(&[], "ABC $a!+1\n4\nABC $a#-1\n5\n"), &["25", "29"]);
    expect(read(&[], "3 7\nABC $a*2^$b+1\n"), &["3", "7", "!above this header"]);
}

#[test]
fn newpgen_follows_its_bitmap() {
    expect(read(&[], "1000000:M:1:2:258\n5 10\n"), &["5119"]);
    expect(read(&[], "1000000:P:1:3:257\n2 4\n7\n"), &["163", "!2 fields"]);
    expect(read(&[], "1000000:T:0:2:3\n3 6\n"), &["193", "191"]);
}

#[test]
fn other_variants_are_refused_by_name() {
    let headers = [
        ("ABCD $a*2^5+1 [3]", "!ABCD"),
        ("ABC2 $a*2^$b+1", "!ABC2"),
        ("ABC $a*2^$b+1 & $a*2^$b-1", "!`&`"),
        ("ABC $a*2^$b+1 | $a*2^$b-1", "!`|`"),
        ("ABC $a*2^$+1", "!small letter"),
        ("1000000:S:0:2:10", "!bitmap"),
        ("1000000:M:1:2", "!NewPGen"),
    ];
    for (header, error) in headers {
        expect(read(&[], format!("{header}\n3 7\n")), &[error]);
    }
}

#[test]
fn a_wrapped_number_is_one_number_or_an_error() {
    let (start, rest) = ("1234567890".repeat(6), "0987654321");
    let whole = format!("N={start}{rest}1");
    for form in ["N = START\n    REST\n    1\n7\n", "N =\n  START\n  REST\n  1\n7\n"] {
        let input = form.replace("START", &start).replace("REST", rest);
        assert_eq!(labelled(&[], &input), [&whole, "=7"]);
    }
    let both = "!one wrapped number or a number each";
    expect(read(&[], format!("N = {start}\n{rest}\n\n7")), &[both, "7"]);
    expect(read(&[], format!("N = {start}\n  7\n")), &[both]);
    expect(read(&[], format!("{start}\n  {rest}\n")), &[&start, both]);
    expect(read(&[], format!("N = {start}\n7\n")), &[&start, "7"]);
}

#[test]
fn a_column_that_counts_up_gets_a_note() {
    assert!(notes(&["test"], "# A002997\n1 561\n2 1105\n").contains("--column 2"));
    assert_eq!(notes(&["test"], "1 561\n3 1105\n"), "");
}

#[test]
fn factor_notes_what_gnu_factor_reads_otherwise() {
    for (line, factors) in [("12 +15", "27: 3 3 3\n"), ("12 045", "12045: 3 5 11 73\n")] {
        let outcome = run_with_input(&["factor"], line.as_bytes());
        assert!(outcome.stdout == factors && outcome.stderr.contains("GNU"), "{outcome:?}");
    }
    assert_eq!(notes(&["factor"], "12 45\n12 + 15\n"), "");
}

#[test]
fn a_moduli_file_gives_its_moduli() {
    let file = "# Time Type Tests Tries Size Generator Modulus\n\
                20240101120000 2 6 100 15 2 FEF3\n\n20240101120001 2 6 100 15 5 8003\n\
                20240101120002 2 6 100 15 2\n";
    expect(read(&[], file), &["65267", "32771", "!seven fields"]);
    let options = ["--column", "modulus", "--radix", "16"];
    expect(read(&options, file), &["65267", "32771", "!empty"]);
    assert!(notes(&["calc"], "20240101120000 2 6 100 2047 2 FEF3").contains("size"));
    assert_eq!(read(&[], "20240101120011 ".repeat(7)).len(), 7);
}

/// The 768-bit prime of RFC 2409.
const OAKLEY: &str = "
         FFFFFFFF FFFFFFFF C90FDAA2 2168C234 C4C6628B 80DC1CD1
         29024E08 8A67CC74 020BBEA6 3B139B22 514A0879 8E3404DD
         EF9519B3 CD3A431B 302B0A6D F25F1437 4FE1356D 6D51C245
         E485B576 625E7EC6 F44C42E9 A63A3620 FFFFFFFF FFFFFFFF
";

#[test]
fn a_block_of_hex_groups_is_one_number_or_one_error() {
    let input = format!("Its hexadecimal value is\n{OAKLEY}{OAKLEY}");
    let outcome = run_with_input(&["test", "--radix", "16", "--json"], input.as_bytes());
    assert!(outcome.code == 0 && outcome.json().iter().map(|it| &it["bits"]).eq([768, 768]));
    expect(read(&[], OAKLEY), &["!--radix 16"]);
    expect(read(&["--radix", "16"], OAKLEY.replace("020B", "O20B")), &["!`o` is no digit"]);
    let list = "Primes\nface\nFFFFFFFE\n7\n0A 0B\nFFFFFFFB FFFFFFEF\n";
    let values = ["64206", "4294967294", "7", "10", "11", "4294967291", "4294967279"];
    expect(read(&["--radix", "16"], list), &values);
}

const PEM: &str = "-----BEGIN CERTIFICATE-----\nMIIB\n-----END CERTIFICATE-----\n";

#[test]
fn a_key_keeps_the_names_of_its_fields() {
    let key = "Private-Key: (16 bit, 2 primes)\nmodulus:\n    00:c3:\n    17\n\
               publicExponent: 65537 (0x10001)\nprime1:\n    01:\n    ff\nprime2:\n\
               NIST CURVE: P-256\nA:   \n    ff:fe\npcounter: 489\nB:\n    00:1O:ff:\n    11\n";
    let expected =
        "modulus=49943 publicExponent=65537 prime1=511 prime2=! A=65534 pcounter=489 B=!";
    assert_eq!(labelled(&[], key).join(" "), expected);
}

#[test]
fn a_certificate_gives_its_numbers_and_no_errors() {
    let text = "Certificate:
    Data:
        Version: 3 (0x2)
        Serial Number:
            05:09
        Issuer: C = DE, CN = a.example
        Validity
            Not After : Jan 21 03:46:11 2027 GMT
        Subject Public Key Info:
                Public-Key: (16 bit)
                Modulus:
                    00:c3:
                    17
                Exponent: 65537 (0x10001)
            X509v3 Subject Alternative Name:
                DNS:a.example, IP Address:192.0.2.1
";
    let results = labelled(&[], &format!("{text}{PEM}"));
    assert_eq!(results, ["Serial Number=1289", "Modulus=49943", "Exponent=65537"]);
}

#[test]
fn pem_names_the_command_that_prints_its_numbers() {
    expect(read(&[], PEM), &["!openssl x509 -in FILE -text"]);
    expect(
        read(&[], format!("7\n{}", PEM.replace("CERTIFICATE", "DH PARAMETERS"))),
        &["7", "!openssl dhparam"],
    );
    expect(read(&[], "-----BEGIN PUBLIC KEY-----\n15\n"), &["!END line", "!pkey -pubin"]);
}
