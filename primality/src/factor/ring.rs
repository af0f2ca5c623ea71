//! Arithmetic modulo the number to be split, so that rho and the curves are written once.
//!
//! A value has one residue for each *lane*, and each lane makes an attempt of its own. Words and
//! huge numbers have one lane, and the sizes between have as many as a vector.

use arith::word::{self, WordModulus, WordResidue};
use arith::{LaneValues, Lanes, Modulus, Natural};

/// What the gcd of a value and the modulus shows.
pub(super) enum Gcd<D> {
    /// Every lane is prime to the modulus.
    One,
    /// Some lane shares this proper divisor with it.
    Proper(D),
    /// No lane does, and at least one is zero: it met all the primes at once.
    Whole,
}

impl<D> Gcd<D> {
    pub(super) fn proper(self) -> Option<D> {
        match self {
            Self::Proper(divisor) => Some(divisor),
            Self::One | Self::Whole => None,
        }
    }
}

impl Gcd<Natural> {
    pub(super) fn of(value: &Natural, n: &Natural) -> Self {
        match value.gcd(n) {
            gcd if gcd.is_one() => Self::One,
            gcd if gcd == *n => Self::Whole,
            gcd => Self::Proper(gcd),
        }
    }
}

/// The residues modulo an odd number. Results go to `out`, so that no loop allocates.
pub(super) trait Ring {
    type Value: Clone;
    type Divisor;
    const LANES: u64;

    /// The value whose lane i holds `in_lane(i)`.
    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> Self::Value;
    fn add(&mut self, out: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn sub(&mut self, out: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn mul(&mut self, out: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn square(&mut self, out: &mut Self::Value, a: &Self::Value);
    /// The inverse in each lane that has one, and zero in the others.
    fn invert(&mut self, a: &Self::Value) -> Self::Value;
    fn gcd(&mut self, a: &Self::Value) -> Gcd<Self::Divisor>;

    /// Multiplies `product` by `factor`, and leaves `spare` with any value.
    #[inline(always)]
    fn accumulate(
        &mut self,
        product: &mut Self::Value,
        factor: &Self::Value,
        spare: &mut Self::Value,
    ) {
        self.mul(spare, product, factor);
        std::mem::swap(product, spare);
    }
}

/// One lane of one word.
pub(super) struct Word(pub(super) WordModulus);

impl Ring for Word {
    type Value = WordResidue;
    type Divisor = u64;
    const LANES: u64 = 1;

    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> WordResidue {
        self.0.residue(in_lane(0))
    }

    #[inline(always)]
    fn add(&mut self, out: &mut WordResidue, a: &WordResidue, b: &WordResidue) {
        *out = self.0.add(*a, *b);
    }

    #[inline(always)]
    fn sub(&mut self, out: &mut WordResidue, a: &WordResidue, b: &WordResidue) {
        *out = self.0.sub(*a, *b);
    }

    #[inline(always)]
    fn mul(&mut self, out: &mut WordResidue, a: &WordResidue, b: &WordResidue) {
        *out = self.0.mul(*a, *b);
    }

    #[inline(always)]
    fn square(&mut self, out: &mut WordResidue, a: &WordResidue) {
        *out = self.0.square(*a);
    }

    fn invert(&mut self, a: &WordResidue) -> WordResidue {
        self.0.residue(word::inverse_mod(self.0.to_u64(*a), self.0.value()).unwrap_or(0))
    }

    fn gcd(&mut self, a: &WordResidue) -> Gcd<u64> {
        match word::gcd(self.0.to_u64(*a), self.0.value()) {
            1 => Gcd::One,
            gcd if gcd == self.0.value() => Gcd::Whole,
            gcd => Gcd::Proper(gcd),
        }
    }
}

/// The same modulus in every lane of a vector.
pub(super) struct Vector<'a> {
    n: &'a Natural,
    lanes: Lanes,
}

impl<'a> Vector<'a> {
    /// `None` when the odd number `n` is too large for the lanes.
    pub(super) fn new(n: &'a Natural) -> Option<Self> {
        Some(Self { n, lanes: Lanes::new(&[n; Lanes::WIDTH]).ok()? })
    }
}

impl Ring for Vector<'_> {
    type Value = LaneValues;
    type Divisor = Natural;
    const LANES: u64 = Lanes::WIDTH as u64;

    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> LaneValues {
        self.lanes.load(&(0..Self::LANES).map(|lane| in_lane(lane).into()).collect::<Vec<_>>())
    }

    fn add(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        self.lanes.add(out, a, b);
    }

    fn sub(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        self.lanes.sub(out, a, b);
    }

    fn mul(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        self.lanes.mul(out, a, b);
    }

    fn square(&mut self, out: &mut LaneValues, a: &LaneValues) {
        self.lanes.square(out, a);
    }

    fn invert(&mut self, a: &LaneValues) -> LaneValues {
        let invert = |value: &Natural| value.inverse_mod(self.n).unwrap_or_default();
        let inverses: Vec<_> = self.lanes.values(a).iter().map(invert).collect();
        self.lanes.load(&inverses)
    }

    fn gcd(&mut self, a: &LaneValues) -> Gcd<Natural> {
        let values = self.lanes.values(a);
        // Nearly always every lane is a unit, which one gcd of their product shows.
        let product = values.iter().fold(Natural::ONE, |product, value| product * value % self.n);
        if product.gcd(self.n).is_one() {
            return Gcd::One;
        }
        let divisor = values.iter().find_map(|value| Gcd::of(value, self.n).proper());
        divisor.map_or(Gcd::Whole, Gcd::Proper)
    }
}

/// One lane of any size.
pub(super) struct Scalar<'a>(pub(super) &'a Modulus);

impl Ring for Scalar<'_> {
    type Value = Natural;
    type Divisor = Natural;
    const LANES: u64 = 1;

    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> Natural {
        self.0.reduce(&in_lane(0).into())
    }

    fn add(&mut self, out: &mut Natural, a: &Natural, b: &Natural) {
        *out = self.0.add(a, b);
    }

    fn sub(&mut self, out: &mut Natural, a: &Natural, b: &Natural) {
        *out = self.0.sub(a, b);
    }

    fn mul(&mut self, out: &mut Natural, a: &Natural, b: &Natural) {
        *out = self.0.mul(a, b);
    }

    fn square(&mut self, out: &mut Natural, a: &Natural) {
        *out = self.0.square(a);
    }

    fn invert(&mut self, a: &Natural) -> Natural {
        a.inverse_mod(self.0.value()).unwrap_or_default()
    }

    fn gcd(&mut self, a: &Natural) -> Gcd<Natural> {
        Gcd::of(a, self.0.value())
    }
}

/// Lets an inner loop ask at every step whether to go on, and passes the question to `ask` only
/// seldom: the dearer a product, the sooner.
pub(super) fn throttled<E>(
    modulus_bits: u64,
    ask: impl Fn() -> Result<(), E>,
) -> impl FnMut() -> Result<(), E> {
    let period = ((1 << 25) / modulus_bits.saturating_pow(2)).max(1);
    let mut left = period;
    move || {
        left -= 1;
        if left > 0 {
            return Ok(());
        }
        left = period;
        ask()
    }
}
