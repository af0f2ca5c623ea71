//! Pollard's rho method, with Brent's cycle finding.
//!
//! The walk y ← y² + c modulo n is also a walk modulo each prime p of n, and there it behaves like
//! a random one: it enters a cycle after about √p steps. Two values that agree modulo p differ by a
//! multiple of p, which a gcd with n reveals. Brent's way to meet such a pair is to keep one value
//! x while the walk takes r steps, compare it with each of the next r values, and double r.
//!
//! The differences are multiplied together, so that one gcd serves many. If that gcd is n itself,
//! the stretch is walked again with a gcd at every step.

use super::ring::{Gcd, Ring};

/// The steps that share one gcd.
const STRETCH: u64 = 256;

/// Walks about `steps` steps with the constants from `first_constant` on, one for each lane.
pub(super) fn find_divisor<R: Ring, E>(
    ring: &mut R,
    first_constant: u64,
    steps: u64,
    mut proceed: impl FnMut() -> Result<(), E>,
) -> Result<Option<R::Divisor>, E> {
    let constant = ring.load(|lane| first_constant + lane);
    let advance = |ring: &mut R, y: &mut R::Value, spare: &mut R::Value| {
        ring.square(spare, y);
        ring.add(y, spare, &constant);
    };
    let mut y = ring.load(|_| 2);
    let [mut product, mut difference, mut spare] = [(); 3].map(|()| y.clone());
    let mut reach = 16;
    while reach <= steps / 4 {
        let x = y.clone();
        for _ in 0..reach {
            proceed()?;
            advance(ring, &mut y, &mut spare);
        }
        for _ in 0..reach.div_ceil(STRETCH) {
            let mut retraced = y.clone();
            for _ in 0..reach.min(STRETCH) {
                proceed()?;
                advance(ring, &mut y, &mut spare);
                ring.sub(&mut difference, &x, &y);
                ring.accumulate(&mut product, &difference, &mut spare);
            }
            match ring.gcd(&product) {
                Gcd::One => {}
                Gcd::Proper(divisor) => return Ok(Some(divisor)),
                // Some difference of this stretch is not a unit, so the loop ends.
                Gcd::Whole => loop {
                    advance(ring, &mut retraced, &mut spare);
                    ring.sub(&mut difference, &x, &retraced);
                    match ring.gcd(&difference) {
                        Gcd::One => {}
                        gcd => return Ok(gcd.proper()),
                    }
                },
            }
        }
        reach *= 2;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use arith::{Modulus, Natural};

    use super::*;
    use crate::factor::ring::{Scalar, Vector};

    #[test]
    fn a_prime_is_found_in_a_few_times_its_square_root() {
        let (p, proceed) = (Natural::from(1_000_003u64), || Ok::<(), ()>(()));
        let n = (Natural::power_of_two(89) - 1) * &p;
        let modulus = Modulus::new(&n).unwrap();
        assert_eq!(find_divisor(&mut Scalar(&modulus), 1, 64, proceed), Ok(None));
        assert_eq!(find_divisor(&mut Scalar(&modulus), 1, 8192, proceed), Ok(Some(p.clone())));
        assert_eq!(find_divisor(&mut Vector::new(&n).unwrap(), 1, 2048, proceed), Ok(Some(p)));
    }
}
