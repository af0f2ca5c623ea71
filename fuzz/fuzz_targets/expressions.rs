//! Any text has a value within the limit or a printable error. The same bytes also build a random
//! expression together with its value, which tests precedence and that nothing which fits is refused.
#![no_main]

use arith::{Integer, Natural};
use primewitness_fuzz::expression::{self, MAX_BITS};
use primewitness_fuzz::{OPTIONS, check_message};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_text(&String::from_utf8_lossy(bytes));
    if let Some(Built { text, value, .. }) = build(bytes) {
        assert_eq!(expression::integer(&text, OPTIONS), Ok(value), "{text}");
    }
});

fn check_text(text: &str) {
    match expression::integer(text, OPTIONS) {
        Ok(value) => {
            assert!(primality::expression::is_well_formed(text));
            assert!(value.magnitude().bits() <= MAX_BITS);
            assert_eq!(expression::integer(&value.to_string(), OPTIONS), Ok(value));
        }
        Err(error) => {
            check_message(&error.to_string());
            error.pointer().into_iter().flat_map(str::lines).for_each(check_message);
        }
    }
}

struct Built {
    text: String,
    value: Integer,
    /// How tightly the outermost operator binds.
    binding: u8,
}

impl Built {
    /// The text, with parentheses only if it binds less tightly than this.
    fn within(&self, binding: u8) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// Reads `bytes` as a program for a stack machine, up to the first step that has no value that fits.
fn build(bytes: &[u8]) -> Option<Built> {
    let mut stack = Vec::new();
    for &byte in bytes.iter().take(64) {
        if byte < 128 || stack.len() < 2 {
            let small = u64::from(byte % 128);
            stack.push(Built { text: small.to_string(), value: small.into(), binding: 5 });
            continue;
        }
        let (right, left) = (stack.pop()?, stack.pop()?);
        match combine(byte % 8, &left, &right) {
            Some(built) if built.value.magnitude().bits() <= MAX_BITS => stack.push(built),
            _ => return Some(right),
        }
    }
    stack.pop()
}

fn combine(operator: u8, left: &Built, right: &Built) -> Option<Built> {
    let (a, b) = (&left.value, &right.value);
    let small = || b.magnitude().to_u64().filter(|&count| count < 2 * MAX_BITS && !b.is_negative());
    let infix = |symbol: &str, binding, value| {
        let text = format!("{}{symbol}{}", left.within(binding), right.within(binding + 1));
        Built { text, value, binding }
    };
    Some(match operator {
        0 => infix("+", 1, a + b),
        1 => infix(" - ", 1, a - b),
        2 => infix("*", 2, a * b),
        3 => infix("/", 2, a.div_rem_floor(b).ok()?.0),
        4 => infix("%", 2, a.div_rem_floor(b).ok()?.1),
        5 => {
            let exponent = small().filter(|count| count * a.magnitude().bits() <= 2 * MAX_BITS)?;
            let value =
                Integer::new(a.is_negative() && exponent % 2 == 1, a.magnitude().pow(exponent));
            Built { text: format!("{}^{}", left.within(5), right.within(3)), value, binding: 4 }
        }
        6 => Built { text: format!("-{}", right.within(3)), value: -b.clone(), binding: 3 },
        _ => {
            let value = Natural::factorial(small()?).into();
            Built { text: format!("({})!", right.text), value, binding: 5 }
        }
    })
}
