//! Numbers on the command line. Each argument is one, unless the shell has cut an expression up.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use primality::expression::is_well_formed;
use primality::expression::text::plain;

use super::batch::{Batch, Origin};
use super::settings::Radix;
use crate::expression::{Error, abbreviate};

const OPERATORS: [&str; 11] = ["+", "-", "*", "/", "%", "^", "**", "mod", "<<", ">>", "="];

/// All the arguments as one batch. `-1` is a number of its own only where numbers `may_be_negative`.
pub fn read(arguments: &[OsString], radix: Radix, may_be_negative: bool) -> Batch {
    let texts = arguments.iter().map(|it| it.to_string_lossy().trim().to_owned()).collect();
    let texts = with_stars_restored(texts);
    let mut batch = Batch::new(None);
    let mut rest = texts.as_slice();
    while !rest.is_empty() {
        let (pieces, later) = rest.split_at(pieces_of_first(rest, may_be_negative));
        match pieces {
            [text] if names_a_file(text) => {
                let error = Error::new("not a number").fix("--file reads a file");
                batch.refuse(text, Origin::default(), error);
            }
            [text] => batch.push(text, radix, Origin::default()),
            _ => {
                let text = pieces.join(" ");
                let error =
                    Error::new(format!("the shell made {} arguments of this", pieces.len()))
                        .fix(format!("put quotes around an expression: '{}'", abbreviate(&text)));
                batch.refuse(&text, Origin::default(), error);
            }
        }
        rest = later;
    }
    batch
}

/// How many of `texts` belong to the expression that the first one starts.
fn pieces_of_first(texts: &[String], may_be_negative: bool) -> usize {
    let is_operator =
        |text: &str| OPERATORS.iter().any(|it| text.chars().map(plain).eq(it.chars()));
    let is_sign = |character| matches!(plain(character), '+' | '-');
    let is_term =
        |text: &str| text.strip_prefix(is_sign).is_some_and(|it| Radix::Decimal.spells(it));
    let mut count = 1;
    loop {
        // `2^127 -1` and `2^127- 1` are one number, but `12 +15` are two.
        let last = &texts[count - 1];
        let is_formula = last.contains(['^', '*', '!', '#']);
        count += match &texts[count..] {
            [operator, _, ..] if is_operator(operator) => 2,
            [term, ..] if is_formula && is_term(term) && !may_be_negative => 1,
            [_, ..] if is_formula && last.ends_with(is_sign) => 1,
            _ => return count,
        };
    }
}

/// The shell turns the `*` of an unquoted `3 * 5` into the names of all files in the folder.
fn with_stars_restored(mut texts: Vec<String>) -> Vec<String> {
    let inner = texts.get(1..texts.len().saturating_sub(1)).unwrap_or_default();
    if !inner.iter().any(|text| !is_well_formed(text) && Path::new(text).exists()) {
        return texts;
    }
    let entries = fs::read_dir(".").into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    let mut names: Vec<String> = names.filter(|name| !name.starts_with('.')).collect();
    names.sort();
    let is_name = |text: &String| names.binary_search(text).is_ok();
    let mut start = 1;
    while !names.is_empty() && start + names.len() < texts.len() {
        let run = start..start + names.len();
        if texts[run.clone()].iter().all(is_name) {
            texts.splice(run, ["*".to_owned()]);
        }
        start += 1;
    }
    texts
}

fn names_a_file(text: &str) -> bool {
    !Radix::Hexadecimal.spells(text) && !is_well_formed(text) && Path::new(text).is_file()
}
