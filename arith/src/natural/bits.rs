//! The binary digits: reading, shifting and combining them.

use super::Natural;
use crate::kernel::linear;
use crate::limb::{BITS, LIMB_BITS, Limb, limbs_for};
use crate::tally::tally_limbs;

/// The limb that holds a bit, and the bit's place in it. A limb beyond all memory saturates.
#[inline]
fn locate(position: u64) -> (usize, u32) {
    (usize::try_from(position / BITS).unwrap_or(usize::MAX), (position % BITS) as u32)
}

impl Natural {
    /// 2^exponent.
    pub fn power_of_two(exponent: u64) -> Self {
        let mut power = Self::ZERO;
        power.set_bit(exponent, true);
        power
    }

    /// The length in bits, which is 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| limbs.len() as u64 * BITS - u64::from(top.leading_zeros()))
    }

    /// Whether the bit of weight 2^position is set.
    #[inline]
    pub fn bit(&self, position: u64) -> bool {
        let (index, place) = locate(position);
        self.limbs.get(index).is_some_and(|limb| limb >> place & 1 == 1)
    }

    /// Sets or clears the bit of weight 2^position.
    pub fn set_bit(&mut self, position: u64, value: bool) {
        if self.bit(position) != value {
            let (index, place) = locate(position);
            let length = self.limbs.len().max(index.saturating_add(1));
            self.edit(length, |limbs| limbs[index] ^= 1 << place);
        }
    }

    /// How often 2 divides this, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        let (index, limb) = self.limbs.iter().enumerate().find(|(_, limb)| **limb != 0)?;
        Some(index as u64 * BITS + u64::from(limb.trailing_zeros()))
    }

    /// The number of bits that are set.
    pub fn count_ones(&self) -> u64 {
        self.limbs.iter().map(|limb| u64::from(limb.count_ones())).sum()
    }

    /// Whether this is 1, 2, 4, 8, ….
    pub fn is_power_of_two(&self) -> bool {
        self.trailing_zeros().is_some_and(|zeros| zeros + 1 == self.bits())
    }

    /// This modulo 2^count.
    pub fn low_bits(&self, count: u64) -> Self {
        if count >= self.bits() {
            return self.clone();
        }
        let (index, place) = locate(count);
        Self::build(index + 1, |limbs| {
            limbs.copy_from_slice(&self.limbs[..=index]);
            limbs[index] &= (1 << place) - 1;
        })
    }

    /// This modulo 2^64.
    #[inline]
    pub fn low_u64(&self) -> u64 {
        self.word_at(0)
    }

    /// The 64 bits from `position` up.
    #[inline]
    pub(crate) fn word_at(&self, position: u64) -> u64 {
        let (index, place) = locate(position);
        let limbs = self.limbs.get(index..).unwrap_or_default();
        let mut window = 0u128;
        for i in 0..=64 / LIMB_BITS {
            window |= u128::from(limbs.get(i as usize).copied().unwrap_or(0)) << (i * LIMB_BITS);
        }
        (window >> place) as u64
    }

    /// The sum of digit·2^position over digits whose bits do not overlap, all below 2^bits.
    #[inline]
    pub(crate) fn from_fields(bits: u64, fields: impl Iterator<Item = (u64, u64)>) -> Self {
        Self::build(limbs_for(bits), |limbs| {
            for (position, digit) in fields {
                let (index, place) = locate(position);
                let window = u128::from(digit) << place;
                for (i, limb) in (0..=64 / LIMB_BITS).zip(limbs.iter_mut().skip(index)) {
                    *limb |= (window >> (i * LIMB_BITS)) as Limb;
                }
            }
        })
    }

    pub(super) fn shifted_left(&self, count: u64) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        let (index, place) = locate(count);
        Self::build(limbs_for(self.bits().saturating_add(count)), |limbs| {
            let (body, above) = limbs[index..].split_at_mut(self.limbs.len());
            let shifted_out = linear::shift_left(body, self.limbs(), place);
            // There is a limb above only if some bits were shifted out.
            above.fill(shifted_out);
        })
    }

    pub(super) fn shifted_right(&self, count: u64) -> Self {
        let (index, place) = locate(count);
        let kept = self.limbs.get(index..).unwrap_or_default();
        Self::build(kept.len(), |limbs| linear::shift_right(limbs, kept, place))
    }

    /// Applies a bitwise operation, reading the shorter number as padded with zeros.
    pub(super) fn combine_bits(&mut self, other: &Self, operation: impl Fn(Limb, Limb) -> Limb) {
        self.edit(self.limbs.len().max(other.limbs.len()), |limbs| {
            tally_limbs(limbs.len());
            let padded = other.limbs.iter().copied().chain(std::iter::repeat(0));
            limbs.iter_mut().zip(padded).for_each(|(a, b)| *a = operation(*a, b));
        });
    }
}
