//! The tests that need no factors of n ± 1, each in the file of its name.
//!
//! Such a file opens with the test as a textbook states it. That function is what an explanation
//! shows and what a measurement counts. The other files here serve it or speed it up:
//!
//! | File | Job |
//! |---|---|
//! | [`modulo`] | The arithmetic of one round, with progress and notes for an explanation |
//! | [`rounds`] | One base after another, in lanes and on threads |
//! | [`lanes`] | Computes the one large power of several rounds at once, and hands it to each |
//! | [`leaps`] | Takes a long run of squarings inside the kernel |
//! | [`division`] | Deals ranges of divisors out to threads |
//! | [`long_run`] | Runs days of squarings with error checks and checkpoints |

// The tests.
pub(crate) mod aks;
pub(crate) mod auto;
pub(crate) mod baillie_psw;
pub(crate) mod fermat;
pub(crate) mod lehmann;
pub(crate) mod lucas_lehmer;
pub(crate) mod miller;
pub(crate) mod miller_rabin;
pub(crate) mod naive;
pub(crate) mod proth;
pub(crate) mod riesel;
pub(crate) mod simplified_solovay_strassen;
pub(crate) mod solovay_strassen;
pub(crate) mod strong_lucas;
pub(crate) mod trial;
pub(crate) mod wilson;

// What they share.
mod bases;
mod division;
mod error;
mod examine;
mod job;
pub(crate) mod lanes;
mod leaps;
mod long_run;
mod modulo;
mod rounds;
mod sift;
mod watch;

use arith::Natural;

pub(crate) use self::bases::Bases;
pub use self::error::Error;
pub(crate) use self::job::{Job, Options};
pub(crate) use self::modulo::{Candidate, Power};
pub(crate) use self::rounds::RoundTest;
pub(crate) use self::sift::{base_range, pass_base_two, pass_one_round, sift};
use crate::control::Control;
use crate::verdict::{Method, Verdict};

/// Whether [`Method::Auto`] finds n prime or probably prime, on the calling thread.
///
/// The answer is exact below 2^64 and for Mersenne, Proth and Riesel numbers. No other number is
/// known for which it is wrong.
///
/// # Panics
/// If the machine's arithmetic fails its checks again and again; see [`Error::Unreliable`].
///
/// ```
/// use {arith::Natural, primality::testing::is_probable_prime};
///
/// assert!(is_probable_prime(&(Natural::power_of_two(255) - 19)));
/// assert!(!is_probable_prime(&(Natural::power_of_two(128) + 1)));
/// ```
pub fn is_probable_prime(n: &Natural) -> bool {
    match n.to_u64() {
        Some(word) => crate::word::is_prime(word),
        None => auto(n, Control::new()).expect("the arithmetic is sound").outcome.is_pass(),
    }
}

/// The verdict of [`Method::Auto`] with no options, which needs no randomness.
pub(crate) fn auto(n: &Natural, control: Control) -> Result<Verdict, Error> {
    auto::test(&mut Job::new(&Options::new(Method::Auto), control), n)
}
