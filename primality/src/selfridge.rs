//! The strong Lucas test with Selfridge's parameters, as far as it is the same at every size.
//!
//! D is the first of 5, −7, 9, −11, … with (D/n) = −1, and P = 1, Q = (1 − D)/4. Let α and β be the
//! roots of x² − Px + Q, so that U_j = (α^j − β^j)/(α − β) and V_j = α^j + β^j. With n + 1 = d·2^s
//! and d odd, a prime n has U_d = 0, or V_(d·2^r) = 0 for some r < s.
//!
//! Those conditions concern only γ = α/β: U_j = 0 says γ^j = 1, and V_j = 0 says γ^j = −1. Since γ
//! is a root of x² − px + 1 with p = 1/Q − 2, we follow W_j = γ^j + γ^−j instead, which takes two
//! products a bit and no powers of Q. Then γ^d = ±1 exactly when (W_d, W_(d+1)) = ±(2, p), and
//! γ^2j = −1 exactly when W_j = 0. Both hold modulo composites too, since D and Q are units, so
//! this is the same test and has the same pseudoprimes.

use std::num::NonZeroU64;
use std::ops::Range;

use arith::word;

/// Most searches end well before this |D|, and are spared the test for a square.
const SUSPECT_SQUARE_AT: u64 = 21;

/// For the primes that end most searches, a bit for each square modulo that prime; else 0.
const SQUARES: [u32; 20] = {
    let (mut table, mut i) = ([0; 20], 0);
    let primes = [5, 7, 11, 13, 17, 19];
    while i < primes.len() * table.len() {
        let (prime, root) = (primes[i % primes.len()], i / primes.len());
        table[prime] |= 1 << (root * root % prime);
        i += 1;
    }
    table
};

/// How the search for D ended.
pub(crate) enum Search {
    /// D, with (D/n) = −1. Q is prime to n: any odd prime in Q divides an earlier D.
    Found(i64),
    /// A proper divisor of n.
    Factor(u64),
    /// n is a square, so there is no such D.
    Square,
}

/// Finds D for an odd n ≥ 3, which is `word` if it fits one. The search has no cap: it ends for
/// every n that is not a square. `observe` sees each D with its symbol.
#[inline]
pub(crate) fn search(
    word: Option<u64>,
    remainder: impl Fn(NonZeroU64) -> u64,
    is_square: impl Fn() -> bool,
    mut observe: impl FnMut(i64, i8),
) -> Search {
    let mut size = NonZeroU64::new(5).unwrap();
    loop {
        let (d, rest) = (size.get(), remainder(size));
        let discriminant = if d % 4 == 1 { d.cast_signed() } else { -d.cast_signed() };
        // D ≡ 1 (mod 4), so (D/n) = (n/|D|) by reciprocity.
        let symbol = match SQUARES.get(d as usize) {
            Some(&squares) if squares != 0 && rest != 0 => 2 * (squares >> rest & 1) as i8 - 1,
            _ => word::jacobi(rest, d).expect("|D| is odd"),
        };
        observe(discriminant, symbol);
        match symbol {
            -1 => return Search::Found(discriminant),
            0 if Some(word::gcd(rest, d)) != word => return Search::Factor(word::gcd(rest, d)),
            _ if d == SUSPECT_SQUARE_AT && is_square() => return Search::Square,
            _ => size = size.saturating_add(2),
        }
    }
}

/// The Q that goes with D.
#[inline]
pub(crate) fn q(discriminant: i64) -> i64 {
    (1 - discriminant) / 4
}

/// Given w = W_(d·2^r) for the first r of `range`, the r in it with W_(d·2^r) = 0, which is to say
/// V_(d·2^(r+1)) = 0. `double` is the step W_j → W_2j, and the default of `R` is zero.
#[inline]
pub(crate) fn first_zero<R: PartialEq + Default>(
    mut w: R,
    range: Range<u64>,
    mut double: impl FnMut(&R) -> R,
) -> Option<u64> {
    let first = range.start;
    range.into_iter().find(|&r| {
        if r > first {
            w = double(&w);
        }
        w == R::default()
    })
}

/// The strong Lucas pseudoprimes below 500,000 (OEIS A217255).
#[cfg(test)]
pub(crate) const PSEUDOPRIMES: [u64; 41] = [
    5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519, 75077, 97439, 100127,
    113573, 115639, 130139, 155819, 158399, 161027, 162133, 176399, 176471, 189419, 192509, 197801,
    224369, 230691, 231703, 243629, 253259, 268349, 288919, 313499, 324899, 353219, 366799, 391169,
    430127, 436409, 455519, 487199,
];
