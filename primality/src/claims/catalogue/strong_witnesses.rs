//! The witnesses that every composite has in plenty.

use super::liar_sets::{
    Liars, composites, judge_closure, limit, odd_numbers, phi, range, share_chart, shares_under,
};
use crate::claims::judge::{self, Breach, require};
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Axis, Chart, Claim, Method, Outcome, Role, Series};
use crate::factor::factor_word;
use crate::search::Search;
use crate::witness::{Facts, Form, Witness, WordCandidate};

const QUARTER: (&str, f64) = ("the bound 1/4", 0.25);

/// The least strong pseudoprimes to the first 4, 5, 6, 8 and 11 prime bases (OEIS A014233).
const HARD_CASES: [u64; 5] = [
    3_215_031_751,
    2_152_302_898_747,
    3_474_749_660_383,
    341_550_071_728_321,
    3_825_123_056_546_413_051,
];

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "jacobi-abundance",
        statement: "The Jacobi liars of an odd composite form a proper subgroup of the units.",
        explanation: "The power a^((n−1)/2) and the symbol (a/n) both respect products, so the \
                      bases on which they agree form a subgroup. Solovay and Strassen showed that \
                      it is never the whole group: this test has no Carmichael numbers.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let all = Liars::of_composites(lab, Witness::Jacobi)?;
            judge_closure(lab, &all)?;
            let case = |liars: &Liars| liars.require(liars.count() < phi(liars.n));
            let range = range(lab, "odd composite");
            lab.for_all("some unit is a witness", &range, all.iter().map(case));
            let euler = Liars::of_composites(lab, Witness::Euler)?;
            lab.but_not("some unit is an Euler witness", euler.iter().map(case));
            let series = shares_under(&all, "odd composites", ("the bound 1/2", 0.5));
            lab.draw(share_chart("Jacobi liars", series));
            Ok(())
        },
    },
    Claim {
        id: "square-roots-of-one",
        statement: "An odd n with w distinct primes has 2^w square roots of 1.",
        explanation: "Modulo a power of an odd prime the roots are 1 and −1, and the Chinese \
                      remainder theorem combines the signs freely. Any root other than ±1 proves \
                      n composite and yields a factor. The strong test watches for one.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let counts = lab.survey(odd_numbers(lab).map(|n| n.value()), |n| {
                (n, factor_word(n).len(), (1..n).filter(|x| x * x % n == 1).count())
            })?;
            let cases = |law: fn(usize) -> usize| {
                counts.iter().map(move |&(n, w, roots)| {
                    require(roots == law(w), n, || format!("it has {w} primes and {roots} roots"))
                })
            };
            let range = format!("every residue of every odd number below {}", limit(lab));
            lab.for_all("there are 2^w roots", &range, cases(|w| 1 << w));
            lab.but_not("there are 2w", cases(|w| 2 * w));
            let mut seen: Vec<_> = counts.iter().map(|&(_, w, roots)| (w, roots)).collect();
            seen.sort_unstable();
            seen.dedup();
            let seen = seen.into_iter().map(|(w, roots)| (w as f64, roots as f64));
            let seen = Series::scatter("every count that occurs", seen);
            let theory = seen.theory("2^w", f64::exp2);
            let (x, y) = (Axis::linear("distinct primes w"), Axis::linear("square roots of 1"));
            lab.draw(Chart::new("Square roots of 1", x, y, vec![seen, theory]));
            Ok(())
        },
    },
    Claim {
        id: "strong-abundance",
        statement: "At most a quarter of the bases 1..n−1 of an odd composite are strong liars; \
                    at most φ(n)/4, except for n = 9.",
        explanation: "This is the theorem of Monier and Rabin, and the reason why t rounds of \
                      Miller–Rabin err with probability at most 4^−t. Some numbers come close to \
                      the bound, but most have only the two liars 1 and n − 1.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let all = Liars::of_composites(lab, Witness::Strong)?;
            let range = range(lab, "odd composite");
            let at_most_one_in = |parts| all.iter().map(move |x| x.at_most_one_in(parts));
            lab.for_all("at most (n−1)/4 liars", &range, at_most_one_in(4));
            lab.but_not("at most (n−1)/5", at_most_one_in(5));
            let is_within = |x: &Liars| 4 * x.count() <= phi(x.n);
            let cases = all.iter().map(|x| x.require(is_within(x) == (x.n != 9)));
            lab.for_all("at most φ(n)/4 liars, unless n = 9", &range, cases);
            lab.but_not("with no exception", all.iter().map(|x| x.require(is_within(x))));
            let series = shares_under(&all, "odd composites", QUARTER);
            lab.draw(share_chart("Strong liars", series));
            Ok(())
        },
    },
    Claim {
        id: "strong-liars-subgroup",
        statement: "The strong liars of an odd composite form a subgroup of the units.",
        explanation: "It is true of Fermat, Euler and Jacobi liars, but false here: two chains \
                      can reach −1 through different roots, and their product then shows a \
                      forbidden root of 1. The liars do lie inside the proper subgroup of the a \
                      with a^(u·2^j) = ±1, where n − 1 = u·2^k with u odd and j is the last index \
                      at which any chain shows −1. The second check confirms that.",
        expected: Outcome::Refuted,
        experiment: |lab| {
            let all = Liars::of_composites(lab, Witness::Strong)?;
            let (range, closure) =
                (range(lab, "odd composite"), lab.survey(&all, Liars::breach_of_closure)?);
            let points = |closed: bool| {
                let those = all.iter().zip(&closure).filter(move |(_, x)| x.is_none() == closed);
                those.map(|(liars, _)| liars.point())
            };
            let closed = Series::scatter("a subgroup", points(true));
            let open = Series::new(Role::Exceptions, "not a subgroup", points(false));
            lab.draw(share_chart("Strong liars", vec![closed, open]));
            lab.for_all("products of liars are liars", &range, closure);
            let numbers = || composites(lab).zip(&all);
            let cases =
                lab.survey(numbers(), |(n, x)| breach_of_enclosure(n, x, last_index(n, x)))?;
            let with_zero = lab.survey(numbers(), |(n, x)| breach_of_enclosure(n, x, 0))?;
            lab.for_all("the liars lie in a proper subgroup", &range, cases);
            lab.but_not("j = 0 always serves", with_zero);
            Ok(())
        },
    },
    Claim {
        id: "liar-inclusion",
        statement: "Every strong liar is a Jacobi liar, every Jacobi liar an Euler liar, and \
                    every Euler liar a Fermat liar.",
        explanation: "Each definition sees all that the one before it sees, at nearly the same \
                      cost. The chart adds up the liars of all odd composites up to n, so the \
                      four curves can never cross.",
        expected: Outcome::Holds,
        experiment: liar_inclusion,
    },
    Claim {
        id: "bach-bound",
        statement: "The least strong witness of an odd composite n is at most 2 ln² n.",
        explanation: "Bach proved this from the extended Riemann hypothesis, and it makes \
                      Miller's test deterministic. Base 2 exposes everything but its own strong \
                      pseudoprimes, so a search for those covers the whole range. The bound is \
                      very generous, even for the record holders.",
        expected: Outcome::Holds,
        experiment: bach_bound,
    },
];

