//! Tells prose, which may be skipped above the first number, from what may be data.
//!
//! Exit status 0 vouches for every number in a file, so any doubt counts against prose.

use primality::expression::is_well_formed;
use primality::expression::text::{is_blank, plain};

use super::line::{Labelled, opens_with_spreadsheet_error};

/// A title may mention a year or a round bound, but no number with this many significant digits.
const LONG_RUN: usize = 7;
/// A longer word is Base64 or the like.
const LONGEST_WORD: usize = 40;
/// What programs write for a number that they do not have.
const MISSING: [&str; 6] = ["nan", "n/a", "na", "null", "none", "inf"];

/// What a line is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Prose,
    /// Mostly words, but some of it may be data: `Table 1`, `alice,15`.
    Doubtful,
    Data,
}

/// What a stretch between separators is.
#[derive(Clone, Copy, PartialEq)]
enum Field {
    Word,
    /// It proves nothing either way: `be` and `a1` may be hexadecimal, and `12:30` bytes.
    Neutral,
    /// A number that a sentence might mention.
    Number,
    /// What no title holds: a call, a long number, a spreadsheet's error.
    Data,
}

pub fn kind(text: &str) -> Kind {
    // Spreadsheets announce their delimiter with `sep=;`.
    if is_rule(text) || is_date(text) || text.trim_matches('"').len() <= 5 && text.contains("sep=")
    {
        return Kind::Prose;
    }
    let subject = match Labelled::split(text) {
        Some(labelled) if labelled.is_assignment => return Kind::Data,
        Some(labelled) if !labelled.value.is_empty() => labelled.value,
        _ => text,
    };
    let count = |kinds: &[Field]| fields(subject).filter(|it| kinds.contains(&field(it))).count();
    let words = count(&[Field::Word]);
    if words == 0 || is_well_formed(subject) && !is_date(subject) {
        return Kind::Data;
    }
    let numbers = count(&[Field::Number, Field::Data]);
    let first = fields(subject).next().unwrap_or_default();
    let opens_with_number = matches!(field(first), Field::Number | Field::Data);
    if words < numbers || words == 1 && opens_with_number {
        return Kind::Data;
    }
    // `100 primes to test` is a title, but `91 looks prime` may be a number with a remark, and
    // `Primes to test 91` two lines that have lost the break between them.
    let last = fields(subject).last().unwrap_or_default();
    let may_be_data = words == numbers
        || opens_with_number && !first.ends_with('0')
        || field(last) == Field::Number && !may_end_a_title(last)
        || fields(text).any(|it| field(it) == Field::Data)
        || has_number_in_a_cell(subject)
        || is_mistyped_number(subject)
        || text.trim_matches('=').contains('=');
    if may_be_data { Kind::Doubtful } else { Kind::Prose }
}

/// Whether `text` is a line that is drawn under a heading or through a table.
pub fn is_rule(text: &str) -> bool {
    let is_stroke = |character| "-=_*~─━═".contains(character);
    text.chars().all(|it| is_stroke(it) || is_blank(it) || "|+:,;┼".contains(it))
        && text.chars().filter(|&it| is_stroke(it)).nth(1).is_some()
}

/// Whether `text` is a date such as 2024-05-31 or 31/5/2024, which would pass for arithmetic.
pub fn is_date(text: &str) -> bool {
    let fits = |mark: char| {
        let parts: Vec<u16> = text.split(mark).map(|part| part.parse().unwrap_or(0)).collect();
        let is_a_day =
            matches!(parts[..], [1900..2100, 1..=12, 1..=31] | [1..=31, 1..=31, 1900..2100]);
        is_a_day && (mark != '-' || text.len() == 10)
    };
    (8..=10).contains(&text.len())
        && ['-', '/', '.'].into_iter().any(|it| text.contains(it) && fits(it))
}

