//! Operator glue: every mix of owned, borrowed and `i64` operands, each from one definition.

use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use super::Integer;
use crate::Natural;
use crate::operators::{forms, operator};

fn add(a: &mut Integer, b: &Integer) {
    a.add_signed(b.negative, &b.magnitude);
}

fn subtract(a: &mut Integer, b: &Integer) {
    a.add_signed(!b.negative, &b.magnitude);
}

fn multiply(a: &Integer, b: &Integer) -> Integer {
    Integer::new(a.negative != b.negative, &a.magnitude * &b.magnitude)
}

fn divide(a: &Integer, b: &Integer) -> (Integer, Integer) {
    a.div_rem(b).expect("attempt to divide by zero")
}

fn shift_left(a: &Integer, count: u64) -> Integer {
    Integer::new(a.negative, &a.magnitude << count)
}

operator!(Integer, i64: Add add AddAssign add_assign, changes add);
operator!(Integer, i64: Sub sub SubAssign sub_assign, changes subtract);
operator!(Integer, i64: Mul mul MulAssign mul_assign, makes multiply);
operator!(Integer, i64: Div div DivAssign div_assign, makes |a, b| divide(a, b).0);
operator!(Integer, i64: Rem rem RemAssign rem_assign, makes |a, b| divide(a, b).1);
operator!(Integer, i64: BitAnd bitand BitAndAssign bitand_assign, makes Integer::and);
operator!(Integer, i64: BitOr bitor BitOrAssign bitor_assign, makes Integer::or);
operator!(Integer, i64: BitXor bitxor BitXorAssign bitxor_assign, makes Integer::xor);

forms!(Integer, u64: Shl shl ShlAssign shl_assign, |a, count|
    borrowed: shift_left(a, count), assigned: *a = shift_left(a, count));
forms!(Integer, u64: Shr shr ShrAssign shr_assign, |a, count|
    borrowed: a.shifted_right(count), assigned: *a = a.shifted_right(count));

impl Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(!self.negative, self.magnitude)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Not for Integer {
    type Output = Self;

    fn not(self) -> Self {
        self.complement()
    }
}

impl Not for &Integer {
    type Output = Integer;

    fn not(self) -> Integer {
        self.complement()
    }
}

impl Sum for Integer {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<'a> Sum<&'a Integer> for Integer {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl Product for Integer {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        let mut negative = false;
        let magnitudes = factors.map(|factor| {
            negative ^= factor.negative;
            factor.magnitude
        });
        let magnitude: Natural = magnitudes.product();
        Self::new(negative, magnitude)
    }
}

impl<'a> Product<&'a Integer> for Integer {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}
