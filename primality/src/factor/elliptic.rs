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

mod batches;
mod curve;
mod plan;

pub(super) use self::batches::try_level;
use self::curve::{Curves, Point};
pub(super) use self::plan::{LEVELS, last_level};
use self::plan::{Level, Plan};
use super::arithmetic::{Arithmetic, Find};

/// Bounds the memory of stage 2. Each group of giants pays for rescaling the babies once.
const GIANTS_AT_ONCE: usize = 512;

/// Tries one curve in each lane. The curves are numbered, and lane 0 takes `first_curve`.
///
/// The lowest lane to find a divisor counts, so only a find in lane 0 ends the work early.
pub(super) fn find_divisor<A: Arithmetic, E>(
    ring: &mut A,
    plan: &Plan,
    first_curve: u64,
    mut proceed: impl FnMut() -> Result<(), E>,
) -> Result<Option<Find<A::Divisor>>, E> {
    let (mut curves, start) = Curves::suyama(ring, 6 + first_curve % (1 << 31));
    let q = curves.multiple(&start, &plan.multiplier, &mut proceed)?;
    let mut best = curves.ring.gcd(&q.z).proper();
    if !is_final(&best) {
        stage_two(&mut curves, &q, plan, &mut best, &mut proceed)?;
    }
    Ok(best)
}

fn is_final<D>(best: &Option<Find<D>>) -> bool {
    best.as_ref().is_some_and(|find| find.lane == 0)
}

/// Replaces `best` whenever a lower lane finds a divisor.
fn stage_two<A: Arithmetic, E>(
    curves: &mut Curves<A>,
    q: &Point<A::Value>,
    plan: &Plan,
    best: &mut Option<Find<A::Divisor>>,
    proceed: &mut impl FnMut() -> Result<(), E>,
) -> Result<(), E> {
    let mut twice = q.clone();
    curves.double(&mut twice, q);
    // The odd multiples of Q start with −Q and Q, which look alike.
    let mut odd = [q.clone(), q.clone()];
    // The babies, and after them one group of giants.
    let mut points =
        Vec::with_capacity(plan.babies.len() + plan.partners.len().min(GIANTS_AT_ONCE));
    for j in (1..plan.wheel / 2).step_by(2) {
        proceed()?;
        if plan.babies.get(points.len()) == Some(&j) {
            points.push(odd[1].clone());
        }
        curves.advance(&mut odd, &twice);
    }
    // That has led to (W/2)·Q, and the giants are the multiples of its double.
    let mut stride = twice;
    curves.double(&mut stride, &odd[1]);
    let mut giants = [stride.clone(), stride.clone()];
    curves.double(&mut giants[1], &stride);

    let mut product = curves.ring.load(|_| 1);
    let (mut difference, mut spare) = (product.clone(), product.clone());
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
        if let Some(find) = curves.ring.gcd(&product).proper()
            && best.as_ref().is_none_or(|best| find.lane < best.lane)
        {
            *best = Some(find);
        }
        if is_final(best) {
            break;
        }
    }
    Ok(())
}

/// Each X times the Z of all the other points: those before it, then those after it.
fn over_common_denominator<A: Arithmetic, E>(
    ring: &mut A,
    points: &[Point<A::Value>],
    proceed: &mut impl FnMut() -> Result<(), E>,
) -> Result<Vec<A::Value>, E> {
    let mut xs: Vec<_> = points.iter().map(|point| point.x.clone()).collect();
    let one = ring.load(|_| 1);
    let (mut before, mut after, mut spare) = (one.clone(), one.clone(), one);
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
    use arith::{Modulus, Natural, Residues};

    use super::*;
    use crate::factor::arithmetic::SideBySide;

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
            let plan = level.plan(proceed).unwrap();
            let found = find_divisor(&mut WordModulus::new(n).unwrap(), &plan, 0, proceed);
            assert_eq!(found, Ok(is_in_reach.then_some(Find { lane: 0, divisor: p })), "{left}");
        }
    }

    /// With several primes in reach, the curves of a batch find different ones in different stages.
    #[test]
    fn lanes_find_what_one_curve_after_another_finds() {
        let primes = [16_777_259u64, 67_108_879, (1 << 61) - 1];
        let n: Natural = primes.map(Natural::from).into_iter().product();
        let plan = LEVELS[2].plan(proceed).unwrap();
        let residues = &mut Residues::new(&Modulus::new(&n).unwrap());
        let alone: Vec<Option<Natural>> = (0..32)
            .map(|curve| find_divisor(residues, &plan, curve, proceed).unwrap())
            .map(|find| find.map(|find| find.divisor))
            .collect();
        // By PARI/GP's orders, curve 19 finds the first prime and curve 20 the second, both in stage
        // 2. Curve 26 finds the first in stage 1, so it must wait for the lanes below it.
        for (curve, prime) in [(19, primes[0]), (20, primes[1]), (26, primes[0])] {
            assert_eq!(alone[curve].as_ref().map(|found| found % prime), Some(Natural::ZERO));
        }
        for (first, width) in (0..24).flat_map(|first| [(first, 8), (first, 3)]) {
            let mut batch = (0..width).zip(&alone[first..]);
            let expected =
                batch.find_map(|(lane, found)| Some(Find { lane, divisor: found.clone()? }));
            let lanes = &mut SideBySide::new(&n, width as usize);
            assert_eq!(find_divisor(lanes, &plan, first as u64, proceed), Ok(expected));
        }
    }

    fn proceed() -> Result<(), ()> {
        Ok(())
    }
}
