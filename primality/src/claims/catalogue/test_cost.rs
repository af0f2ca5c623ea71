//! The cost of the exponential tests, and of the tests by witnesses.

use arith::cost::Model;

use crate::claims::counting::{self, Line};
use crate::claims::judge::{self, Growth, figure};
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Axis, Chart, Claim, Fit, Outcome, Series};
use crate::measure::{Measurement, Quantity};

const LINEAR_IN_N: Line = Line {
    name: "naive",
    subject: "naive",
    model: Model::Schoolbook,
    bits: (8, 22),
    thorough_bits: 24,
    runs: 1,
    rule: Growth::near(1.0, 0.02).and_not(0.9),
    reason: "Each further bit doubles the cost, so the numbers fit a word, where every model \
             counts alike.",
};

/// The costs of Θ(b) multiplications.
const POWER: Line = Line {
    name: "schoolbook",
    subject: "",
    model: Model::Schoolbook,
    bits: (256, 8192),
    thorough_bits: 16_384,
    runs: 1,
    rule: Growth::near(3.0, 0.1),
    reason: "From 16 limbs on, the quadratic part of a product outweighs the rest.",
};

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
            let trial = Line {
                bits: (16, 48),
                thorough_bits: 56,
                rule: Growth::near(0.5, 0.02).and_not(0.4),
                reason: "Every two further bits double the cost, which allows twice the length.",
                ..LINEAR_IN_N.of("trial", "trial")
            };
            let measured = [lab.measure(&LINEAR_IN_N)?, lab.measure(&trial)?];
            let quantity = Quantity::LimbOperations;
            let naive = against_n(lab, &LINEAR_IN_N, &measured[0], quantity);
            let trial = against_n(lab, &trial, &measured[1], quantity);
            let steps = trial.fit.map_or(0.0, |fit| fit.at(1e100));
            draw_against_n(lab, "Dividing a prime", quantity, vec![naive, trial]);
            lab.draw_wall_times("Dividing a prime", &measured);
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
            let (title, line) = ("Wilson's test on a prime", LINEAR_IN_N.of("", "wilson"));
            let measured = lab.measure(&line)?;
            for (name, quantity) in [
                ("modular multiplications", Quantity::ModularMultiplications),
                ("wilson", Quantity::LimbOperations),
            ] {
                let series = against_n(lab, &Line { name, ..line }, &measured, quantity);
                draw_against_n(lab, title, quantity, vec![series]);
            }
            lab.draw_wall_times(title, &[measured]);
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
        experiment: |lab| one_power(lab, "One round of Fermat's test", "fermat"),
    },
    Claim {
        id: "solovay-strassen-cost",
        statement: "A round of Solovay–Strassen takes O(b) multiplications and O(b^3) bit \
                    operations.",
        explanation: "A round is a gcd, a modular power and a Jacobi symbol. The first and the \
                      last are only quadratic, so the power sets the exponent.",
        expected: Outcome::Holds,
        experiment: |lab| one_power(lab, "One round of Solovay–Strassen", "solovay-strassen"),
    },
    Claim {
        id: "miller-rabin-cost",
        statement: "A round of Miller–Rabin takes O(b) multiplications and O(b^3) bit operations.",
        explanation: "A round computes the same power as Fermat's test, and looks at the last few \
                      squares on the way, so its better error bound is free. About b products of \
                      b^2 each give the exponent 3. Windows and quick squares save a constant \
                      factor on the textbook's count. Karatsuba's products save a growing one, \
                      but reach their exponent 2.585 only on longer numbers; see powmod-cost.",
        expected: Outcome::Holds,
        experiment: |lab| one_power(lab, "One round of Miller–Rabin", "miller-rabin"),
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
            let line = Line {
                subject: "miller",
                bits: (32, 256),
                thorough_bits: 384,
                rule: Growth::at_most(5.0, 0.0).and_not(3.5),
                reason: "A prime of 256 bits already takes 63,000 rounds. On so few limbs \
                         the faster products are not used, so one model is enough.",
                ..POWER
            };
            let (title, rule) = ("Miller's test on a prime", Growth::near(3.0, 0.2));
            let measured = lab.judge_lines(title, &[line])?;
            lab.judge_multiplications(title, &line, &measured[0], rule);
            Ok(())
        },
    },
];

/// Judges a cost against n itself, which is 2^b to within a few percent.
fn against_n(
    lab: &mut Notebook,
    line: &Line,
    measured: &Measurement,
    quantity: Quantity,
) -> Series {
    let mut series = measured.series(quantity);
    let range = counting::range(measured, series.fit.map(|fit| fit.from));
    for (x, _) in &mut series.points {
        *x = x.exp2();
    }
    series.fit = Fit::of_larger_half(&series.points);
    lab.record(line.judge(&format!("{range}, against n"), &series));
    line.label(series)
}

fn draw_against_n(lab: &mut Notebook, title: &str, quantity: Quantity, series: Vec<Series>) {
    lab.draw(Chart::new(title, Axis::log("n"), Axis::log(quantity.label()), series));
}

/// Judges a subject whose cost is that of a modular power with an exponent of b bits.
pub(super) fn one_power(
    lab: &mut Notebook,
    title: &str,
    subject: &'static str,
) -> Result<(), Halt> {
    let schoolbook = Line { subject, ..POWER };
    let textbook = Line { name: "textbook", model: Model::Textbook, ..schoolbook };
    let karatsuba = Line {
        name: "karatsuba",
        model: Model::Karatsuba,
        rule: Growth::at_most(3.0, 0.0),
        reason: "At these sizes Montgomery's reduction is the cheaper, and it is quadratic. So \
                 Karatsuba's products lower the slope only part of the way to 2.585.",
        ..schoolbook
    };
    let measured = lab.judge_lines(title, &[schoolbook, textbook, karatsuba])?;
    let counted =
        Line { reason: "Their number is the same on any but the textbook model.", ..schoolbook };
    lab.judge_multiplications(title, &counted, &measured[0], Growth::near(1.0, 0.1).and_not(0.75));
    Ok(())
}
