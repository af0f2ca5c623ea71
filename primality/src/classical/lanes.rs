//! Powers side by side in the vector lanes, and when threads pay.
//!
//! Nearly all the time of a round goes into one power. The lanes compute only that, and the plain
//! round takes it from there, so it is the plain round that calls a number composite.

use arith::Natural;

use super::modulo::{Candidate, Power};
use crate::control::Control;

/// About the nanoseconds that it takes to start a thread and wait for it.
const THREAD_COST: f64 = 100_000.0;

/// The power for each number, base and exponent. One alone gains nothing from the lanes, so it is
/// left to its round, which may not need it and can be cancelled.
pub(crate) fn powers<'a>(
    wanted: impl Iterator<Item = (&'a Candidate, Natural, Natural)>,
) -> Vec<Option<Power>> {
    let wanted: Vec<_> = wanted.collect();
    if wanted.len() == 1 || arith::cost::is_measuring() {
        return wanted.iter().map(|_| None).collect();
    }
    let batch: Vec<_> = wanted.iter().map(|(n, a, exponent)| (&n.modulus, a, exponent)).collect();
    let values = arith::pow_mod_batch(&batch);
    let power = |((_, base, exponent), value)| Some(Power { base, exponent, value });
    wanted.into_iter().zip(values).map(power).collect()
}

/// About the nanoseconds that a power modulo n takes on a processor with vectors: 64 products for
/// each word, which are quadratic at first and nearly linear once a transform takes over.
pub(crate) fn power_cost(n: &Natural) -> f64 {
    let words = n.bits().div_ceil(64) as f64;
    let product = 8.0 + (0.4 * words * words).min(16.0 * words * words.log2().max(1.0));
    64.0 * words * product
}

/// The threads that are worth starting for `cost` nanoseconds of work.
pub(crate) fn threads_for(cost: f64, control: Control) -> usize {
    match (cost / THREAD_COST) as usize {
        0 | 1 => 1,
        worthwhile => worthwhile.min(control.thread_count()),
    }
}