/// The last index at which any chain shows −1. Such a chain is a liar's.
fn last_index(candidate: WordCandidate, liars: &Liars) -> u64 {
    liars.bases.iter().fold(0, |j, &a| match candidate.base(a).form() {
        Form::ReachesMinusOne { index } => j.max(index),
        _ => j,
    })
}

/// Checks that the a with a^(u·2^j) = ±1 include the liars and leave out a unit.
fn breach_of_enclosure(candidate: WordCandidate, liars: &Liars, j: u64) -> Option<Breach> {
    let WordCandidate { modulus, u, .. } = candidate;
    let is_inside = |a: u64| {
        [modulus.one(), modulus.minus_one()].contains(&modulus.pow(modulus.residue(a), u << j))
    };
    let is_proper = (1..liars.n).any(|a| !candidate.base(a).shares_factor() && !is_inside(a));
    let encloses = liars.bases.iter().all(|&a| is_inside(a));
    require(is_proper && encloses, liars.n, || format!("the subgroup for j = {j} does not serve"))
}

fn liar_inclusion(lab: &mut Notebook) -> Result<(), Halt> {
    const NESTED: [Witness; 4] =
        [Witness::Strong, Witness::Jacobi, Witness::Euler, Witness::Fermat];
    let all = lab.survey(composites(lab), |n| NESTED.map(|definition| Liars::of(n, definition)))?;
    // Each kind in `order` must lie within the next.
    let case = |sets: &[Liars; 4], order: [usize; 4]| {
        order.windows(2).find_map(|pair| {
            let (inner, outer) = (&sets[pair[0]], &sets[pair[1]]);
            let stray = inner.bases.iter().find(|&&a| !outer.contains(a))?;
            Some((
                inner.n,
                format!("the {} liar {stray} is no {} liar", NESTED[pair[0]], NESTED[pair[1]]),
            ))
        })
    };
    let cases = |order| all.iter().map(move |sets| case(sets, order));
    lab.for_all(
        "strong ⊆ Jacobi ⊆ Euler ⊆ Fermat",
        &range(lab, "odd composite"),
        cases([0, 1, 2, 3]),
    );
    lab.but_not("strong ⊆ Euler ⊆ Jacobi ⊆ Fermat", cases([0, 2, 1, 3]));
    let running_total = |kind: usize| {
        let totals = all.iter().scan(0, |total, sets| {
            *total += sets[kind].count();
            Some((sets[kind].n as f64, *total as f64))
        });
        Series::new(Role::Curve, NESTED[kind].name(), totals.step_by(all.len() / 100 + 1))
    };
    let (x, y) = (Axis::linear("n"), Axis::linear("liars of all odd composites up to n"));
    lab.draw(Chart::new("Four kinds of liar", x, y, (0..4).rev().map(running_total).collect()));
    Ok(())
}

