//! From the text of a known-answer file to its cases.

use std::collections::BTreeMap;

use arith::{Integer, Natural};

use super::Case;
use super::operations::{self, MILLER_RABIN_KEY};
use crate::audit::AuditError;

/// The lines of one stanza, by key in lower case.
type Stanza<'a> = BTreeMap<String, Field<'a>>;

struct Field<'a> {
    line: usize,
    key: &'a str,
    value: &'a str,
}

pub(super) fn cases(text: &str) -> Result<Vec<Case>, AuditError> {
    let (mut cases, mut stanza) = (Vec::new(), Stanza::new());
    let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
    // The blank line at the end closes the last stanza.
    for (line, content) in (1..).zip(lines.chain([""])) {
        if content.is_empty() {
            cases.extend(case(std::mem::take(&mut stanza))?);
        } else if let Some(field) = field(line, content)?
            && let Some(Field { key, .. }) = stanza.insert(field.key.to_ascii_lowercase(), field)
        {
            return Err(malformed(line, format!("{key} is repeated; is a blank line missing?")));
        }
    }
    Ok(cases)
}

fn malformed(line: usize, problem: String) -> AuditError {
    AuditError::Malformed { line, problem }
}

/// The field on a line that is not blank, unless the line is only there for people to read.
fn field(line: usize, content: &str) -> Result<Option<Field<'_>>, AuditError> {
    if content.starts_with('#') || (content.starts_with('[') && content.ends_with(']')) {
        return Ok(None);
    }
    // Messages quote keys, so a key is kept short and free of control characters.
    let is_key = |key: &str| {
        (1..=32).contains(&key.len())
            && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
    };
    match content.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
        Some((key, _)) if key.eq_ignore_ascii_case("title") => Ok(None),
        Some((key, value)) if is_key(key) => Ok(Some(Field { line, key, value })),
        _ => Err(malformed(line, "expected `Key = value`".to_owned())),
    }
}

fn case(mut stanza: Stanza) -> Result<Option<Case>, AuditError> {
    let Some(line) = stanza.values().map(|field| field.line).min() else { return Ok(None) };
    let Some(operation) =
        operations::named_by(|key| stanza.contains_key(&key.to_ascii_lowercase()))
    else {
        return Ok(Some(Case { line, operation: &operations::UNKNOWN, values: Vec::new() }));
    };
    let name = operation.name;
    let mut values = Vec::new();
    for key in operation.keys {
        let field = stanza.remove(&key.to_ascii_lowercase());
        let field =
            field.ok_or_else(|| malformed(line, format!("this {name} case lacks {key}")))?;
        values.push(if *key == MILLER_RABIN_KEY { verdict(&field) } else { number(&field) }?);
    }
    // A value that nothing reads would look as if it had been checked.
    match stanza.values().min_by_key(|field| field.line) {
        Some(Field { line, key, .. }) => {
            Err(malformed(*line, format!("{key} does not belong in a {name} case")))
        }
        None => Ok(Some(Case { line, operation, values })),
    }
}

fn number(&Field { line, key, value }: &Field) -> Result<Integer, AuditError> {
    let digits = value.strip_prefix('-').unwrap_or(value);
    if let Some(other) = digits.chars().find(|character| !character.is_ascii_hexdigit()) {
        return Err(malformed(line, format!("{other:?} in {key} is not a hexadecimal digit")));
    }
    let magnitude = Natural::from_str_radix(digits, 16);
    let magnitude = magnitude.map_err(|_| malformed(line, format!("{key} has no digits")))?;
    Ok(Integer::new(value.starts_with('-'), magnitude))
}

/// 1 where the base is a witness and 0 where it is not.
fn verdict(&Field { line, key, value }: &Field) -> Result<Integer, AuditError> {
    match value {
        "Composite" => Ok(Integer::from(1)),
        "PossiblyPrime" => Ok(Integer::from(0)),
        _ => Err(malformed(line, format!("{key} must be Composite or PossiblyPrime"))),
    }
}
