//! The sieve, factoring, number theory, certificates and generators.
//!
//! Expected values come from slow loops written here, from published tables, or from PARI/GP.

mod certificates;
mod external;
mod factoring;
mod generators;
mod number_theory;
mod prover;
mod sieve;

use std::ops::ControlFlow;

use arith::Natural;
use primality::{Control, Progress};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn nat(value: u64) -> Natural {
    value.into()
}

fn big(digits: &str) -> Natural {
    digits.parse().unwrap()
}

fn two_to(exponent: u64) -> Natural {
    Natural::power_of_two(exponent)
}

fn seeded(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

fn one_thread() -> Control<'static> {
    Control::new().threads(1)
}

/// Cancels at the first report.
fn cancelling() -> Control<'static> {
    Control::new().on_progress(&|_: Progress| ControlFlow::Break(()))
}

fn is_prime_by_trial(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// Two primes of 151 bits, whose product no method here can split.
fn hard_primes() -> [Natural; 2] {
    [
        "1553755663059066085841154340939155419338755853",
        "2527109550227083995219001917221829604495188023",
    ]
    .map(big)
}
