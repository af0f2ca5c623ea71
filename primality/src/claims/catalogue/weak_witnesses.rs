//! How common the witnesses are that come before Jacobi's and the strong ones.

use arith::Natural;

use super::liar_sets::{
    Liars, composites, judge_closure, odd_numbers, phi, range, share_chart, shares_under,
};
use crate::claims::chance::Chance;
use crate::claims::judge::require;
use crate::claims::notebook::{Halt, Notebook, alone, samples};
use crate::claims::{Axis, Chart, Claim, Outcome, Role, Series};
use crate::factor::factor_word;
use crate::testing::Test;
use crate::verdict::Method;
use crate::witness::{Witness, WordCandidate};
use crate::word::is_prime;

const HALF: (&str, f64) = ("the bound 1/2", 0.5);

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "divisor-scarcity",
        statement: "For n = pq with distinct primes p and q, a random a in 2..n−1 divides n with \
                    probability 2/(n−2).",
        explanation: "A divisor is the plainest proof that n is composite, but a product of two \
                      primes has only two. Guessing one is hopeless, so a fast test needs a kind \
                      of witness that is common.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let is_pq = |n: &WordCandidate| matches!(factor_word(n.value())[..], [(_, 1), (_, 1)]);
            let divisors = lab.survey(composites(lab).filter(is_pq), |n| {
                (n.value(), n.value() - 1 - Liars::of(n, Witness::Divisor).count())
            })?;
            let exactly = |count: u64| {
                divisors.iter().map(move |&(n, d)| require(d == count, n, || format!("{d} do")))
            };
            lab.for_all("two bases divide n", &range(lab, "odd pq"), exactly(2));
            lab.but_not("one base does", exactly(1));
            let chances = divisors.iter().map(|&(n, d)| (n as f64, d as f64 / (n - 2) as f64));
            let chances = Series::scatter("odd n = pq", chances);
            let theory = chances.theory("2/(n−2)", |n| 2.0 / (n - 2.0));
            let (x, y) = (Axis::log("n"), Axis::log("probability"));
            lab.draw(Chart::new("The chance of guessing a divisor", x, y, vec![chances, theory]));
            Ok(())
        },
    },
    Claim {
        id: "fermat-abundance",
        statement: "Fermat liars form a subgroup of the units, so if one unit is a witness, over \
                    half of all bases are.",
        explanation: "If a^(n−1) and b^(n−1) are 1, so is (ab)^(n−1). By Lagrange's theorem a \
                      proper subgroup holds at most half of the units. The numbers with no unit \
                      witness at all are the Carmichael numbers.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let all = Liars::of_composites(lab, Witness::Fermat)?;
            judge_closure(lab, &all)?;
            let (carmichael, others): (Vec<_>, Vec<_>) =
                all.iter().partition(|liars| liars.count() == phi(liars.n));
            let cases = others.iter().map(|liars| liars.require(2 * liars.count() < liars.n - 1));
            let those = range(lab, "odd composite with a unit witness");
            lab.for_all("over half are witnesses", &those, cases);
            lab.but_not("three quarters are", others.iter().map(|liars| liars.at_most_one_in(4)));
            let mut series = shares_under(others, "odd composites", HALF);
            let carmichael = carmichael.into_iter().map(Liars::point);
            series.push(Series::new(Role::Exceptions, "Carmichael numbers", carmichael));
            lab.draw(share_chart("Fermat liars", series));
            Ok(())
        },
    },
    Claim {
        id: "euler-characterisation",
        statement: "An odd n is prime exactly when it has no Euler witness.",
        explanation: "Modulo a prime, a^((n−1)/2) is a square root of 1, hence 1 or −1. Modulo a \
                      composite, no power of a base that shares a factor with n can be either. \
                      This promises one witness, and not that witnesses are easy to find.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let all = lab.survey(odd_numbers(lab), |n| Liars::of(n, Witness::Euler))?;
            let case = |x: &Liars| x.require(is_prime(x.n) == (x.count() == x.n - 1));
            let range = range(lab, "odd number");
            lab.for_all("no witness exactly when prime", &range, all.iter().map(case));
            let others = lab.survey(odd_numbers(lab), |n| Liars::of(n, Witness::SquareRoot))?;
            lab.but_not("the same for square-root witnesses", others.iter().map(case));
            let series = [("primes", true), ("odd composites", false)].map(|(name, prime)| {
                let points = all.iter().filter(|x| is_prime(x.n) == prime).map(Liars::point);
                Series::scatter(name, points)
            });
            let y = Axis::linear("share of bases with a^((n−1)/2) = ±1");
            lab.draw(Chart::new("Bases that pass", Axis::linear("n"), y, series.into()));
            Ok(())
        },
    },
    Claim {
        id: "euler-abundance",
        statement: "For a composite n ≡ 3 (mod 4), at least half of the bases are Euler witnesses.",
        explanation: "Here (n−1)/2 is odd, so a base that is 1 modulo one factor of n and −1 \
                      modulo the other is its own power, and is a witness. The liars are then a \
                      proper subgroup. The simplified Solovay–Strassen test rests on this.",
        expected: Outcome::Holds,
        experiment: |lab| half_are_euler_witnesses(lab, "composite ≡ 3 (mod 4)", |n| n % 4 == 3),
    },
    Claim {
        id: "euler-abundance-all-odd",
        statement: "For every odd composite, at least half of the bases are Euler witnesses.",
        explanation: "This is the tempting generalisation, and it is false. If p − 1 divides \
                      (n−1)/2 for each prime p of a square-free n, then every unit is a liar. \
                      Comparing the power with the Jacobi symbol repairs the test.",
        expected: Outcome::Refuted,
        experiment: |lab| half_are_euler_witnesses(lab, "odd composite", |_| true),
    },
    Claim {
        id: "lehmann-error",
        statement: "With t rounds, Lehmann's test errs with probability at most 2^−t in both \
                    directions, and on a prime with exactly 2^−t.",
        explanation: "The test passes n if all t powers a^((n−1)/2) are ±1 and one is −1. Half of \
                      a prime's bases give 1, so it is rejected when t coins all fall that way. \
                      A composite for which some base gives −1 has at most half liars; any other \
                      composite never passes.",
        expected: Outcome::Holds,
        experiment: |lab| {
            lehmann_exactly(lab)?;
            lehmann_sampled(lab)
        },
    },
];

