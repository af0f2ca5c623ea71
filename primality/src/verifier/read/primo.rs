//! Primo's formats 3 and 4: an INI file with the candidate, and a numbered section for each step.
//!
//! A step proves its N from a smaller R, which is the next step's N. Format 3 states R. Format 4
//! leaves it to be worked out from N and the cofactor S.

mod sections;

use arith::{Integer, Natural};

use self::sections::{Section, Sections};
use super::text::{Contents, Line, Result};
use crate::verifier::format::primo_lp;
use crate::verifier::{Block, Reason};

/// The most bits in the Ns of all steps together. A step of a few bytes can imply a huge N.
const MOST_BITS_IN_ALL: u64 = 1 << 28;

/// Reads the lines that follow the header.
pub(super) fn read<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Contents> {
    let Sections { preamble, candidate, mut steps } = Sections::read(lines)?;
    let format = preamble.line("Format")?;
    let states_r = match format.value {
        "3" => true,
        "4" => false,
        _ => return Err(format.is_not("Format=3 or Format=4")),
    };
    if let Some(count) = preamble.find("TestCount")
        && count.value.parse() != Ok(steps.len())
    {
        return Err(count.is_not(&format!("TestCount={}, the count of its steps", steps.len())));
    }
    // This step only says that what is left is a small prime, which the verifier tests anyway.
    steps.pop_if(|last| last.find("Type").is_some_and(|line| line.value == "0"));

    let number = candidate.natural("N")?;
    let (mut n, mut blocks, mut bits_in_all) = (number.clone(), Vec::new(), 0);
    for step in &steps {
        bits_in_all += n.bits();
        if bits_in_all > MOST_BITS_IN_ALL {
            return Err(step.fault(format_args!(
                "the numbers of the steps are over the limit of {MOST_BITS_IN_ALL} bits in all"
            )));
        }
        let (reason, r) = read_step(step, &n, states_r)?;
        blocks.push(Block { n, reason });
        n = r;
    }
    Ok((number, blocks))
}

/// What a step rests on.
#[derive(Clone, Copy)]
enum Kind {
    MinusOne,
    PlusOne,
    CurveByCoefficients,
    CurveByInvariant,
}

/// A step's reason and its R.
fn read_step(step: &Section, n: &Natural, states_r: bool) -> Result<(Reason, Natural)> {
    let kind = if states_r { kind_by_type(step)? } else { kind_by_keys(step)? };
    let s = step.integer("S")?;
    let stated_r = if states_r { Some(step.integer("R")?) } else { None };

    // The order of the group, which must be S·R.
    let (n, one) = (Integer::from(n.clone()), Integer::from(1));
    let (order, condition) = match (kind, &stated_r) {
        (Kind::MinusOne, _) => (n - one, "N - 1 = SR with R > 0"),
        (Kind::PlusOne, _) => (n + one, "N + 1 = SR with R > 0"),
        (_, Some(r)) => (&s * r, "R > 0"),
        (_, None) => (n + one - step.integer("W")?, "N + 1 - W = SR with R > 0"),
    };
    let r = match (stated_r, order.div_rem_floor(&s)) {
        (Some(r), _) | (None, Ok((r, _))) => r,
        (None, Err(_)) => Integer::default(),
    };
    let is_exact = &s * &r == order && r > Integer::default();

    let next_n = r.magnitude().clone();
    let reason = match kind {
        Kind::MinusOne => Reason::Pocklington { q: r, a: step.integer("B")? },
        Kind::PlusOne => {
            let lq = step.integer("Q")?;
            Reason::Bls15 { q: r, lp: primo_lp(&lq), lq }
        }
        Kind::CurveByCoefficients => {
            let (a, b) = (step.integer("A")?, step.integer("B")?);
            Reason::Ecpp3 { s, r, a, b, t: step.integer("T")? }
        }
        Kind::CurveByInvariant => {
            Reason::Ecpp4 { s, r, j: step.integer("J")?, t: step.integer("T")? }
        }
    };
    Ok((if is_exact { reason } else { Reason::Broken { condition } }, next_n))
}

fn kind_by_type(step: &Section) -> Result<Kind> {
    let line = step.line("Type")?;
    match line.value {
        "1" => Ok(Kind::MinusOne),
        "2" => Ok(Kind::PlusOne),
        "3" => Ok(Kind::CurveByCoefficients),
        "4" => Ok(Kind::CurveByInvariant),
        _ => Err(line.is_not("a Type from 1 to 4, or 0 in the last step")),
    }
}

fn kind_by_keys(step: &Section) -> Result<Kind> {
    let present = ["W", "J", "A", "B", "T", "Q"].into_iter().filter(|key| step.find(key).is_some());
    match present.collect::<String>().as_str() {
        "B" => Ok(Kind::MinusOne),
        "Q" => Ok(Kind::PlusOne),
        "WABT" => Ok(Kind::CurveByCoefficients),
        "WJT" => Ok(Kind::CurveByInvariant),
        _ => Err(step.fault("a step has the keys S B, or S Q, or S W A B T, or S W J T")),
    }
}
