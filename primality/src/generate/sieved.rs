//! A random prime among the terms of a progression.
//!
//! Fresh random candidates cannot share a sieve, and taking the first prime after a random start
//! favours each prime in proportion to the gap before it. So the terms are cut into stretches that
//! hold several dozen primes. One stretch is drawn and sieved, and its survivors are tested in a
//! random order. Every prime of a stretch is then equally likely, and its chance differs from that
//! of any other prime only as the counts of primes in their two stretches do.
//!
//! Words need no sieve. They are drawn one by one, which is exactly uniform.

use arith::Natural;
use rand::rngs::ChaCha12Rng;
use rand::seq::SliceRandom;

use super::streams::{between, with_bits};
use crate::sieve::progression::{Progression, Sought};
use crate::{Cancelled, Control};

/// A sought number of exactly `bits` bits. There must be one.
pub(super) fn of_size(
    bits: u64,
    sought: Sought,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Natural, Cancelled> {
    if bits <= 64 {
        let mut words = std::iter::repeat_with(|| with_bits(bits, rng).low_u64());
        return Ok(words.find(|&n| sought.holds_for_word(n)).expect("the draws do not end").into());
    }
    // The terms are 1 modulo 2, or 3 modulo 4.
    let step_bits = if sought == Sought::SafePrime { 2 } else { 1 };
    let step = Natural::power_of_two(step_bits);
    let first = Natural::power_of_two(bits - 1) + &step - 1;
    among(&first, &step, &Natural::power_of_two(bits - 1 - step_bits), sought, rng, control)
}

/// A sought number among `first + i·step` for `i` below `count`. There must be one.
pub(super) fn among(
    first: &Natural,
    step: &Natural,
    count: &Natural,
    sought: Sought,
    rng: &mut ChaCha12Rng,
    control: Control,
) -> Result<Natural, Cancelled> {
    let stretch = u64::from(sought.stretch(first.bits()));
    loop {
        // Drawing a term picks a short last stretch in proportion to its length.
        let index = between(0, &(count - 1), rng);
        if first.bits() <= 64 {
            let term = first + step * index;
            if sought.holds_for_word(term.low_u64()) {
                return Ok(term);
            }
            continue;
        }
        let start = &index - &index % stretch;
        let len = (count - &start).min(stretch.into()).low_u64() as u32;
        let terms = Progression::new(first + step * start, step.clone(), len, sought);
        if let Some(found) = terms.find(|indices| indices.shuffle(rng), control)? {
            return Ok(found);
        }
    }
}
