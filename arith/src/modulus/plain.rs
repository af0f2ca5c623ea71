//! Residues as they are, for moduli that are even, huge, or of a special form.

use super::below;
use super::form::Form;
use super::ring::Ring;
use crate::Natural;
use crate::cost::tally_multiplications;
use crate::div::Reciprocal;

enum Reduction<'a> {
    Division,
    /// Barrett's, which is as fast as multiplication is.
    Reciprocal(Reciprocal<'a>),
    Form(Form),
}

pub(super) struct Plain<'a> {
    n: &'a Natural,
    reduction: Reduction<'a>,
}

impl<'a> Plain<'a> {
    pub(super) fn by_division(n: &'a Natural) -> Self {
        Self { n, reduction: Reduction::Division }
    }

    pub(super) fn by_reciprocal(n: &'a Natural) -> Self {
        Self { n, reduction: Reduction::Reciprocal(Reciprocal::new(n, n.bits())) }
    }

    pub(super) fn by_form(n: &'a Natural, form: Form) -> Self {
        Self { n, reduction: Reduction::Form(form) }
    }

    fn reduce(&self, product: Natural) -> Natural {
        tally_multiplications(1);
        match &self.reduction {
            Reduction::Division => product % self.n,
            Reduction::Reciprocal(reciprocal) => reciprocal.div_rem(product).1,
            Reduction::Form(form) => form.reduce(&product, self.n),
        }
    }
}

impl Ring for Plain<'_> {
    type Value = Natural;

    fn enter(&mut self, a: &Natural) -> Natural {
        a.clone()
    }

    fn leave(&mut self, a: &Natural) -> Natural {
        a.clone()
    }

    fn mul(&mut self, a: &mut Natural, b: &Natural) {
        *a = self.reduce(&*a * b);
    }

    fn square(&mut self, a: &mut Natural) {
        *a = self.reduce(a.square());
    }

    fn square_and_double(&mut self, a: &mut Natural, doubled: bool) {
        self.square(a);
        if doubled {
            *a = below(&*a << 1, self.n);
        }
    }

    fn add(&mut self, product: &mut Natural, entered: &Natural) {
        *product = below(&*product + entered, self.n);
    }
}
