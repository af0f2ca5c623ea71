//! The cost of the exponential tests, and of the tests by witnesses.

use arith::Natural;
use arith::cost::Model;

use crate::claims::counting::{Counts, Inputs, Rules, doublings};
use crate::claims::inputs::{prime, rough};
use crate::claims::judge::{self, Growth, figure};
use crate::claims::notebook::{Halt, Notebook, alone};
use crate::claims::{Axis, Claim, Fit, Outcome};
use crate::testing::{Method, Test};

const SECONDS_A_YEAR: f64 = 365.25 * 86_400.0;

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "trial-cost",
        statement: "The naive test takes about 2^b divisions and trial division 2^(b/2). For 100 \
                    digits that is 10^50 steps, or about 10^33 years at 10^9 a second.",
        explanation: "A prime is the worst case, as no divisor ends the search. Against n itself \
                      the two costs have slopes 1 and 1/2, which is exponential in the length of \
                      n. The figure in years extends the measured line to 10^100.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let more = lab.effort(0, 4);
            let naive = against_n(lab, Method::Naive, (10..=20 + more).step_by(2))?;
            let trial = against_n(lab, Method::Trial, (16..=44 + 2 * more).step_by(4))?;
            let steps = Fit::through(&trial.limb_operations).map_or(0.0, |fit| fit.at(1e100));
            let all = [(naive, Growth::near(1.0, 0.02)), (trial, Growth::near(0.5, 0.02))];
            lab.judge_limb_operations("Dividing a prime", &all);
            let years = steps / 1e9 / SECONDS_A_YEAR;
            let result = format!("{} steps, {} years", figure(steps), figure(years));
            let (subject, agrees) = ("within a factor of ten of 10^33 years", 1e32..1e34);
            lab.record(judge::computed(subject, "100 digits", result, agrees.contains(&years)));
            Ok(())
        },
    },
    Claim {
        id: "wilson-cost",
        statement: "Wilson's test takes about 2^b multiplications.",
        explanation: "(n−1)! ≡ −1 (mod n) holds exactly for the primes, so this is a perfect test. \
                      But no fast way to a factorial modulo n is known, and multiplying it out is \
                      slower than trial division.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let counts = against_n(lab, Method::Wilson, (10..=lab.effort(20, 24)).step_by(2))?;
            let (title, rule) = ("Wilson's test on a prime", Growth::near(1.0, 0.02));
            lab.judge_multiplications(title, &counts, rule);
            lab.judge_limb_operations(title, &[(counts, rule)]);
            Ok(())
        },
    },
    Claim {
        id: "fermat-cost",
        statement: "A round of Fermat's test takes O(b) multiplications and O(b^3) bit operations.",
        explanation: "A round is one modular power with an exponent of b bits. It costs the same \
                      whether n is prime or not, so the inputs are random numbers with no small \
                      factor.",
        expected: Outcome::Holds,
        experiment: |lab| one_round(lab, Method::Fermat, "One round of Fermat's test"),
    },
    Claim {
        id: "solovay-strassen-cost",
        statement: "A round of Solovay–Strassen takes O(b) multiplications and O(b^3) bit \
                    operations.",
        explanation: "A round is a gcd, a modular power and a Jacobi symbol. The first and the \
                      last are only quadratic, so the power sets the exponent.",
        expected: Outcome::Holds,
        experiment: |lab| one_round(lab, Method::SolovayStrassen, "One round of Solovay–Strassen"),
    },
    Claim {
        id: "miller-rabin-cost",
        statement: "A round of Miller–Rabin takes O(b) multiplications and O(b^3) bit operations.",
        explanation: "A round computes the same power as Fermat's test, and looks at the last few \
                      squares on the way, so its better error bound is free. About b products of \
                      b^2 each give the exponent 3. Karatsuba's products lower it to 2.585, but \
                      only with Barrett's reduction, whose two extra products outweigh the gain up \
                      to about 10,000 bits.",
        expected: Outcome::Holds,
        experiment: |lab| one_round(lab, Method::MillerRabin, "One round of Miller–Rabin"),
    },
    Claim {
        id: "miller-cost",
        statement: "Miller's test takes polynomial time: b^3 multiplications, and O(b^5) bit \
                    operations.",
        explanation: "On a prime it makes a strong round for every base up to 2 ln² n, about b^2 \
                      in all. At a few limbs a product has not reached its quadratic growth, so \
                      the measured exponent is below 5.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let inputs = lab.inputs((1..=lab.effort(3, 5)).map(|limbs| 64 * limbs), 1, prime);
            let rules = Rules::polynomial(5.0, 0.1).multiplications(Growth::near(3.0, 0.25));
            let test = Test::new(Method::Miller);
            lab.on_each_model("Miller's test on a prime", &inputs, &rules, |n, rng| {
                Ok(test.run(n, rng, alone())?)
            })
        },
    },
];

/// The cost of `method` on a prime of each length, against the prime itself.
fn against_n(
    lab: &mut Notebook,
    method: Method,
    lengths: impl Iterator<Item = u64>,
) -> Result<Counts, Halt> {
    let Inputs { by_size, seed, .. } = lab.inputs(lengths, 1, prime);
    let by_value = |(_, primes): (f64, Vec<Natural>)| (primes[0].to_f64(), primes);
    let by_size = by_size.into_iter().map(by_value).collect();
    let (inputs, test) = (Inputs { axis: Axis::log("n"), by_size, seed }, Test::new(method));
    lab.count(method.name(), Model::Schoolbook, &inputs, |n, rng| Ok(test.run(n, rng, alone())?))
}

fn one_round(lab: &mut Notebook, method: Method, title: &str) -> Result<(), Halt> {
    let inputs = lab.inputs(doublings(10, lab.effort(13, 14)), 1, rough);
    let test = Test::new(method).rounds(1);
    lab.on_each_model(title, &inputs, &Rules::POWER, |n, rng| Ok(test.run(n, rng, alone())?))
}
