//! Residues as they are, for moduli that are even, huge, or of a special form.

use std::mem::take;

use super::below;
use super::form::{Form, fold};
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
    /// Room for a product before it is reduced.
    product: Natural,
}

impl Plain {
    fn new(n: &Natural, reduction: Reduction) -> Self {
        Self { n: n.clone(), reduction, product: Natural::ZERO }
    }

    pub(super) fn by_division(n: &Natural) -> Self {
        Self::new(n, Reduction::Division)
    }

    pub(super) fn by_reciprocal(n: &Natural) -> Self {
        Self::new(n, Reduction::Reciprocal(Reciprocal::new(n, n.bits())))
    }

    pub(super) fn by_form(n: &Natural, form: Form) -> Self {
        Self::new(n, Reduction::Form(form))
    }

    fn reduce_product(&mut self, out: &mut Natural) {
        tally_multiplications(1);
        let Self { n, reduction, product } = self;
        match reduction {
            Reduction::Division => *out = &*product % &*n,
            Reduction::Reciprocal(reciprocal) => *out = reciprocal.div_rem(take(product)).1,
            Reduction::Form(Form::Mersenne { exponent }) => fold(out, product, *exponent, n),
            Reduction::Form(form) => *out = form.reduce(product, n),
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
        self.product.assign_product(a, b);
        self.reduce_product(a);
    }

    fn square(&mut self, a: &mut Natural) {
        self.product.assign_square(a);
        self.reduce_product(a);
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
