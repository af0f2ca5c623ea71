//! What a round computed, and the line that an explanation makes of it.

use arith::Natural;

use super::Round;
use crate::brief::Brief;
use crate::classical::modulo::Candidate;
use crate::trace::Trace;
use crate::verdict::Evidence;
use crate::witness::{Form, Witness};

/// How many values are kept from the start of a chain. Two more are kept from its end.
const HEAD: usize = 6;

/// Written by the arithmetic of a round as it goes.
#[derive(Default)]
pub(crate) struct Notes {
    /// The power and the squares after it, without the middle of a long chain.
    values: Vec<Natural>,
    /// How many values there were.
    count: u64,
    pub(in crate::classical) jacobi: Option<i8>,
}

impl Notes {
    pub(in crate::classical) fn push(&mut self, value: &Natural) {
        if self.values.len() == HEAD + 2 {
            self.values.remove(HEAD);
        }
        self.values.push(value.clone());
        self.count += 1;
    }

    pub(super) fn show(
        &self,
        trace: &mut Trace,
        definition: Witness,
        n: &Candidate,
        a: &Natural,
        round: &Round,
    ) {
        let mut values = vec![("base", a)];
        let working = match (definition, self.values.first()) {
            // Only a common factor ends a round before its power.
            (_, None) => {
                let Round::Witness(Evidence::Witness { factor: Some(gcd), .. }) = round else {
                    return;
                };
                values.push(("gcd", gcd));
                format!("gcd(a, n) = {}", Brief(gcd))
            }
            (Witness::Strong, _) => self.chain(round),
            (Witness::Fermat, Some(power)) => {
                values.push(("power", power));
                format!("a^(n-1) = {}", Brief(power))
            }
            (_, Some(half_power)) => {
                values.push(("half_power", half_power));
                self.half_power(half_power, n)
            }
        };
        let article = if matches!(round, Round::Witness(_)) { "a" } else { "no" };
        trace.record("round", &values, || {
            format!("base {}: {working}: {article} witness", Brief(a))
        });
    }

    fn half_power(&self, power: &Natural, n: &Candidate) -> String {
        let power = if *power == n.minus_one { "-1".to_owned() } else { Brief(power).to_string() };
        match self.jacobi {
            Some(symbol) => format!("a^((n-1)/2) = {power} and (a/n) = {symbol}"),
            None => format!("a^((n-1)/2) = {power}"),
        }
    }

    fn chain(&self, round: &Round) -> String {
        let mut shown: Vec<_> = self.values.iter().map(|value| Brief(value).to_string()).collect();
        if self.count > self.values.len() as u64 {
            shown.insert(HEAD, "...".to_owned());
        }
        let form = match round {
            Round::Witness(Evidence::Witness { root: Some(_), .. }) => {
                Form::NontrivialRoot { index: self.count - 2 }
            }
            Round::Witness(_) => Form::DoesNotEndInOne,
            _ if self.values[0].is_one() => Form::StartsAtOne,
            _ => {
                // The round stops at −1, whose square needs no product.
                shown.push("1".to_owned());
                Form::ReachesMinusOne { index: self.count - 1 }
            }
        };
        format!("b = {}; {form}", shown.join(", "))
    }
}

pub(in crate::classical) fn show_split(n: &Candidate, trace: &mut Trace) {
    let Candidate { u, k, .. } = n;
    trace.record("split", &[("u", u), ("k", &(*k).into())], || {
        let u = Brief(u);
        format!("n-1 = {u} * 2^{k}, so a chain starts at b_0 = a^{u} and is squared up to b_{k}")
    });
}
