//! The cost of the tests that prove a number prime.

use arith::Natural;

use crate::claims::counting::{Inputs, Rules, doublings};
use crate::claims::inputs::{mersenne, prime, proth, smooth_prime};
use crate::claims::notebook::{Halt, Notebook, alone};
use crate::claims::{Claim, Outcome};
use crate::testing::{Method, Test};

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
            let inputs = lab.inputs(doublings(7, lab.effort(10, 11)), 6, smooth_prime);
            proof(lab, Method::Lucas, "Lucas's test", &inputs, &Rules::polynomial(4.0, 0.1))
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
        experiment: |lab| {
            let inputs = lab.inputs(doublings(11, lab.effort(14, 15)), 1, proth);
            proof(lab, Method::Proth, "Proth's test", &inputs, &Rules::POWER_BY_FORM)
        },
    },
    Claim {
        id: "lucas-lehmer-cost",
        statement: "The Lucas–Lehmer test takes polynomial time: O(b) multiplications and O(b^3) \
                    bit operations.",
        explanation: "For n = 2^b − 1 it squares b − 2 times, and reduces each square with one \
                      shift and one addition. No other proof is as cheap, which is why the \
                      largest known primes have this form.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let inputs = lab.inputs(doublings(11, lab.effort(14, 15)), 1, mersenne);
            proof(lab, Method::LucasLehmer, "The Lucas–Lehmer test", &inputs, &Rules::POWER_BY_FORM)
        },
    },
    Claim {
        id: "aks-cost",
        statement: "The test of Agrawal, Kayal and Saxena takes polynomial time: about b^9 bit \
                    operations on schoolbook arithmetic.",
        explanation: "It finds an r, in practice near b^2, and for about b^2 values of a raises \
                      x + a to the power n modulo x^r − 1. That is b^3 products of numbers of b^3 \
                      bits: b^9 by the schoolbook method, and towards b^6 with a transform. It \
                      needs no hypothesis and no luck, but at these sizes trial division wins.",
        expected: Outcome::Holds,
        experiment: |lab| {
            let inputs = lab.inputs((10..=lab.effort(20, 26)).step_by(2), 1, prime);
            proof(lab, Method::Aks, "The AKS test", &inputs, &Rules::polynomial(9.0, 1.0))
        },
    },
];

fn proof(
    lab: &mut Notebook,
    method: Method,
    title: &str,
    inputs: &Inputs<Natural>,
    rules: &Rules,
) -> Result<(), Halt> {
    let test = Test::new(method);
    lab.on_each_model(title, inputs, rules, |n, rng| Ok(test.run(n, rng, alone())?))
}
