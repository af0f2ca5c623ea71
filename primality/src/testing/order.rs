//! Lucas's and Pocklington's tests, which prove n prime by the order of one base.
//!
//! Let a^(n−1) = 1, and let q^e be a prime power in n − 1. If a^((n−1)/q) − 1 is prime to n, then
//! q^e divides the order of a modulo each prime p of n, and so divides p − 1. If that holds for
//! every q in a part F of n − 1, each p is 1 mod F. Pocklington's test needs F > √n, or with the
//! refinement of Brillhart, Lehmer and Selfridge about ∛n. Lucas's takes all of n − 1, and then
//! a^((n−1)/q) ≠ 1 is enough: only a prime has a unit of order n − 1.

use std::time::Duration;

use arith::Natural;

use super::job::Job;
use super::rounds::Bases;
use super::{Error, Method, Trace};
use crate::control::Deadline;
use crate::factor::Factoring;
use crate::prover::{Proof, Prover, blocks};
use crate::verdict::Evidence;
use crate::verdict::brief::Brief;
use crate::verifier::Certificate;
use crate::witness::{Candidate, Witness};
use crate::{Cancelled, Control};

const DEFAULT_FACTORING_TIME: Duration = Duration::from_secs(30);

/// A part of n − 1, split into proved primes.
#[derive(Default)]
struct Part {
    /// Ascending, each with its exponent in n − 1.
    primes: Vec<(Natural, u64)>,
    /// For the primes above 2^64.
    proofs: Vec<Certificate>,
}

/// For an odd n ≥ 5.
pub(super) fn run(job: &mut Job, n: &Natural) -> Result<Evidence, Error> {
    let candidate = Candidate::of_odd(n);
    let bases = Bases::new(job, &candidate);
    let is_lucas = job.test.method == Method::Lucas;
    job.trace.note("plan", || {
        let condition = match is_lucas {
            true => "a^((n-1)/q) is not 1 for any prime q of n-1",
            false => "a^((n-1)/q) - 1 is prime to n for each prime q in a large part of n-1",
        };
        format!("look for a base a for which a^(n-1) = 1 and {condition}")
    });
    let mut factored = None;
    for index in 0..bases.count() {
        job.control.report("trying bases", index, None)?;
        let round = candidate.round(bases.get(index));
        let (base, a) = (&round.base, Brief(&round.base));
        if let Some(witness) = round.evidence(Witness::Fermat) {
            job.trace.record("round", &[("base", base)], || format!("base {a}: a^(n-1) is not 1"));
            return Ok(witness);
        }
        // The factors are not needed until now, which spares most composites the search for them.
        let part = match factored.take() {
            Some(part) => part,
            None => match factor(job, &candidate)? {
                Ok(part) => part,
                Err(cofactor) => return Ok(Evidence::Unfactored { cofactor }),
            },
        };
        let try_base = |trace: &mut Trace| {
            trace.record("round", &[("base", base)], || format!("base {a}: a^(n-1) = 1"));
            shortfall(&candidate, base, &part, is_lucas, trace)
        };
        // Of the bases that a trace leaves out, the one that decides is tried again in view.
        let is_shown = job.trace.shows(index, bases.count()) || !job.trace.is_on();
        let gcd = match is_shown || try_base(&mut Trace::off()).as_ref() != Some(n) {
            true => try_base(&mut job.trace),
            false => Some(n.clone()),
        };
        match gcd {
            None => return Ok(conclude(job, n, base, part)),
            Some(factor) if factor != *n => return Ok(Evidence::Factor { factor }),
            Some(_) => factored = Some(part),
        }
    }
    Ok(match bases.count() {
        0 => Evidence::NoUsableBase,
        tries => Evidence::NoDecisiveBase { tries },
    })
}

/// `None` if the base meets the condition for every q. Else the gcd that fails it: n, where the
/// power is 1, or in Pocklington's test perhaps a proper factor.
fn shortfall(
    n: &Candidate,
    base: &Natural,
    part: &Part,
    is_lucas: bool,
    trace: &mut Trace,
) -> Option<Natural> {
    part.primes.iter().find_map(|(q, _)| {
        let power = n.modulus.pow(base, &(&n.minus_one / q));
        let gcd = if is_lucas && !power.is_one() { Natural::ONE } else { (&power - 1).gcd(n.n()) };
        trace.record("power", &[("base", base), ("q", q), ("power", &power)], || {
            let remark = match &gcd {
                _ if power.is_one() => ", so this base proves nothing".to_owned(),
                _ if is_lucas => String::new(),
                gcd => format!(", and gcd({} - 1, n) = {}", Brief(&power), Brief(gcd)),
            };
            format!("a^((n-1)/{}) = {}{remark}", Brief(q), Brief(&power))
        });
        Some(gcd).filter(|gcd| !gcd.is_one())
    })
}

