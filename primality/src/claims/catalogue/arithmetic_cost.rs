//! The cost of each algorithm that `arith` can call by name, and of a modular power.

use arith::Modulus;
use arith::cost::{self, Model};

use crate::claims::counting::{KARATSUBA, Line};
use crate::claims::judge::{Growth, require};
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Claim, Outcome};
use crate::measure::operands::{number, odd};

const QUADRATIC: Line = Line {
    name: "",
    subject: "",
    model: Model::Schoolbook,
    bits: (1 << 10, 1 << 18),
    thorough_bits: 1 << 19,
    runs: 1,
    rule: Growth::near(2.0, 0.05).and_not(KARATSUBA),
    reason: "At these sizes the terms that are linear in b no longer show.",
};

/// For the methods that remove only a bit or two in each pass.
const BITWISE: Line = Line { bits: (1 << 10, 1 << 16), thorough_bits: 1 << 17, ..QUADRATIC };

const LEHMER: Line = Line {
    bits: (1 << 10, 1 << 20),
    thorough_bits: 1 << 21,
    rule: Growth::near(2.0, 0.1).and_not(KARATSUBA),
    reason: "Finding the steps adds a large linear term, which only long numbers outgrow.",
    ..QUADRATIC
};

const RECURSIVE: Line = Line {
    model: Model::Karatsuba,
    bits: (1 << 10, 1 << 21),
    thorough_bits: 1 << 22,
    rule: Growth::near(KARATSUBA, 0.15).and_not(2.0),
    reason: "This model uses Karatsuba's product alone, from 16 limbs on, as the analysis does. \
             The real thresholds are set by time and are higher, so with them the slope is steeper \
             here. The recursion saves a linear term, so its slope falls to 1.585 from above.",
    ..QUADRATIC
};

