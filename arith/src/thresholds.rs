//! The sizes, in limbs, from which each algorithm takes over.

mod tuned;

pub(crate) use tuned::{ADX, AVX2, IFMA};

use crate::limb::LIMB_BITS;

pub(crate) const NEVER: usize = usize::MAX;

/// The longest shorter factor, and the longest modulus, that the algorithms on vectors are handed.
/// Each of those checks at compile time that its sums cannot overflow at that size.
pub(crate) const MAX_VECTOR_FACTOR: usize = 1024;
pub(crate) const MAX_VECTOR_MODULUS: usize = 552;

/// The longest modulus in a lane.
pub(crate) const MAX_LANE_BITS: usize = 16384;

/// Each field is the least size at which its algorithm is used.
#[derive(Clone, Copy)]
pub(crate) struct Thresholds {
    /// Schoolbook products on vectors of digits, by the shorter factor.
    pub(crate) vector_product: usize,
    pub(crate) vector_square: usize,
    pub(crate) karatsuba_product: usize,
    pub(crate) karatsuba_square: usize,
    pub(crate) transform_product: usize,
    pub(crate) transform_square: usize,
    /// By the shorter of quotient and divisor.
    pub(crate) recursive_division: usize,
    pub(crate) newton_division: usize,
    /// By the limbs that a reduction has yet to remove.
    pub(crate) half_gcd: usize,
    /// The same within the recursion, where each of Lehmer's passes has a matrix to update too.
    pub(crate) inner_half_gcd: usize,
    /// Decimal digits of short numbers and parts, by a table of powers.
    pub(crate) table_printing: usize,
    pub(crate) recursive_conversion: usize,
    pub(crate) fraction_printing: usize,
    /// Reduction on vectors of digits. This and the rest go by the modulus.
    pub(crate) vector_reduction: usize,
    pub(crate) barrett: usize,
    /// Moduli h·2^e ± 1 reduce by their form. Mersenne's need no division, and may start sooner.
    pub(crate) special_form: usize,
    pub(crate) mersenne_form: usize,
    pub(crate) weighted_transform: usize,
}

impl Thresholds {
    pub(crate) const fn named(&self) -> [(&'static str, usize); 18] {
        [
            ("vector_product", self.vector_product),
            ("vector_square", self.vector_square),
            ("karatsuba_product", self.karatsuba_product),
            ("karatsuba_square", self.karatsuba_square),
            ("transform_product", self.transform_product),
            ("transform_square", self.transform_square),
            ("recursive_division", self.recursive_division),
            ("newton_division", self.newton_division),
            ("half_gcd", self.half_gcd),
            ("inner_half_gcd", self.inner_half_gcd),
            ("table_printing", self.table_printing),
            ("recursive_conversion", self.recursive_conversion),
            ("fraction_printing", self.fraction_printing),
            ("vector_reduction", self.vector_reduction),
            ("barrett", self.barrett),
            ("special_form", self.special_form),
            ("mersenne_form", self.mersenne_form),
            ("weighted_transform", self.weighted_transform),
        ]
    }

    pub(crate) const fn uses_vectors(&self) -> bool {
        self.vector_product != NEVER
            || self.vector_square != NEVER
            || self.vector_reduction != NEVER
    }

    /// Whether each recursion is handed operands that it can split, and no vector lane can overflow.
    const fn is_sound(&self) -> bool {
        let named = self.named();
        let mut index = 0;
        while index < named.len() && named[index].1 >= SMALLEST {
            index += 1;
        }
        let vectors_stop_in_time = self.karatsuba_product <= MAX_VECTOR_FACTOR
            && self.karatsuba_square <= MAX_VECTOR_FACTOR
            && self.barrett <= MAX_VECTOR_MODULUS;
        index == named.len() && (vectors_stop_in_time || !self.uses_vectors())
    }
}

/// Halves of this size still have the two limbs that long division needs.
pub(crate) const SMALLEST: usize = 4;

pub(crate) const SCHOOLBOOK: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: NEVER,
    karatsuba_square: NEVER,
    transform_product: NEVER,
    transform_square: NEVER,
    recursive_division: NEVER,
    newton_division: NEVER,
    half_gcd: NEVER,
    inner_half_gcd: NEVER,
    table_printing: NEVER,
    recursive_conversion: NEVER,
    fraction_printing: NEVER,
    vector_reduction: NEVER,
    barrett: NEVER,
    special_form: SMALLEST,
    mersenne_form: SMALLEST,
    weighted_transform: NEVER,
};

