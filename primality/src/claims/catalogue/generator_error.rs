//! How often the generators fail or err, and how their primes are spread.
//!
//! The errors are far too rare to sample at real sizes. So their exact probabilities are worked out
//! from the liars of every candidate, and the real generator is sampled, where errors are common,
//! to confirm that it behaves as that calculation assumes.

use std::f64::consts::LN_2;

use arith::Natural;

use crate::claims::chance::{Chance, Sample};
use crate::claims::judge::{self, figure, require};
use crate::claims::notebook::{Halt, Notebook, alone, samples};
use crate::claims::{Axis, Chart, Claim, Outcome, Role, Series};
use crate::generate::{self, Generator, Method};
use crate::witness::Witness;
use crate::word::is_prime;
use crate::{eratosthenes, liars};

const BINS: u64 = 8;

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "primegen-failure",
        statement: "PRIMEGEN(b, b) gives up with probability below e^−b.",
        explanation: "It gives up after 2b² candidates, and each is prime with probability over \
                      1/(2b). The exact chance is worked out from every odd b-bit number, and is \
                      far below the bound. Samples of the real generator confirm the chance that \
                      one candidate is accepted, on which that calculation rests.",
        expected: Outcome::Holds,
        experiment: primegen_failure,
    },
    Claim {
        id: "primegen-error",
        statement: "PRIMEGEN(b, b) returns a composite with probability at most b²·2^−(b−1). That \
                    is 1.58·10^−26 at b = 100, but under 1/5 only from b = 10.",
        explanation: "The bound lets each of 2b² candidates be a composite with half of its bases \
                      liars. The exact chance, from the Jacobi liars of every odd b-bit number, \
                      is far smaller. With one round the errors are common enough to sample.",
        expected: Outcome::Holds,
        experiment: primegen_error,
    },
    Claim {
        id: "range-error",
        statement: "Drawing from 2..m with t rounds returns a composite with probability at most \
                    4^−t·(m−1)/π(m).",
        explanation: "The error of a generator is not that of its test: composites are drawn more \
                      often than primes, by a factor of about (m−1)/π(m). The exact chance comes \
                      from the strong liars of every number up to m, with the filtering round \
                      included, and is compared with samples of the real generator.",
        expected: Outcome::Holds,
        experiment: range_error,
    },
    Claim {
        id: "maurer-spread",
        statement: "Maurer's primes spread over the b-bit range about as all b-bit primes do.",
        explanation: "The range is cut into eight equal parts, and each must get the share that \
                      it has of all primes, to within a quarter. At 24 bits those shares come \
                      from a sieve, and at 64 bits from the density 1/ln x. This concerns size \
                      alone: every prime that Maurer's method makes has a large factor in p − 1.",
        expected: Outcome::Holds,
        experiment: maurer_spread,
    },
];

/// The numbers that a generator draws from.
struct Pool {
    size: f64,
    primes: f64,
    /// For each odd composite, the chance that it passes one round.
    composites: Vec<f64>,
}

impl Pool {
    /// Rounds by `definition` draw from 1..n−1, less the liars 1 and n − 1 if `without_ends`.
    fn new(
        lab: &Notebook,
        numbers: impl Iterator<Item = u64>,
        definition: Witness,
        without_ends: bool,
    ) -> Result<Self, Halt> {
        let mut pool = Self { size: 0.0, primes: 0.0, composites: Vec::new() };
        let ends = if without_ends { 2.0 } else { 0.0 };
        for n in numbers {
            pool.size += 1.0;
            if is_prime(n) {
                pool.primes += 1.0;
            } else if n % 2 == 1 {
                lab.pause()?;
                let census = liars::count(&n.into(), std::time::Duration::MAX, alone())?;
                let liars = census.liars(definition).to_f64();
                pool.composites.push((liars - ends) / ((n - 1) as f64 - ends));
            }
        }
        Ok(pool)
    }

    fn of_primegen(lab: &Notebook, b: u32) -> Result<Self, Halt> {
        Self::new(lab, ((1 << (b - 1)) + 1..1 << b).step_by(2), Witness::Jacobi, false)
    }

    fn passing_composites(&self, rounds: u32) -> f64 {
        self.composites.iter().map(|chance| chance.powi(rounds as i32)).sum()
    }

    /// The chance that one candidate is accepted.
    fn acceptance(&self, rounds: u32) -> f64 {
        (self.primes + self.passing_composites(rounds)) / self.size
    }

