//! The library call behind each operator and function.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use arith::{Integer, Modulus, Natural};

use super::error::{ErrorKind, Fault};
use super::function::Operation;
use super::{Calculator, sequences, size};
use crate::control::Deadline;
use crate::{Control, Progress, number_theory, sieve};

/// Applies the operations of one evaluation, which share one allowance of time for searching.
pub struct Machine<'a> {
    calculator: &'a Calculator,
    control: Control<'a>,
    deadline: Deadline,
}

impl<'a> Machine<'a> {
    pub fn new(calculator: &'a Calculator, control: Control<'a>) -> Self {
        Self { calculator, control, deadline: Deadline::after(calculator.search_limit) }
    }

    /// The result of an operation whose size has been judged to fit.
    pub fn apply(&self, operation: Operation, operands: &[&Integer]) -> Result<Integer, Fault> {
        use Operation::*;
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let argument = || natural(first, "argument");
        let modulus = || natural(last, "modulus");
        let residue = || Ok::<_, Fault>(first.rem_euclid(modulus()?)?);
        let symbol = |value: i8| Integer::from(i64::from(value));
        Ok(match operation {
            Add => first + last,
            Subtract => first - last,
            Multiply => first * last,
            Divide => self.divide(first, last)?,
            Remainder => first.div_rem_floor(last)?.1,
            Power => power(first, natural(last, "exponent")?),
            ShiftLeft => shift_left(first, saturated(natural(last, "shift")?)),
            ShiftRight => shift_right(first, saturated(natural(last, "shift")?)),
            Negate => -first.clone(),
            Factorial => Natural::factorial(saturated(argument()?)).into(),
            Multifactorial => sequences::multifactorial(argument()?, last.magnitude())?.into(),
            Primorial => number_theory::primorial(saturated(argument()?)).into(),
            Mersenne => (Natural::power_of_two(saturated(argument()?)) - 1).into(),
            Gcd => first.magnitude().gcd(last.magnitude()).into(),
            Lcm => first.magnitude().lcm(last.magnitude()).into(),
            Powmod => power_mod(residue()?, operands[1], modulus()?)?.into(),
            Invmod => residue()?.inverse_mod(modulus()?)?.into(),
            Isqrt => argument()?.isqrt().into(),
            Iroot => argument()?.iroot(saturated(natural(last, "degree")?))?.into(),
            Jacobi => symbol(residue()?.jacobi(modulus()?)?),
            Legendre => symbol(number_theory::legendre(&residue()?, modulus()?)?),
            Crt => {
                let (m, n) = (natural(operands[1], "modulus")?, modulus()?);
                let (a, b) = (first.rem_euclid(m)?, operands[2].rem_euclid(n)?);
                arith::chinese_remainder(&a, m, &b, n)?.into()
            }
            Bits => Natural::from(first.magnitude().bits()).into(),
            Digits => size::decimal_length(first.magnitude()).into(),
            Sqrtmod => self.square_root(&residue()?, modulus()?)?.into(),
            Repunit => sequences::repunit(saturated(argument()?)).into(),
            Fibonacci => sequences::fibonacci(saturated(argument()?)).into(),
            Lucas => sequences::lucas(saturated(argument()?)).into(),
            Binomial => sequences::binomial(argument()?, natural(last, "argument")?).into(),
            Phi => self.search(argument()?, number_theory::phi)?,
            Lambda => self.search(argument()?, number_theory::lambda)?,
            Primroot => self.search(argument()?, number_theory::primitive_root)?,
            Order => {
                let a = residue()?;
                self.search(modulus()?, |n, control| number_theory::order(&a, n, control))?
            }
            Nextprime => self.search(argument()?, sieve::next_prime)?,
            Prevprime => self.search(argument()?, sieve::previous_prime)?,
            Pi => self.search(argument()?, |x, control| {
                sieve::count_primes(&Natural::ZERO, x, control).map(Natural::from)
            })?,
        })
    }

