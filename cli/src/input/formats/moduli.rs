//! OpenSSH's moduli file. Each line has a time, a type, tests, tries, a size, a generator and the
//! modulus in hexadecimal.

use super::Format;
use crate::expression::Error;
use crate::input::batch::Origin;
use crate::input::line::Line;
use crate::input::settings::Radix;
use crate::input::sink::Sink;

/// A time is written YYYYMMDDHHMMSS.
const TIME_DIGITS: usize = 14;

pub struct Moduli;

impl Format for Moduli {
    /// The two small fields tell it from a list of numbers that happen to have 14 digits. Fields
    /// that are missing further on are then an error.
    fn claims(&self, line: Line, _: &Sink) -> bool {
        if !line.text.as_bytes().get(TIME_DIGITS).is_some_and(u8::is_ascii_whitespace) {
            return false;
        }
        let fields: Vec<&str> = line.text.split_whitespace().take(8).collect();
        let is_small = |field: &str| field.len() <= 2 && Radix::Decimal.spells(field);
        matches!(fields[..], [time, kind, tests, _, _, ..]
            if is_time(time) && is_small(kind) && is_small(tests))
    }

    fn continues(&self, _: Line) -> bool {
        true
    }

    fn read(&mut self, line: Line, sink: &mut Sink) {
        let origin = Origin::line(line.number);
        match line.text.split_whitespace().take(8).collect::<Vec<_>>()[..] {
            [] => {}
            [time, _, _, _, size, _, modulus]
                if is_time(time) && Radix::Hexadecimal.spells(modulus) =>
            {
                // The size is one less than the number of bits.
                let digits = modulus.trim_start_matches('0').len();
                if !size.parse::<usize>().is_ok_and(|size| digits.abs_diff(size / 4) <= 1) {
                    sink.note(
                        line.number,
                        "the modulus does not have the size that its line gives",
                    );
                }
                sink.expression(&format!("0x{modulus}"), origin);
            }
            _ => {
                let error = Error::new("this is no line of an OpenSSH moduli file")
                    .fix("it needs seven fields: a time first, and a hexadecimal modulus last");
                sink.refuse(line.text, origin, error);
            }
        }
    }
}

fn is_time(field: &str) -> bool {
    field.len() == TIME_DIGITS && Radix::Decimal.spells(field)
}
