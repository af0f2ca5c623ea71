//! The tests that try one base after another in search of a witness.
//!
//! They differ only in the definition, in where the bases come from, and in what a pass means.
//! Round i of a run has a base that depends on the seed and on i alone, and the witness reported is
//! the first in that order, so rounds can be dealt out to lanes and threads in any way. The first
//! round runs alone, because it is the last for nearly every composite.

use std::f64::consts::LN_2;
use std::ops::{ControlFlow, Range};

use arith::Natural;

use super::job::Job;
use super::{Error, Method, Trace, lanes};
use crate::parallel;
pub(super) use crate::random::Streams as Seed;
use crate::verdict::Evidence;
use crate::verdict::brief::Brief;
use crate::witness::{Candidate, Facts, Round, Witness};

/// The bases of a run, in order: the given ones, then the random ones.
pub(super) struct Bases {
    /// Reduced mod n, without those that are 0.
    given: Vec<Natural>,
    random: u32,
    seed: Seed,
    range: crate::random::BaseRange,
    n: Natural,
}

impl Bases {
    pub(super) fn new(job: &Job, candidate: &Candidate) -> Self {
        Self {
            given: job.test.given_bases().iter().flat_map(|base| candidate.reduce(base)).collect(),
            random: job.test.random_rounds(),
            seed: job.seed,
            range: crate::classical::base_range(job.test.method),
            n: candidate.n().clone(),
        }
    }

    pub(super) fn count(&self) -> u64 {
        self.given.len() as u64 + u64::from(self.random)
    }

    pub(super) fn get(&self, index: u64) -> Natural {
        match index.checked_sub(self.given.len() as u64) {
            None => self.given[index as usize].clone(),
            Some(round) => {
                let mut rng = self.seed.stream(round);
                self.range.draw(&self.n, &mut rng)
            }
        }
    }
}

/// The rounds of one test on one number.
pub(super) struct Rounds<'a> {
    method: Method,
    candidate: &'a Candidate,
    definition: Witness,
    bases: Bases,
    count: u64,
}

/// What some rounds came to: a witness, or else whether any a^((n−1)/2) was −1.
type Finding = ControlFlow<Evidence, bool>;

impl<'a> Rounds<'a> {
    pub(super) fn new(job: &Job, candidate: &'a Candidate) -> Self {
        let method = job.test.method;
        let definition = match method {
            Method::Fermat => Witness::Fermat,
            Method::SimplifiedSolovayStrassen | Method::Lehmann => Witness::Euler,
            Method::SolovayStrassen => Witness::Jacobi,
            _ => Witness::Strong,
        };
        let bases = Bases::new(job, candidate);
        let count = match method {
            Method::Miller => last_miller_base(candidate.n()) - 1,
            _ => bases.count(),
        };
        Self { method, candidate, definition, bases, count }
    }

    pub(super) fn first_base(&self) -> Option<Natural> {
        (self.count > 0).then(|| self.base(0))
    }

    fn base(&self, index: u64) -> Natural {
        if self.method == Method::Miller { (index + 2).into() } else { self.bases.get(index) }
    }

    /// Runs every round. `first` is that of [`Self::first_base`], if a batch has begun it.
    pub(super) fn run(self, job: &mut Job, first: Option<&Round>) -> Result<Evidence, Error> {
        if self.count > 0 {
            self.introduce(&mut job.trace);
        }
        let unshown = job.trace.unshown(self.count);
        let (mut index, mut saw_minus_one) = (0, false);
        while index < self.count {
            let finding = match first {
                Some(round) if index == 0 => self.alone(round, &mut job.trace),
                _ if unshown.contains(&index) => {
                    let finding = self.in_bulk(index..unshown.end, job)?;
                    index = unshown.end - 1;
                    finding
                }
                _ => self.alone(&self.candidate.round(self.base(index)), &mut job.trace),
            };
            match finding {
                Finding::Break(witness) => return Ok(witness),
                Finding::Continue(minus_one) => saw_minus_one |= minus_one,
            }
            index += 1;
        }
        let Bases { given: bases, random: rounds, .. } = self.bases;
        Ok(match self.method {
            Method::Auto | Method::BailliePsw => Evidence::BailliePsw { bases, rounds },
            Method::Miller => Evidence::Miller { up_to: self.count + 1 },
            Method::Lehmann if !saw_minus_one => Evidence::AllOnes { bases, rounds },
            _ => Evidence::NoWitness { definition: self.definition, bases, rounds },
        })
    }

    fn judge(&self, round: &Round) -> Finding {
        match round.evidence(self.definition) {
            Some(witness) => Finding::Break(witness),
            None => Finding::Continue(round.half_power() == Some(-1)),
        }
    }

    fn alone(&self, round: &Round, trace: &mut Trace) -> Finding {
        show_round(round, self.definition, trace);
        self.judge(round)
    }

