//! A root modulo N of a polynomial that is known to split into distinct linear factors.
//!
//! Half of all residues are squares, and those are the roots of X^((N−1)/2) − 1. So its gcd with f
//! takes about half of the roots of f, and the gcd with X^((N−1)/2) + 1 the others. If all fall on
//! one side, f(X + 1) is tried instead. The smaller part is split again, down to a quadratic.

use arith::Natural;

use super::square_root::SquareRoots;
use super::stop::{Stop, poll};
use crate::Control;
use crate::polynomial::Polynomial;

/// For a prime N, three roots fall on one side this often in a row once in 2^80 times.
const MOST_TRIES: u64 = 40;

/// One root of the monic polynomial f.
pub(super) fn root_of(
    f: &Polynomial,
    square_roots: &SquareRoots,
    control: Control,
) -> Result<Natural, Stop> {
    let modulus = square_roots.modulus();
    let n = modulus.value();
    match f.coefficients() {
        [constant, _] => return Ok(modulus.neg(constant)),
        [c, b, _] => {
            let root = square_roots.of(&modulus.sub(&b.square(), &(c << 2)), control)?;
            return Ok(modulus.mul(&modulus.sub(&root, b), &((n + 1) >> 1)));
        }
        _ => {}
    }
    for shift in (1..=MOST_TRIES).map(Natural::from) {
        let shifted = f.shifted(&shift, modulus);
        let power = shifted.power_of_x(&(n >> 1), modulus, || poll(control))?;
        let part = |constant: Natural| shifted.gcd(&power.plus(&constant, modulus), modulus);
        let parts = [part(n - 1), part(Natural::ONE)];
        let [Some(squares), Some(others)] = parts else { break };
        if squares.degree() + others.degree() != f.degree() {
            break;
        }
        let smaller = std::cmp::min_by_key(squares, others, Polynomial::degree);
        if smaller.degree() > 0 {
            return Ok(modulus.add(&root_of(&smaller, square_roots, control)?, &shift));
        }
    }
    Err(Stop::DeadEnd)
}
