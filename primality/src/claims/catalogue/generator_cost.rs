//! The expected cost of the generators.

use crate::claims::counting::{Rules, doublings};
use crate::claims::notebook::{Halt, Notebook, alone};
use crate::claims::{Claim, Outcome};
use crate::generate::{Generator, Method};

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "primegen-cost",
        statement: "PRIMEGEN takes polynomial expected time: O(b^4) bit operations.",
        explanation: "It draws about b·ln(2)/2 odd numbers, and one round rejects nearly every \
                      composite. The prime then takes all b rounds. So there are O(b) rounds of \
                      O(b^3) each, and short numbers stay somewhat below that exponent.",
        experiment: |lab| generation(lab, Method::Primegen, "One prime by PRIMEGEN", 4),
        expected: Outcome::Holds,
    },
    Claim {
        id: "gordon-cost",
        statement: "Gordon's algorithm takes polynomial expected time: O(b^4) bit operations.",
        explanation: "A strong prime needs four searches: for s, t and r at about half the length, \
                      and for p itself. Each tries O(b) candidates, and the last outweighs the \
                      rest. Sieving spares more powers as b grows, which lowers the exponent.",
        expected: Outcome::Holds,
        experiment: |lab| generation(lab, Method::Gordon, "One strong prime", 16),
    },
    Claim {
        id: "maurer-cost",
        statement: "Maurer's algorithm takes polynomial expected time: O(b^4) bit operations.",
        explanation: "Each level of the recursion tries O(b) candidates at one power each, and the \
                      lengths shrink geometrically. So a prime with a proof costs only a constant \
                      factor more than a probable one.",
        expected: Outcome::Holds,
        experiment: |lab| generation(lab, Method::Maurer, "One proved prime", 16),
    },
];

/// The cost of one prime varies about as much as its mean, hence several `runs` at each length.
fn generation(lab: &mut Notebook, method: Method, title: &str, runs: usize) -> Result<(), Halt> {
    let (lengths, runs) = (doublings(7, 10), runs * lab.effort(1, 8));
    let inputs = lab.inputs(lengths, runs, |bits, _| Generator::new(method, bits));
    lab.on_each_model(title, &inputs, &Rules::polynomial(4.0, 0.25), |generator, rng| {
        Ok(generator.generate(rng, alone())?)
    })
}
