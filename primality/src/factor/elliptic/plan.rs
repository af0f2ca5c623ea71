//! The bounds for each size of factor, and the work that all curves with those bounds share.

use std::borrow::Cow;
use std::sync::OnceLock;

use arith::Natural;
use arith::cost::{is_measuring, tally_word_operations};

use crate::eratosthenes::primes;
use crate::factor::p_minus_one::highest_power;

/// The bounds that suit factors of one size.
pub(in crate::factor) struct Level {
    pub(in crate::factor) factor_bits: u64,
    pub(in crate::factor) b1: u64,
    /// About as many curves as it takes to find such a factor.
    pub(in crate::factor) curves: u64,
    plan: OnceLock<Plan>,
}

const fn level(factor_bits: u64, b1: u64, curves: u64) -> Level {
    Level { factor_bits, b1, curves, plan: OnceLock::new() }
}

pub(in crate::factor) static LEVELS: [Level; 14] = [
    level(22, 45, 3),
    level(26, 85, 4),
    level(29, 125, 5),
    level(33, 200, 8),
    level(41, 600, 16),
    level(50, 2_000, 24),
    level(58, 5_000, 48),
    level(66, 11_000, 88),
    level(75, 25_000, 168),
    level(83, 50_000, 304),
    level(91, 110_000, 496),
    level(100, 250_000, 752),
    level(116, 1_000_000, 1_800),
    level(133, 3_000_000, 5_000),
];

/// The index of the highest level that a composite of `bits` bits can need.
pub(in crate::factor) fn last_level(bits: u64) -> usize {
    LEVELS.partition_point(|level| 2 * level.factor_bits < bits).min(LEVELS.len() - 1)
}

impl Level {
    /// The plan is kept once it is made, which for the highest levels takes a second.
    pub(in crate::factor) fn plan<E>(
        &self,
        proceed: impl Fn() -> Result<(), E>,
    ) -> Result<Cow<'_, Plan>, E> {
        // Under measurement it is made afresh, so that a count never depends on earlier calls.
        if is_measuring() {
            return Ok(Cow::Owned(Plan::new(self.b1, proceed)?));
        }
        if let Some(plan) = self.plan.get() {
            return Ok(Cow::Borrowed(plan));
        }
        let plan = Plan::new(self.b1, proceed)?;
        Ok(Cow::Borrowed(self.plan.get_or_init(|| plan)))
    }
}

/// What all the curves of a level have in common.
#[derive(Clone)]
pub(in crate::factor) struct Plan {
    /// The k of stage 1.
    pub(super) multiplier: Natural,
    /// The W of stage 2, which is twice an odd number and at most 2B₁.
    pub(super) wheel: u64,
    /// The j of each baby, ascending.
    pub(super) babies: Vec<u64>,
    /// For g = 1, 2, …, the indices of the babies with gW ± j a prime of stage 2.
    pub(super) partners: Vec<Vec<u8>>,
}

impl Plan {
    fn new<E>(b1: u64, proceed: impl Fn() -> Result<(), E>) -> Result<Self, E> {
        let (wheel, b2) = match b1 {
            ..105 => (90, 25 * b1),
            105..1155 => (210, 40 * b1),
            _ => (2310, 100 * b1),
        };
        let babies: Vec<u64> =
            (1..wheel / 2).filter(|&j| arith::word::gcd(j, wheel) == 1).collect();
        let mut index_of = vec![0; wheel as usize / 2];
        for (index, &j) in (0..).zip(&babies) {
            index_of[j as usize] = index;
        }
        let mut partners = vec![Vec::new(); (b2 / wheel) as usize + 1];
        // The last giant that each baby was paired with, since gW − j and gW + j share a product.
        let mut paired_with = vec![0; babies.len()];
        for (count, prime) in (1u64..).zip(primes(b1 + 1..=b2)) {
            if count.is_multiple_of(1 << 16) {
                proceed()?;
            }
            tally_word_operations(3);
            let giant = (prime + wheel / 2) / wheel;
            let baby: u8 = index_of[prime.abs_diff(giant * wheel) as usize];
            if paired_with[usize::from(baby)] != giant {
                paired_with[usize::from(baby)] = giant;
                partners[giant as usize - 1].push(baby);
            }
        }
        let multiplier = primes(..=b1).map(|prime| highest_power(prime, b1)).product();
        Ok(Self { multiplier, wheel, babies, partners })
    }
}
