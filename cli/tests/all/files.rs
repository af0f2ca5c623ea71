//! Numbers, files and limits.

mod arguments;
mod columns;
mod formats;
#[cfg(unix)]
mod gnu;
mod labels;
mod layouts;
mod limits;
mod numbers;
#[cfg(unix)]
mod signals;
mod streams;
mod vouching;

use crate::support::{Outcome, run_with_input};

/// What `calc` makes of `input`: each value, or `error: ` and its message.
fn read(options: &[&str], input: impl AsRef<[u8]>) -> Vec<String> {
    answers(&run_with_input(&[&["calc", "--json"], options].concat(), input.as_ref()))
}

fn answers(outcome: &Outcome) -> Vec<String> {
    let answer = |object: serde_json::Value| match object["value"].as_str() {
        Some(value) => value.to_owned(),
        None => format!("error: {}", object["error"].as_str().unwrap()),
    };
    let answers: Vec<String> = outcome.json().into_iter().map(answer).collect();
    let has_error = answers.iter().any(|answer| answer.starts_with("error"));
    assert_eq!(outcome.code, if has_error { 2 } else { 0 }, "{outcome:?}");
    answers
}

/// Each expectation is a value, or `!` and words that the error must contain.
#[track_caller]
fn expect(answers: Vec<String>, expected: &[&str]) {
    assert_eq!(answers.len(), expected.len(), "{answers:?} is not {expected:?}");
    for (answer, expected) in answers.iter().zip(expected) {
        let fits = match expected.strip_prefix('!') {
            Some(words) => answer.starts_with("error") && answer.contains(words),
            None => answer == expected,
        };
        assert!(fits, "{answer:?} is not {expected:?}");
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// `text` as various programs would save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        for text in [format!("\u{feff}{text}"), text.trim_end().to_owned(), text.clone()] {
            forms.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)]);
            forms.push(text.into_bytes());
        }
        forms.push(encoding_rs::WINDOWS_1252.encode(&text).0.into_owned());
    }
    forms
}
