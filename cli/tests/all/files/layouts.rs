//! Free-form files.

use super::{expect, read, saved_forms};
use crate::support::{run, run_with_input};

#[test]
fn every_saved_form_gives_the_same_numbers() {
    let text = "Größte Primzahlen bis 2024\n-----\n\n97 # café\n  1\u{a0}000\u{a0}003\n\n5#\n7\n";
    for form in saved_forms(text) {
        expect(read(&[], form), &["97", "1000003", "30", "7"]);
    }
}

#[test]
fn a_line_is_one_expression_or_a_list() {
    let cases: &[(&str, &[&str])] = &[
        ("2^5 - 1", &["31"]),
        ("gcd(12, 18)", &["6"]),
        ("2 3\t5,7;11 , 13", &["2", "3", "5", "7", "11", "13"]),
        ("2^5 - 1, 2^7 - 1  gcd(4, 6)", &["31", "127", "2"]),
        ("12 -7 15", &["12", "-7", "15"]),
        ("12 abc 15", &["12", "!abc", "15"]),
        ("3 x 5", &["!write * to multiply"]),
        ("\"2\",'3',“5”,=\"7\"", &["2", "3", "5", "7"]),
        ("\"2 3\"", &["2", "3"]),
        ("[2, 3, 5]", &["2", "3", "5"]),
        (",,2,,3,", &["2", "3"]),
        ("2024-05-31", &["!date"]),
        ("2^{2 + 3} 17 mod 5 1 << 3", &["32", "2", "8"]),
        ("2^64 * { [2^14 pi] + 741804 }", &["!braces"]),
    ];
    for (line, expected) in cases {
        expect(read(&[], format!("1\n{line}\n")).split_off(1), expected);
    }
}

#[test]
fn grouped_digits_are_never_guessed() {
    let cases: &[(&str, &[&str])] = &[
        ("1,000,003", &["1000003"]),
        ("1 000 003", &["1000003"]),
        ("1,000,003 + 2", &["1000005"]),
        ("1,000,003 2,000,003;1 000 033, 5", &["1000003", "2000003", "1000033", "5"]),
        ("2 147 483 647", &["2", "147", "483", "647"]),
        ("2,147,483,647", &["!number 2147483647 or the list 2 147 483 647"]),
        ("\"2,147,483,647\"", &["2147483647"]),
        ("89,97,101,103", &["89", "97", "101", "103"]),
        ("101,103,", &["101", "103"]),
        ("1,000,003,", &["1000003"]),
        ("1.003", &["!ambiguous"]),
        ("1,23457E+17", &["!spreadsheet"]),
    ];
    for (line, expected) in cases {
        expect(read(&[], line), expected);
    }
    let lines = "2,147,483,647\n2 147 483 647\n2 3\n";
    expect(read(&["--one-per-line"], lines), &["2147483647", "2147483647", "!thousands"]);
}

#[test]
fn titles_get_a_note_and_mistakes_an_error() {
    let outcome = run_with_input(&["calc"], b"100 primes to test\nn\n17xyz\n19\n\nTotal\n");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, "19\n"));
    let said = |line: &str, words: &str| {
        outcome.stderr.lines().any(|message| message.contains(line) && message.contains(words))
    };
    assert!(said("line 1", "title") && said("line 2", "title"), "{outcome:?}");
    assert!(said("line 3", "unexpected `x`") && said("line 6", "not a number"), "{outcome:?}");
}

#[test]
fn only_prose_is_a_title() {
    let titles = [
        "Primes below 1,000,000:",
        "Mersenne primes below 10^6",
        "2048-bit primes, part 2",
        "Table 1: some primes (2024)",
        "Exported: 2024-05-31 12:30",
        "Made on 31.05.2024 at 12:30",
        "Source: https://oeis.org/A000040",
        "== Sheet1 ==",
        "Author: Bob",
        "sep=;",
        "p1,p2",
        "a(n)",
        "素数表",
    ];
    for title in titles {
        expect(read(&[], format!("{title}\n7\n")), &["7"]);
    }
    let data = [
        ("R(4)", "1111"),
        ("FFFFFFFE", "!--radix 16"),
        ("deadbeef", "!--radix 16"),
        ("Modulus=C25EDA7C", "!--radix 16"),
        ("isprime(15)", "!unknown function"),
        ("p = none", "!not a number"),
        ("p: l5", "!title or data"),
        ("x15", "!title or data"),
        ("#VALUE!", "!#"),
        ("NaN", "!not a number"),
        ("91 looks prime", "!title or data"),
        ("Key #1: 15", "!title or data"),
        ("Please test 3215031751 for me", "!title or data"),
        ("Is it true that 2^67-1 is prime", "!title or data"),
    ];
    for (line, answer) in data {
        expect(read(&[], format!("{line}\n7\n")), &[answer, "7"]);
    }
}

#[test]
fn two_slashes_start_a_comment_unless_they_may_divide() {
    expect(read(&[], "// 15\n7 // the fourth prime\n15 // 2\n"), &["7", "!missing"]);
}

#[test]
fn input_without_a_number_is_an_error() {
    for input in ["", "\n# nothing\n", "only words\n"] {
        expect(read(&[], input), &["!no number"]);
    }
    expect(read(&[], "alice,17\nbob,19\n"), &["!--column", "!--column"]);
    assert_eq!(run(&["factor"]).code, 0);
    assert_eq!(run_with_input(&["factor"], b"only words\n").code, 2);
}

#[test]
fn lines_from_bc_are_joined() {
    expect(read(&[], "5\n12\\\n34\\\r\n56\n7\n"), &["5", "123456", "7"]);
    expect(read(&[], "12\\\n\n7\n89\\\n"), &["!cut short", "7", "!cut short"]);
}

#[test]
fn a_key_printed_by_openssl_is_read() {
    let dump = "Private-Key: (72 bit, 2 primes)\nmodulus:\n    00:c3:00:00:00:\n    00:00:00:00:\n    \
                17\npublicExponent: 65537 (0x10001)\nprime1:\n    de:ad:\n    be:ef\n\
                -----BEGIN PRIVATE KEY-----\n1234\n-----END PRIVATE KEY-----\n5\n";
    let modulus = 0xc3_0000_0000_0000_0017u128.to_string();
    expect(read(&[], dump), &[&modulus, "65537", "3735928559", "5"]);
    expect(read(&[], "de:ad:\n101\n"), &["!cut short", "101"]);
}

#[test]
fn what_is_not_text_is_named() {
    expect(read(&[], b"PK\x03\x04\n17\n"), &["!export the numbers as CSV"]);
    expect(read(&[], b"\x1f\x8b\x08\n17\n"), &["!zcat"]);
    expect(read(&[], b"\xff\xfe\0\x007\0\0\0"), &["!UTF-32"]);
    expect(read(&[], b"2\x003\x005\x007\x00"), &["!U+0000"]);
    expect(read(&[], b"\xff\xfe7\0\n\x001\x003"), &["7", "!encoding"]);
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::write(path("good"), "7\n").unwrap();
    let (good, missing, folder) = (path("good"), path("missing"), path(""));
    let options = [&good, "--file", &missing, "--file", &folder, "--file", &good, "--file", "-"];
    expect(read(&options, "11"), &["!--file", "!cannot open", "!cannot", "7", "11"]);
}
