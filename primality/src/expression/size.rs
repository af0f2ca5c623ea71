//! Bounds on the size of a value, worked out without computing it.
//!
//! A value is refused only if its *lower* bound is over the limit, so nothing that fits is ever
//! refused. The upper bound serves to bound differences and quotients from below.

use std::f64::consts::{LOG2_10, LOG2_E, LOG10_2, TAU};

use arith::{Integer, Natural};

use super::MAX_BITS;
use super::function::Operation;

/// A value has more than [`MAX_BITS`] bits exactly when its logarithm reaches this.
const LIMIT: f64 = MAX_BITS as f64;
/// The logarithm of zero, and so the lower bound that says nothing.
const UNKNOWN: f64 = f64::NEG_INFINITY;
/// log₂ of the golden ratio φ. The n-th Fibonacci and Lucas numbers lie between φ^(n−2) and
/// φ^(n+2), for n ≥ 1.
const LOG2_PHI: f64 = 0.694_241_913_630_617_3;

/// `low` ≤ log₂|value| ≤ `high`.
#[derive(Clone, Copy)]
pub struct Size {
    low: f64,
    high: f64,
    /// The value is known not to be negative.
    natural: bool,
}

impl Size {
    /// The size of a natural number whose logarithm is known.
    pub fn from_log2(log2: f64) -> Self {
        Self { low: log2, high: log2, natural: true }
    }

    /// The size of a computed value.
    pub fn of(value: &Integer) -> Self {
        // Rounding must not carry 2^b − 1 up to b, which would be one bit more.
        let log2 = value.magnitude().log2();
        let low = log2.min((value.magnitude().bits() as f64).next_down());
        Self { low, high: log2, natural: !value.is_negative() }
    }

    /// The same bounds, moved apart by more than rounding can have moved them together. Without
    /// this, `(2 - 1)^1e100` could pass for a huge power of a number just above 1.
    pub fn widened(self) -> Self {
        const SLACK: f64 = 1e-12;
        let (low, high) = (self.low * (1.0 - SLACK) - SLACK, self.high * (1.0 + SLACK) + SLACK);
        Self { low, high, ..self }
    }

    /// The value has at least this many bits.
    pub fn least_bits(self) -> f64 {
        self.low.max(0.0)
    }

    pub fn is_over_limit(self) -> bool {
        self.low >= LIMIT
    }

    /// The size of the result of `operation`, if it has one.
    pub fn after(operation: Operation, operands: &[Self]) -> Self {
        use Operation::*;
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let natural = first.natural && last.natural;
        let (low, high, natural) = match operation {
            Negate => (first.low, first.high, false),
            Add if natural => (sum(first.low, last.low), sum(first.high, last.high), true),
            Add | Subtract => {
                let low = difference(first.low, last.high).max(difference(last.low, first.high));
                (low, sum(first.high, last.high), first.natural && first.low > last.high)
            }
            Multiply => (first.low + last.low, first.high + last.high, natural),
            // Rounding moves a quotient by less than 1.
            Divide => (difference(first.low - last.high.max(0.0), 0.0), first.high, natural),
            // A negative exponent or argument is an error of its own, whatever its size.
            Power | Mersenne | Factorial | Primorial | ShiftLeft | Repunit | Fibonacci | Lucas
                if !last.natural =>
            {
                (UNKNOWN, LIMIT, first.natural)
            }
            Power => {
                let low = if first.low > 0.0 { first.low * last.low.exp2() } else { UNKNOWN };
                (low, first.high.max(0.0) * last.high.exp2(), first.natural)
            }
            Mersenne => (difference(first.low.exp2().next_down(), 0.0), first.high.exp2(), true),
            Factorial => (log2_factorial(first.low), first.high.max(0.0) * first.high.exp2(), true),
            Primorial => (log2_primorial(first.low), 2.0 * first.high.exp2(), true),
            ShiftLeft => {
                let low = if first.low > UNKNOWN { first.low + last.low.exp2() } else { UNKNOWN };
                (low, first.high + last.high.exp2(), first.natural)
            }
            ShiftRight => (UNKNOWN, first.high, first.natural),
            Repunit => growing(first, LOG2_10, 1.0),
            Fibonacci | Lucas => growing(first, LOG2_PHI, 2.0),
            // Bertrand's postulate puts a prime between n and 2n.
            Nextprime => (first.low, first.high.max(0.0) + 1.0, true),
            Lcm if first.low > UNKNOWN && last.low > UNKNOWN => {
                (first.low.max(last.low), first.high + last.high, true)
            }
            Isqrt => (difference(first.low / 2.0, 0.0), first.high / 2.0, true),
            Remainder | Powmod | Invmod | Order | Sqrtmod => (UNKNOWN, last.high, last.natural),
            Jacobi | Legendre => (UNKNOWN, 0.0, false),
            Bits | Digits => (UNKNOWN, LIMIT.log2(), true),
            Iroot | Phi | Lambda | Primroot | Prevprime | Pi => (UNKNOWN, first.high, true),
            Gcd => (UNKNOWN, first.high.max(last.high), true),
            Lcm | Crt | Binomial | Multifactorial => (UNKNOWN, LIMIT, true),
        };
        // No value that gets past the limit is larger. `min` also drops the NaN of 0 · ∞.
        Self { low, high: high.min(LIMIT), natural }
    }

