//! Multiples of a point on y² = x³ + ax + b, modulo an N that may be composite.
//!
//! The chord and tangent law divides at every step, so the denominators are kept in a third
//! coordinate (Jacobi's): (X, Y, Z) stands for x = X/Z² and 2y = Y/Z³.
//!
//! **Why one inverse at the end is enough.** Modulo a prime p of N, a formula is right unless its
//! own denominator vanishes: Y in a doubling, H in a sum. The code has no special case. Each step
//! multiplies the Z of its operands by that denominator, so the last Z *is* the product of every Z
//! and every denominator on the way. If it is prime to N, then all steps were right modulo all p.
//!
//! **No true proof is lost.** Modulo a prime, a denominator vanishes only in doubling a point of
//! order 2, or in adding iP and jP with i ≡ ±j. Here i ≠ j and i + j ≤ k, so neither happens while
//! k is below the order of P.
//!
//! A bit of k costs eight products for its doubling, and a window of bits 19 for its sum.

use std::array;
use std::mem::swap;

use arith::{Error, Natural, Residue, Residues};

use self::Register::*;
use super::conditions::{Checked, Modulo, Stop};

/// The coordinates x and y.
type Point = [Natural; 2];

/// kP for k ≥ 1, by sliding windows. Where Z ends as zero, the condition `on_the_way` has failed.
pub(super) fn multiple(
    modulo: &Modulo,
    a: &Natural,
    p: &Point,
    k: &Natural,
    on_the_way: &'static str,
) -> Checked<Point> {
    let mut total = Total::new(modulo, a, p);
    let sums = |width: &u64| (1 << (width - 1)) + k.bits() / (width + 1);
    let width = (1..8).min_by_key(sums).expect("there are widths to choose from");

    let mut odd_multiples = vec![total.get()];
    total.double()?;
    let twice = total.get();
    total.set(&odd_multiples[0]);
    for _ in 1..1 << (width - 1) {
        total.plus(&twice)?;
        odd_multiples.push(total.get());
    }

    // The total is P times the bits of k from `position` up.
    let (digit, mut position) = window(k, k.bits(), width);
    total.set(&odd_multiples[digit / 2]);
    while position > 0 {
        if !k.bit(position - 1) {
            total.double()?;
            position -= 1;
            continue;
        }
        let (digit, low) = window(k, position, width);
        for _ in low..position {
            total.double()?;
        }
        total.plus(&odd_multiples[digit / 2])?;
        position = low;
    }
    total.into_point(on_the_way)
}

/// The longest odd number of at most `width` bits that k has just below `end`, and where it starts.
/// Bit `end` − 1 must be set.
fn window(k: &Natural, end: u64, width: u64) -> (usize, u64) {
    let low = (end.saturating_sub(width)..end).find(|&index| k.bit(index)).expect("a bit is set");
    let digit = (low..end).rev().fold(0, |digit, index| 2 * digit + usize::from(k.bit(index)));
    (digit, low)
}

/// The names of the residues that the formulas use.
#[derive(Clone, Copy)]
#[rustfmt::skip]
enum Register {
    // The curve's a, the total, and W = aZ⁴.
    A, X, Y, Z, W,
    // The point that is being added.
    X2, Y2, Z2,
    // What lives within one formula.
    H, I, M, S, T,
}

/// A running total of points.
struct Total<'a> {
    modulo: &'a Modulo<'a>,
    residues: Residues,
    registers: [Residue; T as usize + 1],
    /// Where a result is formed, so that it may replace one of its operands.
    result: Residue,
}

impl<'a> Total<'a> {
    fn new(modulo: &'a Modulo<'a>, a: &Natural, [x, y]: &Point) -> Self {
        let mut residues = Residues::new(&modulo.modulus);
        let start = [x, &modulo.modulus.add(y, y), &Natural::ONE].map(|value| residues.load(value));
        let a = residues.load(a);
        // Every register but A is written before it is read.
        let registers = array::from_fn(|_| a.clone());
        let mut total = Self { modulo, residues, registers, result: a };
        total.set(&start);
        total
    }

    /// The tangent, whose slope is M/YZ.
    fn double(&mut self) -> Checked<()> {
        // M = 3X² + W
        self.square(T, X);
        self.add(M, T, T);
        self.add(M, M, T);
        self.add(M, M, W);
        // Z' = ZY, S = XY², T = Y⁴ and W' = WT
        self.mul(Z, Z, Y);
        self.square(T, Y);
        self.mul(S, X, T);
        self.square(T, T);
        self.mul(W, W, T);
        // X' = M² − 2S
        self.square(X, M);
        self.sub(X, X, S);
        self.sub(X, X, S);
        // Y' = 2M(S − X') − T
        self.sub(S, S, X);
        self.mul(Y, M, S);
        self.add(Y, Y, Y);
        self.sub(Y, Y, T);
        self.modulo.step()
    }