fn half_are_euler_witnesses(
    lab: &mut Notebook,
    kind: &str,
    is_covered: fn(u64) -> bool,
) -> Result<(), Halt> {
    let numbers = composites(lab).filter(|n| is_covered(n.value()));
    let all = lab.survey(numbers, |n| Liars::of(n, Witness::Euler))?;
    let at_most_one_in = |parts| all.iter().map(move |liars| liars.at_most_one_in(parts));
    lab.for_all("at least half are witnesses", &range(lab, kind), at_most_one_in(2));
    lab.but_not("seven eighths are", at_most_one_in(8));
    let obeys = |liars: &Liars| liars.at_most_one_in(2).is_none();
    let (within, beyond): (Vec<_>, Vec<_>) = all.iter().partition(|liars| obeys(liars));
    let mut series = shares_under(within, &format!("each {kind}"), HALF);
    if !beyond.is_empty() {
        let points = beyond.into_iter().map(Liars::point);
        series.push(Series::new(Role::Exceptions, "counterexamples", points));
    }
    lab.draw(share_chart("Euler liars", series));
    Ok(())
}

fn lehmann_exactly(lab: &mut Notebook) -> Result<(), Halt> {
    let shares = lab.survey(odd_numbers(lab), |candidate| {
        let (n, modulus) = (candidate.value(), candidate.modulus);
        let powers: Vec<_> = (1..n).map(|a| modulus.pow(modulus.residue(a), n / 2)).collect();
        let share = |value| powers.iter().filter(|&&x| x == value).count() as f64 / (n - 1) as f64;
        (n, share(modulus.one()), share(modulus.minus_one()))
    })?;
    let case = |&(n, ones, minus_ones): &(u64, f64, f64), base: f64| {
        let pass = |t| (ones + minus_ones).powi(t) - ones.powi(t);
        let is_right = |t| match is_prime(n) {
            true => 1.0 - pass(t) == base.powi(-t),
            false => pass(t) <= base.powi(-t),
        };
        require((1..=20).all(is_right), n, || format!("{ones} give 1 and {minus_ones} give −1"))
    };
    let cases = |base| shares.iter().map(move |shares| case(shares, base));
    lab.for_all("both errors, for t from 1 to 20", &range(lab, "odd number"), cases(2.0));
    lab.but_not("the same with 4^−t", cases(4.0));
    Ok(())
}

fn lehmann_sampled(lab: &mut Notebook) -> Result<(), Halt> {
    let (prime, composite) = (Natural::from(1009u32), Natural::from(8911u32));
    let (mut rejected, mut passed) = (samples("the prime 1009 fails"), samples("8911 passes"));
    let trials = lab.effort(20_000, 200_000);
    for t in 1..=4 {
        let (test, bound) = (Test::new(Method::Lehmann).rounds(t), 0.5f64.powf(t.into()));
        for (n, errs_by_passing, rule, series) in [
            (&prime, false, Chance::Exactly(bound), &mut rejected),
            (&composite, true, Chance::Below(bound), &mut passed),
        ] {
            let sample = lab.sample(trials, |rng| {
                Ok(test.run(n, rng, alone())?.outcome.is_pass() == errs_by_passing)
            })?;
            let subject = format!("{} with t = {t}", series.name);
            lab.judge_sample(&subject, sample, rule, (series, t.into()));
        }
    }
    let bound = rejected.theory("2^−t", |t| (-t).exp2());
    let (x, y) = (Axis::linear("rounds t"), Axis::log("probability of error"));
    lab.draw(Chart::new("Errors of the real test", x, y, vec![rejected, passed, bound]));
    Ok(())
}
