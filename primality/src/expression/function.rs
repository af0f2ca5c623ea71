//! The operators and functions, and the names by which the functions are called.

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    Negate,
    Factorial,
    Multifactorial,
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
    Sqrtmod,
    Repunit,
    Fibonacci,
    Lucas,
    Binomial,
    Nextprime,
    Prevprime,
    Pi,
}

/// An operation that is called by name.
pub struct Function {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub operation: Operation,
}

pub static FUNCTIONS: [Function; 24] = [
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
    Function::new("sqrtmod", &["a", "p"], Operation::Sqrtmod),
    Function::new("M", &["n"], Operation::Mersenne),
    Function::new("R", &["n"], Operation::Repunit),
    Function::new("fib", &["n"], Operation::Fibonacci),
    Function::new("lucas", &["n"], Operation::Lucas),
    Function::new("binomial", &["n", "k"], Operation::Binomial),
    Function::new("nextprime", &["n"], Operation::Nextprime),
    Function::new("prevprime", &["n"], Operation::Prevprime),
    Function::new("pi", &["x"], Operation::Pi),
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
            Repunit | Fibonacci | Lucas | Nextprime | Prevprime | Pi => 1,
            ShiftLeft | ShiftRight | Multifactorial | Sqrtmod | Binomial => 2,
            Add | Subtract | Multiply | Divide | Remainder | Power => 2,
            Gcd | Lcm | Invmod | Iroot | Jacobi | Legendre | Order => 2,
            Powmod => 3,
            Crt => 4,
        }
    }
}