    /// The chord, whose slope is M/Z'.
    fn plus(&mut self, other: &[Residue; 3]) -> Checked<()> {
        self.put([X2, Y2, Z2], other);
        // Bring both points to the denominator Z·Z2.
        for [x, y, other_z] in [[X, Y, Z2], [X2, Y2, Z]] {
            self.square(T, other_z);
            self.mul(x, x, T);
            self.mul(T, T, other_z);
            self.mul(y, y, T);
        }
        // H = X2 − X, M = Y2 − Y and Z' = Z·Z2·2H
        self.sub(H, X2, X);
        self.sub(M, Y2, Y);
        self.add(I, H, H);
        self.mul(Z, Z, Z2);
        self.mul(Z, Z, I);
        // S = 4H²X and T = 4H³
        self.square(I, I);
        self.mul(S, I, X);
        self.mul(T, I, H);
        // X' = M² − T − 2S
        self.square(X, M);
        self.sub(X, X, T);
        self.sub(X, X, S);
        self.sub(X, X, S);
        // Y' = 2(M(S − X') − YT)
        self.mul(T, Y, T);
        self.sub(S, S, X);
        self.mul(Y, M, S);
        self.sub(Y, Y, T);
        self.add(Y, Y, Y);
        self.renew_w();
        self.modulo.step()
    }

    fn renew_w(&mut self) {
        self.square(W, Z);
        self.square(W, W);
        self.mul(W, W, A);
    }

    /// Divides by the powers of Z, which is the test that Z is prime to N.
    fn into_point(mut self, on_the_way: &'static str) -> Checked<Point> {
        let (n, modulus) = (self.modulo.n(), &self.modulo.modulus);
        let [x, y, z] = self.get().map(|residue| self.residues.value(&residue));
        let inverse = match z.inverse_mod(n) {
            Ok(inverse) => inverse,
            Err(Error::NotInvertible { gcd }) if gcd == *n => return Err(Stop::Fails(on_the_way)),
            Err(_) => return Err(Stop::Fails("each denominator is prime to N")),
        };
        let half = (n + 1) >> 1;
        let x = modulus.mul(&x, &inverse.square());
        let y = modulus.mul(&(y * half), &inverse.pow(3));
        Ok([x, y])
    }

    fn get(&self) -> [Residue; 3] {
        [X, Y, Z].map(|name| self.registers[name as usize].clone())
    }

    fn set(&mut self, point: &[Residue; 3]) {
        self.put([X, Y, Z], point);
        self.renew_w();
    }

    fn put(&mut self, names: [Register; 3], point: &[Residue; 3]) {
        for (name, value) in names.into_iter().zip(point) {
            self.registers[name as usize].clone_from(value);
        }
    }

    fn add(&mut self, out: Register, a: Register, b: Register) {
        self.assign(out, Residues::add, a, b);
    }

    fn sub(&mut self, out: Register, a: Register, b: Register) {
        self.assign(out, Residues::sub, a, b);
    }

    fn mul(&mut self, out: Register, a: Register, b: Register) {
        self.assign(out, Residues::mul, a, b);
    }

    fn square(&mut self, out: Register, a: Register) {
        self.assign(out, |residues, result, a, _| residues.square(result, a), a, a);
    }

    fn assign(
        &mut self,
        out: Register,
        operation: impl Fn(&mut Residues, &mut Residue, &Residue, &Residue),
        a: Register,
        b: Register,
    ) {
        let Self { residues, registers, result, .. } = self;
        operation(residues, result, &registers[a as usize], &registers[b as usize]);
        swap(result, &mut registers[out as usize]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// P, 2P, 3P, … modulo a prime, by the chord and tangent law. `None` is the identity.
    fn multiples(p: u64, a: u64, start: [u64; 2]) -> impl Iterator<Item = Option<[u64; 2]>> {
        let [x1, y1] = start.map(|value| value % p);
        let next = move |last: &Option<[u64; 2]>| {
            let Some([x2, y2]) = *last else { return Some([x1, y1]) };
            let (rise, run) = match x1 == x2 {
                true => (3 * x1 * x1 + a, y1 + y2),
                false => (p + y2 - y1, p + x2 - x1),
            };
            let slope = rise * (1..p).find(|inverse| inverse * run % p == 1)? % p;
            let x = (slope * slope + 2 * p - x1 - x2) % p;
            Some([x, (slope * (p + x1 - x) + p - y1) % p])
        };
        std::iter::successors(Some(Some([x1, y1])), move |last| Some(next(last)))
    }

    fn ours(n: u64, a: u64, start: [u64; 2], k: u64) -> Checked<[u64; 2]> {
        let modulo = Modulo::odd(&n.into(), &|| Ok(()))?;
        let point = multiple(&modulo, &a.into(), &start.map(Natural::from), &k.into(), "zero")?;
        Ok(point.map(|value| value.to_u64().unwrap()))
    }

    #[test]
    fn modulo_a_prime_every_multiple_below_the_order_is_found() {
        for a in 0..4 {
            for (k, expected) in (1..).zip(multiples(1009, a, [5, 8])) {
                assert_eq!(ours(1009, a, [5, 8], k), expected.ok_or(Stop::Fails("zero")));
                if expected.is_none() {
                    break;
                }
            }
        }
    }

    #[test]
    fn modulo_a_composite_a_multiple_is_right_modulo_both_primes_or_refused() {
        let (p, q, mut given, mut refused) = (23, 211, 0, 0);
        for a in 1..5 {
            let expected = multiples(p, a, [5, 8]).zip(multiples(q, a, [5, 8]));
            for (k, expected) in (1..600).zip(expected) {
                let Ok(point) = ours(p * q, a, [5, 8], k) else {
                    refused += 1;
                    continue;
                };
                assert_eq!((Some(point.map(|v| v % p)), Some(point.map(|v| v % q))), expected);
                given += 1;
            }
        }
        assert!(given > 200 && refused > 200, "{given} and {refused}");
    }
}
