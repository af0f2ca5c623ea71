//! What `openssl … -text` prints: large numbers as bytes under their names, small ones beside
//! them, and fields that are words.
//!
//! ```text
//! Private-Key: (2048 bit, 2 primes)
//! modulus:
//!     00:c2:5e:da:7c:42:af:5f:bf:44:98:77:e3:d0:8b:
//!     54:cb:7e
//! publicExponent: 65537 (0x10001)
//! ```

use super::Format;
use super::backslash::cut_short;
use super::wrapped::no_value;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::{Labelled, Line};
use crate::input::prose::{self, Kind};
use crate::input::settings::Radix;
use crate::input::sink::Sink;

#[derive(Default)]
pub struct Openssl {
    dump: Option<Dump>,
    has_noted_text: bool,
    /// The number being read, which may so far be only a name.
    name: Option<String>,
    bytes: String,
    first_line: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Dump {
    Key,
    /// Every indented line belongs to it, and most of them are text.
    Certificate,
}

/// What a line is.
enum Part<'a> {
    Header(Dump),
    Name(&'a str),
    Bytes(Option<&'a str>, &'a str),
    /// A name, and a number in decimal and in hexadecimal.
    Small(&'a str, &'a str, &'a str),
    /// The last byte of a number, though no line before leads to it.
    Stray,
    Text,
}

impl Format for Openssl {
    fn claims(&self, line: Line, _: &Sink) -> bool {
        self.part(line).is_some()
    }

    fn continues(&self, line: Line) -> bool {
        match &self.bytes {
            bytes if bytes.is_empty() => self.name.is_some() && resembles_bytes(line.text),
            bytes => bytes.ends_with(':') && (resembles_bytes(line.text) || is_byte(line.text)),
        }
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        if self.continues(line) {
            return self.extend(line.text, sink);
        }
        self.first_line = line.number;
        match self.part(line) {
            Some(Part::Header(dump)) => {
                self.dump = Some(dump);
                sink.dumps += 1;
            }
            Some(Part::Name(name)) => self.name = Some(name.to_owned()),
            Some(Part::Bytes(name, bytes)) => {
                self.name = name.map(str::to_owned);
                self.extend(bytes, sink);
            }
            Some(Part::Small(name, decimal, hexadecimal)) => {
                let origin = Origin::line(line.number).labelled(name);
                match (decimal.parse::<u128>(), u128::from_str_radix(hexadecimal, 16)) {
                    (Ok(one), Ok(other)) if one == other => sink.expression(decimal, origin),
                    _ => sink.refuse(line.text, origin, Error::new("the two numbers differ")),
                }
            }
            Some(Part::Stray) => {
                let error = Error::new("this byte ends a number whose line above is damaged");
                sink.refuse(line.text, Origin::line(line.number), error);
            }
            Some(Part::Text) | None => self.skip_text(sink),
        }
    }

    fn leave(&mut self, sink: &mut Sink) {
        let (name, bytes) = (self.name.take(), std::mem::take(&mut self.bytes));
        let origin = Origin { line: self.first_line, label: name.as_deref() };
        match &name {
            _ if bytes.ends_with(':') => sink.refuse(&bytes, origin, cut_short(':')),
            // Elsewhere `05:09` could be a time.
            _ if self.dump.is_some() && matches!(bytes.len(), 5 | 8) => {
                sink.expression(&format!("0x{}", bytes.replace(':', "")), origin);
            }
            _ if !bytes.is_empty() => sink.expression(&bytes, origin),
            None => {}
            Some(_) if self.dump == Some(Dump::Certificate) => self.skip_text(sink),
            Some(name) if self.dump.is_none() && !sink.has_numbers() && is_prose(name) => {
                sink.skip_title(&format!("{name}:"), self.first_line);
            }
            Some(_) => sink.refuse("", origin, no_value()),
        }
    }
}

impl Openssl {
    fn part<'a>(&self, line: Line<'a>) -> Option<Part<'a>> {
        let in_certificate = self.dump == Some(Dump::Certificate) && line.indent() > 0;
        if resembles_bytes(line.text) {
            return Some(Part::Bytes(None, line.text));
        }
        if in_certificate && is_byte(line.text) {
            return Some(Part::Stray);
        }
        // Bytes with spaces among them are not for skipping.
        let unspaced = || line.text.replace(' ', "");
        if in_certificate && line.text.get(..2).is_some_and(is_byte) && resembles_bytes(&unspaced())
        {
            return None;
        }
        let labelled = Labelled::split(line.text).filter(|labelled| !labelled.is_assignment);
        let Some(Labelled { name, value, .. }) = labelled else {
            let is_text = in_certificate && !Radix::Hexadecimal.spells(line.text);
            return is_text.then_some(Part::Text);
        };
        let small = value.strip_suffix(')').and_then(|value| value.split_once(" (0x"));
        Some(match (name, small) {
            ("Certificate" | "Certificate Request", _) if value.is_empty() => {
                Part::Header(Dump::Certificate)
            }
            _ if value.is_empty() => Part::Name(name),
            _ if resembles_bytes(value) => Part::Bytes(Some(name), value),
            // A certificate of version 3 says `3 (0x2)`.
            ("Version", _) if in_certificate => Part::Text,
            (_, Some((decimal, hexadecimal))) => Part::Small(name, decimal, hexadecimal),
            _ if in_certificate => Part::Text,
            _ if is_key_size(value) => Part::Header(Dump::Key),
            _ if self.dump.is_some() && is_text_in_a_key(name) => Part::Text,
            _ => return None,
        })
    }

    /// A whole number is answered at once, without a wait for the next line.
    fn extend(&mut self, bytes: &str, sink: &mut Sink) {
        sink.join(&mut self.bytes, bytes, self.first_line);
        if !bytes.ends_with(':') {
            self.leave(sink);
        }
    }

    fn skip_text(&mut self, sink: &mut Sink) {
        if !std::mem::replace(&mut self.has_noted_text, true) {
            sink.note(self.first_line, "skipped, as is every field that is not a number");
        }
    }
}

/// Most of them are enough, so that a mistyped byte stays in its number and spoils all of it.
fn resembles_bytes(text: &str) -> bool {
    if !text.contains(':') || text.contains([' ', ',', ';', '\t']) {
        return false;
    }
    let pieces = text.strip_suffix(':').unwrap_or(text).split(':');
    let (bytes, all) = (pieces.clone().filter(|it| is_byte(it)).count(), pieces.clone().count());
    // `keyid:` is a name, and no mistyped byte.
    2 * bytes > all && pieces.take(1).all(|first| first.len() <= 3)
}

fn is_byte(text: &str) -> bool {
    text.len() == 2 && Radix::Hexadecimal.spells(text)
}

/// Whether `value` is `(2048 bit)` or `(2048 bit, 2 primes)`.
fn is_key_size(value: &str) -> bool {
    let size = value.strip_prefix('(').and_then(|rest| rest.split_once(" bit"));
    size.is_some_and(|(bits, rest)| Radix::Decimal.spells(bits) && rest.ends_with(')'))
}

/// The fields of keys and parameters that name something, or give a length.
fn is_text_in_a_key(name: &str) -> bool {
    let names = ["ASN1 OID", "NIST CURVE", "GROUP", "Field Type", "Basis Type"];
    names.contains(&name) || name == "recommended-private-length"
}

fn is_prose(name: &str) -> bool {
    prose::kind(name) == Kind::Prose
}