    fn divide(&self, dividend: &Integer, divisor: &Integer) -> Result<Integer, Fault> {
        let (quotient, remainder) = dividend.div_rem_floor(divisor)?;
        if !remainder.is_zero() && !self.calculator.rounds_down {
            return Err(Fault::overall("inexact division").fix("write (a - a%b)/b to round down"));
        }
        Ok(quotient)
    }

    /// The smaller of the two roots.
    fn square_root(&self, a: &Natural, p: &Natural) -> Result<Natural, Fault> {
        if *p == 2 {
            return Ok(a.clone());
        }
        number_theory::legendre(a, p).map_err(|_| Fault::overall("the modulus is not prime"))?;
        let root = number_theory::square_root_mod(a, &Modulus::new(p)?)
            .ok_or_else(|| Fault::overall("the number is no square modulo this prime"))?;
        Ok((p - &root).min(root))
    }

    /// Calls a function whose time cannot be told beforehand, and stops it when it must stop.
    fn search<E: std::error::Error>(
        &self,
        n: &Natural,
        function: impl FnOnce(&Natural, Control) -> Result<Natural, E>,
    ) -> Result<Integer, Fault> {
        let stop = OnceLock::new();
        let watch = |at: Progress| {
            let fault = match self.control.report(at.stage, at.done, at.total) {
                Err(cancelled) => Fault::from(cancelled).of_kind(ErrorKind::Cancelled),
                Ok(()) if self.deadline.has_passed() => self.too_slow(at.stage),
                Ok(()) => return ControlFlow::Continue(()),
            };
            stop.get_or_init(|| fault);
            ControlFlow::Break(())
        };
        match function(n, self.control.on_progress(&watch)) {
            Ok(value) => Ok(value.into()),
            Err(error) => Err(stop.into_inner().unwrap_or_else(|| error.into())),
        }
    }

    fn too_slow(&self, stage: &str) -> Fault {
        let seconds = self.calculator.search_limit.unwrap_or_default().as_secs_f64();
        Fault::overall(format!("stopped at the limit of {seconds} s ({stage})"))
            .of_kind(ErrorKind::TimeLimit)
    }
}

pub(super) fn natural<'a>(value: &'a Integer, role: &str) -> Result<&'a Natural, Fault> {
    if value.is_negative() {
        return Err(Fault::overall(format!("negative {role}")));
    }
    Ok(value.magnitude())
}

/// Past 2^64 the size limit has refused every operation whose result still depends on it.
fn saturated(count: &Natural) -> u64 {
    count.to_u64().unwrap_or(u64::MAX)
}

fn power(base: &Integer, exponent: &Natural) -> Integer {
    // The powers of 0 and ±1 stay small, so their exponents may be of any size.
    let magnitude = if *base.magnitude() <= 1 && !exponent.is_zero() {
        base.magnitude().clone()
    } else {
        base.magnitude().pow(saturated(exponent))
    };
    Integer::new(base.is_negative() && exponent.is_odd(), magnitude)
}

fn power_mod(base: Natural, exponent: &Integer, modulus: &Natural) -> Result<Natural, Fault> {
    let base = if exponent.is_negative() { base.inverse_mod(modulus)? } else { base };
    Ok(base.pow_mod(exponent.magnitude(), modulus)?)
}

fn shift_left(value: &Integer, count: u64) -> Integer {
    if value.is_zero() {
        return value.clone();
    }
    Integer::new(value.is_negative(), value.magnitude() << count)
}

/// Rounds down, and −m / 2^k rounded down is −(⌊(m − 1) / 2^k⌋ + 1).
fn shift_right(value: &Integer, count: u64) -> Integer {
    let count = count.min(value.magnitude().bits());
    if value.is_negative() {
        return Integer::new(true, ((value.magnitude() - 1) >> count) + 1);
    }
    (value.magnitude() >> count).into()
}
