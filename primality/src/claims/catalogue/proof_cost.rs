//! The cost of the tests that prove a number prime.

use arith::cost::Model;

use crate::claims::counting::{self, Line};
use crate::claims::judge::Growth;
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Axis, Chart, Check, Claim, Fit, Method, Outcome, Role, Series};
use crate::classical::aks;
use crate::measure::operands::high_prime;
use crate::measure::{Quantity, sizes_between};

const BY_FORM: Line = Line {
    name: "schoolbook",
    subject: "",
    model: Model::Schoolbook,
    bits: (512, 16_384),
    thorough_bits: 32_768,
    runs: 1,
    rule: Growth::at_most(3.0, 0.0),
    reason: "The reduction is linear in b and still shows beside the square, so the slope nears \
             its limit from below.",
};

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "lucas-cost",
        statement: "Once n − 1 is factored, Lucas's test takes polynomial expected time: O(b^4) \
                    bit operations for each base tried.",
        explanation: "A base costs one power for each prime of n − 1, and there are fewer than b \
                      of those. The inputs are primes 2h·3^e + 1 with a small h, so factoring is \
                      cheap, the primes are few, and the exponent should be near 3.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let line = Line {
                subject: "lucas",
                bits: (256, 2048),
                thorough_bits: 4096,
                runs: 16,
                rule: Growth::at_most(4.0, 0.0).and_not(2.0),
                reason: "The number of bases varies from run to run, and finding many such primes \
                         limits the range. Within it the faster products have hardly begun.",
                ..BY_FORM
            };
            lab.judge_lines("Lucas's test", &[line]).map(drop)
        },
    },
    Claim {
        id: "proth-cost",
        statement: "Proth's test takes polynomial time: O(b) multiplications and O(b^3) bit \
                    operations.",
        explanation: "For n = h·2^e + 1 with h < 2^e, one power of a base with Jacobi symbol −1 \
                      decides either way. So a proof costs no more than one round of a \
                      probabilistic test, and less, since this form reduces without division.",
        expected: Outcome::Holds,
        experiment: |lab| by_form(lab, "Proth's test", "proth"),
    },
    Claim {
        id: "lucas-lehmer-cost",
        statement: "The Lucas–Lehmer test takes polynomial time: O(b) multiplications and O(b^3) \
                    bit operations.",
        explanation: "For n = 2^b − 1 it squares b − 2 times, and reduces each square with one \
                      shift and one addition. No other proof is as cheap, which is why the \
                      largest known primes have this form.",
        expected: Outcome::Holds,
        experiment: |lab| by_form(lab, "The Lucas–Lehmer test", "lucas-lehmer"),
    },
    Claim {
        id: "ecpp-cost",
        statement: "A proof by elliptic curves takes about b^3 multiplications and O(b^5) bit \
                    operations.",
        explanation: "Each step of the proof hands the question to a prime that is a few bits \
                      shorter, so there are O(b) steps. Each tries O(b) orders of curves, at one \
                      power of b products each. This count is a heuristic: it takes those orders \
                      to be prime as often as other numbers are, and nobody has proved that. \
                      Longer numbers shed more bits in a step, which lowers the exponents.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let line = Line {
                subject: "ecpp",
                bits: (128, 1024),
                // With fewer runs, an unlucky seed could bring the slope down to the false neighbour.
                runs: lab.effort(4, 8),
                thorough_bits: 1024,
                rule: Growth::at_most(5.0, 0.0).and_not(3.0),
                reason: "A word needs no curve, and counting a longer proof takes minutes. Within \
                         this range the faster products have hardly begun.",
                ..BY_FORM
            };
            let title = "One proof by elliptic curves";
            let measured = lab.judge_lines(title, &[line])?;
            let rule = Growth::at_most(3.0, 0.25).and_not(1.75);
            lab.judge_multiplications(title, &line, &measured[0], rule);
            Ok(())
        },
    },
    Claim {
        id: "aks-cost",
        statement: "The test of Agrawal, Kayal and Saxena takes polynomial time. In practice its r \
                    is about b^2 and it checks about b^2 congruences, each in O(b^7) bit \
                    operations on schoolbook arithmetic: b^9 in all.",
        explanation: "Each congruence raises x + a to the power n modulo x^r − 1, which is b \
                      products of numbers of b^3 bits. The whole test can only be run on numbers \
                      so short that trial division looks just as polynomial, and is faster. So \
                      its three parts are judged, each on longer numbers. That r is near b^2 is \
                      observed; what is proved is O(b^5).",
        expected: Outcome::Holds,
        experiment: |lab| {
            aks_parameters(lab)?;
            aks_congruence(lab)
        },
    },
];

