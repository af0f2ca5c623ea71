//! Splitting a search between machines.

use std::ops::Range;
use std::str::FromStr;

use arith::Natural;

use super::Error;

/// The I-th of N consecutive parts of a range, whose widths differ by at most 1.
///
/// The results of shards 1 to N, one after another, are those of the whole search.
///
/// ```
/// use primality::search::Shard;
///
/// assert_eq!("3/8".parse(), Shard::new(3, 8));
/// assert!("0/8".parse::<Shard>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    /// Shard `index` of `count`, numbered from 1.
    ///
    /// # Errors
    ///
    /// If `index` is not in `1..=count`.
    pub fn new(index: u64, count: u64) -> Result<Self, Error> {
        if (1..=count).contains(&index) {
            Ok(Self { index, count })
        } else {
            Err(Error::Shard { text: format!("{index}/{count}") })
        }
    }

    /// This shard's part of `from..=to`, which must not be reversed.
    pub(super) fn part_of(self, from: &Natural, to: &Natural) -> Range<Natural> {
        let width = to - from + 1;
        let boundary = |parts: u64| from + &width * parts / self.count;
        boundary(self.index - 1)..boundary(self.index)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = |part: &str| part.trim().parse().ok();
        match text.split_once('/').map(|(index, count)| (number(index), number(count))) {
            Some((Some(index), Some(count))) => Self::new(index, count),
            _ => Err(Error::Shard { text: text.to_owned() }),
        }
    }
}
