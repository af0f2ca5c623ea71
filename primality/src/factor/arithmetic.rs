//! Arithmetic modulo the number to be split, so that rho and the curves are written once.
//!
//! A value has one residue for each *lane*, and each lane makes an attempt of its own. A word has
//! one lane. A longer number has as many as [`arith::lanes_for`] says will pay, which may be one.

use arith::word::{self, WordModulus, WordResidue};
use arith::{LaneValues, Lanes, Natural, Residue, Residues};

/// What the gcd of a residue and the modulus shows.
pub(super) enum Gcd<D> {
    /// The residue is prime to the modulus.
    One,
    /// They share this proper divisor.
    Proper(D),
    /// The residue is zero: it met all the primes at once.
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

/// A proper divisor, and the lane that found it.
#[derive(Debug, PartialEq)]
pub(super) struct Find<D> {
    pub(super) lane: u64,
    pub(super) divisor: D,
}

/// The residues modulo an odd number. Results go to `out`, so that no loop allocates.
pub(super) trait Arithmetic {
    type Value: Clone;
    type Divisor;

    /// The value whose lane i holds `in_lane(i)`.
    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> Self::Value;
    fn add(&mut self, out: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn sub(&mut self, out: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn mul(&mut self, out: &mut Self::Value, a: &Self::Value, b: &Self::Value);
    fn square(&mut self, out: &mut Self::Value, a: &Self::Value);
    /// The inverse in each lane that has one, and zero in the others.
    fn invert(&mut self, a: &Self::Value) -> Self::Value;
    /// The first lane that shares a proper divisor with the modulus. Failing that, whether any
    /// lane is zero.
    fn gcd(&mut self, a: &Self::Value) -> Gcd<Find<Self::Divisor>>;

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
impl Arithmetic for WordModulus {
    type Value = WordResidue;
    type Divisor = u64;

    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> WordResidue {
        self.residue(in_lane(0))
    }

    #[inline(always)]
    fn add(&mut self, out: &mut WordResidue, a: &WordResidue, b: &WordResidue) {
        *out = WordModulus::add(self, *a, *b);
    }

    #[inline(always)]
    fn sub(&mut self, out: &mut WordResidue, a: &WordResidue, b: &WordResidue) {
        *out = WordModulus::sub(self, *a, *b);
    }

    #[inline(always)]
    fn mul(&mut self, out: &mut WordResidue, a: &WordResidue, b: &WordResidue) {
        *out = WordModulus::mul(self, *a, *b);
    }

    #[inline(always)]
    fn square(&mut self, out: &mut WordResidue, a: &WordResidue) {
        *out = WordModulus::square(self, *a);
    }

    fn invert(&mut self, a: &WordResidue) -> WordResidue {
        self.residue(word::inverse_mod(self.to_u64(*a), self.value()).unwrap_or(0))
    }

    fn gcd(&mut self, a: &WordResidue) -> Gcd<Find<u64>> {
        match word::gcd(self.to_u64(*a), self.value()) {
            1 => Gcd::One,
            gcd if gcd == self.value() => Gcd::Whole,
            divisor => Gcd::Proper(Find { lane: 0, divisor }),
        }
    }
}

/// One lane of any size.
impl Arithmetic for Residues {
    type Value = Residue;
    type Divisor = Natural;

    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> Residue {
        Residues::load(self, &in_lane(0).into())
    }

    fn add(&mut self, out: &mut Residue, a: &Residue, b: &Residue) {
        Residues::add(self, out, a, b);
    }

    fn sub(&mut self, out: &mut Residue, a: &Residue, b: &Residue) {
        Residues::sub(self, out, a, b);
    }

    fn mul(&mut self, out: &mut Residue, a: &Residue, b: &Residue) {
        Residues::mul(self, out, a, b);
    }

    fn square(&mut self, out: &mut Residue, a: &Residue) {
        Residues::square(self, out, a);
    }

    fn invert(&mut self, a: &Residue) -> Residue {
        let inverse = self.value(a).inverse_mod(self.modulus().value()).unwrap_or_default();
        Residues::load(self, &inverse)
    }

    fn gcd(&mut self, a: &Residue) -> Gcd<Find<Natural>> {
        first_gcd(&[self.value(a)], self.modulus().value())
    }
}

/// The same modulus in several lanes of a vector.
pub(super) struct SideBySide<'a> {
    n: &'a Natural,
    lanes: Lanes,
    width: u64,
}

impl<'a> SideBySide<'a> {
    /// For an odd `n` and a `width` that [`Lanes`] can take.
    pub(super) fn new(n: &'a Natural, width: usize) -> Self {
        let lanes = Lanes::new(&vec![n; width]).expect("the number suits the lanes");
        Self { n, lanes, width: width as u64 }
    }
}

impl Arithmetic for SideBySide<'_> {
    type Value = LaneValues;
    type Divisor = Natural;

    fn load(&mut self, in_lane: impl Fn(u64) -> u64) -> LaneValues {
        self.lanes.load(&(0..self.width).map(|lane| in_lane(lane).into()).collect::<Vec<_>>())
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

    fn gcd(&mut self, a: &LaneValues) -> Gcd<Find<Natural>> {
        let values = self.lanes.values(a);
        // Nearly always every lane is a unit, which one gcd of their product shows.
        let product = values.iter().fold(Natural::ONE, |product, value| product * value % self.n);
        if product.gcd(self.n).is_one() { Gcd::One } else { first_gcd(&values, self.n) }
    }
}

/// [`Arithmetic::gcd`], lane by lane.
fn first_gcd(values: &[Natural], n: &Natural) -> Gcd<Find<Natural>> {
    let mut outcome = Gcd::One;
    for (lane, value) in (0..).zip(values) {
        match Gcd::of(value, n) {
            Gcd::One => {}
            Gcd::Proper(divisor) => return Gcd::Proper(Find { lane, divisor }),
            Gcd::Whole => outcome = Gcd::Whole,
        }
    }
    outcome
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
