//! Lenstra's elliptic curve method.
//!
//! A curve modulo n is also a curve modulo each prime p of n. Its order there is a number near p
//! that changes from curve to curve. If that order divides k, then kP is the identity modulo p, so
//! p divides the Z of kP and a gcd with n reveals it.
//!
//! *Stage 1* takes k = lcm(1, …, B₁), and finds p when the order has no prime power above B₁.
//!
//! *Stage 2* allows one more prime r, up to B₂. Let Q = kP and write r = gW ± j, with j below W/2
//! and prime to W. Then rQ is the identity exactly when the *giant* gW·Q and the *baby* jQ have the
//! same x. So the differences of their x are multiplied together: one product for each prime, or
//! for two when gW + j and gW − j are both prime.
//!
//! With the best bounds, p takes exp((√2 + o(1))·√(ln p · ln ln p)) products.

use std::sync::OnceLock;

use arith::Natural;

use super::curve::{Curves, Point};
use super::p_minus_one::highest_power;
use super::ring::Ring;
use crate::sieve;

/// The bounds that suit factors of one size.
pub(super) struct Level {
    pub(super) factor_bits: u64,
    pub(super) b1: u64,
    /// About as many curves as it takes to find such a factor.
    pub(super) curves: u64,
    plan: OnceLock<Plan>,
}

const fn level(factor_bits: u64, b1: u64, curves: u64) -> Level {
    Level { factor_bits, b1, curves, plan: OnceLock::new() }
}

pub(super) static LEVELS: [Level; 14] = [
    level(22, 45, 3),
    level(26, 85, 4),
    level(29, 125, 5),
    level(33, 200, 8),
    level(41, 600, 16),
    level(50, 2_000, 24),
    level(58, 5_000, 48),
    level(66, 11_000, 88),
    level(75, 25_000, 168),
    level(83, 50_000, 304),
    level(91, 110_000, 496),
    level(100, 250_000, 752),
    level(116, 1_000_000, 1_800),
    level(133, 3_000_000, 5_000),
];

/// The index of the highest level that a composite of `bits` bits can need.
pub(super) fn last_level(bits: u64) -> usize {
    LEVELS.partition_point(|level| 2 * level.factor_bits < bits).min(LEVELS.len() - 1)
}

/// What all the curves of a level have in common.
struct Plan {
    /// The k of stage 1.
    multiplier: Natural,
    /// The W of stage 2, which is twice an odd number and at most 2B₁.
    wheel: u64,
    /// The j of each baby, ascending.
    babies: Vec<u64>,
    /// For g = 1, 2, …, the indices of the babies with gW ± j a prime of stage 2.
    partners: Vec<Vec<u8>>,
}

impl Plan {
    fn new(b1: u64) -> Self {
        let (wheel, b2) = match b1 {
            ..105 => (90, 25 * b1),
            105..1155 => (210, 40 * b1),
            _ => (2310, 100 * b1),
        };
        let is_unit =
            |j: &u64| [2, 3, 5, 7, 11].iter().all(|&p| wheel % p != 0 || !j.is_multiple_of(p));
        let babies: Vec<u64> = (1..wheel / 2).filter(is_unit).collect();
        let mut index_of = vec![0; wheel as usize / 2];
        for (index, &j) in (0..).zip(&babies) {
            index_of[j as usize] = index;
        }
        let mut partners = vec![Vec::new(); (b2 / wheel) as usize + 1];
        for prime in sieve::primes(b1 + 1..=b2) {
            let giant = (prime + wheel / 2) / wheel;
            let baby = index_of[prime.abs_diff(giant * wheel) as usize];
            let list: &mut Vec<u8> = &mut partners[giant as usize - 1];
            if !list.contains(&baby) {
                list.push(baby);
            }
        }
        let multiplier = sieve::primes(..=b1).map(|prime| highest_power(prime, b1)).product();
        Self { multiplier, wheel, babies, partners }
    }
}

/// Tries one curve in each lane. The curves are numbered, and lane 0 takes `first_curve`.
pub(super) fn find_divisor<R: Ring, E>(
    ring: &mut R,
    level: &Level,
    first_curve: u64,
    mut proceed: impl FnMut() -> Result<(), E>,
) -> Result<Option<R::Divisor>, E> {
    // Under measurement the plan is made afresh, so that a count never depends on earlier calls.
    let fresh = arith::cost::is_measuring().then(|| Plan::new(level.b1));
    let plan = fresh.as_ref().unwrap_or_else(|| level.plan.get_or_init(|| Plan::new(level.b1)));
    let (mut curves, start) = Curves::suyama(ring, 6 + first_curve % (1 << 31));
    let q = curves.multiple(&start, &plan.multiplier, &mut proceed)?;
    match curves.ring.gcd(&q.z).proper() {
        None => stage_two(&mut curves, &q, plan, &mut proceed),
        found => Ok(found),
    }
}

