//! Conversion by halves.
//!
//! The digits of high·r^k + low are those of `high` followed by the k digits of `low`. So parsing
//! is one product and two parses of half the size, and printing is one division and two prints.
//! Each costs O(log n) times that product or division, or a constant times it with Karatsuba. All
//! parts at one depth split at the same k, so each power is computed once.
//!
//! The power of 2 in r^k is handled by shifts. In decimal that leaves 5^k, which is 30% shorter.

use std::ops::RangeInclusive;

use super::{Radix, schoolbook, table};
use crate::Natural;
use crate::thresholds::Thresholds;

/// One depth of the recursion: r^digits = odd_power·2^twos.
pub(super) struct Split {
    pub(super) digits: usize,
    pub(super) odd_power: Natural,
    pub(super) twos: u64,
}

/// The splits for numbers of one length.
pub(super) struct Splitter {
    pub(super) radix: Radix,
    /// The deepest comes first. Each has twice the digits of the one before.
    splits: Vec<Split>,
    /// The lengths of the parts that are printed by the table.
    tabled: RangeInclusive<usize>,
}

impl Splitter {
    pub(super) fn new(radix: Radix, length: usize, from: &Thresholds) -> Self {
        let (mut groups, mut depth) = (length.div_ceil(radix.group_digits), 0);
        while groups >= from.recursive_conversion {
            (groups, depth) = (groups.div_ceil(2), depth + 1);
        }
        let twos = radix.value.trailing_zeros();
        let mut splits: Vec<Split> = Vec::with_capacity(depth);
        for level in 0..depth {
            let digits = length.div_ceil(1 << depth) << level;
            let odd_power = match splits.last() {
                Some(below) => below.odd_power.square(),
                None => Natural::from(radix.value >> twos).pow(digits as u64),
            };
            splits.push(Split { digits, odd_power, twos: u64::from(twos) * digits as u64 });
        }
        let longest = if radix.value == 10 { table::MAX_LIMBS } else { 0 };
        Self { radix, splits, tabled: from.table_printing..=longest }
    }

    /// The largest split that leaves another part. It takes at least half of the digits.
    pub(super) fn split_for(&self, digits: &[u8]) -> Option<&Split> {
        self.splits.iter().rfind(|split| split.digits < digits.len())
    }

    pub(super) fn parse(&self, digits: &[u8]) -> Natural {
        let Some(split) = self.split_for(digits) else {
            return schoolbook::parse(self.radix, digits);
        };
        let (high, low) = digits.split_at(digits.len() - split.digits);
        ((self.parse(high) * &split.odd_power) << split.twos) + self.parse(low)
    }

    /// Writes n into `digits`, which has room for it and holds zeros.
    pub(super) fn print(&self, digits: &mut [u8], n: &Natural) {
        let Some(split) = self.split_for(digits) else {
            if self.tabled.contains(&n.limbs().len()) {
                return table::print(digits, n.limbs());
            }
            return schoolbook::print(self.radix, digits, n.clone());
        };
        let (high, low) = digits.split_at_mut(digits.len() - split.digits);
        let (quotient, rest) =
            (n >> split.twos).div_rem(&split.odd_power).expect("a power is not 0");
        self.print(high, &quotient);
        self.print(low, &((rest << split.twos) + n.low_bits(split.twos)));
    }
}
