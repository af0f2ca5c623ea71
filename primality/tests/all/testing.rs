//! Witnesses, tests, verdicts and checkpoints. Expected values come from a plain sieve, from the
//! definitions worked out on small integers, or from the published tables named beside them.

mod batches;
mod checkpoints;
mod evidence;
mod explanations;
mod limits;
mod methods;
mod plain;
mod plus_one;
mod special_forms;
mod vectors;
mod witnesses;
mod words;

use arith::Natural;
use primality::Control;
use primality::testing::{Error, Method, Test};
use primality::verdict::{Outcome, Verdict};
use rand::SeedableRng;
use rand::rngs::StdRng;

fn rng(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

fn natural(n: u128) -> Natural {
    n.into()
}

fn mersenne(s: u64) -> Natural {
    Natural::power_of_two(s) - 1
}

fn proth(h: u64, e: u64) -> Natural {
    Natural::power_of_two(e) * h + 1
}

fn riesel(k: u64, e: u64) -> Natural {
    Natural::power_of_two(e) * k - 1
}

fn factorial(k: u64) -> Natural {
    (2..=k).map(Natural::from).product()
}

fn with_bases(method: Method, bases: &[u64]) -> Test {
    Test::new(method).bases(bases.iter().map(|&base| base.into()))
}

fn attempt(test: &Test, n: &Natural) -> Result<Verdict, Error> {
    test.run(n, &mut rng(1), Control::new())
}

/// The verdict, whose evidence must hold if it claims to be a proof.
fn verdict(test: &Test, n: &Natural) -> Verdict {
    let verdict = attempt(test, n).unwrap_or_else(|error| panic!("{test:?} on {n}: {error}"));
    let is_proof =
        matches!(verdict.outcome, Outcome::Prime | Outcome::Composite | Outcome::Neither);
    assert_eq!(verdict.recheck(n), is_proof, "{test:?} on {n}: {verdict}");
    verdict
}

fn outcome(test: &Test, n: u128) -> Outcome {
    verdict(test, &natural(n)).outcome
}

/// Whether each number below `end` is prime.
fn sieve(end: usize) -> Vec<bool> {
    let mut is_prime: Vec<_> = (0..end).map(|n| n >= 2).collect();
    for d in 2..=end.isqrt() {
        (d * d..end).step_by(d).for_each(|multiple| is_prime[multiple] = false);
    }
    is_prime
}

/// The least strong pseudoprimes to the first 1, 2, … prime bases (OEIS A014233).
const LEAST_STRONG_PSEUDOPRIMES: [u128; 13] = [
    2047,
    1373653,
    25326001,
    3215031751,
    2152302898747,
    3474749660383,
    341550071728321,
    341550071728321,
    3825123056546413051,
    3825123056546413051,
    3825123056546413051,
    318665857834031151167461,
    3317044064679887385961981,
];
