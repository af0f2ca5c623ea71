//! The loop of the tests that try one base after another in search of a witness.
//!
//! The first round runs alone, because it is the last for nearly every composite. The others go to
//! lanes and threads, but for those that an explanation shows. The witness reported is the first in
//! order, however the rounds were dealt out.

mod bulk;
mod notes;

use arith::Natural;

pub(super) use self::notes::{Notes, show_split};
use super::bases::{Bases, Choice};
use super::job::Job;
use super::leaps;
use super::modulo::{Candidate, Modulo, Power};
use crate::control::{Cancelled, Control};
use crate::verdict::{Evidence, Method};
use crate::witness::Witness;

/// A test by rounds.
pub(crate) struct RoundTest {
    /// The textbook's round, for a base in 1..n.
    pub(super) round: fn(&mut Modulo, &Natural) -> Result<Round, Cancelled>,
    /// The exponent of the round's one power, so that lanes can compute it ahead.
    pub(super) exponent: fn(&Candidate) -> Natural,
    /// What the round looks for.
    pub(super) definition: Witness,
    pub(super) bases: Choice,
    /// What it means if every round passes.
    pub(super) conclude: fn(Passed) -> Evidence,
}

/// What a round found.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Round {
    Passed,
    /// Only Lehmann's test tells this from any other pass.
    PassedWithMinusOne,
    Witness(Evidence),
}

impl Round {
    /// A witness that yields no factor.
    pub(super) fn witness(definition: Witness, a: &Natural) -> Self {
        Self::Witness(Evidence::Witness { definition, base: a.clone(), root: None, factor: None })
    }

    pub(super) fn common_factor(definition: Witness, a: &Natural, gcd: Natural) -> Self {
        let factor = Some(gcd);
        Self::Witness(Evidence::Witness { definition, base: a.clone(), root: None, factor })
    }

    /// A strong witness whose chain shows a square root of 1 other than ±1.
    pub(super) fn square_root(a: &Natural, root: Natural, factor: Natural) -> Self {
        let (root, factor) = (Some(root), Some(factor));
        let definition = Witness::Strong;
        Self::Witness(Evidence::Witness { definition, base: a.clone(), root, factor })
    }

    pub(crate) fn into_witness(self) -> Option<Evidence> {
        match self {
            Self::Witness(evidence) => Some(evidence),
            Self::Passed | Self::PassedWithMinusOne => None,
        }
    }
}

/// A run in which no base was a witness.
pub(super) struct Passed {
    definition: Witness,
    pub(super) given: Vec<Natural>,
    pub(super) random: u32,
    /// How many bases there were in all.
    pub(super) count: u64,
    pub(super) saw_minus_one: bool,
}

/// The usual conclusion: a probable prime.
pub(super) fn no_witness(passed: Passed) -> Evidence {
    let Passed { definition, given, random, .. } = passed;
    Evidence::NoWitness { definition, bases: given, rounds: random }
}

const STAGE: &str = "trying a base";

impl RoundTest {
    /// Tests n. `ready` is the power for [`Self::first_power`], if the lanes have computed it.
    pub(crate) fn run(
        &self,
        job: &mut Job,
        n: &Candidate,
        mut ready: Option<Power>,
    ) -> Result<Evidence, Cancelled> {
        let bases = Bases::new(job, n, self.bases);
        let count = bases.count();
        if count == 0 {
            return Ok(Evidence::NoUsableBase);
        }
        self.introduce(job, n, &bases);
        let unshown = job.trace.unshown(count);
        let (mut index, mut saw_minus_one) = (0, false);
        while index < count {
            let round;
            if index > 0 && unshown.contains(&index) {
                round = bulk::run(self, job, n, &bases, index..unshown.end)?;
                index = unshown.end;
            } else {
                round = self.round_in_view(job, STAGE, n, &bases.get(index), ready.take())?;
                index += 1;
            }
            match round {
                Round::Witness(evidence) => return Ok(evidence),
                Round::PassedWithMinusOne => saw_minus_one = true,
                Round::Passed => {}
            }
        }
        let (definition, Bases { given, random, .. }) = (self.definition, bases);
        Ok((self.conclude)(Passed { definition, given, random, count, saw_minus_one }))
    }

    /// The base and exponent of the power in the first round, if there is a round.
    pub(crate) fn first_power(&self, job: &Job, n: &Candidate) -> Option<(Natural, Natural)> {
        let bases = Bases::new(job, n, self.bases);
        (bases.count() > 0).then(|| (bases.get(0), self.exponent_ahead(n)))
    }

    /// The exponent of the power that [`Self::round_unseen`] asks for first.
    pub(super) fn exponent_ahead(&self, n: &Candidate) -> Natural {
        self.leap(n).unwrap_or_else(|| (self.exponent)(n))
    }

    /// One round, which is shown if the job is being explained.
    pub(super) fn round_in_view(
        &self,
        job: &mut Job,
        stage: &'static str,
        n: &Candidate,
        a: &Natural,
        ready: Option<Power>,
    ) -> Result<Round, Cancelled> {
        if !job.trace.is_on() {
            return self.round_unseen(job.control, stage, n, a, ready);
        }
        let mut notes = Notes::default();
        let mut modulo = Modulo::new(n, job.control, stage);
        modulo.notes = Some(&mut notes);
        let round = (self.round)(&mut modulo, a)?;
        notes.show(&mut job.trace, self.definition, n, a, &round);
        Ok(round)
    }

    /// One round that no explanation shows, so that it may leap.
    pub(crate) fn round_unseen(
        &self,
        control: Control,
        stage: &'static str,
        n: &Candidate,
        a: &Natural,
        ready: Option<Power>,
    ) -> Result<Round, Cancelled> {
        let leap = self.leap(n);
        let mut modulo = Modulo::new(n, control, stage);
        modulo.ready = ready;
        match &leap {
            Some(exponent) => leaps::strong_round(modulo, a, exponent),
            None => (self.round)(&mut modulo, a),
        }
    }

    fn leap(&self, n: &Candidate) -> Option<Natural> {
        let may_leap = self.definition == Witness::Strong && !arith::cost::is_measuring();
        if may_leap { leaps::exponent(n) } else { None }
    }

    fn introduce(&self, job: &mut Job, n: &Candidate, bases: &Bases) {
        job.trace.note("plan", || {
            format!("a base a is a witness if {}. Bases: {bases}", self.definition.condition())
        });
        match job.options.method {
            Method::Lehmann => job.trace.note("plan", || {
                "a pass also needs one -1, as half of a prime's bases give".to_owned()
            }),
            Method::MillerRabin | Method::Miller => show_split(n, &mut job.trace),
            _ => {}
        }
    }
}
