//! Moduli whose shape reduces a product in linear time.

use super::below;
use crate::Natural;
use crate::kernel::linear;
use crate::limb::BITS;

#[derive(Clone, Copy)]
pub(super) enum Form {
    /// 2^exponent − 1.
    Mersenne { exponent: u64 },
    /// multiplier·2^exponent + 1, with a multiplier of one word and below the power of 2. A longer
    /// one gains nothing over Montgomery's reduction, which does not divide either.
    Proth { multiplier: u64, exponent: u64 },
    /// multiplier·2^exponent − 1, with such a multiplier.
    Riesel { multiplier: u64, exponent: u64 },
}

impl Form {
    pub(super) fn of(n: &Natural) -> Option<Self> {
        let (bits, low) = (n.bits(), n.low_u64());
        if bits < 128 {
            None
        } else if low == u64::MAX {
            let above = n + 1;
            let exponent = above.trailing_zeros()?;
            match (above >> exponent).to_u64()? {
                1 => Some(Self::Mersenne { exponent }),
                multiplier => Some(Self::Riesel { multiplier, exponent }),
            }
        } else if low == 1 {
            let (index, limb) = (1..).zip(&n.limbs()[1..]).find(|(_, limb)| **limb != 0)?;
            let exponent = index * BITS + u64::from(limb.trailing_zeros());
            (bits - exponent <= 64)
                .then(|| Self::Proth { multiplier: n.word_at(exponent), exponent })
        } else {
            None
        }
    }

    /// a mod n, where a has at most twice the bits of n.
    pub(super) fn reduce(self, a: &Natural, n: &Natural) -> Natural {
        match self {
            Self::Mersenne { exponent } => {
                let mut residue = Natural::ZERO;
                fold(&mut residue, &mut a.clone(), exponent, n);
                residue
            }
            // With a = q·(n − 1) + r we have a ≡ r − q. As n ≥ 2^(bits−1) + 1, q is below 4n.
            Self::Proth { multiplier, exponent } => {
                let (q, r) = divide(a, multiplier, exponent);
                below(r + n - below(q, n), n)
            }
            // With a = q·(n + 1) + r we have a ≡ r + q.
            Self::Riesel { multiplier, exponent } => {
                let (q, r) = divide(a, multiplier, exponent);
                below(r + q, n)
            }
        }
    }
}

/// out = a mod n, for n = 2^exponent − 1 and an a of at most twice its bits, which is used up.
///
/// 2^exponent ≡ 1, so the high part counts as much as the low.
pub(super) fn fold(out: &mut Natural, a: &mut Natural, exponent: u64, n: &Natural) {
    let (top, shift) = ((exponent / BITS) as usize, (exponent % BITS) as u32);
    let low_bits = (1 << shift) - 1;
    a.edit(2 * top + 2, |a| {
        out.edit(top + 2, |out| {
            linear::shift_right(out, &a[top..], shift);
            a[top] &= low_bits;
            linear::add(out, &a[..=top]);
            // The sum is at most 2n, so folding its one high bit leaves at most n.
            let high_bit = out[top] >> shift;
            out[top] &= low_bits;
            linear::add_limb(out, high_bit);
        });
    });
    if out == n {
        out.assign_limbs(&[]);
    }
}

/// The quotient and remainder by multiplier·2^exponent: a shift, and a division by one word.
fn divide(a: &Natural, multiplier: u64, exponent: u64) -> (Natural, Natural) {
    let (q, rest) = (a >> exponent).div_rem(&multiplier.into()).expect("it is odd");
    (q, (rest << exponent) + a.low_bits(exponent))
}
