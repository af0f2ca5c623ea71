//! The algorithms of `arith` as subjects.
//!
//! Each is counted by default on the products that its textbook analysis assumes: a quadratic one on
//! the schoolbook's, a recursive one on Karatsuba's, and one made for transforms on the fastest.

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::cost::Model::{self, Fastest, Karatsuba, Schoolbook};
use arith::{Error, Modulus, Natural};
use rand::rngs::ChaCha12Rng;

use super::Subject;
use super::operands::{number, odd};

pub(super) fn subjects() -> Vec<Subject<'static>> {
    vec![
        product("schoolbook", Multiplication::Schoolbook, Schoolbook),
        product("karatsuba", Multiplication::Karatsuba, Karatsuba),
        product("transform", Multiplication::Transform, Fastest),
        division("long-division", Division::Schoolbook, Schoolbook),
        division("recursive-division", Division::Recursive, Karatsuba),
        division("newton-division", Division::Newton, Fastest),
        root("newton-sqrt", SquareRoot::Newton, Schoolbook),
        root("recursive-sqrt", SquareRoot::Recursive, Karatsuba),
        printing("schoolbook-printing", Conversion::Schoolbook, Schoolbook),
        printing("recursive-printing", Conversion::Recursive, Karatsuba),
        printing("fraction-printing", Conversion::Fractions, Fastest),
        parsing("schoolbook-parsing", Conversion::Schoolbook, Schoolbook),
        parsing("recursive-parsing", Conversion::Recursive, Karatsuba),
        gcd("euclid", Gcd::Euclid, Schoolbook),
        gcd("binary-gcd", Gcd::Binary, Schoolbook),
        gcd("lehmer", Gcd::Lehmer, Schoolbook),
        gcd("half-gcd", Gcd::HalfGcd, Karatsuba),
        symbol("jacobi", Jacobi::Euclid, Schoolbook),
        symbol("binary-jacobi", Jacobi::Binary, Schoolbook),
        symbol("lehmer-jacobi", Jacobi::Lehmer, Schoolbook),
        symbol("half-gcd-jacobi", Jacobi::HalfGcd, Karatsuba),
        power("square-and-multiply", Modulus::pow_textbook),
        power("sliding-window", Modulus::pow),
    ]
}

/// The cost hardly depends on the operands, so one run at each size is enough.
fn algorithm<T: 'static, R>(
    name: &str,
    model: Model,
    build: fn(u64, &mut ChaCha12Rng) -> T,
    work: impl Fn(&T) -> Result<R, Error> + 'static,
) -> Subject<'static> {
    let subject = Subject::fallible(name, build, move |operands, _, _| work(operands));
    subject.usually(model, (256, 65_536), 1)
}

fn pair(bits: u64, rng: &mut ChaCha12Rng) -> (Natural, Natural) {
    (odd(bits, rng), odd(bits, rng))
}

fn product(name: &str, method: Multiplication, model: Model) -> Subject<'static> {
    algorithm(name, model, pair, move |(a, b)| Ok(method.multiply(a, b)))
        .about("a product of two b-bit numbers")
}

fn division(name: &str, method: Division, model: Model) -> Subject<'static> {
    let build = |bits, rng: &mut ChaCha12Rng| (number(2 * bits, rng), number(bits, rng));
    algorithm(name, model, build, move |(a, b)| method.div_rem(a, b))
        .about("a division of 2b bits by b bits")
}

fn root(name: &str, method: SquareRoot, model: Model) -> Subject<'static> {
    algorithm(name, model, number, move |a| Ok(method.sqrt(a)))
        .about("the square root of a b-bit number")
}

fn printing(name: &str, method: Conversion, model: Model) -> Subject<'static> {
    algorithm(name, model, number, move |a| method.print(a, 10))
        .about("writing a b-bit number in decimal")
}

fn parsing(name: &str, method: Conversion, model: Model) -> Subject<'static> {
    let build = |bits, rng: &mut ChaCha12Rng| number(bits, rng).to_string();
    algorithm(name, model, build, move |digits| method.parse(digits, 10))
        .about("reading a b-bit number from decimal")
}

fn gcd(name: &str, method: Gcd, model: Model) -> Subject<'static> {
    algorithm(name, model, pair, move |(a, b)| Ok(method.gcd(a, b)))
        .about("the gcd of two odd b-bit numbers")
}

fn symbol(name: &str, method: Jacobi, model: Model) -> Subject<'static> {
    algorithm(name, model, pair, move |(a, n)| method.symbol(a, n))
        .about("the Jacobi symbol of two odd b-bit numbers")
}

fn power(name: &str, method: fn(&Modulus, &Natural, &Natural) -> Natural) -> Subject<'static> {
    let build = |bits, rng: &mut ChaCha12Rng| (number(bits, rng), pair(bits, rng));
    algorithm(name, Schoolbook, build, move |(a, (e, n))| Ok(method(&Modulus::new(n)?, a, e)))
        .usually(Schoolbook, (64, 4096), 3)
        .about("a^e mod n, all of b bits and n odd")
}
