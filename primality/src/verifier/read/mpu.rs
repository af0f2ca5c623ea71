//! The format of Math::Prime::Util, which lists the blocks as they are.
//!
//! The reader forgives what cannot change the meaning: case, indentation, line ends and any text
//! before the header. After the header, a line that the grammar has no place for is an error.

use std::iter::Peekable;

use arith::{Integer, Natural};

use super::text::{Contents, Line, ParseError, Result, excerpt};
use crate::verifier::{Block, Reason};

/// Reads the lines that follow the header.
pub(super) fn read<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Contents> {
    // This line may stand anywhere, and says what holds without it.
    let lines = lines.filter(|line| !(line.has_key("Base") && line.value == "10"));
    let mut reader = Reader { lines: lines.peekable() };
    let number = reader.preamble()?;
    let mut blocks = Vec::new();
    while let Some(line) = reader.lines.next() {
        blocks.push(reader.block(line)?);
    }
    Ok((number, blocks))
}

struct Reader<I: Iterator> {
    lines: Peekable<I>,
}

impl<'a, I: Iterator<Item = Line<'a>>> Reader<I> {
    fn next(&mut self, expected: &str) -> Result<Line<'a>> {
        self.lines.next().ok_or_else(|| ParseError::ends_before(expected))
    }

    /// Reads up to the first block, and returns the number to be proved.
    fn preamble(&mut self) -> Result<Natural> {
        while let Some(line) = self.lines.next_if(|l| l.has_key("Version") || l.has_key("Base")) {
            let known = if line.has_key("Base") { "10" } else { "1.0" };
            if line.value != known {
                return Err(line.is_not(&format!("{} {known}", line.key)));
            }
        }
        let line = self.next("\"Proof for:\"")?;
        if !line.text.eq_ignore_ascii_case("Proof for:") {
            return Err(line.is_not("\"Proof for:\""));
        }
        match self.next("N")? {
            line if line.has_key("N") => natural(line),
            line => Err(line.is_not("N")),
        }
    }

    fn block(&mut self, first: Line) -> Result<Block> {
        if first.is_header() || first.has_key("Proof") {
            return Err(first.starts_second_certificate());
        }
        if !first.has_key("Type") {
            return Err(first.is_not("the \"Type\" line of a block"));
        }
        match first.value.to_ascii_uppercase().as_str() {
            "SMALL" => self.keyed([], |[]| Reason::Small),
            "POCKLINGTON" => self.keyed(["Q", "A"], |[q, a]| Reason::Pocklington { q, a }),
            "BLS3" => self.keyed(["Q", "A"], |[q, a]| Reason::Bls3 { q, a }),
            "BLS15" => self.keyed(["Q", "LP", "LQ"], |[q, lp, lq]| Reason::Bls15 { q, lp, lq }),
            "ECPP" => self.keyed(["A", "B", "M", "Q", "X", "Y"], |[a, b, m, q, x, y]| {
                Reason::Ecpp { a, b, m, q, x, y }
            }),
            "ECPP3" => self.keyed(["S", "R", "A", "B", "T"], |[s, r, a, b, t]| Reason::Ecpp3 {
                s,
                r,
                a,
                b,
                t,
            }),
            "ECPP4" => {
                self.keyed(["S", "R", "J", "T"], |[s, r, j, t]| Reason::Ecpp4 { s, r, j, t })
            }
            "LUCAS" => self.lucas(),
            "BLS5" => self.bls5(),
            _ => Err(first.fault(format_args!("unknown block type {}", excerpt(first.value)))),
        }
    }

    /// A block with N and each of `keys` once, in any order.
    fn keyed<const COUNT: usize>(
        &mut self,
        keys: [&str; COUNT],
        reason: impl FnOnce([Integer; COUNT]) -> Reason,
    ) -> Result<Block> {
        let mut missing = [&["N"], &keys[..]].concat();
        let (mut n, mut values) = (Natural::ZERO, keys.map(|_| Integer::default()));
        while !missing.is_empty() {
            let expected = missing.join(" or ");
            let line = self.next(&expected)?;
            let place = missing.iter().position(|key| line.has_key(key));
            missing.remove(place.ok_or_else(|| line.is_not(&expected))?);
            match keys.iter().position(|key| line.has_key(key)) {
                Some(index) => values[index] = integer(line)?,
                None => n = natural(line)?,
            }
        }
        Ok(Block { n, reason: reason(values) })
    }

    fn lucas(&mut self) -> Result<Block> {
        let (mut n, mut qs) = (None, Vec::new());
        loop {
            let next_q = format!("Q[{}]", qs.len() + 1);
            let expected = if n.is_some() { format!("{next_q} or A") } else { "N".to_owned() };
            let line = self.next(&expected)?;
            if line.has_key("N") && n.is_none() {
                n = Some(natural(line)?);
            } else if line.has_key(&next_q) {
                qs.push(natural(line)?);
            } else if line.has_key("A")
                && let Some(n) = n
            {
                return Ok(Block { n, reason: Reason::Lucas { qs, a: natural(line)? } });
            } else {
                return Err(line.is_not(&expected));
            }
        }
    }

    fn bls5(&mut self) -> Result<Block> {
        let two = || Natural::from(2u64);
        let (mut n, mut pairs) = (None, vec![(two(), None)]);
        loop {
            let next_q = format!("Q[{}]", pairs.len());
            let expected = match n {
                Some(_) => format!("{next_q}, the A of an earlier Q, or \"----\""),
                None => "N".to_owned(),
            };
            let line = self.next(&expected)?;
            let index = line.key.strip_prefix(['A', 'a']).and_then(subscript);
            if line.has_key("N") && n.is_none() {
                n = Some(natural(line)?);
            } else if line.has_key(&next_q) {
                pairs.push((natural(line)?, None));
            } else if let Some((_, a @ None)) = index.and_then(|index| pairs.get_mut(index)) {
                *a = Some(natural(line)?);
            } else if line.text.starts_with('-')
                && let Some(n) = n
            {
                let pairs = pairs.into_iter().map(|(q, a)| (q, a.unwrap_or_else(two))).collect();
                return Ok(Block { n, reason: Reason::Bls5 { pairs } });
            } else {
                return Err(line.is_not(&expected));
            }
        }
    }
}

/// The number in `[12]`.
fn subscript(text: &str) -> Option<usize> {
    let digits = text.strip_prefix('[')?.strip_suffix(']')?;
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

fn integer(line: Line) -> Result<Integer> {
    let digits = line.value.strip_prefix('-').unwrap_or(line.value);
    match Natural::from_str_radix(digits, 10) {
        Ok(magnitude) => Ok(Integer::new(line.value.starts_with('-'), magnitude)),
        Err(_) => Err(line.fault(format_args!(
            "the value of {} must be a decimal number, not {}",
            line.key,
            excerpt(line.value)
        ))),
    }
}

fn natural(line: Line) -> Result<Natural> {
    if line.value.starts_with('-') {
        return Err(line.fault(format_args!("{} cannot be negative", line.key)));
    }
    Ok(integer(line)?.into_magnitude())
}
