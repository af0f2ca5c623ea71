//! The format of Math::Prime::Util, which is also how a certificate displays.

use std::fmt;

use arith::Integer;

use super::proof::WriteError;
use crate::verifier::format::MPU_HEADER;
use crate::verifier::{Block, Certificate, Format, Reason};

/// Every block fits, but for two kinds that only the other formats' readers make.
pub(super) fn write(certificate: &Certificate) -> Result<String, WriteError> {
    for block in &certificate.blocks {
        let has_cofactor_one = match &block.reason {
            Reason::Broken { .. } => {
                return Err(WriteError::unfit(
                    Format::Mpu,
                    block,
                    "its numbers do not fit together",
                ));
            }
            Reason::Ecpp { m, q, .. } => m == q,
            Reason::Ecpp3 { s, .. } | Reason::Ecpp4 { s, .. } => *s == Integer::from(1),
            _ => false,
        };
        if has_cofactor_one {
            return Err(WriteError::unfit(Format::Mpu, block, "it needs M != Q"));
        }
    }
    Ok(certificate.to_string())
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{MPU_HEADER}\nVersion 1.0\n\nProof for:\nN {}", self.number)?;
        self.blocks.iter().try_for_each(|block| write!(f, "\n{block}"))
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Reason::Broken { condition } = self.reason {
            return writeln!(f, "# The step for {} fails the condition: {condition}", self.n);
        }
        writeln!(f, "Type {}\nN {}", self.reason.name(), self.n)?;
        let mut keys = |keys: &[(&str, &Integer)]| {
            keys.iter().try_for_each(|(key, value)| writeln!(f, "{key} {value}"))
        };
        match &self.reason {
            Reason::Small | Reason::Broken { .. } => Ok(()),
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
