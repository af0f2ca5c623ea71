//! A safe prime: draw numbers p until both p and (p − 1)/2 are prime.
//!
//! **Theorem.** Drawn this way, every safe prime of the span is equally likely. That there is one
//! of every length is not proved. By Hardy and Littlewood's conjecture a number near x is one with
//! probability about 0.66/ln²x, so an l-bit safe prime takes about 0.73·l² draws.
//!
//! **Error.** As for [`random`](super::random), in each of the two numbers.
//!
//! **Cost.** O(l²) powers, and O(l⁵) bit operations with schoolbook products. Above 64 bits
//! [`sieved`] saves all but O(l² / log²l) of the powers, and is roughly uniform.
//!
//! **Source.** Menezes, van Oorschot and Vanstone, *Handbook of Applied Cryptography*, 4.6.1.

use arith::Natural;

use super::run::Run;
use super::sieved;
use super::span::Span;
use crate::sieve::progression::Sought;
use crate::{Cancelled, classical};

/// A safe prime of `span`.
pub(super) fn generate(span: &Span, run: &mut Run) -> Result<Natural, Cancelled> {
    let p = if span.bits() <= 64 {
        one_by_one(span, run)
    } else {
        // (p − 1)/2 is odd, so p is 3 modulo 4.
        sieved::among(&sieved::Terms::of(span, 4), Sought::SafePrime, run)?
    };
    run.show("pass", "both p and q = (p - 1)/2 pass:", &[("p", &p), ("q", &(&p >> 1))]);
    Ok(p)
}

pub(super) fn one_by_one(span: &Span, run: &mut Run) -> Natural {
    loop {
        let p = span.draw(&mut run.rng);
        if !classical::is_probable_prime(&p) {
            run.show_failure(&[("p", &p)], || "composite".into());
        } else if !classical::is_probable_prime(&(&p >> 1)) {
            run.show_failure(&[("p", &p)], || "prime, but (p - 1)/2 is not".into());
        } else {
            return p;
        }
    }
}
