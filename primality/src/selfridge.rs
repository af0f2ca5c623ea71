//! The strong Lucas test with Selfridge's parameters, as far as it is the same at every size.
//!
//! D is the first of 5, −7, 9, −11, … with (D/n) = −1, and P = 1, Q = (1 − D)/4. Let α and β be the
//! roots of x² − Px + Q, so that U_j = (α^j − β^j)/(α − β) and V_j = α^j + β^j. With n + 1 = d·2^s
//! and d odd, a prime n has U_d = 0, or V_(d·2^r) = 0 for some r < s.
//!
//! Those conditions concern only γ = α/β: U_j = 0 says γ^j = 1, and V_j = 0 says γ^j = −1. Since γ
//! is a root of x² − px + 1 with p = P²/Q − 2, we follow W_j = γ^j + γ^−j instead, which takes two
//! products a bit and no powers of Q. Then γ^d = ±1 exactly when (W_d, W_(d+1)) = ±(2, p), and
//! γ^2j = −1 exactly when W_j = 0. Both hold modulo composites too, since D and Q are units, so
//! this is the same test and has the same pseudoprimes. It is so too for any other P that is a unit.

use std::num::NonZeroU64;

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
pub(crate) enum Discriminant {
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
) -> Discriminant {
    let mut size = NonZeroU64::new(5).unwrap();
    loop {
        let (d, rest) = (size.get(), remainder(size));
        let discriminant = if d % 4 == 1 { d.cast_signed() } else { -d.cast_signed() };
        // D ≡ 1 (mod 4), so (D/n) = (n/|D|) by reciprocity.
        let symbol = match SQUARES.get(d as usize) {
            Some(&squares) if squares != 0 && rest != 0 => {
                let is_square = squares >> rest & 1 == 1;
                if is_square { 1 } else { -1 }
            }
            _ => word::jacobi(rest, d).expect("|D| is odd"),
        };
        observe(discriminant, symbol);
        match symbol {
            -1 => return Discriminant::Found(discriminant),
            0 if Some(word::gcd(rest, d)) != word => {
                return Discriminant::Factor(word::gcd(rest, d));
            }
            _ if d == SUSPECT_SQUARE_AT && is_square() => return Discriminant::Square,
            _ => size = size.saturating_add(2),
        }
    }
}

/// The Q that goes with an odd P and D.
#[inline]
pub(crate) fn q(p: u64, discriminant: i64) -> i64 {
    ((p * p).cast_signed() - discriminant) / 4
}

/// The strong Lucas pseudoprimes below 500,000 (OEIS A217255).
#[cfg(test)]
pub(crate) const PSEUDOPRIMES: [u64; 41] = [
    5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519, 75077, 97439, 100127,
    113573, 115639, 130139, 155819, 158399, 161027, 162133, 176399, 176471, 189419, 192509, 197801,
    224369, 230691, 231703, 243629, 253259, 268349, 288919, 313499, 324899, 353219, 366799, 391169,
    430127, 436409, 455519, 487199,
];