    /// The chance that an accepted candidate is composite.
    fn error(&self, rounds: u32) -> f64 {
        self.passing_composites(rounds) / (self.primes + self.passing_composites(rounds))
    }

    /// The chance that all 2b² candidates are rejected.
    fn failure(&self, b: u32, rounds: u32) -> f64 {
        (1.0 - self.acceptance(rounds)).powi((2 * b * b) as i32)
    }
}

/// A bound on a chance, by name and as a function of b.
type Bound = (&'static str, fn(f64) -> f64);

/// Works out `chance` for PRIMEGEN(b, b) at every small b, and holds it to `bound`. The bounds of
/// theory are loose, so the false one is far below them.
fn primegen_exactly(
    lab: &mut Notebook,
    title: &str,
    chance: fn(&Pool, u32) -> f64,
    (bound_name, bound): Bound,
    (false_name, false_bound): Bound,
) -> Result<(), Halt> {
    let longest = lab.effort(16, 20);
    let point = |b: u32| Ok((b.into(), chance(&Pool::of_primegen(lab, b)?, b)));
    let points: Vec<(f64, f64)> = (3..=longest).map(point).collect::<Result<_, Halt>>()?;
    let below = |bound: fn(f64) -> f64| {
        points.iter().map(move |&(b, p)| require(p < bound(b), b as u64, || figure(p)))
    };
    let range = format!("every odd number of each length b from 3 to {longest}");
    lab.for_all(&format!("the exact chance is below {bound_name}"), &range, below(bound));
    lab.but_not(&format!("it is below {false_name}"), below(false_bound));
    let exact = Series::new(Role::Curve, "exact", points);
    let bound = exact.theory(&format!("the bound {bound_name}"), bound);
    let (x, y) = (Axis::linear("bits b"), Axis::log("probability"));
    lab.draw(Chart::new(title, x, y, vec![exact, bound]));
    Ok(())
}

fn primegen_failure(lab: &mut Notebook) -> Result<(), Halt> {
    let failure = |pool: &Pool, b| pool.failure(b, b);
    let too_low: Bound = ("e^−7b", |b| (-7.0 * b).exp());
    primegen_exactly(lab, "PRIMEGEN gives up", failure, ("e^−b", |b| (-b).exp()), too_low)?;
    for b in [8, 16] {
        let generator = Generator::new(Method::Primegen, b.into());
        let sample =
            lab.sample(lab.effort(5000, 50_000), |rng| match generator.generate(rng, alone()) {
                Err(generate::Error::GaveUp { .. }) => Ok(false),
                generated => Ok(generated?.candidates == Some(1)),
            })?;
        let rule = Chance::Exactly(Pool::of_primegen(lab, b)?.acceptance(b));
        lab.record(rule.judge(&format!("the first {b}-bit candidate is accepted"), sample));
    }
    Ok(())
}

fn primegen_error(lab: &mut Notebook) -> Result<(), Halt> {
    let bound = |b: f64| b * b * (1.0 - b).exp2();
    let error = |pool: &Pool, b| pool.error(b) * (1.0 - pool.failure(b, b));
    let too_low: Bound = ("8^−b", |b| (-3.0 * b).exp2());
    primegen_exactly(lab, "PRIMEGEN returns a composite", error, ("b²·2^−(b−1)", bound), too_low)?;
    let at_100 = figure(bound(100.0));
    lab.record(judge::computed("the bound", "b = 100", at_100.clone(), at_100 == "1.58e-26"));
    let small_from = |first: u64| {
        (3..=100).map(move |b: u64| {
            let bound = bound(b as f64);
            require((bound < 0.2) == (b >= first), b, || figure(bound))
        })
    };
    let range = "every b from 3 to 100";
    lab.for_all("the bound is under 1/5 exactly from b = 10", range, small_from(10));
    lab.but_not("from b = 9", small_from(9));
    for b in [5, 8] {
        let generator = Generator::new(Method::Primegen, b.into()).rounds(1);
        let sample = sample_errors(lab, &generator, 50_000)?;
        let rule = Chance::Exactly(Pool::of_primegen(lab, b)?.error(1));
        lab.record(rule.judge(&format!("PRIMEGEN({b}, 1) returns a composite"), sample));
    }
    Ok(())
}

fn range_error(lab: &mut Notebook) -> Result<(), Halt> {
    let bound = |pool: &Pool, t: u32| 0.25f64.powi(t as i32) * pool.size / pool.primes;
    let digits = lab.effort(5, 6);
    let (mut cases, mut false_cases, mut series) = (Vec::new(), Vec::new(), Vec::new());
    let mut sampled = samples("sampled, m = 100");
    for m in (2..=digits).map(|digits| 10u64.pow(digits)) {
        let pool = Pool::new(lab, 2..=m, Witness::Strong, true)?;
        // The filter is one more round.
        let exact = |t: u32| pool.error(t + 1);
        for t in 1..=10 {
            let within = |bound: f64| require(exact(t) <= bound, m, || format!("with t = {t}"));
            cases.push(within(bound(&pool, t)));
            false_cases.push(within(bound(&pool, 2 * t)));
        }
        if m == 100 {
            // The error comes once in 450 draws, and it takes hundreds to tell that from half.
            let sample = sample_errors(lab, &Generator::range(m.into()).rounds(1), 300_000)?;
            let subject = "one round and m = 100 give a composite";
            lab.judge_sample(subject, sample, Chance::Exactly(exact(1)), (&mut sampled, 1.0));
        }
        if m == 100 || m == 100_000 {
            let points = (1..=10).map(|t: u32| (t.into(), exact(t)));
            let exact = Series::new(Role::Curve, format!("exact, m = {m}"), points);
            let bound = exact.theory(&format!("the bound, m = {m}"), |t| bound(&pool, t as u32));
            series.extend([exact, bound]);
        }
    }
    let range = format!("every number up to m, for m = 10^2 to 10^{digits} and t from 1 to 10");
    lab.for_all("the exact chance is within the bound", &range, cases);
    lab.but_not("the same with 16^−t", false_cases);
    series.push(sampled);
    let (x, y) = (Axis::linear("rounds t"), Axis::log("probability"));
    lab.draw(Chart::new("A draw from 2..m is composite", x, y, series));
    Ok(())
}

fn sample_errors(lab: &mut Notebook, generator: &Generator, trials: u64) -> Result<Sample, Halt> {
    lab.sample(lab.effort(trials, 4 * trials), |rng| match generator.generate(rng, alone()) {
        Err(generate::Error::GaveUp { .. }) => Ok(false),
        generated => Ok(!is_prime(generated?.prime.low_u64())),
    })
}

fn maurer_spread(lab: &mut Notebook) -> Result<(), Halt> {
    let sieved =
        |bin: u64| eratosthenes::primes((BINS + bin) << 20..(BINS + bin + 1) << 20).count() as f64;
    histogram(lab, 24, sieved)?;
    histogram(lab, 64, |bin| 1.0 / (((BINS + bin) as f64 + 0.5).ln() + 60.0 * LN_2))
}

/// Compares Maurer's primes of `b` bits with the `weight` of each part of the range.
fn histogram(lab: &mut Notebook, b: u64, weight: impl Fn(u64) -> f64) -> Result<(), Halt> {
    let (generator, trials) = (Generator::new(Method::Maurer, b), lab.effort(20_000, 200_000));
    let mut hits = [0; BINS as usize];
    for _ in 0..trials {
        lab.pause()?;
        let prime: Natural = generator.generate(&mut lab.rng, alone())?.prime;
        // The three bits after the leading one.
        hits[((prime >> (b - 4)).low_u64() % BINS) as usize] += 1;
    }
    let weights: Vec<f64> = (0..BINS).map(weight).collect();
    let (mut seen, mut expected) = (samples("Maurer's primes"), Vec::new());
    for (part, (hits, weight)) in (1..).zip(hits.into_iter().zip(&weights)) {
        let share = weight / weights.iter().sum::<f64>();
        let rule = Chance::Between(0.75 * share, 1.25 * share);
        let subject = format!("{b} bits, part {part}");
        lab.judge_sample(&subject, Sample { hits, trials }, rule, (&mut seen, f64::from(part)));
        expected.push((f64::from(part), share));
    }
    let all = Series::new(Role::Theory, "all primes", expected);
    let limits = [0.75, 1.25].map(|factor| {
        let name = format!("{factor} times that");
        Series::new(Role::Theory, name, all.points.iter().map(|&(x, y)| (x, factor * y)))
    });
    let series = [seen, all].into_iter().chain(limits).collect();
    let (x, y) = (Axis::linear("eighth of the range"), Axis::linear("share of the primes"));
    lab.draw(Chart::new(format!("Primes of {b} bits"), x, y, series));
    Ok(())
}
