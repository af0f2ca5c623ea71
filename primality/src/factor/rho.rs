//! Pollard's rho method, with Brent's cycle finding.
//!
//! The walk y ← y² + c modulo n is also a walk modulo each prime p of n, and there it behaves like
//! a random one: it enters a cycle after about √p steps. Two values that agree modulo p differ by a
//! multiple of p, which a gcd with n reveals. Brent's way to meet such a pair is to keep one value
//! x while the walk takes r steps, compare it with each of the next r values, and double r.
//!
//! The differences are multiplied together, so that one gcd serves many. If that gcd is n itself,
//! the stretch is walked again with a gcd at every step.
//!
//! It takes one lane on every kernel, since eight walks side by side are only √8 times as quick.

use super::arithmetic::{Arithmetic, Find, Gcd};

/// The steps that share one gcd.
const STRETCH: u64 = 256;

/// Looks for a divisor of a composite modulus in about `steps` steps.
pub(super) fn find_divisor<A: Arithmetic, E>(
    ring: &mut A,
    steps: u64,
    mut proceed: impl FnMut() -> Result<(), E>,
) -> Result<Option<A::Divisor>, E> {
    let mut c = 1;
    loop {
        match walk(ring, c, steps, &mut proceed)? {
            Gcd::One => return Ok(None),
            Gcd::Proper(find) => return Ok(Some(find.divisor)),
            // All the primes came round in the same step, which seldom happens twice.
            Gcd::Whole => c += 1,
        }
    }
}

/// The first gcd above 1 on the walk with this constant, or 1 if it has none within reach.
fn walk<A: Arithmetic, E>(
    ring: &mut A,
    c: u64,
    steps: u64,
    proceed: &mut impl FnMut() -> Result<(), E>,
) -> Result<Gcd<Find<A::Divisor>>, E> {
    let c = ring.load(|_| c);
    let advance = |ring: &mut A, y: &mut A::Value, spare: &mut A::Value| {
        ring.square(spare, y);
        ring.add(y, spare, &c);
    };
    let mut y = ring.load(|_| 2);
    let (mut product, mut difference, mut spare) = (y.clone(), y.clone(), y.clone());
    let mut r = 16;
    while r <= steps / 4 {
        let x = y.clone();
        for _ in 0..r {
            proceed()?;
            advance(ring, &mut y, &mut spare);
        }
        for _ in 0..r.div_ceil(STRETCH) {
            let mut retraced = y.clone();
            for _ in 0..r.min(STRETCH) {
                proceed()?;
                advance(ring, &mut y, &mut spare);
                ring.sub(&mut difference, &x, &y);
                ring.accumulate(&mut product, &difference, &mut spare);
            }
            match ring.gcd(&product) {
                Gcd::One => {}
                Gcd::Proper(find) => return Ok(Gcd::Proper(find)),
                // Some difference of this stretch is not a unit, so the loop ends.
                Gcd::Whole => loop {
                    proceed()?;
                    advance(ring, &mut retraced, &mut spare);
                    ring.sub(&mut difference, &x, &retraced);
                    match ring.gcd(&difference) {
                        Gcd::One => {}
                        gcd => return Ok(gcd),
                    }
                },
            }
        }
        r *= 2;
    }
    Ok(Gcd::One)
}

#[cfg(test)]
mod tests {
    use arith::{Modulus, Natural, Residues};

    use super::*;

    #[test]
    fn a_prime_is_found_in_a_few_times_its_square_root() {
        let (p, proceed) = (Natural::from(1_000_003u64), || Ok::<(), ()>(()));
        let n = (Natural::power_of_two(89) - 1) * &p;
        let residues = &mut Residues::new(&Modulus::new(&n).unwrap());
        assert_eq!(find_divisor(residues, 64, proceed), Ok(None));
        assert_eq!(find_divisor(residues, 8192, proceed), Ok(Some(p)));
    }
}
