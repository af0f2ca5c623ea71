//! How many primes there are to be found.

use arith::Natural;

use crate::claims::chance::Chance;
use crate::claims::judge::{figure, require};
use crate::claims::notebook::{Halt, Notebook, samples};
use crate::claims::{Axis, Chart, Claim, Outcome, Role, Series};
use crate::{classical, eratosthenes};

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "prime-density",
        statement: "π(x) ~ x/ln x, so a b-bit number is prime with probability over 1/(2b).",
        explanation: "Primes thin out so slowly that guessing finds one: the share among b-bit \
                      numbers is near 1/(b ln 2). No finite check can show a limit, so the ratio \
                      of π(x) to x/ln x is held to the bounds of Rosser and Schoenfeld, which \
                      close in on 1. Short lengths are sieved, and long ones sampled.",
        expected: Outcome::Holds,
        experiment: density,
    },
    Claim {
        id: "bertrand",
        statement: "A prime lies in (x, 2x], and indeed π(2x) − π(x) > x/(3 ln 2x).",
        explanation: "Bertrand's postulate promises a prime of every bit length. Finsler's \
                      inequality promises many, with no appeal to a limit, and is what bounds \
                      the running time of a generator. The truth is about three times as much.",
        expected: Outcome::Holds,
        experiment: bertrand,
    },
];

fn density(lab: &mut Notebook) -> Result<(), Halt> {
    let longest = lab.effort(28, 32);
    let counts =
        lab.survey(1..=longest, |b: u64| (b, eratosthenes::prime_pi((1 << b) - 1) as f64))?;

    let ratios = counts[4..].iter().map(|&(b, pi)| ((1u64 << b) as f64, pi));
    let ratios = ratios.map(|(x, pi)| (x, pi * x.ln() / x));
    let ratios = Series::new(Role::Curve, "π(x) / (x/ln x)", ratios);
    let within = |room: f64| {
        ratios.points.iter().map(move |&(x, ratio)| {
            let obeys = 1.0 < ratio && ratio < 1.0 + room / x.ln();
            require(obeys, x as u64, || format!("it is {}", figure(ratio)))
        })
    };
    let range = format!("each power of two from 2^5 to 2^{longest}");
    lab.for_all("the ratio is between 1 and 1 + 3/(2 ln x)", &range, within(1.5));
    lab.but_not("it is below 1 + 1/ln x", within(1.0));
    let upper = ratios.theory("1 + 3/(2 ln x)", |x| 1.0 + 1.5 / x.ln());
    let limit = ratios.level("the limit 1", 1.0);

    let shares = counts.iter().zip(&counts[1..]).map(|(&(shorter, before), &(b, up_to))| {
        (b as f64, (up_to - before) / (1u64 << shorter) as f64)
    });
    let shares = Series::new(Role::Curve, "every number sieved", shares);
    let over = |factor: f64| {
        shares.points.iter().map(move |&(b, share)| {
            require(share > factor / b, b as u64, || format!("the share is {}", figure(share)))
        })
    };
    let range = format!("every number of each length b from 2 to {longest}");
    lab.for_all("the share of primes is over 1/(2b)", &range, over(0.5));
    lab.but_not("it is over 3/(2b)", over(1.5));

    let mut sampled = samples("sampled");
    let longest_sampled = lab.effort(256, 512);
    for b in (6..).map(|k| 1u64 << k).take_while(|&b| b <= longest_sampled) {
        let least = Natural::power_of_two(b - 1);
        let sample = lab.sample(200 * b, |rng| {
            Ok(classical::is_probable_prime(&(Natural::random_bits(b - 1, rng) + &least)))
        })?;
        let (subject, b) = (format!("a {b}-bit number is prime"), b as f64);
        lab.judge_sample(&subject, sample, Chance::Above(0.5 / b), (&mut sampled, b));
    }
    let bound = [2.0, longest_sampled as f64].map(|b| (b, 0.5 / b));
    let series = vec![shares, sampled, Series::new(Role::Theory, "the bound 1/(2b)", bound)];
    let (x, y) = (Axis::log("bits b"), Axis::log("share of primes"));
    lab.draw(Chart::new("Primes among the b-bit numbers", x, y, series));
    let (x, y) = (Axis::log("x"), Axis::linear("ratio"));
    lab.draw(Chart::new("The prime number theorem", x, y, vec![ratios, upper, limit]));
    Ok(())
}

fn bertrand(lab: &mut Notebook) -> Result<(), Halt> {
    let last = lab.effort(1_000_000, 20_000_000);
    let primes: Vec<u64> = eratosthenes::primes(2..=2 * last).collect();
    let pi = |x: u64| primes.partition_point(|&p| p <= x);
    let bound = |x: f64| x / (3.0 * (2.0 * x).ln());
    // The bound is positive, so a count above it is at least 1.
    let cases = |factor: f64| {
        (1..=last).map(move |x| {
            let count = pi(2 * x) - pi(x);
            require(count as f64 > factor * bound(x as f64), x, || format!("there are {count}"))
        })
    };
    let range = format!("every x from 1 to {last}");
    lab.for_all("(x, 2x] holds over x/(3 ln 2x) primes", &range, cases(1.0));
    lab.but_not("it holds over twice that", cases(2.0));
    let places = (0..=last.ilog2()).map(|k| 1u64 << k);
    let counts = places.map(|x| (x as f64, (pi(2 * x) - pi(x)) as f64));
    let counts = Series::new(Role::Curve, "π(2x) − π(x)", counts);
    let bound = counts.theory("x/(3 ln 2x)", bound);
    let (x, y) = (Axis::log("x"), Axis::log("primes in (x, 2x]"));
    lab.draw(Chart::new("Primes between x and 2x", x, y, vec![counts, bound]));
    Ok(())
}
