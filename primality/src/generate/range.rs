//! A uniform prime from 2 to m: random numbers under the Miller–Rabin test.
//!
//! **Theorem.** Every prime up to m is equally likely, and the result is composite with probability
//! at most 4^−t·(m − 1)/π(m).
//!
//! A draw is a given prime with probability 1/(m − 1), and a prime always passes. A draw is a
//! composite that passes with probability at most 4^−t, and the search ends at each draw with
//! probability at least π(m)/(m − 1). The bound is the quotient of the two.
//!
//! **Cost.** About ln m draws, of which the odd ones take one round each, and t more rounds for the
//! prime: O(log m + t) powers.
//!
//! **Source.** Shoup, *A Computational Introduction to Number Theory and Algebra*, "Generating
//! random primes using the Miller–Rabin test".

use arith::Natural;
use rand::rngs::ChaCha12Rng;

use super::Generated;
use super::lookahead::Lookahead;
use super::rounds::passes;
use super::run::Run;
use super::span::Span;
use crate::Cancelled;
use crate::random::Streams;
use crate::verdict::Method::MillerRabin;

/// A probable prime of `span`, after one round as a filter and then t more.
pub(super) fn generate(span: &Span, t: u32, run: &mut Run) -> Result<Generated, Cancelled> {
    run.show("plan", PLAN, &[("m", &span.highest), ("t", &t.into())]);
    let streams = Streams::new(&mut run.rng);
    let draw = |rng: &mut ChaCha12Rng| draw_past_evens(span, rng).0;
    let mut lookahead = Lookahead::new(MillerRabin, draw, streams, span.bits(), run);
    let (mut index, mut candidates) = (0, 0);
    loop {
        let mut rng = streams.stream(index);
        let (n, draws) = draw_past_evens(span, &mut rng);
        candidates += draws;
        if !lookahead.rules_out(index)? && passes(MillerRabin, t, &n, &mut rng, run)? {
            return Ok(Generated::after_rounds(n, candidates));
        }
        index += 1;
    }
}

/// The first draw that is odd or 2, and how many draws it took. The test would reject the others
/// before it draws a base.
fn draw_past_evens(span: &Span, rng: &mut ChaCha12Rng) -> (Natural, u64) {
    let mut draws = 0;
    loop {
        let n = span.draw(rng);
        draws += 1;
        if n.is_odd() || n == 2 {
            return (n, draws);
        }
    }
}

const PLAN: &str = "draw numbers from 2 to m, skipping the even ones above 2, until one passes a \
                    round of Miller-Rabin and then t more:";
