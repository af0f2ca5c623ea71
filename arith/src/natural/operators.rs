//! Operator glue: every mix of owned, borrowed and `u64` operands, each from one definition.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use super::Natural;
use crate::operators::{forms, operator};

fn product(a: &Natural, b: &Natural) -> Natural {
    let mut product = Natural::ZERO;
    if std::ptr::eq(a, b) {
        product.assign_square(a)
    } else {
        product.assign_product(a, b)
    }
    product
}

fn divide(a: &Natural, b: &Natural) -> (Natural, Natural) {
    a.div_rem(b).expect("attempt to divide by zero")
}

operator!(Natural, u64: Add add AddAssign add_assign, changes Natural::add_in_place);
operator!(Natural, u64: Sub sub SubAssign sub_assign, changes Natural::sub_in_place);
operator!(Natural, u64: Mul mul MulAssign mul_assign, makes product);
operator!(Natural, u64: Div div DivAssign div_assign, makes |a, b| divide(a, b).0);
operator!(Natural, u64: Rem rem RemAssign rem_assign, makes |a, b| divide(a, b).1);
operator!(Natural, u64: BitAnd bitand BitAndAssign bitand_assign,
    changes |a, b| Natural::combine_bits(a, b, BitAnd::bitand));
operator!(Natural, u64: BitOr bitor BitOrAssign bitor_assign,
    changes |a, b| Natural::combine_bits(a, b, BitOr::bitor));
operator!(Natural, u64: BitXor bitxor BitXorAssign bitxor_assign,
    changes |a, b| Natural::combine_bits(a, b, BitXor::bitxor));

forms!(Natural, u64: Shl shl ShlAssign shl_assign, |a, count|
    borrowed: a.shifted_left(count), assigned: *a = a.shifted_left(count));
forms!(Natural, u64: Shr shr ShrAssign shr_assign, |a, count|
    borrowed: a.shifted_right(count), assigned: *a = a.shifted_right(count));

impl Sum for Natural {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<'a> Sum<&'a Natural> for Natural {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl Product for Natural {
    /// Multiplies factors of like length, so that a long product gains from the fast algorithms.
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        // Each partial product is longer than the one after it.
        let mut partials: Vec<Self> = Vec::new();
        for mut factor in factors {
            while let Some(last) = partials.pop_if(|last| last.bits() < 2 * factor.bits()) {
                factor *= last;
            }
            partials.push(factor);
        }
        partials.into_iter().rev().reduce(Mul::mul).unwrap_or(Self::ONE)
    }
}

impl<'a> Product<&'a Natural> for Natural {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}