fn stage_two<R: Ring, E>(
    curves: &mut Curves<R>,
    q: &Point<R::Value>,
    plan: &Plan,
    proceed: &mut impl FnMut() -> Result<(), E>,
) -> Result<Option<R::Divisor>, E> {
    /// Bounds the memory. Each group of giants pays for rescaling the babies once.
    const GIANTS_AT_ONCE: usize = 512;

    let mut twice = q.clone();
    curves.double(&mut twice, q);
    // The odd multiples of Q start with −Q and Q, which look alike.
    let (mut odd, mut j) = ([q.clone(), q.clone()], 1);
    let mut points =
        Vec::with_capacity(plan.babies.len() + plan.partners.len().min(GIANTS_AT_ONCE));
    while j < plan.wheel / 2 {
        proceed()?;
        if plan.babies.get(points.len()) == Some(&j) {
            points.push(odd[1].clone());
        }
        curves.advance(&mut odd, &twice);
        j += 2;
    }
    let mut stride = twice;
    curves.double(&mut stride, &odd[1]);
    let mut giants = [stride.clone(), stride.clone()];
    curves.double(&mut giants[1], &stride);

    let [mut product, mut difference, mut spare] = [(); 3].map(|()| curves.ring.load(|_| 1));
    for group in plan.partners.chunks(GIANTS_AT_ONCE) {
        points.truncate(plan.babies.len());
        for _ in group {
            proceed()?;
            points.push(curves.advance(&mut giants, &stride));
        }
        let xs = over_common_denominator(curves.ring, &points, proceed)?;
        for (giant, partners) in xs[plan.babies.len()..].iter().zip(group) {
            for &baby in partners {
                proceed()?;
                curves.ring.sub(&mut difference, giant, &xs[usize::from(baby)]);
                curves.ring.accumulate(&mut product, &difference, &mut spare);
            }
        }
        if let Some(divisor) = curves.ring.gcd(&product).proper() {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}

/// Each X times the Z of all the other points: those before it, then those after it.
fn over_common_denominator<R: Ring, E>(
    ring: &mut R,
    points: &[Point<R::Value>],
    proceed: &mut impl FnMut() -> Result<(), E>,
) -> Result<Vec<R::Value>, E> {
    let mut xs: Vec<_> = points.iter().map(|point| point.x.clone()).collect();
    let [mut before, mut after, mut spare] = [(); 3].map(|()| ring.load(|_| 1));
    for (front, back) in (0..points.len()).zip((0..points.len()).rev()) {
        proceed()?;
        ring.accumulate(&mut xs[front], &before, &mut spare);
        ring.accumulate(&mut before, &points[front].z, &mut spare);
        ring.accumulate(&mut xs[back], &after, &mut spare);
        ring.accumulate(&mut after, &points[back].z, &mut spare);
    }
    Ok(xs)
}

#[cfg(test)]
mod tests {
    use arith::word::WordModulus;

    use super::*;
    use crate::factor::ring::{Vector, Word};

    /// A faulty stage would only make factoring slower, so each is held to its exact reach.
    #[test]
    fn a_curve_finds_the_primes_that_its_bounds_promise() {
        // B₁, a prime p, and what stage 1 leaves of the point's order modulo p (from PARI/GP).
        let cases = [
            (85, 101_737, 89, true),
            (85, 126_691, 2113, true),
            (200, 1_000_039, 1, true),
            (200, 1_000_669, 211, true),
            (200, 1_150_183, 7993, true),
            (200, 1_000_117, 41_611, false),
            (25_000, 60_002_161, 2_499_641, true),
            (25_000, 60_000_013, 4_999_453, false),
        ];
        for (b1, p, left, is_in_reach) in cases {
            let level = LEVELS.iter().find(|level| level.b1 == b1).unwrap();
            // Modulo this cofactor the order keeps the prime 357910303.
            let n = p * 4_294_967_231;
            let found = find_divisor(&mut Word(WordModulus::new(n).unwrap()), level, 0, proceed);
            assert_eq!(found, Ok(is_in_reach.then_some(p)), "{left}");
            if is_in_reach && b1 <= 200 {
                let found = find_divisor(&mut Vector::new(&n.into()).unwrap(), level, 0, proceed);
                assert_eq!(found, Ok(Some(p.into())), "{left}");
            }
        }
    }

    fn proceed() -> Result<(), ()> {
        Ok(())
    }
}
