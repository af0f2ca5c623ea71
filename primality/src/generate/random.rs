//! A random prime: draw numbers until one passes the Baillie–PSW test.
//!
//! **Theorem.** Drawn this way, every prime of the span is equally likely. By the prime number
//! theorem an l-bit prime takes about 0.69·l draws.
//!
//! **Error.** None below 2^64, where the test is a proof. Above, no composite is known to pass it,
//! and no bound is proved.
//!
//! **Cost.** O(l) powers, and O(l⁴) bit operations with schoolbook products. Above 64 bits
//! [`sieved`] saves all but O(l / log l) of the powers, and is very nearly uniform.
//!
//! **Source.** Menezes, van Oorschot and Vanstone, *Handbook of Applied Cryptography*, 4.4.1.

use arith::Natural;

use super::run::Run;
use super::sieved;
use super::span::Span;
use crate::sieve::progression::Sought;
use crate::{Cancelled, classical};

/// A prime of `span`.
pub(super) fn generate(span: &Span, run: &mut Run) -> Result<Natural, Cancelled> {
    let n = if span.bits() <= 64 {
        one_by_one(span, run)
    } else {
        sieved::among(&sieved::Terms::of(span, 2), Sought::Prime, run)?
    };
    run.show("pass", "n passes Baillie-PSW:", &[("n", &n)]);
    Ok(n)
}

pub(super) fn one_by_one(span: &Span, run: &mut Run) -> Natural {
    loop {
        let n = span.draw(&mut run.rng);
        if classical::is_probable_prime(&n) {
            return n;
        }
        run.show_failure(&[("n", &n)], || "composite".into());
    }
}
