//! Exact numbers of the genus field, from their complex values.
//!
//! A fundamental D is a product of g *prime discriminants*: ±p ≡ 1 (mod 4) for its odd primes, and
//! perhaps one of −4, 8 and −8. Each has a character χ, which is ±1 on each genus of forms, and
//! which is the sign that the genus, acting as a Galois group, puts on its square root.
//!
//! Let m run over the 2^(g−1) positive products of some of them. A real algebraic integer of the
//! field is x = ∑ A_m·√m/2^g. If x(G) is its conjugate for the genus G, the characters pick out
//! each term: ∑ χ_m(G)·x(G) = A_m·√m/2. That is an algebraic integer too, so A_m is an integer, and
//! rounding finds it.

use arith::{Integer, Natural, word};

use super::complex::{Complex, shorten};
use super::forms::Form;
use super::square_root::SquareRoots;

/// The bits after the point that the conjugates must have right.
pub(super) const FRACTION_BITS: u64 = 32;

/// The A_m of one number, in the order of [`positive_divisors`].
pub(super) type Combination = Vec<Integer>;

/// The combination for each place in the lists. Each genus comes as one of its forms and its list.
///
/// Gives `None` unless each A_m is within 2^−16 of an integer, which shows that the precision held.
pub(super) fn combinations(
    genera: &[(Form, Vec<Complex>)],
    primes: &[i64],
) -> Option<Vec<Combination>> {
    let real_part = |x: &Complex| shorten(x.re.clone(), x.precision - FRACTION_BITS);
    let conjugates: Vec<(u32, Vec<Integer>)> = genera
        .iter()
        .map(|(form, list)| {
            (negative_characters(*form, primes), list.iter().map(real_part).collect())
        })
        .collect();
    let precision = genera.iter().map(|(_, list)| list[0].precision).max()?;
    let mut combinations = vec![Vec::new(); genera[0].1.len()];
    for (subset, m) in positive_divisors(primes) {
        let two_over_root = Integer::from((Natural::power_of_two(2 * precision + 2) / m).isqrt());
        for (place, combination) in combinations.iter_mut().enumerate() {
            let mut sum = Integer::ZERO;
            for (negative, list) in &conjugates {
                match (negative & subset).count_ones() % 2 {
                    0 => sum += &list[place],
                    _ => sum -= &list[place],
                }
            }
            combination.push(nearest_integer(shorten(sum * &two_over_root, precision))?);
        }
    }
    Some(combinations)
}

/// The same numbers modulo N. Any choice of signs for the primes' square roots will do.
pub(super) fn residues(
    combinations: &[Combination],
    primes: &[i64],
    square_roots: &SquareRoots,
) -> Vec<Natural> {
    let (modulus, n) = (square_roots.modulus(), square_roots.modulus().value());
    let scale = modulus.pow(&((n + 1) >> 1), &primes.len().into());
    let mut basis = Vec::new();
    for (subset, _) in positive_divisors(primes) {
        let chosen: Vec<i64> = members(subset, primes).collect();
        let root = modulus.mul(&square_roots.of_product(&chosen), &scale);
        // Two imaginary roots multiply to a negative number, and √m is the positive one.
        let imaginary = chosen.iter().filter(|&&prime| prime < 0).count();
        basis.push(Integer::new(imaginary % 4 == 2, root));
    }
    let residue = |combination: &Combination| {
        let sum: Integer = combination.iter().zip(&basis).map(|(a, root)| a * root).sum();
        sum.rem_euclid(n).expect("N is not zero")
    };
    combinations.iter().map(residue).collect()
}

/// Each m, after its set of primes as a mask.
fn positive_divisors(primes: &[i64]) -> impl Iterator<Item = (u32, u64)> {
    (0..1 << primes.len()).filter_map(|subset| {
        let m: i64 = members(subset, primes).product();
        Some((subset, m.try_into().ok()?))
    })
}

fn members(subset: u32, primes: &[i64]) -> impl Iterator<Item = i64> {
    (0..primes.len()).filter(move |index| subset >> index & 1 == 1).map(|index| primes[index])
}

/// The mask of the primes whose character is −1 on the genus of `form`.
///
/// For an odd p that is the Legendre symbol of any value of the form that p does not divide, such
/// as a or c. The characters multiply to 1, which gives that of the even one.
fn negative_characters(form: Form, primes: &[i64]) -> u32 {
    let (mut negative, mut even) = (0u32, 0);
    for (index, prime) in primes.iter().enumerate() {
        let value = if form.a % prime == 0 { form.c } else { form.a };
        match word::jacobi(value as u64, prime.unsigned_abs()) {
            Some(symbol) => negative |= u32::from(symbol < 0) << index,
            None => even = 1 << index,
        }
    }
    if negative.count_ones() % 2 == 1 { negative | even } else { negative }
}

fn nearest_integer(value: Integer) -> Option<Integer> {
    let nearest = (&value + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS;
    let error = value - (&nearest << FRACTION_BITS);
    (error.magnitude().bits() <= FRACTION_BITS / 2).then_some(nearest)
}
