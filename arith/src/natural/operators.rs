//! Operator glue: every mix of owned, borrowed and `u64` operands, each from one definition.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use super::Natural;

/// Implements an operator and its assigning form for one type of right operand.
macro_rules! forms {
    ($op:ident $method:ident $assign:ident $assign_method:ident, $right:ty, |$a:ident, $b:ident|
     borrowed: $borrowed:expr, assigned: $assigned:expr) => {
        impl $op<$right> for &Natural {
            type Output = Natural;

            #[inline]
            fn $method(self, $b: $right) -> Natural {
                let $a = self;
                $borrowed
            }
        }

        impl $assign<$right> for Natural {
            #[inline]
            fn $assign_method(&mut self, $b: $right) {
                let $a = self;
                $assigned;
            }
        }

        impl $op<$right> for Natural {
            type Output = Natural;

            #[inline]
            fn $method(mut self, other: $right) -> Natural {
                self.$assign_method(other);
                self
            }
        }
    };
}

/// An operator from whichever form is natural to it: changing its left operand, or making a result.
macro_rules! operator {
    ($op:ident $method:ident $assign:ident $assign_method:ident, changes $change:expr) => {
        operator!($op $method $assign $assign_method, |a, b|
            borrowed: a.clone().$method(b), assigned: $change(a, b));
    };
    ($op:ident $method:ident $assign:ident $assign_method:ident, makes $make:expr) => {
        operator!($op $method $assign $assign_method, |a, b|
            borrowed: $make(a, b), assigned: *a = $make(a, b));
    };
    ($op:ident $method:ident $assign:ident $assign_method:ident, $($definition:tt)*) => {
        forms!($op $method $assign $assign_method, &Natural, $($definition)*);
        forms!($op $method $assign $assign_method, Natural, |a, b|
            borrowed: a.$method(&b), assigned: a.$assign_method(&b));
        forms!($op $method $assign $assign_method, u64, |a, b|
            borrowed: a.$method(&Natural::from(b)), assigned: a.$assign_method(&Natural::from(b)));
    };
}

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

operator!(Add add AddAssign add_assign, changes Natural::add_in_place);
operator!(Sub sub SubAssign sub_assign, changes Natural::sub_in_place);
operator!(Mul mul MulAssign mul_assign, makes product);
operator!(Div div DivAssign div_assign, makes |a, b| divide(a, b).0);
operator!(Rem rem RemAssign rem_assign, makes |a, b| divide(a, b).1);
operator!(BitAnd bitand BitAndAssign bitand_assign,
    changes |a, b| Natural::combine_bits(a, b, BitAnd::bitand));
operator!(BitOr bitor BitOrAssign bitor_assign,
    changes |a, b| Natural::combine_bits(a, b, BitOr::bitor));
operator!(BitXor bitxor BitXorAssign bitxor_assign,
    changes |a, b| Natural::combine_bits(a, b, BitXor::bitxor));

forms!(Shl shl ShlAssign shl_assign, u64, |a, count|
    borrowed: a.shifted_left(count), assigned: *a = a.shifted_left(count));
forms!(Shr shr ShrAssign shr_assign, u64, |a, count|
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