pub(crate) const TEXTBOOK: Thresholds =
    Thresholds { special_form: NEVER, mersenne_form: NEVER, ..SCHOOLBOOK };

/// Recursion starts about where it first saves limb operations, which is long before it saves
/// time. With narrow limbs it starts at once, so that a `u128` reaches it.
const EARLY: usize = if LIMB_BITS == 64 { 16 } else { SMALLEST };

pub(crate) const KARATSUBA: Thresholds = Thresholds {
    karatsuba_product: EARLY,
    karatsuba_square: EARLY,
    recursive_division: 2 * EARLY,
    half_gcd: 2 * EARLY,
    inner_half_gcd: 2 * EARLY,
    recursive_conversion: 2 * EARLY,
    // Montgomery's reduction is quadratic whatever the product, and Barrett's is not. But
    // Barrett's takes two whole products, so it saves limb operations only from about here.
    barrett: if LIMB_BITS == 64 { 160 } else { 14 },
    ..SCHOOLBOOK
};

pub(crate) const PORTABLE: Thresholds = if LIMB_BITS == 64 {
    tuned::PORTABLE
} else {
    Thresholds {
        newton_division: 64,
        fraction_printing: 64,
        transform_product: 512,
        transform_square: 512,
        weighted_transform: 512,
        ..KARATSUBA
    }
};

/// Where AVX2 runs at half its speed, vectors pay only for transforms and long moduli. These are
/// from the crossings of the `adx` and `avx2` rows of the peers' benchmark on such a processor.
pub(crate) const HALVED_AVX2: Thresholds = Thresholds {
    vector_product: NEVER,
    vector_square: NEVER,
    karatsuba_product: ADX.karatsuba_product,
    karatsuba_square: ADX.karatsuba_square,
    transform_product: 290,
    vector_reduction: 40,
    special_form: ADX.special_form,
    weighted_transform: 150,
    ..AVX2
};

const _: () = assert!(PORTABLE.is_sound() && ADX.is_sound() && AVX2.is_sound() && IFMA.is_sound());
const _: () = assert!(SCHOOLBOOK.is_sound() && KARATSUBA.is_sound() && HALVED_AVX2.is_sound());

/// When powers with one number in each lane beat the same powers one at a time.
#[derive(Clone, Copy)]
pub(crate) struct LanePayoff {
    /// Below this the numbers fit a few registers.
    pub(crate) least_bits: u64,
    /// Beyond this, one number fills the vectors as well as eight do, and stays in the cache.
    pub(crate) most_bits: u64,
    /// A set of lanes takes as long as this many tenths of a single power of a short number.
    least_tenths: u64,
    /// For each so many bits it takes a tenth more, up to 7.2 powers.
    bits_per_tenth: u64,
}

impl LanePayoff {
    /// The tenths of lanes that must do useful work at this size.
    pub(crate) fn tenths_to_break_even(self, bits: u64) -> u64 {
        (self.least_tenths + bits / self.bits_per_tenth).min(72)
    }
}

pub(crate) const AVX2_LANES: LanePayoff =
    LanePayoff { least_bits: 140, most_bits: 4200, least_tenths: 56, bits_per_tenth: 130 };

pub(crate) const HALVED_AVX2_LANES: LanePayoff =
    LanePayoff { least_bits: 900, least_tenths: 72, ..AVX2_LANES };

pub(crate) const IFMA_LANES: LanePayoff =
    LanePayoff { least_bits: 65, most_bits: 4200, least_tenths: 22, bits_per_tenth: 39 };
