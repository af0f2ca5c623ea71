//! Thresholds for 64-bit limbs, written by the `tune` example. `crate::tuning` has the method.

use super::{NEVER, Thresholds};

pub(crate) const PORTABLE: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 21,
    karatsuba_square: 28,
    transform_product: 1254,
    transform_square: 1729,
    recursive_division: 32,
    newton_division: 4139,
    half_gcd: 400,
    recursive_conversion: 91,
    vector_montgomery: NEVER,
    barrett: 173,
    special_form: 17,
    weighted_transform: 977,
};

pub(crate) const ADX: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 31,
    karatsuba_square: 49,
    transform_product: 3561,
    transform_square: 4529,
    recursive_division: 84,
    newton_division: 13762,
    half_gcd: 400,
    recursive_conversion: 65,
    vector_montgomery: NEVER,
    barrett: 360,
    special_form: 34,
    weighted_transform: 2013,
};

pub(crate) const IFMA: Thresholds = Thresholds {
    vector_product: 11,
    vector_square: 17,
    karatsuba_product: 176,
    karatsuba_square: 312,
    transform_product: 345,
    transform_square: 561,
    recursive_division: 35,
    newton_division: 1057,
    half_gcd: 341,
    recursive_conversion: 65,
    vector_montgomery: 6,
    barrett: 498,
    special_form: 107,
    weighted_transform: 65,
};
