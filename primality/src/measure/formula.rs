//! An expression as a subject.

use rand::rngs::ChaCha12Rng;

use super::Subject;
use super::methods::MOST_PRIME_BITS;
use super::operands::{number, odd, prime};
use crate::expression::{Calculator, Error, Expression};

pub(super) fn subject(text: &str) -> Result<Subject<'static>, Error> {
    let expression = Expression::with_variables(text, &["a", "b", "c", "n", "p"])?;
    let needs_prime = expression.uses("p");
    // Every expression draws a to n alike, so that two of them are compared on the same numbers.
    let build = move |bits, rng: &mut ChaCha12Rng| {
        let calculator = Calculator::new()
            .round_down(true)
            .bind("a", number(bits, rng))
            .bind("b", number(bits, rng))
            .bind("c", number(bits, rng))
            .bind("n", odd(bits, rng));
        if needs_prime { calculator.bind("p", prime(bits, rng)) } else { calculator }
    };
    let subject = Subject::fallible(text, build, move |calculator, _, control| {
        calculator.evaluate(&expression, control)
    });
    let subject = subject.about("an expression in random numbers of b bits");
    Ok(if needs_prime { subject.up_to_bits(MOST_PRIME_BITS) } else { subject })
}
