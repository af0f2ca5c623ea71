//! Thresholds for 64-bit limbs, written by the `tune` example. `crate::tuning` has the method.

use super::{NEVER, Thresholds};

pub(crate) const PORTABLE: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 19,
    karatsuba_square: 28,
    transform_product: 1254,
    transform_square: 1596,
    recursive_division: 32,
    newton_division: 4484,
    half_gcd: 1148,
    inner_half_gcd: 177,
    recursive_conversion: 65,
    fraction_printing: 14345,
    vector_montgomery: NEVER,
    barrett: 188,
    special_form: 23,
    weighted_transform: 977,
};

pub(crate) const ADX: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 31,
    karatsuba_square: 49,
    transform_product: 3034,
    transform_square: 3287,
    recursive_division: 32,
    newton_division: 14909,
    half_gcd: 341,
    inner_half_gcd: 55,
    recursive_conversion: 46,
    fraction_printing: 37496,
    vector_montgomery: NEVER,
    barrett: 332,
    special_form: 34,
    weighted_transform: 1858,
};

pub(crate) const IFMA: Thresholds = Thresholds {
    vector_product: 10,
    vector_square: 11,
    karatsuba_product: 176,
    karatsuba_square: 312,
    transform_product: 406,
    transform_square: 659,
    recursive_division: 32,
    newton_division: 1242,
    half_gcd: 117,
    inner_half_gcd: 35,
    recursive_conversion: 42,
    fraction_printing: 200,
    vector_montgomery: 5,
    barrett: 498,
    special_form: 107,
    weighted_transform: 65,
};