const ON_TRANSFORMS: Line = Line {
    model: Model::Fastest,
    bits: (1 << 16, 1 << 23),
    thorough_bits: 1 << 24,
    rule: Growth::at_most(1.5, 0.0).and_not(1.0),
    reason: "Only this model has transforms, and only at these sizes do the long products use \
             them. The bound is below Karatsuba's exponent.",
    ..QUADRATIC
};

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "multiplication-cost",
        statement: "A product of b-bit numbers costs b^2 by the schoolbook method, b^1.585 by \
                    Karatsuba's, and little more than b by a transform.",
        explanation: "The schoolbook method multiplies every limb by every limb. Karatsuba's makes \
                      three products of half the length in place of four, which gives the \
                      exponent log₂3. The transform takes b log b steps, which over these sizes \
                      looks like an exponent near 1.1. Its constant is large, so it saves \
                      operations only on long numbers. They suit vector instructions, so it saves \
                      time much sooner.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let karatsuba = Line {
                bits: (1 << 10, 1 << 22),
                rule: Growth::near(KARATSUBA, 0.05).and_not(1.5),
                reason: "The recursion starts at 16 limbs, and is several levels deep here.",
                ..RECURSIVE.of("karatsuba", "karatsuba")
            };
            let transform = Line {
                bits: karatsuba.bits,
                thorough_bits: karatsuba.thorough_bits,
                rule: Growth::near(1.1, 0.1).and_not(KARATSUBA),
                reason: "Over these sizes the factor log b adds about 0.1 to the slope.",
                ..ON_TRANSFORMS.of("transform", "transform")
            };
            let lines = [QUADRATIC.of("schoolbook", "schoolbook"), karatsuba, transform];
            let all = lab.judge_lines("One product", &lines)?;
            lab.judge_overtaking("the transform overtakes Karatsuba", &all[2], &all[1]);
            Ok(())
        },
    },
    Claim {
        id: "division-cost",
        statement: "Dividing 2b bits by b bits costs b^2 by long division and b^1.585 by recursion \
                    on Karatsuba's product. Newton's method on a transform grows more slowly, \
                    but takes fewer operations only on very long numbers.",
        explanation: "Long division subtracts one multiple of the divisor for each limb of the \
                      quotient. The recursive method finds half of the quotient at a time, and \
                      spends nearly all of its effort on products, so it inherits their speed. \
                      Newton's reciprocal costs a constant number of products.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let lines = [
                QUADRATIC.of("schoolbook", "long-division"),
                far(RECURSIVE.of("recursive", "recursive-division")),
                ON_TRANSFORMS.of("newton", "newton-division"),
            ];
            let all = lab.judge_lines("One division", &lines)?;
            lab.judge_overtaking("Newton's method overtakes the recursion", &all[2], &all[1]);
            Ok(())
        },
    },
    Claim {
        id: "square-root-cost",
        statement: "An integer square root costs what a division costs: b^2 by Newton's method on \
                    schoolbook arithmetic, and b^1.585 by recursion on Karatsuba's.",
        explanation: "Newton's method doubles the correct bits with each division, so only its \
                      last few steps need the full length. The recursive method takes the root of \
                      the upper half first, and needs one short division and one square.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let lines = [
                // Some operands need one more step, a third more work, which would tilt a single run.
                Line { runs: 48, ..QUADRATIC.of("newton", "newton-sqrt") },
                RECURSIVE.of("recursive", "recursive-sqrt"),
            ];
            lab.judge_lines("One square root", &lines).map(drop)
        },
    },
    Claim {
        id: "conversion-cost",
        statement: "Printing or parsing b bits in decimal costs b^2 digit by digit and b^1.585 by \
                    recursion on Karatsuba's product. On a transform it grows more slowly, \
                    although it takes more operations until the numbers are very long.",
        explanation: "The schoolbook method passes over the whole number for each limb's worth of \
                      digits. The recursive one splits the number at a power of ten near its \
                      square root, with one division or product, and converts the halves. \
                      Printing from fractions trades its divisions for longer products.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let printing = [
                QUADRATIC.of("schoolbook printing", "schoolbook-printing"),
                far(RECURSIVE.of("recursive printing", "recursive-printing")),
                ON_TRANSFORMS.of("fractions printing", "fraction-printing"),
            ];
            let parsing = [
                QUADRATIC.of("schoolbook parsing", "schoolbook-parsing"),
                far(RECURSIVE.of("recursive parsing", "recursive-parsing")),
                ON_TRANSFORMS.of("parsing on transforms", "recursive-parsing"),
            ];
            lab.judge_lines("Printing", &printing)?;
            lab.judge_lines("Parsing", &parsing).map(drop)
        },
    },
    Claim {
        id: "gcd-cost",
        statement: "A gcd costs O(b^3). That usual bound holds but is not tight: the classical \
                    methods are quadratic, and the half-gcd is below that.",
        explanation: "Charging b^2 for each of O(b) divisions gives b^3. But a division costs b \
                      times the length of its quotient, and all the quotients together have about \
                      b bits. Lehmer's method gains a constant factor by taking a limb's worth of \
                      steps at once, and the half-gcd applies that idea recursively.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let lines = [
                BITWISE.of("euclid", "euclid"),
                BITWISE.of("binary", "binary-gcd"),
                LEHMER.of("lehmer", "lehmer"),
                near(RECURSIVE.of("half-gcd", "half-gcd")),
            ];
            lab.judge_lines("One gcd", &lines).map(drop)
        },
    },
    Claim {
        id: "jacobi-cost",
        statement: "A Jacobi symbol costs O(b^3). That usual bound holds but is not tight: the \
                    classical methods are quadratic, and the half-gcd is below that.",
        explanation: "Quadratic reciprocity turns the symbol into a gcd that keeps track of one \
                      sign. So it costs what a gcd costs, needs no factors, and is cheap beside \
                      the modular power with which Solovay and Strassen compare it.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let lines = [
                BITWISE.of("by remainders", "jacobi"),
                BITWISE.of("binary", "binary-jacobi"),
                LEHMER.of("lehmer", "lehmer-jacobi"),
                near(RECURSIVE.of("half-gcd", "half-gcd-jacobi")),
            ];
            lab.judge_lines("One Jacobi symbol", &lines).map(drop)
        },
    },
    Claim {
        id: "powmod-cost",
        statement: "A power a^e mod n takes at most 2·log₂e multiplications, and so b^3 bit \
                    operations on schoolbook arithmetic and b^2.585 on Karatsuba's.",
        explanation: "Square-and-multiply squares once for each bit of e after the first, and \
                      multiplies at most once more. Nearly every test is a few such powers, so \
                      this is the cost that the others inherit. Karatsuba's exponent needs a \
                      reduction that is made of products, and that only pays at sizes where a \
                      whole power is too long to count. So it is judged on 64 squarings, whose \
                      exponent is lower by 1.",
        expected: Outcome::Holds,
        experiment: |lab| {
            count_multiplications(lab)?;
            super::test_cost::one_power(lab, "One modular power", "powmod(a, b, n)")?;
            let schoolbook = Line {
                bits: (1 << 10, 1 << 17),
                thorough_bits: 1 << 18,
                ..QUADRATIC.of("64 squarings, schoolbook", "powmod(a, 2^64, n)")
            };
            let karatsuba = Line {
                name: "64 squarings, karatsuba",
                model: Model::Karatsuba,
                rule: Growth::near(KARATSUBA, 0.15).and_not(2.0),
                reason: "This model changes from Montgomery's reduction, which is quadratic, to \
                         Barrett's before these sizes.",
                ..schoolbook
            };
            lab.judge_lines("64 modular squarings", &[schoolbook, karatsuba]).map(drop)
        },
    },
];

/// Goes as far as the transforms, to show where they overtake.
const fn far(line: Line) -> Line {
    Line { bits: ON_TRANSFORMS.bits, thorough_bits: ON_TRANSFORMS.thorough_bits, ..line }
}

/// Goes only as far as Lehmer's method.
const fn near(line: Line) -> Line {
    Line { bits: LEHMER.bits, thorough_bits: LEHMER.thorough_bits, ..line }
}

fn count_multiplications(lab: &mut Notebook) -> Result<(), Halt> {
    let (modulus, base) = (Modulus::new(&odd(256, &mut lab.rng))?, number(255, &mut lab.rng));
    let last = lab.effort(4096, 65_536);
    let counts = lab.survey(1..=last, |e: u64| {
        let (_, cost) = cost::measure(Model::Textbook, || modulus.pow(&base, &e.into()));
        (e, cost.modular_multiplications)
    })?;
    let at_most = |factor: f64| {
        counts.iter().map(move |&(e, count)| {
            // No chain of products reaches e in under log₂e steps, so fewer is a counting fault.
            let allowed = f64::from(e.ilog2())..=factor * (e as f64).log2();
            require(allowed.contains(&(count as f64)), e, || format!("it takes {count}"))
        })
    };
    let range = format!("textbook arithmetic, every exponent e from 1 to {last}");
    lab.for_all("log₂e to 2·log₂e multiplications", &range, at_most(2.0));
    lab.but_not("at most 1.5·log₂e", at_most(1.5));
    Ok(())
}
