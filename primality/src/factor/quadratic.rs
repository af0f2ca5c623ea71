//! The self-initialising quadratic sieve, whose time depends only on the size of n.
//!
//! If x² = y² modulo n and x is not ±y, then gcd(x − y, n) is a proper divisor. To find such a
//! pair, collect *relations*: numbers u for which u² − kn splits over a fixed base of small primes.
//! Once there are more relations than primes, linear algebra modulo 2 picks some in whose product
//! every prime has an even exponent. That product is y², and the product of their u is x. When n has
//! two distinct primes, each such choice succeeds with probability at least 1/2.
//!
//! [`base`] chooses the multiplier k and the primes, [`polynomials`] supplies the u, [`sieving`]
//! finds the relations among them, and [`relations`] combines those. In all it takes
//! exp((1 + o(1))·√(ln n · ln ln n)) steps.

mod base;
mod polynomials;
mod relations;
mod sieving;

use std::ops::{ControlFlow, RangeInclusive};

use arith::Natural;

use self::base::{Base, residue};
use self::relations::Relations;
use crate::{Cancelled, Control, parallel};

/// Below these sizes elliptic curves are faster. Above, the dense matrix outgrows 30 MB.
const BITS: RangeInclusive<u64> = 76..=240;

/// Whether a number of `bits` bits is better sieved than searched for a factor of `factor_bits`.
pub(super) fn is_quicker_than_curves(bits: u64, factor_bits: u64) -> bool {
    BITS.contains(&bits) && 5 * factor_bits + 36 > 2 * bits
}

/// A proper divisor of `n`, which is odd, composite, no perfect power, and of a size in [`BITS`].
pub(super) fn find_divisor(n: &Natural, control: Control) -> Result<Option<Natural>, Cancelled> {
    const LEAST_BITS_FOR_THREADS: u64 = 110;
    let base = Base::new(n);
    if let Some(prime) = base.primes.iter().find(|&&prime| residue(n, prime.into()) == 0) {
        return Ok(Some((*prime).into()));
    }
    let mut relations = Relations::new(n, &base);
    let threads = if n.bits() < LEAST_BITS_FOR_THREADS { 1 } else { control.thread_count() };
    let sieve = |family| sieving::sieve_family(&base, family);
    let outcome = parallel::ordered(threads, u64::MAX, sieve, |found| {
        if let Some(divisor) = found.into_iter().find_map(|relation| relations.add(relation)) {
            return ControlFlow::Break(Ok(divisor));
        }
        let (done, total) = (relations.rank() as u64, base.primes.len() as u64 + 1);
        match control.report("factoring by the quadratic sieve", done, Some(total)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(cancelled) => ControlFlow::Break(Err(cancelled)),
        }
    });
    outcome.transpose()
}
