//! As much of a chain as a line of explanation can show.

use std::fmt;

use arith::Natural;

use super::{Form, Round};
use crate::verdict::brief::Brief;

/// How many values are kept from the start of a chain. Two more are kept from its end.
const HEAD: usize = 6;

/// The two ends of a chain, as far as it was walked. It displays as a list.
pub(crate) struct Excerpt {
    values: Vec<Natural>,
    /// How many values were computed. If that is k or fewer, the others are all 1.
    walked: u64,
    k: u64,
    one: Natural,
}

impl Round<'_> {
    /// Walks the chain, which nothing must have asked for yet, and keeps its ends.
    pub(crate) fn excerpt(&self) -> Excerpt {
        let (mut values, mut walked) = (Vec::new(), 0);
        let &(form, _) = self.walk_observed(&mut |value| {
            if values.len() == HEAD + 2 {
                values.remove(HEAD);
            }
            values.push(value.clone());
            walked += 1;
        });
        if let Form::ReachesMinusOne { .. } = form {
            values.push(Natural::ONE);
            walked += 1;
        }
        Excerpt { values, walked, k: self.candidate.k, one: Natural::ONE }
    }
}

impl Excerpt {
    /// a^(n−1).
    pub(crate) fn power(&self) -> &Natural {
        &self.values[self.values.len() - 1]
    }

    /// a^((n−1)/2).
    pub(crate) fn half_power(&self) -> &Natural {
        if self.walked > self.k { &self.values[self.values.len() - 2] } else { &self.one }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, value) in self.values.iter().enumerate() {
            let before = match index {
                0 => "",
                HEAD if self.walked > self.values.len() as u64 => ", ..., ",
                _ => ", ",
            };
            write!(f, "{before}{}", Brief(value))?;
        }
        Ok(())
    }
}
