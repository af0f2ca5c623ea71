//! A verdict as `test`, `explain` and `prove` print it.

use std::cell::Cell;
use std::mem;

use arith::Natural;
use arith::cost::Cost;
use primality::verdict::{Evidence, Verdict};

use super::{Object, Page, Text};
use crate::status::Status;

impl Page {
    /// Adds the verdict on `n`, which the user typed as `typed`.
    #[inline]
    pub(crate) fn verdict(
        &mut self,
        typed: &str,
        n: &Natural,
        verdict: &Verdict,
        cost: Option<Cost>,
    ) {
        let mut wordings = mem::take(&mut self.wordings);
        let slot = Cell::new(wordings.slot(verdict));
        self.result(
            verdict.outcome.into(),
            |json| {
                json.natural("n", n).integer("bits", n.bits());
                recall(
                    slot.take(),
                    verdict,
                    json,
                    |json| json.bytes,
                    |json| _ = json.verdict(verdict),
                );
                json.cost(cost);
            },
            |text| {
                text.push(typed);
                recall(
                    slot.take(),
                    verdict,
                    text,
                    |text| text.bytes,
                    |text| _ = text.verdict("", verdict),
                );
                text.cost(cost);
            },
        );
        self.wordings = wordings;
    }
}

/// Verdicts that were printed lately, each with the bytes that it gave. Most numbers of a file
/// share a few dozen, such as "3 is a factor", and wording one costs as much as reaching it.
#[derive(Default)]
pub(super) struct Wordings(Vec<Slot>);

type Slot = Option<(Verdict, Vec<u8>)>;

impl Wordings {
    /// Factors below this have a slot each.
    const FACTORS: usize = 256;

    /// The slot for `verdict`, or `None` if it is unlikely to come again.
    #[inline]
    fn slot(&mut self, verdict: &Verdict) -> Option<&mut Slot> {
        let index = match (verdict.evidence.factor(), verdict.evidence.base()) {
            (Some(factor), _) if *factor < Self::FACTORS as u64 => factor.low_u64() as usize,
            (None, Some(base)) if *base == 2 => 0,
            (None, None) => 1,
            _ => return None,
        };
        if self.0.len() <= index {
            self.0.resize(index + 1, None);
        }
        self.0.get_mut(index)
    }
}

/// Does what `write` does, from the slot if that holds the same verdict.
#[inline]
fn recall<W>(
    slot: Option<&mut Slot>,
    verdict: &Verdict,
    writer: &mut W,
    bytes: impl Fn(&mut W) -> &mut Vec<u8>,
    write: impl FnOnce(&mut W),
) {
    match slot {
        Some(Some((known, wording))) if known == verdict => {
            bytes(writer).extend_from_slice(wording)
        }
        Some(slot) => {
            let start = bytes(writer).len();
            write(writer);
            *slot = Some((verdict.clone(), bytes(writer)[start..].to_vec()));
        }
        None => write(writer),
    }
}

impl Text<'_> {
    #[inline]
    pub(crate) fn verdict(&mut self, typed: &str, verdict: &Verdict) -> &mut Self {
        self.push(typed).push(": ").paint(Status::from(verdict.outcome), verdict.outcome.name());
        write!(self.push(" ("), "{}", verdict.reason());
        self.push(")\n")
    }
}

impl Object<'_> {
    #[inline]
    fn verdict(&mut self, verdict: &Verdict) -> &mut Self {
        let evidence = &verdict.evidence;
        self.name("verdict", verdict.outcome.name()).name("method", verdict.method.name());
        self.object("evidence", |json| {
            json.name("kind", evidence.kind());
            if let Some(base) = evidence.base() {
                json.natural("base", base);
            }
            if let Some(factor) = evidence.factor() {
                json.natural("factor", factor);
            }
            if let Some(res64) = evidence.res64() {
                json.string("res64", &format!("{res64:016X}"));
            }
            for (name, value) in evidence.details() {
                json.integer(name, value);
            }
            if let Evidence::Morrison { sequences, proofs, .. } = evidence {
                json.naturals("primes", sequences.iter().map(|(q, _)| q));
                json.value("parameters", Vec::from_iter(sequences.iter().map(|(_, p)| *p)));
                json.value("certificates", Vec::from_iter(proofs.iter().map(ToString::to_string)));
            }
            if let Some(certificate) = evidence.certificate() {
                json.string("certificate", &certificate.to_string());
            }
        });
        if let Some(bound) = verdict.error_bound_log2 {
            self.integer("error_bound_log2", bound);
        }
        self
    }
}
