//! A vector of limbs that starts inside its owner and moves to the heap when it must.

use std::ops::Deref;

use crate::limb::{LIMB_BITS, Limb};

const INLINE: usize = 256 / LIMB_BITS as usize;

/// Once on the heap it stays there, so that a reused output does not allocate again.
pub(crate) enum Limbs {
    Inline { length: u8, limbs: [Limb; INLINE] },
    Heap(Vec<Limb>),
}

impl Limbs {
    pub(super) const EMPTY: Self = Self::Inline { length: 0, limbs: [0; INLINE] };

    pub(super) const ONE: Self = {
        let mut limbs = [0; INLINE];
        limbs[0] = 1;
        Self::Inline { length: 1, limbs }
    };

    #[inline]
    pub(super) fn from_u128(value: u128) -> Self {
        let limbs = std::array::from_fn(|i| value.unbounded_shr(i as u32 * LIMB_BITS) as Limb);
        Self::Inline { length: (128 - value.leading_zeros()).div_ceil(LIMB_BITS) as u8, limbs }
    }

    /// Cuts the limbs, or pads them with zeros, to `wanted`.
    #[inline]
    pub(super) fn resize(&mut self, wanted: usize) -> &mut [Limb] {
        if wanted > INLINE && matches!(self, Self::Inline { .. }) {
            self.move_to_heap(wanted);
        }
        match self {
            Self::Inline { length, limbs } => {
                for (index, limb) in limbs.iter_mut().enumerate() {
                    *limb = if index < usize::from(*length) { *limb } else { 0 };
                }
                *length = wanted as u8;
                &mut limbs[..wanted]
            }
            Self::Heap(limbs) => {
                limbs.resize(wanted, 0);
                limbs
            }
        }
    }

    fn move_to_heap(&mut self, capacity: usize) {
        let mut limbs = Vec::with_capacity(capacity);
        limbs.extend_from_slice(self);
        *self = Self::Heap(limbs);
    }

    /// `wanted` is at most the present length.
    #[inline]
    pub(super) fn truncate(&mut self, wanted: usize) {
        match self {
            Self::Inline { length, .. } => *length = wanted as u8,
            Self::Heap(limbs) => limbs.truncate(wanted),
        }
    }
}

impl Default for Limbs {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Clone for Limbs {
    #[inline]
    fn clone(&self) -> Self {
        match *self {
            Self::Inline { length, limbs } => Self::Inline { length, limbs },
            Self::Heap(ref limbs) => Self::from(&limbs[..]),
        }
    }
}

impl From<&[Limb]> for Limbs {
    #[inline]
    fn from(source: &[Limb]) -> Self {
        if source.len() > INLINE {
            return Self::Heap(source.to_vec());
        }
        let limbs = std::array::from_fn(|index| source.get(index).copied().unwrap_or(0));
        Self::Inline { length: source.len() as u8, limbs }
    }
}

impl Deref for Limbs {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        match self {
            Self::Inline { length, limbs } => &limbs[..usize::from(*length)],
            Self::Heap(limbs) => limbs,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn up_to_256_bits_stay_off_the_heap() {
        for (bits, inline) in [(256, true), (256 + LIMB_BITS, false)] {
            let mut limbs = Limbs::EMPTY;
            let copy = Limbs::from(&*limbs.resize((bits / LIMB_BITS) as usize));
            assert_eq!([limbs, copy].map(|it| matches!(it, Limbs::Inline { .. })), [inline; 2]);
        }
    }
}
