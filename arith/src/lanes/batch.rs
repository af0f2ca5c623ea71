//! Many modular powers, grouped into lanes.

use super::moduli::{Multiplier, digits_for};
use super::{LaneValues, Lanes};
use crate::kernel::{LANES, Vector, VectorSet, Words, vectorised, with_columns};
use crate::machine::Machine;
use crate::thresholds::LanePayoff;
use crate::{Modulus, Natural};

/// A modulus, a base and an exponent.
type Power<'a> = (&'a Modulus, &'a Natural, &'a Natural);

/// How many powers [`pow_mod_batch`] does at once: 8 with the AVX2 and IFMA kernels, and
/// otherwise 1.
pub fn batch_width() -> usize {
    Machine::current().lanes.map_or(1, |_| LANES)
}

/// How many numbers of this many bits are best worked on at once, by [`pow_mod_batch`] or in
/// [`Lanes`]: 1 where lanes do not pay, and otherwise [`Lanes::WIDTH`].
///
/// It depends on the kernel, so a result that must be the same everywhere must not depend on it.
pub fn lanes_for(bits: u64) -> usize {
    let pays = |payoff: LanePayoff| (payoff.least_bits..=payoff.most_bits).contains(&bits);
    if Machine::current().lanes.is_some_and(pays) { LANES } else { 1 }
}

/// [`Modulus::pow`] for each modulus, base and exponent, in order.
///
/// Powers of like size are done [`batch_width`] at a time, which is up to several times faster.
///
/// ```
/// use arith::{Modulus, Natural, pow_mod_batch};
///
/// let n = Modulus::new(&Natural::from(341u32))?;
/// let [two, three, exponent] = [2u32, 3, 340].map(Natural::from);
/// assert_eq!(pow_mod_batch(&[(&n, &two, &exponent), (&n, &three, &exponent)]), [1, 56]);
/// # Ok::<(), arith::Error>(())
/// ```
pub fn pow_mod_batch(powers: &[(&Modulus, &Natural, &Natural)]) -> Vec<Natural> {
    let mut results = vec![None; powers.len()];
    let Machine { vectors, lanes, .. } = *Machine::current();
    if let Some(payoff) = lanes {
        let mut waiting: Vec<usize> =
            (0..powers.len()).filter(|&i| suits_a_lane(powers[i])).collect();
        waiting.sort_by_key(|&i| std::cmp::Reverse(work(vectors, powers[i])));
        let mut waiting = &waiting[..];
        while !waiting.is_empty() {
            let indices = &waiting[..waiting.len().min(LANES)];
            let group: Vec<Power> = indices.iter().map(|&i| powers[i]).collect();
            if !is_worth_grouping(vectors, payoff, &group) {
                waiting = &waiting[1..];
                continue;
            }
            let found = with_columns!(vectors, |simd| in_lanes(simd, &group));
            for (&index, power) in indices.iter().zip(found) {
                results[index] = Some(power);
            }
            waiting = &waiting[indices.len()..];
        }
    }
    let alone = |&(n, base, exponent): &Power| n.pow(base, exponent);
    results
        .into_iter()
        .zip(powers)
        .map(|(done, power)| done.unwrap_or_else(|| alone(power)))
        .collect()
}

fn suits_a_lane((n, _, exponent): Power) -> bool {
    n.value().is_odd()
        && lanes_for(n.value().bits()) > 1
        && !n.reduces_by_form()
        && !exponent.is_zero()
}

/// The digit products of a power, roughly.
fn work(vectors: VectorSet, (n, _, exponent): Power) -> u64 {
    (digits_for(vectors, n.value().bits()) as u64).pow(2) * exponent.bits()
}

