//! Bytes in hexadecimal with colons between them, as `openssl … -text` prints large numbers.

use super::error::Fault;
use super::literal::Literal;

/// Whether `text` is nothing but such bytes. One byte alone counts, and so does a last colon.
fn is_run(text: &str) -> bool {
    bytes(text).all(|byte| byte.len() == 2 && byte.bytes().all(|digit| digit.is_ascii_hexdigit()))
}

/// The number that `text` spells, if it is a run of at least two bytes.
pub(super) fn read(text: &str) -> Option<Result<Literal, Fault>> {
    if !is_run(text) || bytes(text).nth(1).is_none() {
        return None;
    }
    let digits: String = bytes(text).collect();
    let on_a_clock = |byte: &str| byte.parse::<u8>().is_ok_and(|value| value < 60);
    Some(if text.trim_end().ends_with(':') {
        Err(Fault::overall("the bytes end in a colon, so the number was cut short"))
    } else if digits.len() <= 6 && bytes(text).all(on_a_clock) {
        Err(Fault::overall("ambiguous colons, which may part bytes or hours and minutes")
            .fix(format!("write 0x{digits} for bytes")))
    } else {
        Ok(Literal::new(digits, 16))
    })
}

fn bytes(text: &str) -> impl Iterator<Item = &str> {
    let text = text.trim();
    text.strip_suffix(':').unwrap_or(text).split(':').map(str::trim_start)
}
