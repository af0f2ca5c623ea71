//! The cost of each algorithm that `arith` can call by name, and of a modular power.

use arith::algorithms::{Conversion, Division, Gcd, Jacobi, Multiplication, SquareRoot};
use arith::cost::{self, Model};
use arith::{Modulus, Natural};
use rand::rngs::ChaCha12Rng;

use crate::claims::counting::{Counts, KARATSUBA, Rules, doublings};
use crate::claims::inputs::{number, odd};
use crate::claims::judge::{Growth, require};
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Claim, Outcome};

/// The arithmetic under an algorithm, the lengths to try (as powers of two), and its rule.
struct Plan {
    model: Model,
    log2_bits: (u32, u32),
    rule: Growth,
}

const QUADRATIC: Plan =
    Plan { model: Model::Schoolbook, log2_bits: (12, 16), rule: Growth::near(2.0, 0.05) };

/// Finding the steps costs Lehmer's method a large linear term, which only long numbers outgrow.
const LEHMER: Plan = Plan { log2_bits: (16, 19), ..QUADRATIC };

/// A recursion that spends its effort on products inherits their exponent. It saves a linear term
/// on them, so its slope comes down to theirs from above.
const RECURSIVE: Plan =
    Plan { model: Model::Karatsuba, log2_bits: (16, 20), rule: Growth::near(KARATSUBA, 0.15) };

/// For the algorithms that exist to use the transform, at sizes where their long products do.
const ON_TRANSFORMS: Plan =
    Plan { model: Model::Fastest, log2_bits: (19, 21), rule: Growth::at_most(KARATSUBA, 0.05) };

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "multiplication-cost",
        statement: "A product of b-bit numbers costs b^2 by the schoolbook method, b^1.585 by \
                    Karatsuba's, and little more than b by a transform.",
        explanation: "The schoolbook method multiplies every limb by every limb. Karatsuba's makes \
                      three products of half the length in place of four, which gives the \
                      exponent log₂3. The transform takes b log b steps, which over these sizes \
                      looks like an exponent near 1.1. Its steps are many but cheap, so it saves \
                      time long before it saves operations.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let plan = |method| match method {
                Multiplication::Schoolbook => QUADRATIC,
                Multiplication::Karatsuba => Plan {
                    model: Model::Karatsuba,
                    log2_bits: (14, 19),
                    rule: Growth::near(KARATSUBA, 0.05),
                },
                Multiplication::Transform => {
                    Plan { rule: Growth::near(1.1, 0.1), log2_bits: (14, 20), ..ON_TRANSFORMS }
                }
                _ => ON_TRANSFORMS,
            };
            let all = Multiplication::ALL.iter().map(|&method| {
                count(lab, method.name(), plan(method), pair, |(a, b)| Ok(method.multiply(a, b)))
            });
            let all: Vec<_> = all.collect::<Result<_, _>>()?;
            lab.judge_limb_operations("One product", &all);
            Ok(())
        },
    },
    Claim {
        id: "division-cost",
        statement: "Dividing 2b bits by b bits costs b^2 by long division, b^1.585 by recursion \
                    on Karatsuba's product, and less by Newton's method on a transform.",
        explanation: "Long division subtracts one multiple of the divisor for each limb of the \
                      quotient. The recursive method finds half of the quotient at a time, and \
                      spends nearly all of its effort on products, so it inherits their speed. \
                      Newton's reciprocal costs a constant number of products.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let operands = |bits, rng: &mut ChaCha12Rng| (number(2 * bits, rng), number(bits, rng));
            let all = Division::ALL.iter().map(|&method| {
                let plan = match method {
                    Division::Schoolbook => QUADRATIC,
                    Division::Recursive => RECURSIVE,
                    _ => ON_TRANSFORMS,
                };
                count(lab, method.name(), plan, operands, |(a, b)| Ok(method.div_rem(a, b)?))
            });
            let all: Vec<_> = all.collect::<Result<_, _>>()?;
            lab.judge_limb_operations("One division", &all);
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
            let all = SquareRoot::ALL.iter().map(|&method| {
                let newton = Plan { log2_bits: (14, 18), ..QUADRATIC };
                let plan = if method == SquareRoot::Newton { newton } else { RECURSIVE };
                count(lab, method.name(), plan, number, |n| Ok(method.sqrt(n)))
            });
            let all: Vec<_> = all.collect::<Result<_, _>>()?;
            lab.judge_limb_operations("One square root", &all);
            Ok(())
        },
    },
    Claim {
        id: "conversion-cost",
        statement: "Printing or parsing b bits in decimal costs b^2 digit by digit, b^1.585 by \
                    recursion on Karatsuba's product, and less on a transform.",
        explanation: "The schoolbook method passes over the whole number for each limb's worth of \
                      digits. The recursive one splits the number at a power of ten near its \
                      square root, with one division or product, and converts the halves. \
                      Printing from fractions trades its divisions for longer products.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let decimal = |bits, rng: &mut ChaCha12Rng| number(bits, rng).to_string();
            let mut all = Vec::new();
            for &method in Conversion::ALL {
                let plan = || match method {
                    Conversion::Schoolbook => QUADRATIC,
                    Conversion::Recursive => RECURSIVE,
                    _ => ON_TRANSFORMS,
                };
                let [print, parse] =
                    ["printing", "parsing"].map(|x| format!("{} {x}", method.name()));
                all.push(count(lab, &print, plan(), number, |n| Ok(method.print(n, 10)?))?);
                all.push(count(lab, &parse, plan(), decimal, |text| Ok(method.parse(text, 10)?))?);
            }
            lab.judge_limb_operations("One conversion", &all);
            Ok(())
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
            let all = Gcd::ALL.iter().map(|&method| {
                let plan = match method {
                    Gcd::Lehmer => LEHMER,
                    Gcd::HalfGcd => RECURSIVE,
                    _ => QUADRATIC,
                };
                count(lab, method.name(), plan, pair, |(a, b)| Ok(method.gcd(a, b)))
            });
            let all: Vec<_> = all.collect::<Result<_, _>>()?;
            lab.judge_limb_operations("One gcd", &all);
            Ok(())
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
            let all = Jacobi::ALL.iter().map(|&method| {
                let plan = match method {
                    Jacobi::Lehmer => LEHMER,
                    Jacobi::HalfGcd => RECURSIVE,
                    _ => QUADRATIC,
                };
                count(lab, method.name(), plan, pair, |(a, n)| Ok(method.symbol(a, n)?))
            });
            let all: Vec<_> = all.collect::<Result<_, _>>()?;
            lab.judge_limb_operations("One Jacobi symbol", &all);
            Ok(())
        },
    },
    Claim {
        id: "powmod-cost",
        statement: "A power a^e mod n takes at most 2·log₂e multiplications, and so b^3 bit \
                    operations on schoolbook arithmetic and b^2.585 on Karatsuba's.",
        explanation: "Square-and-multiply squares once for each bit of e after the first, and \
                      multiplies at most once more. Nearly every test is a few such powers, so \
                      this is the cost that the others inherit.",
        expected: Outcome::Holds,
        experiment: power,
    },
];

