//! The fastest sound route: small divisors, then a proof if the number's form has one that costs no
//! more than Baillie–PSW, and otherwise that test.

mod small_factors;

use arith::Natural;

use super::job::{Job, Options};
use super::modulo::{Candidate, Power};
use super::rounds::RoundTest;
use super::{Error, baillie_psw, lucas_lehmer, miller_rabin, proth, riesel};
use crate::control::Control;
use crate::verdict::{Evidence, Method, Verdict};
use crate::witness::Witness;
use crate::word::{self, Finding};

pub(super) fn test(job: &mut Job, n: &Natural) -> Result<Verdict, Error> {
    match shortcut(job, n)? {
        Some(verdict) => Ok(verdict),
        None => finish(job, &Candidate::new(n), None),
    }
}

/// The verdict, if it can be had without the general Baillie–PSW test.
pub(crate) fn shortcut(job: &mut Job, n: &Natural) -> Result<Option<Verdict>, Error> {
    let decided = |method, evidence| Ok(Some(Verdict::new(method, evidence)));
    if let Some(evidence) = job.at_sight(n) {
        return decided(Method::Trial, evidence);
    }
    if let Some(n) = n.to_u64() {
        let finding =
            if job.is_plain() { small_factors::of_word(job, n) } else { Some(word::decide(n)) };
        return Ok(finding.map(|finding| word_verdict(n, finding)));
    }
    if let Some(s) = lucas_lehmer::exponent(n) {
        job.trace.note("plan", || "n is a Mersenne number, so it can be decided".to_owned());
        return match small_factors::of_mersenne(job, s)? {
            Some(factor) => decided(Method::Trial, Evidence::Factor { factor: factor.into() }),
            None => decided(Method::LucasLehmer, lucas_lehmer::test(job, n)?),
        };
    }
    if let Some(factor) = small_factors::of_any(job, n)? {
        return decided(Method::Trial, Evidence::Factor { factor: factor.into() });
    }
    if proth::is_proth(n) {
        job.trace.note("plan", || "n is a Proth number, so it can be decided".to_owned());
        return decided(Method::Proth, proth::test(job, n, &[])?);
    }
    if riesel::is_riesel(n) {
        job.trace.note("plan", || "n is a Riesel number, so it can be decided".to_owned());
        return decided(Method::Riesel, riesel::test(job, n)?);
    }
    Ok(None)
}

/// Baillie–PSW, and after a probable prime any rounds that the user asked for.
pub(crate) fn finish(job: &mut Job, n: &Candidate, ready: Option<Power>) -> Result<Verdict, Error> {
    let evidence = baillie_psw::test(job, n, ready)?;
    if !matches!(evidence, Evidence::BailliePsw { .. }) {
        return Ok(Verdict::new(Method::BailliePsw, evidence));
    }
    Ok(match FURTHER_ROUNDS.run(job, n, None)? {
        Evidence::NoUsableBase => Verdict::new(Method::BailliePsw, evidence),
        witness @ Evidence::Witness { .. } => Verdict::new(Method::MillerRabin, witness),
        pass => Verdict::new(Method::BailliePsw, pass),
    })
}

const FURTHER_ROUNDS: RoundTest = RoundTest {
    conclude: |passed| Evidence::BailliePsw { bases: passed.given, rounds: passed.random },
    ..miller_rabin::TEST
};

/// Whether an odd n above 2^64 is decided by a test for its form.
pub(crate) fn has_special_form(n: &Natural) -> bool {
    proth::is_proth(n) || riesel::is_riesel(n)
}

/// The verdict on the word n, from the step at which [`word`] decided it.
#[inline(always)]
pub(crate) fn word_verdict(n: u64, finding: Finding) -> Verdict {
    let by_trial = |evidence| Verdict::new(Method::Trial, evidence);
    match finding {
        Finding::BelowTwo => by_trial(Evidence::BelowTwo),
        Finding::SmallFactor(prime) => by_trial(Evidence::Factor { factor: prime.into() }),
        Finding::NoDivisor if n < 4 => by_trial(Evidence::TwoOrThree),
        Finding::NoDivisor => by_trial(Evidence::NoDivisor { up_to: n.isqrt() }),
        Finding::FailsFermat => {
            let (definition, base) = (Witness::Strong, 2u8.into());
            let witness = Evidence::Witness { definition, base, root: None, factor: None };
            Verdict::new(Method::BailliePsw, witness)
        }
        Finding::Passes => Verdict::new(Method::BailliePsw, Evidence::BailliePswWord),
        Finding::Pseudoprime => Verdict::new(Method::BailliePsw, pseudoprime_evidence(n)),
    }
}

/// The word-sized chains keep no values, so the plain test finds the evidence.
#[cold]
fn pseudoprime_evidence(n: u64) -> Evidence {
    let options = Options::new(Method::BailliePsw);
    let job = &mut Job::new(&options, Control::new());
    baillie_psw::test(job, &Candidate::new(&n.into()), None).expect("nothing can cancel it")
}
