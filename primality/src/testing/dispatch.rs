//! From the name of a method to its test.
//!
//! A run has two parts, so that a batch can compute the first power of many numbers in between.

use arith::Natural;

use super::ecpp;
use crate::classical::{
    Candidate, Error, Job, Power, RoundTest, aks, auto, baillie_psw, fermat, lehmann, lucas_lehmer,
    miller, miller_rabin, naive, proth, riesel, simplified_solovay_strassen, solovay_strassen,
    trial, wilson,
};
use crate::factored::{lucas, morrison, pocklington};
use crate::verdict::{Method, Verdict};

/// The verdict, or `None` if the test goes on with a modular power, in [`finish`].
pub(super) fn open(job: &mut Job, n: &Natural) -> Result<Option<Verdict>, Error> {
    let method = job.options.method;
    if job.options.lacks_rounds() {
        return Err(Error::NoRounds);
    }
    if method == Method::Auto {
        return auto::shortcut(job, n);
    }
    if let Some(evidence) = job.at_sight(n) {
        return Ok(Some(Verdict::new(method, evidence)));
    }
    let evidence = match method {
        Method::Naive => naive::test(job, n)?,
        Method::Trial => trial::test(job, n)?,
        Method::Wilson => wilson::test(job, n)?,
        Method::Lucas => lucas::test(job, n)?,
        Method::Pocklington => pocklington::test(job, n)?,
        Method::Morrison => morrison::test(job, n)?,
        Method::Proth => proth::test(job, n, job.options.given_bases())?,
        Method::LucasLehmer => lucas_lehmer::test(job, n)?,
        Method::Riesel => riesel::test(job, n)?,
        Method::Aks => aks::test(job, n)?,
        Method::Ecpp => ecpp::test(job, n)?,
        Method::SimplifiedSolovayStrassen if n % 4 != 3 => return Err(Error::NotThreeModFour),
        Method::Auto
        | Method::BailliePsw
        | Method::Fermat
        | Method::SimplifiedSolovayStrassen
        | Method::Lehmann
        | Method::SolovayStrassen
        | Method::MillerRabin
        | Method::Miller => return Ok(None),
    };
    Ok(Some(Verdict::new(method, evidence)))
}

/// The base and exponent of the power with which [`finish`] begins, if there is one.
pub(super) fn first_power(job: &Job, n: &Candidate) -> Option<(Natural, Natural)> {
    match by_rounds(job.options.method) {
        Some(test) => test.first_power(job, n),
        None => Some(baillie_psw::first_power(n)),
    }
}

/// The rest of a test that [`open`] did not decide. `ready` is its first power, if that is known.
pub(super) fn finish(job: &mut Job, n: &Candidate, ready: Option<Power>) -> Result<Verdict, Error> {
    let method = job.options.method;
    let evidence = match by_rounds(method) {
        Some(test) => test.run(job, n, ready)?,
        None if method == Method::Auto => return auto::finish(job, n, ready),
        None => baillie_psw::test(job, n, ready)?,
    };
    Ok(Verdict::new(method, evidence))
}

pub(super) fn by_rounds(method: Method) -> Option<&'static RoundTest> {
    match method {
        Method::Fermat => Some(&fermat::TEST),
        Method::SimplifiedSolovayStrassen => Some(&simplified_solovay_strassen::TEST),
        Method::Lehmann => Some(&lehmann::TEST),
        Method::SolovayStrassen => Some(&solovay_strassen::TEST),
        Method::MillerRabin => Some(&miller_rabin::TEST),
        Method::Miller => Some(&miller::TEST),
        _ => None,
    }
}
