//! The words of the lesson on chains. Every fact in them comes from a [`Chain`].

use arith::Natural;
use primality::verdict::{Outcome, Verdict};
use primality::witness::{Chain, Form, Witness};

use crate::output::{Text, Tone};

/// A longer chain shows only its two ends and the place where it reaches 1.
const SHOWN_WHOLE: u64 = 16;

const PRINCIPLE: &str = "\
The chain of a base a starts at a^u mod n and squares k times, so it ends at
a^(n-1). If n is prime, every chain obeys two laws:
  1. It ends in 1. That is Fermat's little theorem.
  2. It reaches 1 only from 1 or -1: a prime that divides x^2 - 1, which is
     (x - 1)(x + 1), divides one of the two factors.
A base that breaks a law is a witness: it proves that n is composite. A base
that obeys both although n is composite is a liar.
";

pub(super) struct Lesson<'a> {
    pub(super) typed: &'a str,
    pub(super) n: &'a Natural,
    /// What n really is.
    pub(super) verdict: &'a Verdict,
}

impl Lesson<'_> {
    pub(super) fn opening(&self, text: &mut Text, chain: &Chain) {
        let (n, u, k) = (text.brief(self.n), text.brief(chain.u()), chain.k());
        let split = format!("n = {n}. Write n - 1 as u * 2^k with u odd: u = {u} and k = {k}.");
        text.paragraph("", &split);
        text.push("\n").push(PRINCIPLE);
    }

    pub(super) fn base(&self, text: &mut Text, chain: &Chain) {
        let heading = format!("Base {}", text.brief(chain.base()));
        text.push("\n").paint(Tone::Strong, &heading).push("\n");
        values(text, chain);
        text.push("\n");
        let reading = self.reading(text, chain);
        text.paragraph("  ", &reading);
        text.push("\n  By each definition of a witness:\n");
        for &definition in Witness::ALL {
            let (tone, role) = match chain.is_witness(definition) {
                true => (Tone::Good, "witness  "),
                false if self.is_composite() => (Tone::Unsure, "liar     "),
                false => (Tone::Strong, "passes   "),
            };
            let name = format!("  {:<13}", definition.name());
            text.push(&name).paint(tone, role);
            text.hanging(name.len() + role.len(), &chain.reason(definition));
        }
    }

    /// What the form of the chain means.
    fn reading(&self, text: &Text, chain: &Chain) -> String {
        let a = text.brief(chain.base());
        let obeys = if self.is_composite() {
            format!(
                "A prime would give the same picture, yet n is composite: {a} is a strong liar."
            )
        } else {
            "That is what a prime must give, but one base does not prove that n is prime."
                .to_owned()
        };
        let factor = chain.evidence(Witness::Strong).and_then(|found| found.factor().cloned());
        match (chain.form(), factor) {
            (Form::StartsAtOne, _) => {
                format!("The chain is 1 throughout, so both laws hold. {obeys}")
            }
            (Form::ReachesMinusOne { .. }, _) => {
                format!("The chain reaches 1 from -1, so both laws hold. {obeys}")
            }
            (Form::NontrivialRoot { index }, Some(factor)) => {
                let (x, factor) =
                    (text.brief(&chain.values()[index as usize]), text.brief(&factor));
                format!(
                    "The chain ends in 1, so Fermat's test is fooled. But it gets there from {x}, \
                     which breaks law 2: {a} is a strong witness. Since n divides \
                     ({x} - 1)({x} + 1) but neither factor, it shares a divisor with each: \
                     gcd({x} - 1, n) = {factor}."
                )
            }
            _ => format!(
                "The chain does not end in 1, which breaks law 1: {a} is a Fermat witness, and so \
                 a strong witness too."
            ),
        }
    }

    /// The verdict, on the evidence of a base that was shown if one is a witness.
    pub(super) fn conclusion(&self, text: &mut Text, chains: &[Chain]) {
        text.push("\n");
        if let Some(evidence) = chains.iter().find_map(|chain| chain.evidence(Witness::Strong)) {
            text.push(self.typed).push(": ").paint(Tone::Bad, Outcome::Composite.name());
            return writeln!(text, " ({evidence})");
        }
        text.push(if self.is_composite() {
            "No base here is a strong witness, although at least three quarters of all\n\
             bases are. The default test is not fooled:\n"
        } else {
            "No base here is a witness, which proves nothing by itself. The default test\n\
             says more:\n"
        });
        text.verdict(self.typed, self.verdict);
    }

    fn is_composite(&self) -> bool {
        self.verdict.outcome == Outcome::Composite
    }
}

/// The chain, one value a line, with the telling ones marked.
fn values(text: &mut Text, chain: &Chain) {
    let k = chain.k();
    let (telling, remark) = match chain.form() {
        Form::ReachesMinusOne { index } => (index, "this is n - 1, that is -1"),
        Form::NontrivialRoot { index } => (index, "neither 1 nor -1, yet its square is 1"),
        Form::StartsAtOne => (0, "1 from the start"),
        _ => (k, "not 1"),
    };
    let shown = |i: u64| k <= SHOWN_WHOLE || i < 3 || k - i < 3 || i.abs_diff(telling) < 2;
    let source = |i: u64| match i {
        0 => "a^u".to_owned(),
        _ if i == k => "a^(n-1)".to_owned(),
        _ if i + 1 == k => "a^((n-1)/2)".to_owned(),
        _ => format!("b_{}^2", i - 1),
    };
    let label_width = k.to_string().len();
    for (i, value) in (0..).zip(chain.values()) {
        if shown(i) {
            let value = text.brief(value);
            write!(text, "  b_{i:<label_width$} = {:<11} = {value}", source(i));
            if i == telling {
                text.push("   <- ").paint(Tone::Strong, remark);
            }
            text.push("\n");
        } else if shown(i - 1) {
            text.push("  ...\n");
        }
    }
}
