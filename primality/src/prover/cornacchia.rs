//! Cornacchia's algorithm, and the orders of the curves that it finds.
//!
//! A curve modulo the prime N with complex multiplication by D exists when 4N = t² + |D|v², and it
//! has N + 1 ± t points. Then t/v is a square root of D modulo N, so (t, v) is a short vector of the
//! lattice that this root spans, and Euclid's algorithm finds it: run it on 2N and the root that has
//! D's parity, and t is the first remainder up to 2√N. If that leaves no square, there is no solution.

use arith::{Integer, Natural};

pub(super) struct Cornacchia {
    n: Natural,
    twice_n: Natural,
    /// The least number above 2√N.
    bound: Natural,
}

impl Cornacchia {
    pub(super) fn new(n: &Natural) -> Self {
        Self { n: n.clone(), twice_n: n << 1, bound: (n << 2).isqrt() + 1 }
    }

    /// The t of a solution, given a square root of the discriminant modulo N.
    pub(super) fn solve(&self, discriminant: i64, root: Natural) -> Option<Natural> {
        let root = if root.is_odd() == (discriminant % 2 != 0) { root } else { &self.n - root };
        let t = self.twice_n.first_remainder_below(&root, &self.bound);
        let rest = (&self.n << 2) - t.square();
        let size = discriminant.unsigned_abs();
        ((&rest % size).is_zero() && (rest / size).is_square()).then_some(t)
    }
}

/// The numbers of points of all curves that belong to a solution: two, but four for D = −4 and six
/// for D = −3, whose curves have more automorphisms and so more twists.
pub(super) fn orders(n: &Natural, discriminant: i64, t: &Natural) -> Vec<Natural> {
    let v = || (((n << 2) - t.square()) / discriminant.unsigned_abs()).isqrt();
    let traces = match discriminant {
        -3 => vec![t.clone(), (t + v() * 3) >> 1, t.abs_diff(&(v() * 3)) >> 1],
        -4 => vec![t.clone(), v() << 1],
        _ => vec![t.clone()],
    };
    traces.iter().flat_map(|t| [n + 1 - t, n + 1 + t]).collect()
}

/// The t of a curve with N + 1 − t points.
pub(super) fn trace(n: &Natural, order: &Natural) -> Integer {
    Integer::from(n + 1) - Integer::from(order.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_solution_is_found() {
        for n in crate::sieve::primes(101..1500).map(|n| n as i64) {
            let cornacchia = Cornacchia::new(&(n as u64).into());
            for d in [-3, -4, -7, -8, -15, -20, -23, -24, -56, -71, -84] {
                let is_solution = |t: i64| (1..50).any(|v| t * t - d * v * v == 4 * n);
                for root in (1..n).filter(|root| (root * root - d) % n == 0) {
                    match cornacchia.solve(d, (root as u64).into()) {
                        Some(t) => assert!(is_solution(t.low_u64() as i64), "{n} {d}"),
                        None => assert!(!(0..80).any(is_solution), "{n} {d}"),
                    }
                }
            }
        }
    }

    #[test]
    fn the_extra_twists_have_the_orders_that_counting_gives() {
        // 4·37 = 11² + 3·3² = 2² + 4·6².
        let count = |a: u64, b: u64| {
            let is_point =
                |i: &u64| ((i / 37).pow(3) + a * (i / 37) + b) % 37 == (i % 37).pow(2) % 37;
            Natural::from(1 + (0..37 * 37).filter(is_point).count())
        };
        let set = std::collections::BTreeSet::from_iter;
        let listed = |d, t: u64| set(orders(&37u64.into(), d, &t.into()));
        assert_eq!(listed(-3, 11), set((1..37).map(|b| count(0, b)).collect()));
        assert_eq!(listed(-4, 2), set((1..37).map(|a| count(a, 0)).collect()));
    }
}
