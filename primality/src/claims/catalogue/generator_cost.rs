//! The expected cost of the generators.

use arith::cost::Model;

use crate::claims::counting::Line;
use crate::claims::judge::Growth;
use crate::claims::notebook::{Halt, Notebook};
use crate::claims::{Claim, Outcome};

pub(super) static CLAIMS: &[Claim] = &[
    Claim {
        id: "primegen-cost",
        statement: "PRIMEGEN takes polynomial expected time: O(b^4) bit operations.",
        explanation: "It draws about b·ln(2)/2 odd numbers, and one round rejects nearly every \
                      composite. The prime then takes all b rounds. So there are O(b) rounds of \
                      O(b^3) each, and short numbers stay somewhat below that exponent.",
        experiment: |lab| generation(lab, "primegen", "One prime by PRIMEGEN", 4),
        expected: Outcome::Holds,
    },
    Claim {
        id: "gordon-cost",
        statement: "Gordon's algorithm takes polynomial expected time: O(b^4) bit operations.",
        explanation: "A strong prime needs four searches: for s, t and r at about half the length, \
                      and for p itself. Each tries O(b) candidates, and the last outweighs the \
                      rest. Sieving spares more powers as b grows, which lowers the exponent.",
        expected: Outcome::Holds,
        experiment: |lab| generation(lab, "gordon", "One strong prime", 16),
    },
    Claim {
        id: "maurer-cost",
        statement: "Maurer's algorithm takes polynomial expected time: O(b^4) bit operations.",
        explanation: "Each level of the recursion tries O(b) candidates at one power each, and the \
                      lengths shrink geometrically. So a prime with a proof costs only a constant \
                      factor more than a probable one.",
        expected: Outcome::Holds,
        experiment: |lab| generation(lab, "maurer", "One proved prime", 16),
    },
];

/// The cost of one prime varies about as much as its mean, hence several `runs` at each length.
fn generation(
    lab: &mut Notebook,
    subject: &'static str,
    title: &str,
    runs: u32,
) -> Result<(), Halt> {
    let line = Line {
        name: "schoolbook",
        subject,
        model: Model::Schoolbook,
        bits: (128, 1024),
        thorough_bits: 1024,
        runs: runs * lab.effort(1, 2),
        rule: Growth::at_most(4.0, 0.25).and_not(2.0),
        reason: "Each length takes many runs, since their costs vary widely, and that limits the \
                 range. Within it the faster products have hardly begun, so one model is enough.",
    };
    lab.judge_lines(title, &[line]).map(drop)
}