fn bach_bound(lab: &mut Notebook) -> Result<(), Halt> {
    let bound = |n: f64| 2.0 * n.ln().powi(2);
    let least_witness = |n: u64| {
        let exposes =
            |&a: &u64| WordCandidate::new(n).is_some_and(|n| Witness::Strong.holds_for_word(&n, a));
        (n, (2..n).find(exposes).unwrap_or(n))
    };
    let within = |bound: f64, (n, a): (u64, u64)| {
        require(a as f64 <= bound, n, || format!("its least witness is {a}"))
    };
    let case = |&(n, a): &(u64, u64)| within(bound(n as f64), (n, a));
    let false_case = |&(n, a): &(u64, u64)| within((n as f64).ln() / 3.0, (n, a));
    let digits = lab.effort(8, 9);
    let search = Search::pseudoprimes(Witness::Strong, &[2u32.into()]);
    let fooled = lab.survey(lab.found_below(search, digits)?, least_witness)?;
    let range = format!("every odd composite below 10^{digits} that base 2 does not expose");
    lab.for_all("the least witness is within the bound", &range, fooled.iter().map(case));
    lab.but_not("it is at most (ln n)/3", fooled.iter().map(false_case));
    let hard = HARD_CASES.map(least_witness);
    let (subject, range) = ("so it is for the record holders", "five numbers below 2^64");
    lab.record(judge::for_all(Method::Computed, subject, range, hard.iter().map(case)));
    lab.but_not("it is at most (ln n)/3", hard.iter().map(false_case));

    let point = |&(n, a): &(u64, u64)| (n as f64, a as f64);
    let sizes = (3..=19).map(|digits| 10f64.powi(digits));
    let series = vec![
        Series::scatter("strong pseudoprimes to base 2", fooled.iter().map(point)),
        Series::new(Role::Exceptions, "record holders", hard.iter().map(point)),
        Series::new(Role::Theory, "2 ln² n", sizes.map(|n| (n, bound(n)))),
    ];
    let (x, y) = (Axis::log("n"), Axis::log("least strong witness"));
    lab.draw(Chart::new("The least witness", x, y, series));
    Ok(())
}