/// Every lane runs as long as the largest modulus with the longest exponent would. That pays if
/// enough lanes do useful work.
fn is_worth_grouping(vectors: VectorSet, payoff: LanePayoff, group: &[Power]) -> bool {
    let bits = group.iter().map(|(n, ..)| n.value().bits()).max().unwrap_or(0);
    let steps = group.iter().map(|(.., exponent)| exponent.bits()).max().unwrap_or(0);
    let one_lane = (digits_for(vectors, bits) as u64).pow(2) * steps;
    let useful: u64 = group.iter().map(|&power| work(vectors, power)).sum();
    let whole_set = payoff.tenths_to_break_even(bits) * one_lane;
    // Doubles fill two registers, and the second is skipped if it is empty.
    let is_half_a_set = vectors.uses_doubles() && group.len() <= LANES / 2;
    10 * useful >= if is_half_a_set { whole_set / 2 } else { whole_set }
}

fn in_lanes(simd: impl Multiplier, group: &[Power]) -> Vec<Natural> {
    let moduli: Vec<&Natural> = group.iter().map(|(n, ..)| n.value()).collect();
    let exponents: Vec<&Natural> = group.iter().map(|&(.., exponent)| exponent).collect();
    let mut lanes = Lanes::new(&moduli).expect("each power suits a lane");
    let LaneValues(one) = lanes.enter(std::iter::repeat(&Natural::ONE));
    let power = if group.iter().all(|(_, base, _)| **base == 2) {
        power_of_two(simd, &mut lanes, one, &exponents)
    } else {
        let LaneValues(base) = lanes.enter(group.iter().map(|&(_, base, _)| base));
        power_by_windows(simd, &mut lanes, one, base, &exponents)
    };
    lanes.values(&LaneValues(power))
}

fn longest(exponents: &[&Natural]) -> u64 {
    exponents.iter().map(|exponent| exponent.bits()).max().unwrap_or(0)
}

/// The 64 bits of each exponent from `position` up.
fn words_at(exponents: &[&Natural], position: u64) -> Vector {
    let mut words = Vector::ZERO;
    words
        .0
        .iter_mut()
        .zip(exponents)
        .for_each(|(word, exponent)| *word = exponent.word_at(position));
    words
}

/// A square for each bit, doubled in the lanes where the bit is set.
fn power_of_two(
    simd: impl Multiplier,
    lanes: &mut Lanes,
    mut power: Vec<Vector>,
    exponents: &[&Natural],
) -> Vec<Vector> {
    let bits = longest(exponents);
    vectorised!(simd, {
        for start in (0..bits.div_ceil(64)).rev().map(|word| 64 * word) {
            let words = words_at(exponents, start);
            for place in (0..(bits - start).min(64)).rev() {
                lanes.moduli.square(simd, &mut power, simd.overlaps(words, simd.splat(1 << place)));
            }
        }
    });
    power
}

/// Windows at fixed places, so that all lanes multiply at once, each by its own entry of the table.
fn power_by_windows(
    simd: impl Multiplier,
    lanes: &mut Lanes,
    one: Vec<Vector>,
    mut base: Vec<Vector>,
    exponents: &[&Natural],
) -> Vec<Vector> {
    let (bits, digits) = (longest(exponents), one.len());
    let window = (1..=6).min_by_key(|w| (1 << w) + bits / w).expect("the range is not empty");
    let mut table = Vec::with_capacity(digits << window);
    table.extend(one.iter().chain(&base));
    let mut power = one;
    power.copy_from_slice(&base);
    for _ in 2..1 << window {
        lanes.moduli.mul(simd, &mut power, &base);
        table.extend_from_slice(&power);
    }
    let look_up = |out: &mut [Vector], index: u64| {
        let words = words_at(exponents, index * window).0;
        let entries =
            words.map(|word| &table[(word % (1 << window)) as usize * digits..][..digits]);
        vectorised!(simd, {
            for (j, out) in out[..digits].iter_mut().enumerate() {
                let mut picked = entries[0][j];
                for (lane, entry) in entries.iter().enumerate().skip(1) {
                    picked = simd.select(1 << lane, entry[j], picked);
                }
                *out = picked;
            }
        });
    };
    let top = (bits - 1) / window;
    look_up(&mut power, top);
    for index in (0..top).rev() {
        look_up(&mut base, index);
        for _ in 0..window {
            lanes.moduli.square(simd, &mut power, 0);
        }
        lanes.moduli.mul(simd, &mut power, &base);
    }
    power
}
