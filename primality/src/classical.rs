//! The tests that need no factors of n ± 1.

#![allow(dead_code, unused_imports)]

use arith::Natural;

use crate::random::BaseRange;
pub(crate) use crate::testing::{Error, auto, is_probable_prime, pass_base_two, sift};
use crate::verdict::Method;
use crate::witness::{Candidate, Witness};

/// Where `method` draws its bases.
pub(crate) fn base_range(method: Method) -> BaseRange {
    match method {
        Method::SimplifiedSolovayStrassen | Method::Lehmann | Method::SolovayStrassen => {
            BaseRange::All
        }
        Method::Lucas | Method::Pocklington => BaseRange::AboveOne,
        _ => BaseRange::Inner,
    }
}

/// Whether each odd n ≥ 5 passes one round of Solovay–Strassen or Miller–Rabin with its base, which
/// is in 1..n. The powers share the lanes.
pub(crate) fn pass_one_round(method: Method, trials: &[(&Natural, Natural)]) -> Vec<bool> {
    let witness = if method == Method::SolovayStrassen { Witness::Jacobi } else { Witness::Strong };
    let candidates: Vec<_> = trials.iter().map(|(n, _)| Candidate::of_odd(n)).collect();
    let bases = trials.iter().map(|(_, base)| base.clone());
    let rounds = Candidate::rounds(candidates.iter().zip(bases));
    rounds.iter().map(|round| !witness.holds(round)).collect()
}