fn field(text: &str) -> Field {
    if opens_with_spreadsheet_error(text) || has_call_or_placeholder(text) {
        return Field::Data;
    }
    let text = text.trim_matches(|character: char| !character.is_alphanumeric());
    if text.contains("://") || is_date(text.split('T').next().unwrap_or(text)) {
        return Field::Word;
    }
    let digits: String = text.chars().map(plain).filter(char::is_ascii_digit).collect();
    let is_hex = text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_long_hex = text
        .split(|character: char| !character.is_ascii_hexdigit())
        .any(|run| run.len() >= 8 && run.contains(char::is_alphabetic));
    let is_long_word = text.is_ascii() && text.len() > LONGEST_WORD;
    if digits.trim_matches('0').len() >= LONG_RUN || is_long_hex || is_long_word {
        Field::Data
    } else if text.starts_with(|first| plain(first).is_ascii_digit()) {
        field_with_leading_digit(text)
    } else if is_hex && text.len() > 1 {
        field_of_hex_digits(text)
    } else if is_well_formed(text) || MISSING.iter().any(|it| it.eq_ignore_ascii_case(text)) {
        Field::Number
    } else {
        Field::Word
    }
}

fn field_with_leading_digit(text: &str) -> Field {
    if text.contains('^') && text.contains(['+', '-']) {
        // `2^64` may be a bound, but `2^67-1` is a candidate.
        Field::Data
    } else if text.ends_with("-bit") || text.ends_with("-digit") {
        Field::Word
    } else if text.contains(':') {
        Field::Neutral
    } else {
        Field::Number
    }
}

fn field_of_hex_digits(text: &str) -> Field {
    match text.as_bytes() {
        [b'A'..=b'F', rest @ ..] if rest.iter().all(u8::is_ascii_lowercase) => Field::Word,
        [b'a'..=b'f', b'0'..=b'9'] => Field::Neutral,
        letters if letters.iter().all(u8::is_ascii_lowercase) => Field::Neutral,
        _ => Field::Number,
    }
}

/// A round bound, a power, a year, or the one digit of `part 2`.
fn may_end_a_title(number: &str) -> bool {
    let number = number.trim_matches(|character: char| !character.is_alphanumeric());
    number.len() == 1
        || number.ends_with('0')
        || number.contains(['^', 'e'])
        || matches!(number.parse(), Ok(1950..=2040u16))
}

/// Whether `text` holds something like `R(4` or `$a`.
fn has_call_or_placeholder(text: &str) -> bool {
    text.as_bytes().windows(2).any(|pair| matches!(pair, [b'$', b'a'..=b'z']))
        || text.as_bytes().windows(3).any(|three| {
            three[0].is_ascii_alphanumeric() && three[1] == b'(' && three[2].is_ascii_digit()
        })
}

/// Whether `text` reads as a row with a number in it. A comma before a space is punctuation.
fn has_number_in_a_cell(text: &str) -> bool {
    let marks = |before: char, mark: char, after: char| match mark {
        ',' => !is_blank(after) && !groups_digits(before, after),
        _ => matches!(mark, ';' | '\t' | '|'),
    };
    cut(text, marks).any(|cell| fields(cell).map(field).eq([Field::Number]))
}

/// Whether `text` has only words such as `x15` or `l5`. `Sheet1` and `p1,p2` are names.
fn is_mistyped_number(text: &str) -> bool {
    let is_digit = |character: &char| plain(*character).is_ascii_digit();
    let words = || fields(text).map(|it| it.trim_matches(|it: char| !it.is_alphanumeric()));
    words().all(|word| word.chars().take(3).any(|it| is_digit(&it)) && !is_date(word))
        && (words().count() == 1 || words().any(|word| word.chars().filter(is_digit).count() > 1))
}

/// The stretches of `text` between separators that have a letter or a digit.
fn fields(text: &str) -> impl Iterator<Item = &str> {
    let marks = |before: char, mark: char, after: char| match plain(mark) {
        ',' => !groups_digits(before, after),
        mark => is_blank(mark) || matches!(mark, ';' | '"' | '|'),
    };
    cut(text, marks).filter(|field| field.contains(char::is_alphanumeric))
}

fn groups_digits(before: char, after: char) -> bool {
    before.is_ascii_digit() && after.is_ascii_digit()
}

/// Splits `text` at each character that `is_mark` accepts, given its two neighbours.
fn cut(text: &str, is_mark: impl Fn(char, char, char) -> bool) -> impl Iterator<Item = &str> {
    let (mut before, mut ahead) = (' ', text.chars().skip(1));
    text.split(move |character| {
        is_mark(std::mem::replace(&mut before, character), character, ahead.next().unwrap_or(' '))
    })
}
