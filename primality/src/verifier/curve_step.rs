//! The three kinds of block on an elliptic curve, brought to one form.

use arith::{Integer, Natural};

use super::Reason;

/// The claim that (x, y) lies on y² = x³ + ax + b and vanishes when multiplied by m, but not by
/// m/q. The coefficients and coordinates are reduced modulo N.
pub(super) struct CurveStep {
    pub(super) a: Natural,
    pub(super) b: Natural,
    pub(super) x: Natural,
    pub(super) y: Natural,
    pub(super) m: Integer,
    pub(super) q: Integer,
}

impl CurveStep {
    /// `None` for a block that has no curve, or whose N is zero.
    pub(super) fn of(n: &Natural, reason: &Reason) -> Option<Self> {
        match reason {
            Reason::Ecpp { a, b, m, q, x, y } => Self::reduced(n, [a, b, x, y], m, q),
            Reason::Ecpp3 { s, r, a, b, t } => Self::twisted(n, [a, b, t], &(r * s), r),
            Reason::Ecpp4 { s, r, j, t } => {
                let k = Integer::from(1728) - j;
                let (a, b) = (Integer::from(3) * j * &k, Integer::from(2) * j * &k * &k);
                Self::twisted(n, [&a, &b, t], &(r * s), r)
            }
            _ => None,
        }
    }

    /// With L = T³ + AT + B, the point (TL, L²) lies on the curve with coefficients AL² and BL³.
    fn twisted(n: &Natural, [a, b, t]: [&Integer; 3], m: &Integer, q: &Integer) -> Option<Self> {
        let l = Integer::from((t * t * t + a * t + b).rem_euclid(n).ok()?);
        let l_squared = &l * &l;
        Self::reduced(n, [&(a * &l_squared), &(b * &l_squared * &l), &(t * &l), &l_squared], m, q)
    }

    fn reduced(n: &Natural, [a, b, x, y]: [&Integer; 4], m: &Integer, q: &Integer) -> Option<Self> {
        let reduce = |value: &Integer| value.rem_euclid(n).ok();
        let (a, b, x, y) = (reduce(a)?, reduce(b)?, reduce(x)?, reduce(y)?);
        Some(Self { a, b, x, y, m: m.clone(), q: q.clone() })
    }
}
