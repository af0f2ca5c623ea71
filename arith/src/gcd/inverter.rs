//! Many inverses modulo one number, in memory that is allocated once.

use std::mem::take;

use super::reduction::Reduction;
use crate::machine::Machine;
use crate::{Error, Natural};

/// The numbers of an extended gcd, kept from one to the next.
pub(crate) struct Inverter {
    values: [Natural; 2],
    second_row: [[Natural; 2]; 1],
    spare: [Natural; 2],
}

impl Inverter {
    /// Has room for numbers of so many limbs.
    pub(crate) fn new(limbs: usize) -> Self {
        let pair = || [(); 2].map(|()| Natural::build(limbs, |_| ()));
        Self { values: pair(), second_row: [pair()], spare: pair() }
    }

    /// Where the caller puts the number to be inverted.
    pub(crate) fn operand(&mut self) -> &mut Natural {
        &mut self.values[0]
    }

    /// [`Natural::inverse_mod`] of the operand, which is lost. `gcd_and_cofactor` says why the
    /// inverse is the last entry of the matrix.
    pub(crate) fn invert(&mut self, n: &Natural) -> Result<&Natural, Error> {
        let machine = Machine::current();
        let [[r, s]] = &mut self.second_row;
        if self.values[0].is_zero() || machine.textbook {
            s.clone_from(&self.values[0].inverse_mod(n)?);
            return Ok(&self.second_row[0][1]);
        }
        self.values[1].clone_from(n);
        r.clone_from(&Natural::ZERO);
        s.clone_from(&Natural::ONE);

        let values = take(&mut self.values);
        let mut reduction = Reduction::new(values, &mut self.second_row, (), &machine.from);
        reduction.spare = take(&mut self.spare);
        reduction.reduce(0, 0);
        (self.values, self.spare) = (reduction.values, reduction.spare);

        match &self.values[0] {
            gcd if gcd.is_one() => Ok(&self.second_row[0][1]),
            gcd => Err(Error::NotInvertible { gcd: gcd.clone() }),
        }
    }
}
