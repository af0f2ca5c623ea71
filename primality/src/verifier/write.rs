//! The text of a certificate.

use std::fmt;

use arith::Integer;

use super::{Block, Certificate, HEADER, Reason};

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}\nVersion 1.0\n\nProof for:\nN {}", self.number)?;
        self.blocks.iter().try_for_each(|block| write!(f, "\n{block}"))
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Type {}\nN {}", self.reason.name(), self.n)?;
        let mut keys = |keys: &[(&str, &Integer)]| {
            keys.iter().try_for_each(|(key, value)| writeln!(f, "{key} {value}"))
        };
        match &self.reason {
            Reason::Small => Ok(()),
            Reason::Pocklington { q, a } | Reason::Bls3 { q, a } => keys(&[("Q", q), ("A", a)]),
            Reason::Bls15 { q, lp, lq } => keys(&[("Q", q), ("LP", lp), ("LQ", lq)]),
            Reason::Ecpp { a, b, m, q, x, y } => {
                keys(&[("A", a), ("B", b), ("M", m), ("Q", q), ("X", x), ("Y", y)])
            }
            Reason::Ecpp3 { s, r, a, b, t } => {
                keys(&[("S", s), ("R", r), ("A", a), ("B", b), ("T", t)])
            }
            Reason::Ecpp4 { s, r, j, t } => keys(&[("S", s), ("R", r), ("J", j), ("T", t)]),
            Reason::Lucas { qs, a } => {
                for (index, q) in (1..).zip(qs) {
                    writeln!(f, "Q[{index}] {q}")?;
                }
                writeln!(f, "A {a}")
            }
            Reason::Bls5 { pairs } => {
                for (index, (q, _)) in pairs.iter().enumerate().skip(1) {
                    writeln!(f, "Q[{index}] {q}")?;
                }
                for (index, (_, a)) in pairs.iter().enumerate() {
                    writeln!(f, "A[{index}] {a}")?;
                }
                writeln!(f, "----")
            }
        }
    }
}