fn by_form(lab: &mut Notebook, title: &str, subject: &'static str) -> Result<(), Halt> {
    let schoolbook = Line { subject, ..BY_FORM };
    let karatsuba = Line {
        name: "karatsuba",
        model: Model::Karatsuba,
        reason: "The form needs no division, so Karatsuba's square sets the slope from 40 limbs on.",
        ..schoolbook
    };
    let measured = lab.judge_lines(title, &[schoolbook, karatsuba])?;
    let counted = Line { reason: "Their number is the same on both models.", ..schoolbook };
    lab.judge_multiplications(title, &counted, &measured[0], Growth::near(1.0, 0.05).and_not(0.9));
    Ok(())
}

fn aks_parameters(lab: &mut Notebook) -> Result<(), Halt> {
    let last = lab.effort(512, 1024);
    let mut degrees = Series::new(Role::Curve, "r", []);
    let mut congruences = Series::new(Role::Curve, "congruences", []);
    for bits in sizes_between(16, last) {
        lab.pause()?;
        if let Some(found) = aks::parameters(&high_prime(bits, &mut lab.rng)) {
            degrees.points.push((bits as f64, found.r as f64));
            congruences.points.push((bits as f64, found.congruences as f64));
        }
    }
    let rule = Growth::near(2.0, 0.1).and_not(1.75);
    for series in [&mut degrees, &mut congruences] {
        series.fit = Fit::of_larger_half(&series.points);
        series.predicted = Some(rule.exponent);
        let first = series.fit.map_or(0.0, |fit| fit.from);
        let range = format!("fitted on primes of {first} to {last} bits");
        let reason = Some("These are found without any polynomial, so the numbers can be long.");
        let check = rule.judge(&series.name, &range, series.fit);
        lab.record(Check { method: Method::Computed, reason, ..check });
    }
    let series = vec![degrees, congruences];
    lab.draw(Chart::new(
        "r and the number of congruences nearly coincide",
        Axis::BITS,
        Axis::log("value"),
        series,
    ));
    Ok(())
}

/// The false neighbour is that trial division has the same polynomial bound.
fn aks_congruence(lab: &mut Notebook) -> Result<(), Halt> {
    let congruence = Line {
        bits: (20, 52),
        thorough_bits: 60,
        rule: Growth::at_most(7.0, 0.5),
        reason: "Here the slope of trial division is twice as steep. The tolerance is for r, \
                 which moves in jumps.",
        ..BY_FORM.of("one congruence", "aks-congruence")
    };
    let trial = congruence.of("trial division", "trial");
    let measured = [lab.measure(&congruence)?, lab.measure(&trial)?];
    let [own, rival] = measured.each_ref().map(|it| it.series(Quantity::LimbOperations));
    let range = counting::range(&measured[0], own.fit.map(|fit| fit.from));
    let neighbour = trial.rule.judge_alone("trial division keeps to that too", &range, rival.fit);
    lab.record(congruence.judge(&range, &own).beside(neighbour));
    let series = vec![congruence.label(own), Series { predicted: None, ..trial.label(rival) }];
    let title = "One congruence, and all of trial division";
    lab.draw(Chart::new(title, Axis::BITS, Axis::log("limb operations"), series));
    lab.draw_wall_times(title, &measured);
    Ok(())
}
