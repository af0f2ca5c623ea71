//! The macros that give an operator all its forms, for both number types.
//!
//! Callers' type inference depends on which forms do *not* exist, so none of these may be added:
//!
//! - A second built-in type beside a number. `&n - 1` and `2 * &n` find the type of their literal
//!   because only one fits.
//! - A second borrowed operand, such as `&u64`, since `a + &b.into()` finds its type the same way.
//! - A comparison of an `Integer` with anything else, which would break `x == 2.into()`.
//! - A comparison with a word on the left, which would break `word == byte.into()` in every program
//!   that uses this crate.

/// Implements an operator and its assigning form for one type of right operand.
macro_rules! forms {
    ($number:ty, $right:ty: $op:ident $method:ident $assign:ident $assign_method:ident,
     |$a:ident, $b:ident| borrowed: $borrowed:expr, assigned: $assigned:expr) => {
        impl $op<$right> for &$number {
            type Output = $number;

            #[inline]
            fn $method(self, $b: $right) -> $number {
                let $a = self;
                $borrowed
            }
        }

        impl $assign<$right> for $number {
            #[inline]
            fn $assign_method(&mut self, $b: $right) {
                let $a = self;
                $assigned;
            }
        }

        impl $op<$right> for $number {
            type Output = $number;

            #[inline]
            fn $method(mut self, other: $right) -> $number {
                self.$assign_method(other);
                self
            }
        }
    };
}

/// An operator from whichever form is natural to it: changing its left operand, or making a result.
macro_rules! operator {
    ($number:ty, $word:ty: $op:ident $method:ident $assign:ident $assign_method:ident,
     changes $change:expr) => {
        operator!($number, $word: $op $method $assign $assign_method, |a, b|
            borrowed: a.clone().$method(b), assigned: $change(a, b));
    };
    ($number:ty, $word:ty: $op:ident $method:ident $assign:ident $assign_method:ident,
     makes $make:expr) => {
        operator!($number, $word: $op $method $assign $assign_method, |a, b|
            borrowed: $make(a, b), assigned: *a = $make(a, b));
    };
    ($number:ty, $word:ty: $op:ident $method:ident $assign:ident $assign_method:ident,
     $($definition:tt)*) => {
        forms!($number, &$number: $op $method $assign $assign_method, $($definition)*);
        forms!($number, $number: $op $method $assign $assign_method, |a, b|
            borrowed: a.$method(&b), assigned: a.$assign_method(&b));
        forms!($number, $word: $op $method $assign $assign_method, |a, b|
            borrowed: a.$method(&<$number>::from(b)),
            assigned: a.$assign_method(&<$number>::from(b)));

        impl $op<&$number> for $word {
            type Output = $number;

            #[inline]
            fn $method(self, other: &$number) -> $number {
                <$number>::from(self).$method(other)
            }
        }

        impl $op<$number> for $word {
            type Output = $number;

            #[inline]
            fn $method(self, other: $number) -> $number {
                self.$method(&other)
            }
        }
    };
}

pub(crate) use {forms, operator};
