//! The text of a checkpoint file: `name value` lines in a fixed order, the last a checksum of the
//! rest. Counts are decimal, and numbers that can be large are hexadecimal.
//!
//! Version 2 adds Riesel's test. A file has the lowest version that holds its test, so that every
//! release that knows the test can read it.

use std::str::Lines;

use arith::Natural;

use super::{Checkpoint, Error, Subject};

const HEADER: &str = "primewitness checkpoint";

pub(super) fn print(checkpoint: &Checkpoint) -> String {
    let Checkpoint { subject, step, residue } = checkpoint;
    let (version, subject) = match subject {
        Subject::Mersenne { exponent } => (1, format!("test lucas-lehmer\nexponent {exponent}")),
        Subject::Proth { multiplier: h, exponent, base } => {
            (1, format!("test proth\nexponent {exponent}\nmultiplier {h:x}\nbase {base:x}"))
        }
        Subject::Riesel { multiplier: k, exponent, parameter: p } => {
            (2, format!("test riesel\nexponent {exponent}\nmultiplier {k:x}\nparameter {p}"))
        }
    };
    let body = format!("{HEADER} {version}\n{subject}\nstep {step}\nresidue {residue:x}\n");
    let last_line = checksum_line(body.as_bytes());
    body + &last_line
}

pub(super) fn parse(file: &[u8]) -> Result<Checkpoint, Error> {
    if !file.starts_with(HEADER.as_bytes()) {
        return Err(Error::NotACheckpoint);
    }
    let text = str::from_utf8(file).map_err(|_| Error::Damaged)?;
    // The version comes first, since a later format may have another checksum.
    let version = Fields(text.lines()).count(HEADER).map_err(|_| Error::Damaged)?;
    if !(1..=2).contains(&version) {
        return Err(Error::UnknownVersion { version });
    }
    let (body, last_line) = text.split_at(text.rfind("crc64 ").ok_or(Error::Damaged)?);
    if last_line != checksum_line(body.as_bytes()) {
        return Err(Error::Damaged);
    }

    let mut fields = Fields(body.lines());
    fields.text(HEADER)?;
    let (test, exponent) = (fields.text("test")?, fields.count("exponent")?);
    require(exponent >= 2, "exponent")?;
    let subject = match (version, test) {
        (1, "lucas-lehmer") => Subject::Mersenne { exponent },
        (1, "proth") => {
            let multiplier = fields.multiplier(exponent)?;
            Subject::Proth { multiplier, exponent, base: fields.number("base")? }
        }
        (2, "riesel") => {
            let multiplier = fields.multiplier(exponent)?;
            Subject::Riesel { multiplier, exponent, parameter: fields.count("parameter")? }
        }
        _ => return Err(Error::Malformed { field: "test" }),
    };
    let checkpoint =
        Checkpoint { subject, step: fields.count("step")?, residue: fields.number("residue")? };
    require(checkpoint.step <= checkpoint.steps(), "step")?;
    require(fields.0.next().is_none(), "crc64")?;
    Ok(checkpoint)
}

fn require(condition: bool, field: &'static str) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(Error::Malformed { field }) }
}

struct Fields<'a>(Lines<'a>);

impl<'a> Fields<'a> {
    fn text(&mut self, field: &'static str) -> Result<&'a str, Error> {
        let value = self.0.next().and_then(|line| line.strip_prefix(field)?.strip_prefix(' '));
        value.ok_or(Error::Malformed { field })
    }

    fn count(&mut self, field: &'static str) -> Result<u64, Error> {
        self.text(field)?.parse().map_err(|_| Error::Malformed { field })
    }

    fn number(&mut self, field: &'static str) -> Result<Natural, Error> {
        Natural::from_str_radix(self.text(field)?, 16).map_err(|_| Error::Malformed { field })
    }

    /// An odd number below 2^`exponent`.
    fn multiplier(&mut self, exponent: u64) -> Result<Natural, Error> {
        let multiplier = self.number("multiplier")?;
        require(multiplier.is_odd() && multiplier.bits() <= exponent, "multiplier")?;
        Ok(multiplier)
    }
}

fn checksum_line(body: &[u8]) -> String {
    format!("crc64 {:016x}\n", crc64(body))
}

/// CRC-64/XZ: the polynomial of ECMA-182, reflected, with all bits inverted before and after.
fn crc64(bytes: &[u8]) -> u64 {
    const POLYNOMIAL: u64 = 0xC96C_5795_D787_0F42;
    let shift = |crc: u64, _| (crc >> 1) ^ ((crc & 1) * POLYNOMIAL);
    let table: [u64; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u64, shift));
    !bytes.iter().fold(!0, |crc, &byte| (crc >> 8) ^ table[usize::from(crc as u8 ^ byte)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checksum_has_its_published_check_value() {
        assert_eq!(crc64(b"123456789"), 0x995D_C9BB_DF19_39FA);
    }

    #[test]
    fn a_right_checksum_does_not_excuse_a_bad_field() {
        for (fields, field) in [
            ("test aks\nexponent 7\n", "test"),
            ("test riesel\nexponent 7\nmultiplier 3\nparameter 3\nstep 0\nresidue 4\n", "test"),
            ("test lucas-lehmer\nexponent 1\nstep 0\nresidue 4\n", "exponent"),
            ("test lucas-lehmer\nexponent 99999999999999999999\n", "exponent"),
            ("test lucas-lehmer\nexponent 7\nstep 6\nresidue 4\n", "step"),
            ("test lucas-lehmer\nexponent 7\nresidue 4\nstep 0\n", "step"),
            ("test lucas-lehmer\nexponent 7\nstep 0\nresidue 4g\n", "residue"),
            ("test lucas-lehmer\nexponent 7\nstep 0\nresidue 4\nmore\n", "crc64"),
            ("test proth\nexponent 7\nmultiplier 2\nbase 3\nstep 0\nresidue 4\n", "multiplier"),
            ("test proth\nexponent 7\nmultiplier 81\nbase 3\nstep 0\nresidue 4\n", "multiplier"),
            ("test proth\nexponent 7\nmultiplier 3\nstep 0\nresidue 4\n", "base"),
        ] {
            let body = format!("{HEADER} 1\n{fields}");
            let file = body.clone() + &checksum_line(body.as_bytes());
            assert_eq!(parse(file.as_bytes()), Err(Error::Malformed { field }), "{fields}");
        }
    }
}
