//! The operators and functions: their names, and the library call behind each.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use arith::{Integer, Natural};
use primality::{Control, number_theory};

use super::error::{Fault, abbreviate};
use super::{Options, size};

/// How long one expression may spend on factoring, unless it is forced.
const FACTORING_TIME: Duration = Duration::from_secs(if cfg!(fuzzing) { 0 } else { 10 });

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Negate,
    Factorial,
    Primorial,
    Mersenne,
    Gcd,
    Lcm,
    Powmod,
    Invmod,
    Isqrt,
    Iroot,
    Jacobi,
    Legendre,
    Crt,
    Bits,
    Digits,
    Phi,
    Lambda,
    Order,
    Primroot,
}

/// An operation that is called by name.
pub struct Function {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub operation: Operation,
}

pub static FUNCTIONS: [Function; 15] = [
    Function::new("gcd", &["a", "b"], Operation::Gcd),
    Function::new("lcm", &["a", "b"], Operation::Lcm),
    Function::new("powmod", &["a", "e", "m"], Operation::Powmod),
    Function::new("invmod", &["a", "m"], Operation::Invmod),
    Function::new("isqrt", &["n"], Operation::Isqrt),
    Function::new("iroot", &["n", "k"], Operation::Iroot),
    Function::new("jacobi", &["a", "n"], Operation::Jacobi),
    Function::new("legendre", &["a", "p"], Operation::Legendre),
    Function::new("crt", &["a", "m", "b", "n"], Operation::Crt),
    Function::new("bits", &["n"], Operation::Bits),
    Function::new("digits", &["n"], Operation::Digits),
    Function::new("phi", &["n"], Operation::Phi),
    Function::new("lambda", &["n"], Operation::Lambda),
    Function::new("order", &["a", "n"], Operation::Order),
    Function::new("primroot", &["n"], Operation::Primroot),
];

impl Function {
    const fn new(
        name: &'static str,
        parameters: &'static [&'static str],
        operation: Operation,
    ) -> Self {
        Self { name, parameters, operation }
    }

    /// The function of this name, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name.eq_ignore_ascii_case(name))
    }

    /// A call with its parameters named, such as `gcd(a, b)`.
    pub fn usage(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

impl Operation {
    /// The number of operands.
    pub fn arity(self) -> usize {
        use Operation::*;
        match self {
            Negate | Factorial | Primorial | Mersenne => 1,
            Isqrt | Bits | Digits | Phi | Lambda | Primroot => 1,
            Add | Subtract | Multiply | Divide | Remainder | Power => 2,
            Gcd | Lcm | Invmod | Iroot | Jacobi | Legendre | Order => 2,
            Powmod => 3,
            Crt => 4,
        }
    }
}

/// Applies the operations of one expression, which share one allowance of time for factoring.
pub struct Calculator {
    options: Options,
    deadline: Option<Instant>,
}

impl Calculator {
    pub fn new(options: Options) -> Self {
        Self { options, deadline: (!options.force).then(|| Instant::now() + FACTORING_TIME) }
    }

    /// The result of an operation whose size has been judged to fit.
    pub fn apply(&self, operation: Operation, operands: &[Integer]) -> Result<Integer, Fault> {
        use Operation::*;
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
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
            Negate => -first.clone(),
            Factorial => Natural::factorial(saturated(argument()?)).into(),
            Primorial => number_theory::primorial(saturated(argument()?)).into(),
            Mersenne => (Natural::power_of_two(saturated(argument()?)) - 1).into(),
            Gcd => first.magnitude().gcd(last.magnitude()).into(),
            Lcm => first.magnitude().lcm(last.magnitude()).into(),
            Powmod => power_mod(residue()?, &operands[1], modulus()?)?.into(),
            Invmod => residue()?.inverse_mod(modulus()?)?.into(),
            Isqrt => argument()?.isqrt().into(),
            Iroot => argument()?.iroot(saturated(natural(last, "degree")?))?.into(),
            Jacobi => symbol(residue()?.jacobi(modulus()?)?),
            Legendre => symbol(number_theory::legendre(&residue()?, modulus()?)?),
            Crt => {
                let (m, n) = (natural(&operands[1], "modulus")?, modulus()?);
                let (a, b) = (first.rem_euclid(m)?, operands[2].rem_euclid(n)?);
                arith::chinese_remainder(&a, m, &b, n)?.into()
            }
            Bits => Natural::from(first.magnitude().bits()).into(),
            Digits => size::decimal_length(first.magnitude()).into(),
            Phi => self.factoring(argument()?, number_theory::phi)?,
            Lambda => self.factoring(argument()?, number_theory::lambda)?,
            Primroot => self.factoring(argument()?, number_theory::primitive_root)?,
            Order => {
                let a = residue()?;
                self.factoring(modulus()?, |n, control| number_theory::order(&a, n, control))?
            }
        })
    }

    fn divide(&self, dividend: &Integer, divisor: &Integer) -> Result<Integer, Fault> {
        let (quotient, remainder) = dividend.div_rem_floor(divisor)?;
        if !remainder.is_zero() && !self.options.floor_division {
            return Err(Fault::overall("inexact division").fix("write (a - a%b)/b to round down"));
        }
        Ok(quotient)
    }

    /// Calls a function that must factor, and stops it at the deadline.
    fn factoring(
        &self,
        n: &Natural,
        function: impl FnOnce(&Natural, Control) -> Result<Natural, number_theory::Error>,
    ) -> Result<Integer, Fault> {
        let deadline = self.deadline;
        let watch = move |_| match deadline {
            Some(deadline) if Instant::now() >= deadline => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        };
        let control = Control::new().on_progress(&watch);
        let control = self.options.threads.map_or(control, |threads| control.threads(threads));
        Ok(function(n, control)?.into())
    }
}

fn natural<'a>(value: &'a Integer, role: &str) -> Result<&'a Natural, Fault> {
    if value.is_negative() {
        return Err(Fault::overall(format!("negative {role}")));
    }
    Ok(value.magnitude())
}

/// Past 2^64 the size limit has refused every operation but a root, which is then 0 or 1 alike.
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

/// A library's message, which may quote numbers of any length, with each of them abbreviated.
fn from_library(error: impl ToString) -> Fault {
    Fault::overall(error.to_string().split(' ').map(abbreviate).collect::<Vec<_>>().join(" "))
}

impl From<arith::Error> for Fault {
    fn from(error: arith::Error) -> Self {
        from_library(error)
    }
}

impl From<number_theory::Error> for Fault {
    fn from(error: number_theory::Error) -> Self {
        let number_theory::Error::Unfactored { cofactor } = error else {
            return from_library(error);
        };
        let (bits, seconds) = (cofactor.bits(), FACTORING_TIME.as_secs());
        Self::overall(format!(
            "a {bits}-bit number resisted factoring for the limit of {seconds} s"
        ))
        .fix("--force lifts the limit")
    }
}
