//! Moduli whose shape reduces a product in linear time.

use super::below;
use crate::Natural;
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
            // 2^exponent ≡ 1, so the high part counts as much as the low.
            Self::Mersenne { exponent } => below((a >> exponent) + a.low_bits(exponent), n),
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

/// The quotient and remainder by multiplier·2^exponent: a shift, and a division by one word.
fn divide(a: &Natural, multiplier: u64, exponent: u64) -> (Natural, Natural) {
    let (q, rest) = (a >> exponent).div_rem(&multiplier.into()).expect("it is odd");
    (q, (rest << exponent) + a.low_bits(exponent))
}
