//! Why a third of the bits of n − 1 is enough: theorem 5 of Brillhart, Lehmer and Selfridge (1975).
//!
//! Let n − 1 = FR with F even and R odd, let every prime of n be 1 modulo F, and write R = 2Fs + r
//! with r < 2F. A composite n is (cF + 1)(dF + 1), so R = cdF + (c + d). As R is odd, so is c + d,
//! and cd is even. If c + d were not r it would be at least 2F + r, and n would be at least
//! (F + 1)(2F² + (r − 1)F + 1). Below that bound, then, c + d = r and cd = 2s, which makes c and d
//! the roots of x² − rx + 2s.

use arith::Natural;

/// Whether n is below the bound for `f`, an even divisor of n − 1 with an odd cofactor.
pub(crate) fn is_within_bound(n: &Natural, f: &Natural) -> bool {
    let (_, r) = s_and_r(n, f);
    *n < (f + 1) * (f * (f * 2 + r - 1) + 1)
}

/// The factor cF + 1 of n, if x² − rx + 2s has positive whole roots c ≤ d.
pub(crate) fn factor(n: &Natural, f: &Natural) -> Option<Natural> {
    let (s, r) = s_and_r(n, f);
    let discriminant = r.square().checked_sub(&(&s * 8))?;
    if s.is_zero() || !discriminant.is_square() {
        return None;
    }
    let c = (r - discriminant.isqrt()) / 2;
    Some(c * f + 1)
}

fn s_and_r(n: &Natural, f: &Natural) -> (Natural, Natural) {
    let (cofactor, twice_f) = ((n - 1) / f, f * 2);
    (&cofactor / &twice_f, cofactor % twice_f)
}

/// `value` ≥ 1 divided by `q` ≥ 2 as often as it goes, which is how R is found.
pub(super) fn without_powers_of(q: &Natural, value: Natural) -> Natural {
    if !(&value % q).is_zero() {
        return value;
    }
    // Taking out q² first leaves at most one q, and takes twenty levels for a million of them.
    let rest = without_powers_of(&q.square(), value);
    if (&rest % q).is_zero() { rest / q } else { rest }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_product_of_two_within_the_bound_is_split() {
        for f in [2u64, 4, 6, 10] {
            for (c, d) in (1..30).flat_map(|c| (c + 1..30).step_by(2).map(move |d| (c, d))) {
                let n = Natural::from((c * f + 1) * (d * f + 1));
                if c + d < 2 * f {
                    assert_eq!(factor(&n, &f.into()), Some((c * f + 1).into()));
                } else {
                    assert!(!is_within_bound(&n, &f.into()), "{n}");
                }
            }
        }
    }

    #[test]
    fn the_bound_is_the_least_product_that_is_not_split() {
        // 7·133 has c + d = 23, which leaves r = 11 for F = 6. So does 859, which is 2F² less.
        let is_within = |n: u64| is_within_bound(&n.into(), &6u64.into());
        assert_eq!([is_within(7 * 133), is_within(859)], [false, true]);
    }
}