    /// Runs rounds in groups that fill the lanes, and the groups on threads.
    fn in_bulk(&self, indices: Range<u64>, job: &mut Job) -> Result<Finding, Error> {
        let (n, control) = (self.candidate.n(), job.control);
        let (count, width) = (indices.end - indices.start, lanes::lanes_for(n) as u64);
        let group = |group: u64| {
            let start = indices.start + group * width;
            let members = start..indices.end.min(start + width);
            let rounds = Candidate::rounds(members.map(|i| (self.candidate, self.base(i))));
            let mut minus_one = false;
            for (index, round) in (start..).zip(&rounds) {
                minus_one |= self.judge(round).map_break(|_| index)?;
            }
            ControlFlow::Continue(minus_one)
        };
        let (mut done, mut saw_minus_one) = (indices.start, false);
        let threads = lanes::threads_for(lanes::power_cost(n) * count as f64, control);
        let stop = parallel::ordered(threads, count.div_ceil(width), group, |finding| {
            saw_minus_one |= finding.map_break(Ok)?;
            done = indices.end.min(done + width);
            match control.report("trying bases", done, Some(self.count)) {
                Ok(()) => ControlFlow::Continue(()),
                Err(cancelled) => ControlFlow::Break(Err(cancelled)),
            }
        });
        let witness_at = stop.transpose()?;
        let passed = witness_at.unwrap_or(indices.end) - indices.start;
        job.trace.gap(passed, "bases, none a witness");
        Ok(match witness_at {
            // So few composites come this far that the round may as well be run again, in view.
            Some(index) => self.alone(&self.candidate.round(self.base(index)), &mut job.trace),
            None => Finding::Continue(saw_minus_one),
        })
    }

    fn introduce(&self, trace: &mut Trace) {
        trace.note("plan", || {
            let Bases { given, random, range, n, .. } = &self.bases;
            let (least, greatest) = &range.ends(n);
            let drawn = format!("{random} drawn from {least} to {}", Brief(greatest));
            let bases = match (given.len(), random) {
                _ if self.method == Method::Miller => {
                    format!("2 to {}, the lesser of n-2 and 2 (ln n)^2", self.count + 1)
                }
                (0, _) => drawn,
                (given, 0) => format!("{given} given"),
                (given, _) => format!("{given} given, then {drawn}"),
            };
            format!("a base a is a witness if {}. Bases: {bases}", self.definition.condition())
        });
        if self.method == Method::Lehmann {
            trace.note("plan", || {
                "a pass also needs one -1, as half of a prime's bases give".into()
            });
        }
        if self.definition == Witness::Strong && self.method != Method::Auto {
            show_split(self.candidate, trace);
        }
    }
}

/// min(n − 2, ⌊2 ln² n⌋), Bach's bound. Rounding may add a base, but never loses one.
fn last_miller_base(n: &Natural) -> u64 {
    let bound = (2.0 * (n.log2() * LN_2).powi(2) * (1.0 + 1e-13)) as u64;
    n.to_u64().map_or(bound, |n| bound.min(n - 2))
}

pub(super) fn show_split(candidate: &Candidate, trace: &mut Trace) {
    let Candidate { u, k, .. } = candidate;
    trace.record("split", &[("u", u), ("k", &(*k).into())], || {
        let u = Brief(u);
        format!("n-1 = {u} * 2^{k}, so a chain starts at b_0 = a^{u} and is squared up to b_{k}")
    });
}

/// Has a fresh round work out what `definition` asks of it, and records that.
pub(super) fn show_round(round: &Round, definition: Witness, trace: &mut Trace) {
    if !trace.is_on() {
        return;
    }
    let (base, a) = (&round.base, Brief(&round.base));
    if definition == Witness::Jacobi && round.shares_factor() {
        let gcd = round.gcd();
        let text = || format!("base {a}: gcd(a, n) = {}: a witness", Brief(gcd));
        return trace.record("round", &[("base", base), ("gcd", gcd)], text);
    }
    let chain = round.excerpt();
    let mut values = vec![("base", base)];
    let working = match definition {
        Witness::Strong => format!("b = {chain}; {}", round.form()),
        Witness::Fermat => {
            values.push(("power", chain.power()));
            format!("a^(n-1) = {}", Brief(chain.power()))
        }
        _ => {
            values.push(("half_power", chain.half_power()));
            let half = match round.half_power() {
                Some(sign) => sign.to_string(),
                None => Brief(chain.half_power()).to_string(),
            };
            match definition {
                Witness::Jacobi => format!("a^((n-1)/2) = {half} and (a/n) = {}", round.jacobi()),
                _ => format!("a^((n-1)/2) = {half}"),
            }
        }
    };
    let article = if definition.holds(round) { "a" } else { "no" };
    trace.record("round", &values, || format!("base {a}: {working}: {article} witness"));
}
