//! The random rounds that a candidate takes.

use arith::Natural;
use rand::rngs::ChaCha12Rng;

use super::run::Run;
use crate::testing::Test;
use crate::verdict::Method;
use crate::{Cancelled, classical};

/// The base of the first round, which is the next thing drawn after n itself. 2 and 3 need none.
pub(super) fn first_base(method: Method, n: &Natural, rng: &mut ChaCha12Rng) -> Option<Natural> {
    (*n > 3).then(|| classical::base_range(method).draw(n, rng))
}

/// Whether n passes a first round of Solovay–Strassen or Miller–Rabin, and then `later_rounds` more.
pub(super) fn passes(
    method: Method,
    later_rounds: u32,
    n: &Natural,
    rng: &mut ChaCha12Rng,
    run: &mut Run,
) -> Result<bool, Cancelled> {
    let Some(base) = first_base(method, n, rng) else {
        run.show("pass", "2 and 3 are prime without a round:", &[("n", n)]);
        return Ok(true);
    };
    let test = Test::new(method).bases([base]).rounds(later_rounds);
    // With a base to try, a cancellation is the only error of these two tests.
    let verdict = test.run(n, rng, run.control).map_err(|_| Cancelled)?;
    if verdict.outcome.is_pass() {
        let rounds = Natural::from(later_rounds) + 1;
        run.show("pass", "n passes all its rounds:", &[("n", n), ("rounds", &rounds)]);
    } else {
        run.show_failure(&[("n", n)], || verdict.to_string());
    }
    Ok(verdict.outcome.is_pass())
}
