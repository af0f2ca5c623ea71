//! The expression language. Its literals and messages are tested through the command line.

use std::ops::ControlFlow;
use std::time::Duration;

use primality::Control;
use primality::expression::{Calculator, Error, ErrorKind, Expression};

fn value(text: &str) -> Result<String, Error> {
    Ok(Calculator::new().value_of(text, Control::new())?.to_string())
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        assert_eq!(value(text).as_deref(), Ok(expected), "{text}");
    }
}

/// The long values are from PARI/GP.
#[test]
fn sequences_and_searches() {
    check(&[
        ("R(0) + R(4)", "1111"),
        ("M(7)", "127"),
        ("fib(0) + fib(1) + lucas(0) + lucas(1)", "4"),
        ("fib(100)", "354224848179261915075"),
        ("lucas(100)", "792070839848372253127"),
        ("binomial(100, 50)", "100891344545564193334812497256"),
        ("binomial(1000, 993)", "194280608456793000"),
        ("binomial(10^20, 10^20 - 2)", "4999999999999999999950000000000000000000"),
        ("binomial(3, 4) + binomial(0, 0)", "1"),
        ("10!3", "280"),
        ("9!2 + 0!5 + 4!7", "950"),
        ("nextprime(7)", "11"),
        ("nextprime(10^30) - 10^30", "57"),
        ("2^64 - prevprime(2^64)", "59"),
        ("pi(1e6) + pi(1)", "78498"),
        ("sqrtmod(2, M127)", "18446744073709551616"),
        ("sqrtmod(123456789^2, 3*2^189 + 1)", "123456789"),
    ]);
}

#[test]
fn binomials_fill_pascals_triangle() {
    let mut row = vec![1u128];
    for n in 0..130 {
        for (k, expected) in row.iter().enumerate() {
            assert_eq!(value(&format!("binomial({n}, {k})")), Ok(expected.to_string()));
        }
        row = [1].into_iter().chain(row.windows(2).map(|pair| pair[0] + pair[1])).collect();
        row.push(1);
    }
}

#[test]
fn square_roots_agree_with_trying_every_number() {
    for p in 1..100u64 {
        let is_prime = p > 1 && (2..p).all(|d| p % d != 0);
        for a in 0..p {
            let least = (0..p).find(|x| x * x % p == a).filter(|_| is_prime);
            assert_eq!(value(&format!("sqrtmod({a}, {p})")).ok(), least.map(|x| x.to_string()));
        }
    }
}

#[test]
fn operators_of_other_languages() {
    check(&[
        ("1<<61", "2305843009213693952"),
        ("(1<<5) - 1", "31"),
        ("3*1<<2^2", "48"),
        ("-7>>1", "-4"),
        ("7>>1e30", "0"),
        ("0<<1e30", "0"),
        ("2^10 mod 1000", "24"),
        ("-1 mod 7", "6"),
        ("3 \\cdot 2^{2+3}-1", "95"),
    ]);
    for text in ["1<<61-1", "1+1<<61", "1<<2*3", "2^10 + 1 mod 7", "100 mod 2^3 - 1"] {
        assert!(value(text).unwrap_err().to_string().contains("ambiguous order"), "{text}");
    }
    for text in ["2^{3)", "2^(3}", "2^{3", "{3}", "5!0", "1<<-1", "fib(-1)"] {
        assert_eq!(value(text).unwrap_err().kind(), ErrorKind::Invalid, "{text}");
    }
}

#[test]
fn a_letter_with_several_meanings_names_them() {
    let message = value("F5").unwrap_err().to_string();
    assert!(["2^2^5+1", "fib(5)", "0xF5"].iter().all(|reading| message.contains(reading)));
}

#[test]
fn huge_terms_are_refused_before_they_are_computed() {
    let n = "10^30";
    let choices = ["binomial(1.1e9, 5.5e8)".to_owned(), format!("binomial({n}, {n} - 1e8)")];
    let others = ["R(4e8)", "fib(2e9)", "lucas(1e30)", "1<<2^30", "(1e9)!2", "(1e400)!1"];
    for text in choices.iter().map(String::as_str).chain(others) {
        assert_eq!(value(text).unwrap_err().kind(), ErrorKind::TooLarge, "{text}");
    }
}

#[test]
fn an_expression_is_read_once_and_evaluated_often() {
    let expression = Expression::with_variables("a² - p/2", &["a", "b", "p"]).unwrap();
    assert!(expression.uses("a") && expression.uses("p") && !expression.uses("b"));
    let mut calculator = Calculator::new().round_down(true).bind("p", 7u64);
    let unbound = calculator.evaluate(&expression, Control::new()).unwrap_err();
    assert!(unbound.to_string().contains("`a` has no value"));
    for a in -5..5i64 {
        calculator = calculator.bind("a", a);
        assert_eq!(calculator.evaluate(&expression, Control::new()), Ok((a * a - 3).into()));
    }
    let unknown = Expression::with_variables("a + q", &["a"]).unwrap_err();
    assert_eq!(unknown.excerpt(), Some(("a + ", "q")));
}

#[test]
fn a_search_stops_when_cancelled_or_out_of_time() {
    let stop = |_| ControlFlow::Break(());
    let hurried = Calculator::new().search_limit(Duration::ZERO);
    for text in ["pi(1e15)", "phi(M521 * M607)"] {
        let cancelled = Calculator::new().value_of(text, Control::new().on_progress(&stop));
        assert_eq!(cancelled.unwrap_err().kind(), ErrorKind::Cancelled);
        let late = hurried.value_of(text, Control::new());
        assert_eq!(late.unwrap_err().kind(), ErrorKind::TimeLimit);
    }
}
