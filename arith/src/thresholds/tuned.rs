//! Thresholds for 64-bit limbs.

use super::{NEVER, Thresholds};

pub(crate) const PORTABLE: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 24,
    karatsuba_square: 40,
    transform_product: 1500,
    transform_square: 1500,
    recursive_division: 48,
    newton_division: 5000,
    half_gcd: 100,
    recursive_conversion: 30,
    vector_montgomery: NEVER,
    barrett: 200,
    special_form: 10,
    weighted_transform: 400,
};

pub(crate) const ADX: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: 28,
    karatsuba_square: 48,
    transform_product: 2000,
    transform_square: 2000,
    recursive_division: 48,
    newton_division: 6000,
    half_gcd: 100,
    recursive_conversion: 30,
    vector_montgomery: NEVER,
    barrett: 250,
    special_form: 10,
    weighted_transform: 500,
};

pub(crate) const IFMA: Thresholds = Thresholds {
    vector_product: 17,
    vector_square: 17,
    karatsuba_product: 140,
    karatsuba_square: 200,
    transform_product: 260,
    transform_square: 260,
    recursive_division: 32,
    newton_division: 1200,
    half_gcd: 60,
    recursive_conversion: 30,
    vector_montgomery: 6,
    barrett: 400,
    special_form: 40,
    weighted_transform: 80,
};
