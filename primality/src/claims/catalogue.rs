//! The claims, by topic.

mod arithmetic_cost;
mod carmichael;
mod generator_cost;
mod generator_error;
mod liar_sets;
mod primes;
mod proof_cost;
mod strong_witnesses;
mod test_cost;
mod weak_witnesses;

use super::Claim;

pub(super) static TOPICS: &[(&str, &[Claim])] = &[
    ("The cost of arithmetic", arithmetic_cost::CLAIMS),
    ("The cost of testing", test_cost::CLAIMS),
    ("The cost of proving", proof_cost::CLAIMS),
    ("The cost of generating", generator_cost::CLAIMS),
    ("Divisors, Fermat and Euler witnesses", weak_witnesses::CLAIMS),
    ("Carmichael numbers", carmichael::CLAIMS),
    ("Jacobi and strong witnesses", strong_witnesses::CLAIMS),
    ("The density of primes", primes::CLAIMS),
    ("The errors of generators", generator_error::CLAIMS),
];
