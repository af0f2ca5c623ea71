//! Residues as they are, for moduli that are even, huge, or of a special form.

use super::below;
use super::form::Form;
use super::ring::Ring;
use crate::Natural;
use crate::div::Reciprocal;
use crate::tally::tally_multiplications;

enum Reduction {
    Division,
    /// Barrett's, which is as fast as multiplication is.
    Reciprocal(Reciprocal),
    Form(Form),
}

pub(super) struct Plain {
    n: Natural,
    reduction: Reduction,
}

impl Plain {
    pub(super) fn by_division(n: &Natural) -> Self {
        Self { n: n.clone(), reduction: Reduction::Division }
    }

    pub(super) fn by_reciprocal(n: &Natural) -> Self {
        Self { n: n.clone(), reduction: Reduction::Reciprocal(Reciprocal::new(n, n.bits())) }
    }

    pub(super) fn by_form(n: &Natural, form: Form) -> Self {
        Self { n: n.clone(), reduction: Reduction::Form(form) }
    }

    fn reduce(&self, product: Natural) -> Natural {
        tally_multiplications(1);
        match &self.reduction {
            Reduction::Division => product % &self.n,
            Reduction::Reciprocal(reciprocal) => reciprocal.div_rem(product).1,
            Reduction::Form(form) => form.reduce(&product, &self.n),
        }
    }
}

impl Ring for Plain {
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
            *a = below(&*a << 1, &self.n);
        }
    }

    fn add(&mut self, a: &mut Natural, b: &Natural) {
        *a += b;
        if *a >= self.n {
            *a -= &self.n;
        }
    }

    fn sub(&mut self, a: &mut Natural, b: &Natural) {
        if *a < *b {
            *a += &self.n;
        }
        *a -= b;
    }
}
