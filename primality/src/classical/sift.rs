//! How a search for primes fills the lanes with its candidates.

use arith::Natural;

use super::bases::Choice;
use super::job::{Job, Options};
use super::modulo::Candidate;
use super::rounds::{Round, RoundTest};
use super::{Error, auto, baillie_psw, lanes, miller_rabin, solovay_strassen};
use crate::control::{Cancelled, Control};
use crate::random::BaseRange;
use crate::verdict::Method;

/// The two tests that the textbook's generators use.
fn test_for(method: Method) -> &'static RoundTest {
    match method {
        Method::SolovayStrassen => &solovay_strassen::TEST,
        _ => &miller_rabin::TEST,
    }
}

/// Where Solovay–Strassen or Miller–Rabin draws its bases.
pub(crate) fn base_range(method: Method) -> BaseRange {
    let Choice::Random(range) = test_for(method).bases else { unreachable!("both draw bases") };
    range
}

/// Whether each odd n ≥ 3 passes one round of Solovay–Strassen or Miller–Rabin with its base, which
/// is in 1..n. The powers share the lanes.
pub(crate) fn pass_one_round(
    method: Method,
    trials: &[(&Natural, Natural)],
    control: Control,
) -> Result<Vec<bool>, Cancelled> {
    let test = test_for(method);
    let candidates: Vec<_> = trials.iter().map(|(n, a)| (Candidate::new(n), a)).collect();
    let wanted = candidates.iter().map(|(n, a)| (n, (*a).clone(), test.exponent_ahead(n)));
    let mut passes = Vec::with_capacity(trials.len());
    for ((n, a), ready) in candidates.iter().zip(lanes::powers(wanted)) {
        passes
            .push(test.round_unseen(control, "testing a candidate", n, a, ready)? == Round::Passed);
    }
    Ok(passes)
}

/// Whether each number is 2 or a strong probable prime to base 2. The powers share the lanes.
pub(crate) fn pass_base_two(numbers: &[Natural], control: Control) -> Result<Vec<bool>, Cancelled> {
    let has_chain = |n: &Natural| n.is_odd() && !n.is_one();
    let trials: Vec<_> = numbers.iter().filter(|n| has_chain(n)).map(|n| (n, 2u8.into())).collect();
    let mut passes = pass_one_round(Method::MillerRabin, &trials, control)?.into_iter();
    let passed = |n: &Natural| if has_chain(n) { passes.next() == Some(true) } else { *n == 2 };
    Ok(numbers.iter().map(passed).collect())
}

/// Whether `auto` passes each candidate, for candidates that a sieve has left: most are not divided
/// by small primes again. The first powers share the lanes.
pub(crate) fn sift(numbers: &[Natural], control: Control) -> Result<Vec<bool>, Cancelled> {
    let takes_baillie_psw = |n: &Natural| n.bits() > 64 && n.is_odd() && !auto::has_special_form(n);
    let candidates: Vec<_> =
        numbers.iter().map(|n| takes_baillie_psw(n).then(|| Candidate::new(n))).collect();
    let wanted = candidates.iter().flatten().map(|n| {
        let (base, exponent) = baillie_psw::first_power(n);
        (n, base, exponent)
    });
    let mut powers = lanes::powers(wanted).into_iter();
    let options = Options::new(Method::Auto);
    let mut passed = Vec::with_capacity(numbers.len());
    for (n, candidate) in numbers.iter().zip(&candidates) {
        let job = &mut Job::new(&options, control);
        let verdict = match candidate {
            Some(candidate) => auto::finish(job, candidate, powers.next().flatten()),
            None => auto::test(job, n),
        };
        match verdict {
            Err(Error::Cancelled) => return Err(Cancelled),
            other => passed.push(other.is_ok_and(|verdict| verdict.outcome.is_pass())),
        }
    }
    Ok(passed)
}
