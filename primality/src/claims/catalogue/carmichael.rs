//! The numbers that defeat Fermat's test.

use arith::Natural;

use super::liar_sets::{Liars, phi};
use crate::claims::chance::Chance;
use crate::claims::judge::{self, figure, require};
use crate::claims::notebook::{Halt, Notebook, alone};
use crate::claims::{Axis, Chart, Claim, Outcome, Role, Series};
use crate::eratosthenes;
use crate::factor::factor_word;
use crate::search::Search;
use crate::testing::Test;
use crate::verdict::Method;
use crate::witness::{Witness, WordCandidate};

/// 72931·87517·102103, a Carmichael number with no small factor.
const LARGE: u64 = 651_693_055_693_681;

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "carmichael-structure",
        statement: "Carmichael numbers are square-free and have at least three prime factors.",
        explanation: "Both follow from Korselt's criterion, so the experiment does not use it. It \
                      takes the pseudoprimes to base 2, keeps those that every prime base prime \
                      to them also fails to expose, and only then factors them.",
        expected: Outcome::Holds,
        experiment: structure,
    },
    Claim {
        id: "carmichael-count",
        statement: "There are 1, 7, 16, 43 and 105 Carmichael numbers below 10^3 to 10^7. Among \
                    these limits, C(x) > x^(2/7) first holds at 10^7.",
        explanation: "Alford, Granville and Pomerance proved that the count C(x) exceeds x^(2/7) \
                      for all large x, so there are infinitely many. The theorem says nothing of \
                      small x, and there the count is below the curve.",
        expected: Outcome::Holds,
        experiment: count,
    },
    Claim {
        id: "carmichael-fooling",
        statement: "A Carmichael number passes one Fermat round with probability (φ(n)−2)/(n−3), \
                    which is over 0.999965 for 651693055693681.",
        explanation: "A round draws its base from 2..n−2, and only a base that shares a factor \
                      with n exposes it. When all the factors are large, Fermat's test is no \
                      better than guessing a divisor.",
        expected: Outcome::Holds,
        experiment: fooling,
    },
    Claim {
        id: "carmichael-fooling-bound",
        statement: "The probability that a Carmichael number passes one Fermat round always \
                    exceeds φ(n)/n.",
        explanation: "Leaving out the bases 1 and n − 1 removes two liars, and leaving out 0 one \
                      witness. That raises the share of liars only if it was above 2/3, which \
                      fails for multiples of 3 and for some others. The second check confirms \
                      this repaired claim.",
        expected: Outcome::Refuted,
        experiment: fooling_bound,
    },
];

fn structure(lab: &mut Notebook) -> Result<(), Halt> {
    let digits = lab.effort(6, 7);
    let search = Search::pseudoprimes(Witness::Fermat, &[2u32.into()]);
    let suspects = lab.found_below(search, digits)?.into_iter().filter_map(WordCandidate::new);
    // The primes below n that do not divide it generate all the units.
    let found = lab.survey(suspects, |candidate| {
        let n = candidate.value();
        let lies = |p| n.is_multiple_of(p) || !Witness::Fermat.holds_for_word(&candidate, p);
        eratosthenes::primes(2..=n).all(lies).then(|| (n, factor_word(n)))
    })?;
    let found: Vec<_> = found.into_iter().flatten().collect();
    let have_at_least = |primes: usize| {
        found.iter().map(move |(n, factors)| {
            let is_square_free = factors.iter().all(|&(_, exponent)| exponent == 1);
            let obeys = is_square_free && factors.len() >= primes;
            require(obeys, *n, || format!("its primes and exponents are {factors:?}"))
        })
    };
    lab.for_all("square-free, with three primes or more", &range(digits), have_at_least(3));
    lab.but_not("with four primes or more", have_at_least(4));
    let points = found.iter().map(|(n, factors)| (*n as f64, factors.len() as f64));
    let points = Series::scatter("Carmichael numbers", points);
    let least = points.level("the bound 3", 3.0);
    let (x, y) = (Axis::log("n"), Axis::linear("prime factors"));
    lab.draw(Chart::new("Prime factors of Carmichael numbers", x, y, vec![points, least]));
    Ok(())
}

fn count(lab: &mut Notebook) -> Result<(), Halt> {
    let digits = lab.effort(9, 12);
    let found = lab.found_below(Search::carmichael(), digits)?;
    let limits = (3..=digits).map(|digits| 10u64.pow(digits));
    let counts: Vec<_> = limits.map(|x| (x, found.partition_point(|&n| n < x))).collect();
    let cases = counts.iter().zip([1, 7, 16, 43, 105]);
    let cases = cases.map(|(&(x, c), stated)| require(c == stated, x, || format!("there are {c}")));
    lab.for_all("the counts are as stated", "each power of ten from 10^3 to 10^7", cases);
    let exceeds_from = |first: u64| {
        counts.iter().map(move |&(x, c)| {
            let exceeds = (c as u128).pow(7) > u128::from(x).pow(2);
            require(exceeds == (x >= first), x, || format!("there are {c}"))
        })
    };
    let range = format!("each power of ten from 10^3 to 10^{digits}");
    lab.for_all("C(x) > x^(2/7) exactly from 10^7 on", &range, exceeds_from(10_000_000));
    lab.but_not("from 10^6 on", exceeds_from(1_000_000));
    let counts =
        Series::new(Role::Curve, "C(x)", counts.iter().map(|&(x, c)| (x as f64, c as f64)));
    let theory = counts.theory("x^(2/7)", |x| x.powf(2.0 / 7.0));
    let (x, y) = (Axis::log("x"), Axis::log("Carmichael numbers below x"));
    lab.draw(Chart::new("How many there are", x, y, vec![counts, theory]));
    Ok(())
}

