//! What each part of a step costs, and the choices that follow from it.
//!
//! These affect the time and which proof is found, never whether it is sound. They depend only on
//! the size of N, so a certificate is the same on every machine. Costs are in *powers*: the time of
//! one probable-prime test of N. They are fitted to profiles of the `ifma` and `avx2` kernels, and
//! use only the floating-point operations that round alike everywhere.

use arith::Natural;

use super::square_root::is_square;

/// The cost of checking a curve, which a step by N − 1 or N + 1 nearly saves.
pub(super) const CHECK: f64 = 25.0;

/// The cost of a whole link, over the bits that it gains.
const WORTH_OF_A_BIT: f64 = 5.0;

/// The choices for numbers of about one size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tuning {
    bits: f64,
    /// The primes below 2^this are removed from the orders. An order then gains this many bits.
    smooth_bits: u32,
    /// How many orders it takes to find a prime: ln N/(1.78·ln B), by Mertens's theorem.
    tests: f64,
}

impl Tuning {
    /// The size is rounded to three leading bits, so that tables serve several steps.
    pub(super) fn for_bits(bits: u64) -> Self {
        let grain = 1 << (bits.max(128).ilog2() - 2);
        let bits = bits.max(128) / grain * grain + grain / 2;
        // One more bit gains a few percent, and doubles a cost that grows more slowly than a power's.
        let smooth_bits = ((bits.min(8192).pow(3) / 5000).ilog2() + 1).clamp(12, 26);
        let bits = bits as f64;
        Self { bits, smooth_bits, tests: bits / (1.78 * f64::from(smooth_bits)) }
    }

    pub(super) fn smoothness_bound(self) -> u64 {
        1 << self.smooth_bits
    }

    /// The largest |D| and the largest [`Self::price`] in a tier of discriminants.
    pub(super) fn tier(self, index: usize) -> (u64, f64) {
        let first_size = ((self.bits * self.bits / 16.0) as u64).clamp(1 << 11, 1 << 22);
        (first_size << index, 4.0 * (1u64 << (2 * index)) as f64)
    }

    /// What one solution of 4N = t² + |D|v² costs with this discriminant: its share of the root of
    /// its largest prime, `degree` runs of Cornacchia, and the curve if one of its orders is chosen.
    pub(super) fn price(self, largest_prime: u64, degree: u64, curve: f64) -> f64 {
        let cornacchia = 65_000.0 / (self.bits * self.bits) + 0.005;
        largest_prime as f64 / 250.0 + degree as f64 * cornacchia + 2.0 * curve / self.tests
    }

    /// The cost of the curve for a discriminant of this size, whose genera have `degree` forms each.
    pub(super) fn curve(self, size: u64, class_number: u64, degree: u64) -> f64 {
        let mut roots = 2.0 * f64::from(degree.trailing_zeros());
        let mut rest = degree >> degree.trailing_zeros();
        for prime in [3, 5, 7, 11, 13] {
            while rest.is_multiple_of(prime) {
                (roots, rest) = (roots + 3.0 * (prime * prime) as f64, rest / prime);
            }
        }
        roots += 3.0 * (rest * rest - 1) as f64;
        let invariants = class_number as f64 * (4e8 + 1e4 * size as f64);
        roots + invariants / (self.bits * self.bits * self.bits + 5e7)
    }

    /// Whether a round that promises this many orders should take more at this price. Twice the
    /// orders raise the best gain by a fixed amount, so each further one is worth less.
    pub(super) fn wants_more(self, orders: f64, price: f64) -> bool {
        orders < self.tests / 2.0 || orders * price < 2.0 * self.worth_of_a_gain()
    }

    fn worth_of_a_gain(self) -> f64 {
        WORTH_OF_A_BIT * f64::from(self.smooth_bits)
    }

    /// What it is worth to go on from q instead of N, against a q that gains nothing.
    ///
    /// A q modulo which the smallest primes are squares has several times the discriminants.
    pub(super) fn worth(self, n: &Natural, q: &Natural) -> f64 {
        const SHARES: [(i64, f64); 11] = [
            (-3, 1.0),
            (-4, 0.6),
            (5, 0.7),
            (-7, 0.55),
            (8, 0.3),
            (-8, 0.3),
            (-11, 0.35),
            (13, 0.3),
            (17, 0.25),
            (-19, 0.2),
            (-23, 0.2),
        ];
        let residue = q % (8 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23);
        let share =
            |&(prime, share): &(i64, f64)| if is_square(prime, &residue) { share } else { -share };
        let richness: f64 = SHARES.iter().map(share).sum();
        WORTH_OF_A_BIT * (n.bits() as f64 - q.bits() as f64) + self.tests / 4.0 * richness
    }

    /// The least worth, net of the curve's cost, at which a test pays better than more discriminants
    /// at this price.
    pub(super) fn least_worth(self, price: f64) -> f64 {
        let break_even = 2.0 * self.worth_of_a_gain() / self.tests;
        self.worth_of_a_gain() * (1.0 - price / break_even) - CHECK
    }
}
