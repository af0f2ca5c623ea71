//! One argument is one number.

use super::{answers, expect};
use crate::support::run;

const M127: &str = "170141183460469231731687303715884105727";

#[track_caller]
fn calculate(cases: &[(&str, &str)]) {
    let (texts, expected): (Vec<&str>, Vec<&str>) = cases.iter().copied().unzip();
    expect(answers(&run(&[&["calc", "--json", "--"], &texts[..]].concat())), &expected);
}

#[test]
fn literals() {
    calculate(&[
        ("0xfF", "255"),
        ("0o17", "15"),
        ("0B1010_1010", "170"),
        ("+007", "7"),
        ("1e9", "1000000000"),
        ("2.5e6", "2500000"),
        ("1500e-2", "15"),
        ("17.0", "17"),
        ("0e99999999999999999999", "0"),
        ("M127", M127),
        ("18446744073709551616", "18446744073709551616"),
        ("00:ff:ff", "65535"),
        ("12\\\n34", "1234"),
    ]);
}

#[test]
fn pasted_forms() {
    calculate(&[
        ("2¹²⁷ − 1", M127),
        ("3 × 2^4 + 1", "49"),
        ("９７", "97"),
        ("\u{200e}97\u{200b}", "97"),
    ]);
    for mark in ["_", "'", "’", ".", ",", " ", "\u{a0}", "\u{2009}", "\u{202f}"] {
        calculate(&[(&["1", "000", "003"].join(mark), "1000003")]);
    }
    calculate(&[("1,000,003.00", "1000003"), ("1.000.003,00", "1000003"), ("gcd(120,180)", "60")]);
}

#[test]
fn precedence() {
    calculate(&[
        ("2+3*4", "14"),
        ("(2+3)*4", "20"),
        ("10-3-2", "5"),
        ("2^3^2", "512"),
        ("2**3**2", "512"),
        ("-2^2", "-4"),
        ("(-2)^3", "-8"),
        ("2*-3", "-6"),
        ("2^3!", "64"),
        ("11#+1", "2311"),
        ("100/7/2", "7"),
        ("-7/2", "-4"),
        ("-7%3", "2"),
        ("0^0", "1"),
        ("(2-1)^1e100", "1"),
        ("(-1)^(10^30+1)", "-1"),
    ]);
}

/// The values are from PARI/GP.
#[test]
fn functions() {
    calculate(&[
        ("lcm(4, 6)", "12"),
        ("powmod(2, 1246, 1247)", "173"),
        ("powmod(3, -1, 7)", "5"),
        ("powmod(5, 0, 1)", "0"),
        ("invmod(-3, 7)", "2"),
        ("isqrt(2^1100) - 2^550", "0"),
        ("iroot(1000, 3)", "10"),
        ("iroot(999, 3)", "9"),
        ("jacobi(2, 15)", "1"),
        ("legendre(-1, 7)", "-1"),
        ("crt(2, 3, 3, 5)", "8"),
        ("bits(M127)", "127"),
        ("digits(10^50-1)", "50"),
        ("digits(10^50)", "51"),
        ("digits(0) + digits(1) + digits(9) + digits(-10)", "5"),
        ("digits(M13466917)", "4053946"),
        ("phi(561)", "320"),
        ("lambda(561)", "80"),
        ("order(2, 341)", "10"),
        ("primroot(41)", "6"),
    ]);
}

#[test]
fn errors_name_the_cause_the_place_and_the_fix() {
    calculate(&[
        ("17xyz", "!unexpected `x` (at character 3)"),
        ("", "!empty"),
        ("1/0", "!zero (at character 2)"),
        ("3 x 5", "!write * to multiply"),
        ("2^", "!a number is missing at the end"),
        ("(2+3", "!unclosed `(` (at character 1)"),
        ("2+3)", "!unmatched `)` (at character 4)"),
        ("0x1g", "!`g` is no hexadecimal digit"),
        ("ff", "!0x"),
        ("Müller", "!not a number: `Müller`"),
        (".5", "!whole numbers"),
        ("sqrt(4)", "!did you mean isqrt?"),
        ("gcd(4)", "!write gcd(a, b)"),
        ("2^-1", "!negative exponent"),
        ("17.5", "!not a whole number"),
        ("1,00,3", "!not into thousands"),
        ("1.003", "!ambiguous"),
        ("1.23457E+17", "!rounded by a spreadsheet"),
        ("12:30", "!hours and minutes"),
        ("invmod(6, 9)", "!3"),
        ("97", "97"),
    ]);
}

#[test]
fn the_caret_stands_under_the_fault_after_wide_characters() {
    let stderr = run(&["calc", "１２+3$"]).stderr;
    let indent = |end: &str| stderr.lines().rfind(|line| line.ends_with(end))?.find(|c| c != ' ');
    assert_eq!(indent("^"), indent("１２+3$").map(|start| start + 6), "{stderr}");
    assert!(indent("^").is_some());
}

#[test]
fn only_calc_rounds_or_goes_negative() {
    let outcome = run(&["test", "--json", "--", "7/2", "3-10", "(3-10)*-1", "14/2"]).json();
    assert!(outcome[0]["error"].as_str().unwrap().contains("inexact division"));
    assert!(outcome[1]["error"].as_str().unwrap().contains("negative"));
    assert!(outcome[2]["n"] == "7" && outcome[3]["n"] == "7");
}

#[test]
fn messages_are_short_and_cannot_steer_a_terminal() {
    let stderr = run(&["calc", &format!("{}\x1b[2J{}", "1".repeat(5000), "2".repeat(5000))]).stderr;
    assert!(stderr.contains("U+001B") && !stderr.contains('\x1b') && stderr.len() < 500);
}