fn fooling(lab: &mut Notebook) -> Result<(), Halt> {
    let formula = |n: u64| (phi(n) - 2) as f64 / (n - 3) as f64;
    let (range, rounds) = passing_rounds(lab)?;
    let phi_less = |less: u64| {
        rounds.iter().map(move |x| require(x.passing == x.phi - less, x.n, || x.describe()))
    };
    lab.for_all("φ(n) − 2 of the n − 3 bases lie", &range, phi_less(2));
    lab.but_not("φ(n) of them do", phi_less(0));
    let (large, at) = (formula(LARGE), format!("n = {LARGE}"));
    lab.record(judge::computed(
        "the formula is over 0.999965",
        &at,
        figure(large),
        large > 0.999965,
    ));
    let test = Test::new(Method::Fermat).rounds(1);
    for n in [561, 1729, LARGE] {
        let number = Natural::from(n);
        let sample = lab.sample(lab.effort(50_000, 1_000_000), |rng| {
            Ok(test.run(&number, rng, alone())?.outcome.is_pass())
        })?;
        let subject = format!("{n} passes a round of the real test");
        lab.record(Chance::Exactly(formula(n)).judge(&subject, sample));
    }
    let series = vec![
        Series::scatter("every base tried", rounds.iter().map(|x| (x.n as f64, x.chance()))),
        Series::new(Role::Exceptions, format!("{LARGE}, by formula"), [(LARGE as f64, large)]),
    ];
    let (x, y) = (Axis::log("n"), Axis::linear("probability of passing a round"));
    lab.draw(Chart::new("Carmichael numbers against Fermat's test", x, y, series));
    Ok(())
}

fn fooling_bound(lab: &mut Notebook) -> Result<(), Halt> {
    let (range, mut rounds) = passing_rounds(lab)?;
    let exceeds = |x: &Rounds| x.passing * x.n > x.phi * (x.n - 3);
    let cases = rounds.iter().map(|x| require(exceeds(x), x.n, || x.describe()));
    lab.for_all("the probability exceeds φ(n)/n", &range, cases);
    let exactly_above = |share: f64| {
        let case =
            move |x: &Rounds| require(exceeds(x) == (x.units() > share), x.n, || x.describe());
        rounds.iter().map(case)
    };
    lab.for_all("it does so exactly when φ(n)/n > 2/3", &range, exactly_above(2.0 / 3.0));
    lab.but_not("exactly when φ(n)/n > 1/2", exactly_above(0.5));

    rounds.sort_by(|a, b| a.units().total_cmp(&b.units()));
    let point = |x: &Rounds| (x.units(), (x.chance() - x.units()) * (x.n - 3) as f64);
    let all = Series::scatter("Carmichael numbers", rounds.iter().map(point));
    let zero = all.level("the claimed bound", 0.0);
    let below = rounds.iter().filter(|x| !exceeds(x)).map(point);
    let series = vec![all, zero, Series::new(Role::Exceptions, "counterexamples", below)];
    let (x, y) = (Axis::linear("φ(n)/n"), Axis::linear("(probability − φ(n)/n) · (n − 3)"));
    lab.draw(Chart::new("The excess over φ(n)/n changes sign at 2/3", x, y, series));
    Ok(())
}

/// How many of the bases 2..n−2 let a Carmichael number pass.
struct Rounds {
    n: u64,
    phi: u64,
    passing: u64,
}

impl Rounds {
    fn chance(&self) -> f64 {
        self.passing as f64 / (self.n - 3) as f64
    }

    fn units(&self) -> f64 {
        self.phi as f64 / self.n as f64
    }

    fn describe(&self) -> String {
        let (chance, units) = (figure(self.chance()), figure(self.units()));
        format!(
            "the probability is {}/{} = {chance}, and φ(n)/n = {units}",
            self.passing,
            self.n - 3
        )
    }
}

fn passing_rounds(lab: &Notebook) -> Result<(String, Vec<Rounds>), Halt> {
    let digits = lab.effort(5, 6);
    let numbers = lab.found_below(Search::carmichael(), digits)?;
    let rounds = lab.survey(numbers.into_iter().filter_map(WordCandidate::new), |candidate| {
        let Liars { n, bases } = Liars::of(candidate, Witness::Fermat);
        let passing = bases.iter().filter(|a| (2..=n - 2).contains(a)).count() as u64;
        Rounds { n, phi: phi(n), passing }
    })?;
    Ok((format!("every base of {}", range(digits)), rounds))
}

fn range(digits: u32) -> String {
    format!("every Carmichael number below 10^{digits}")
}
