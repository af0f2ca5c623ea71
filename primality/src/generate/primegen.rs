//! PRIMEGEN(l, t): random odd numbers of l bits under the Solovay–Strassen test.
//!
//! **Theorem.** Let l ≥ 3 and t = l. PRIMEGEN gives up with probability below e^−l, and returns a
//! composite with probability at most l²·2^−(l−1).
//!
//! A candidate is prime with probability over 1/(2l), and a prime passes every round, so all 2l²
//! fail with probability below (1 − 1/(2l))^(2l²) < e^−l. A composite passes t rounds with
//! probability at most 2^−t, and at most 2l² are tried. Both bounds need independent uniform
//! candidates and random bases, so there is no sieve and no trial division.
//!
//! **Cost.** About 0.35·l candidates fall in one round each, and the prime takes t rounds. That is
//! O(l + t) powers, and O(l⁴) bit operations with schoolbook products.
//!
//! **Source.** Hromkovič, *Design and Analysis of Randomized Algorithms* (2005), section 6.5.

use arith::Natural;
use rand::rngs::ChaCha12Rng;

use super::lookahead::Lookahead;
use super::rounds::passes;
use super::run::Run;
use super::span::Span;
use super::{Error, Generated};
use crate::random::Streams;
use crate::verdict::Method::SolovayStrassen;

/// A probable prime of `span`, after t ≥ 1 rounds. Each candidate has a random stream of its own.
pub(super) fn generate(span: &Span, t: u32, run: &mut Run) -> Result<Generated, Error> {
    let l = span.bits();
    let limit = 2 * l * l;
    run.show("plan", PLAN, &[("l", &l.into()), ("t", &t.into()), ("limit", &limit.into())]);
    search(|rng| span.draw_odd(rng), l, t, limit, run)
}

fn search(
    draw: impl Fn(&mut ChaCha12Rng) -> Natural + Sync,
    l: u64,
    t: u32,
    limit: u64,
    run: &mut Run,
) -> Result<Generated, Error> {
    let streams = Streams::new(&mut run.rng);
    let mut lookahead = Lookahead::new(SolovayStrassen, &draw, streams, l, run);
    for index in 0..limit {
        if lookahead.rules_out(index)? {
            continue;
        }
        let mut rng = streams.stream(index);
        let n = draw(&mut rng);
        if passes(SolovayStrassen, t - 1, &n, &mut rng, run)? {
            return Ok(Generated::after_rounds(n, index + 1));
        }
    }
    Err(Error::GaveUp { candidates: limit })
}

const PLAN: &str = "draw odd numbers of l bits until one passes t rounds of Solovay-Strassen, or \
                    the limit of 2l^2 candidates is reached:";

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::trace::Trace;

    /// PRIMEGEN gives up too seldom to be caught at it, so here only the 38th draw is prime.
    #[test]
    fn it_gives_up_at_exactly_its_limit() {
        let prime = Natural::power_of_two(521) - 1;
        // One base in four is a liar for 9, so some of its draws reach the later rounds.
        for composite in [Natural::from(9u64), Natural::power_of_two(512) + 1] {
            let search = |limit| {
                let rng = || Streams::default().stream(1);
                let last = Streams::new(&mut rng()).stream(37).get_seed();
                let draw = |rng: &mut ChaCha12Rng| {
                    if rng.get_seed() == last { prime.clone() } else { composite.clone() }
                };
                let run = &mut Run::new(rng(), Control::new().threads(2), Trace::off());
                search(draw, composite.bits(), 40, limit, run).map(|found| found.candidates)
            };
            assert_eq!(search(37), Err(Error::GaveUp { candidates: 37 }));
            assert_eq!(search(38), Ok(Some(38)));
        }
    }
}
