//! Thresholds for 64-bit limbs, written by the `tune` example. `crate::tuning` has the method.

use super::{NEVER, Thresholds};

pub(crate) const PORTABLE: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 21,
    karatsuba_square: 25,
    transform_product: 1254,
    transform_square: 1596,
    recursive_division: 29,
    newton_division: 4484,
    half_gcd: 1059,
    inner_half_gcd: 177,
    recursive_conversion: 42,
    fraction_printing: 15279,
    vector_montgomery: NEVER,
    barrett: 204,
    special_form: 21,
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
    newton_division: 9990,
    half_gcd: 341,
    inner_half_gcd: 55,
    recursive_conversion: 35,
    fraction_printing: 36862,
    vector_montgomery: NEVER,
    barrett: 360,
    special_form: 34,
    weighted_transform: 2013,
};

pub(crate) const IFMA: Thresholds = Thresholds {
    vector_product: 10,
    vector_square: 10,
    karatsuba_product: 116,
    karatsuba_square: 225,
    transform_product: 374,
    transform_square: 608,
    recursive_division: 20,
    newton_division: 1146,
    half_gcd: 117,
    inner_half_gcd: 38,
    recursive_conversion: 35,
    fraction_printing: 1000,
    vector_montgomery: 6,
    barrett: 498,
    special_form: 98,
    weighted_transform: 60,
};