fn pair(bits: u64, rng: &mut ChaCha12Rng) -> (Natural, Natural) {
    (odd(bits, rng), odd(bits, rng))
}

fn count<T, R>(
    lab: &mut Notebook,
    name: &str,
    Plan { model, log2_bits: (first, last), rule }: Plan,
    make: impl Fn(u64, &mut ChaCha12Rng) -> T,
    work: impl Fn(&T) -> Result<R, Halt>,
) -> Result<(Counts, Growth), Halt> {
    let inputs = lab.inputs(doublings(first, last + lab.effort(0, 2)), 1, make);
    Ok((lab.count(name, model, &inputs, |input, _| work(input))?, rule))
}

fn power(lab: &mut Notebook) -> Result<(), Halt> {
    let (modulus, base) = (Modulus::new(&odd(256, &mut lab.rng))?, number(255, &mut lab.rng));
    let last = lab.effort(4096, 65_536);
    let cases = lab.survey(1..=last, |e: u64| {
        let power = || modulus.pow_textbook(&base, &e.into());
        let count = cost::measure(Model::Schoolbook, power).1.modular_multiplications;
        // No chain of products reaches e in under log₂e steps, so fewer would be a counting fault.
        let allowed = u64::from(e.ilog2())..=u64::from((e * e).ilog2());
        require(allowed.contains(&count), e, || format!("it takes {count}"))
    })?;
    let range = format!("every exponent e from 1 to {last}");
    lab.for_all("log₂e to 2·log₂e multiplications", &range, cases);

    let operands = |bits, rng: &mut ChaCha12Rng| (pair(bits, rng), odd(bits, rng));
    let inputs = lab.inputs(doublings(10, lab.effort(13, 14)), 1, operands);
    lab.on_each_model("One modular power", &inputs, &Rules::POWER, |((a, e), n), _| {
        Ok(a.pow_mod(e, n)?)
    })
}