    /// A lower bound for the two operations of which bounds on the operands tell too little:
    /// `binomial(n, n - 2)` is small and `binomial(n, n - 1e9)` is not, for the same huge n.
    pub fn from_operands(operation: Operation, operands: &[&Integer]) -> Option<Self> {
        let &[n, k] = operands else { return None };
        if n.is_negative() || k.is_negative() {
            return None;
        }
        let low = match operation {
            Operation::Binomial => log2_binomial(n.magnitude(), k.magnitude())?,
            Operation::Multifactorial => log2_multifactorial(n.magnitude(), k.magnitude())?,
            _ => return None,
        };
        Some(Self { low, high: LIMIT, natural: true }.widened())
    }
}

/// The bounds on term n ≥ 1 of a sequence that lies between g^(n − `slack`) and g^(n + `slack`).
fn growing(n: Size, log2_g: f64, slack: f64) -> (f64, f64, bool) {
    let low = if n.low > UNKNOWN { (n.low.exp2() - slack) * log2_g } else { UNKNOWN };
    (low, (n.high.exp2() + slack) * log2_g, true)
}

/// For 0 < k ≤ n/2, Stirling's formula gives C(n, k) ≥ (n/k)^k · (n/(n − k))^(n − k) / √(8k).
fn log2_binomial(n: &Natural, k: &Natural) -> Option<f64> {
    let k = n.checked_sub(k)?.min(k.clone());
    if k.is_zero() {
        return None;
    }
    // With x = k/n the middle factor is e^(k·(1 − x)·(−ln(1 − x))/x), which falls as x grows.
    let log2_ratio = n.log2() - k.log2();
    let x = (-log2_ratio).exp2().max(1e-9);
    let bits_each = log2_ratio + (1.0 - x) * -(-x).ln_1p() / x * LOG2_E;
    Some(k.to_f64() * bits_each - (k.log2() + 3.0) / 2.0)
}

/// With m = ⌊n/k⌋, the factors n, n − k, … are at least mk, (m − 1)k, …, k.
fn log2_multifactorial(n: &Natural, k: &Natural) -> Option<f64> {
    let (m, _) = n.div_rem(k).ok().filter(|(m, _)| !m.is_zero())?;
    Some(log2_factorial(m.log2()) + (m.to_f64() * k.log2()).max(0.0))
}

/// The decimal digits of `n`, without printing them. Within the limit the logarithm is off by less
/// than 10⁻⁶, so only a value very near a power of ten must be compared with that power.
pub fn decimal_length(n: &Natural) -> u64 {
    let log10 = (n.log2() * LOG10_2).max(0.5);
    let nearest = log10.round();
    if (log10 - nearest).abs() > 1e-4 {
        return log10.ceil() as u64;
    }
    nearest as u64 + u64::from(*n >= Natural::from(10u32).pow(nearest as u64))
}

/// log₂(2^a + 2^b).
fn sum(a: f64, b: f64) -> f64 {
    let (larger, smaller) = (a.max(b), a.min(b));
    if smaller == UNKNOWN { larger } else { larger + (1.0 + (smaller - larger).exp2()).log2() }
}

/// log₂(2^a − 2^b), unless the two are so close that cancellation would spoil it.
fn difference(a: f64, b: f64) -> f64 {
    if a > b + 0.5 { a + (1.0 - (b - a).exp2()).log2() } else { UNKNOWN }
}

/// A lower bound on log₂ n! from log₂ n, by Stirling's n! > √(2πn) · (n/e)^n.
fn log2_factorial(log2_n: f64) -> f64 {
    (log2_n.exp2() * (log2_n - LOG2_E) + (TAU.log2() + log2_n) / 2.0).max(0.0)
}

/// A lower bound on log₂ n# from log₂ n. ln n# is Chebyshev's θ(n), which stays above n − 3√n far
/// beyond the n ≈ 7.4 · 10^8 at which the limit is reached.
fn log2_primorial(log2_n: f64) -> f64 {
    let root = (log2_n / 2.0).exp2();
    (root * (root - 3.0) * LOG2_E).max(0.0)
}