/// The verdict once a base has met every condition.
fn conclude(job: &mut Job, n: &Natural, base: &Natural, part: Part) -> Evidence {
    if let Some(factor) = split_in_two(n, &part.product()) {
        job.trace.note("conclusion", || "n is a product of two numbers that are 1 mod F".into());
        return Evidence::Factor { factor };
    }
    let primes = part.primes.into_iter().map(|(q, _)| q);
    let mut certificate = if job.test.method == Method::Lucas {
        job.trace.note("conclusion", || "the base has order n-1, as only a prime allows".into());
        Certificate::lucas(n.clone(), primes.collect(), base.clone())
    } else {
        job.trace.note("conclusion", || {
            "every factor of n is 1 mod F, and no two or more such numbers multiply to n".to_owned()
        });
        Certificate::bls5(n.clone(), primes.map(|q| (q, base.clone())).collect())
    };
    part.proofs.into_iter().for_each(|proof| certificate.absorb(proof));
    Evidence::Order { base: base.clone(), certificate: Box::new(certificate) }
}

/// A factor of n = (cF + 1)(dF + 1), the one way left for n to be composite.
///
/// Then (n − 1)/F = cdF + (c + d). Written as 2Fs + r, that has cd = 2s and c + d = r, so c and d
/// are the roots of x² − rx + 2s.
fn split_in_two(n: &Natural, f: &Natural) -> Option<Natural> {
    let (s, r) = ((n - 1) / f).div_rem(&(f * 2)).ok()?;
    let discriminant = r.square().checked_sub(&(&s * 8))?;
    (!s.is_zero() && discriminant.is_square()).then(|| (r - discriminant.isqrt()) / 2 * f + 1)
}

impl Part {
    fn product(&self) -> Natural {
        self.primes.iter().map(|(q, exponent)| q.pow(*exponent)).product()
    }
}

/// As much of n − 1 as the method needs, or else what was left when time ran out.
fn factor(job: &mut Job, n: &Candidate) -> Result<Result<Part, Natural>, Cancelled> {
    let limit = job.test.factoring_time.or((!job.test.force).then_some(DEFAULT_FACTORING_TIME));
    let deadline = Deadline::after(limit);
    let mut part = Part::default();
    let is_enough = |f: &Natural| match job.test.method {
        Method::Lucas => *f == n.minus_one,
        _ => blocks::suffices(n.n(), f),
    };
    match job.control.until(deadline, |limited| extend(&mut part, &n.minus_one, is_enough, limited))
    {
        Err(cancelled) if !deadline.has_passed() => return Err(cancelled),
        Ok(true) => {}
        _ => return Ok(Err(&n.minus_one / part.product())),
    }
    let f = part.product();
    job.trace.record("factors", &[("f", &f)], || {
        let power = |(q, exponent): &(Natural, u64)| match exponent {
            1 => Brief(q).to_string(),
            _ => format!("{}^{exponent}", Brief(q)),
        };
        let product = part.primes.iter().map(power).collect::<Vec<_>>().join(" * ");
        match job.test.method {
            Method::Lucas => format!("n-1 = {product}, each factor proved prime"),
            _ => format!(
                "F = {product} divides n-1 and is large enough; each factor is proved prime"
            ),
        }
    });
    Ok(Ok(part))
}

/// Adds proved primes of m to `part`, the small ones first. Returns whether they became enough.
fn extend(
    part: &mut Part,
    m: &Natural,
    is_enough: impl Fn(&Natural) -> bool,
    control: Control,
) -> Result<bool, Cancelled> {
    let mut factoring = Factoring::new(m, &[], control);
    loop {
        for (q, exponent) in factoring.primes() {
            let Err(place) = part.primes.binary_search_by(|(known, _)| known.cmp(q)) else {
                continue;
            };
            if q.bits() > 64 {
                match Prover::new().time_limit(Duration::MAX).prove(q, control)?.proof {
                    Proof::Prime(proof) => part.proofs.push(proof),
                    _ => return Ok(false),
                }
            }
            part.primes.insert(place, (q.clone(), exponent));
            if is_enough(&part.product()) {
                return Ok(true);
            }
        }
        if !factoring.step(control)? {
            return Ok(false);
        }
    }
}
