//! Eight numbers at once, one in each lane of a vector.

mod batch;
mod blocks;
mod by_digits;
mod by_products;
mod moduli;

use std::fmt;

pub use batch::{batch_width, lanes_for, pow_mod_batch};

use self::moduli::{Moduli, digit_bits, interleave, positions, to_digits};
use crate::kernel::{LANES, Vector, VectorSet, with_columns};
use crate::machine::Machine;
use crate::modulus::below;
use crate::thresholds::MAX_LANE_BITS;
use crate::{Error, Natural};

/// Up to eight odd moduli, for doing the same steps modulo each.
///
/// With the AVX2 and IFMA kernels a step costs much less than it would for eight numbers in turn. The
/// other kernels give the same results, more slowly than that; [`lanes_for`] tells which it is.
///
/// ```
/// use arith::{Lanes, Natural};
///
/// let [m, n, a, b] = [101u32, 1009, 20, 50].map(Natural::from);
/// let mut lanes = Lanes::new(&[&m, &n])?;
/// let x = lanes.load(&[a, b]);
/// let mut square = x.clone();
/// lanes.square(&mut square, &x);
/// assert_eq!(lanes.values(&square), [400 % 101, 2500 % 1009]);
/// # Ok::<(), arith::Error>(())
/// ```
///
/// # Panics
///
/// The methods may panic if they are given values that another `Lanes` loaded.
#[derive(Clone)]
pub struct Lanes {
    values: Vec<Natural>,
    /// The multiplier whose digits the values are held in.
    vectors: VectorSet,
    moduli: Moduli,
}

/// One residue for each modulus of a [`Lanes`].
#[derive(Clone, Debug)]
pub struct LaneValues(Vec<Vector>);

impl Lanes {
    /// The most moduli.
    pub const WIDTH: usize = LANES;

    /// The longest modulus.
    pub const MAX_BITS: usize = MAX_LANE_BITS;

    /// Fails unless there are 1 to [`WIDTH`](Self::WIDTH) moduli, all odd and none too long.
    pub fn new(moduli: &[&Natural]) -> Result<Self, Error> {
        let bits = moduli.iter().map(|n| n.bits()).max().ok_or(Error::UnsuitableLanes)?;
        if moduli.len() > LANES
            || bits > Self::MAX_BITS as u64
            || moduli.iter().any(|n| n.is_even())
        {
            return Err(Error::UnsuitableLanes);
        }
        let vectors = Machine::current().vectors;
        let values = moduli.iter().map(|&n| n.clone()).collect();
        Ok(Self { values, vectors, moduli: Moduli::new(vectors, moduli, bits) })
    }

    /// The thread's multiplier, unless it has changed to one with other digits.
    #[inline]
    fn vectors(&self) -> VectorSet {
        let current = Machine::current().vectors;
        if current.uses_doubles() == self.vectors.uses_doubles() { current } else { self.vectors }
    }

    /// The residues of these numbers, one for each modulus in turn. Missing ones are zero.
    pub fn load(&self, numbers: &[Natural]) -> LaneValues {
        self.enter(numbers.iter())
    }

    fn enter<'a>(&self, numbers: impl Iterator<Item = &'a Natural>) -> LaneValues {
        let digits = self.moduli.digits();
        let shift = digits as u64 * digit_bits(self.vectors);
        let scaled: Vec<_> = numbers.zip(&self.values).map(|(a, n)| (a << shift) % n).collect();
        let mut words = interleave(self.vectors, scaled.iter(), digits);
        with_columns!(self.vectors(), |simd| to_digits(simd, &mut words));
        LaneValues(words)
    }

    /// The reduced number in each lane that has a modulus.
    pub fn values(&self, a: &LaneValues) -> Vec<Natural> {
        let plain = with_columns!(self.vectors(), |simd| self.moduli.leave(simd, &a.0));
        let value = |(lane, n): (usize, &Natural)| {
            let fields = positions(self.vectors).zip(plain.iter().map(|it| it.0[lane]));
            below(Natural::from_fields(n.bits(), fields), n)
        };
        self.values.iter().enumerate().map(value).collect()
    }

    /// out = a + b.
    pub fn add(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        with_columns!(self.vectors(), |simd| self.moduli.add(simd, &mut out.0, &a.0, &b.0));
    }

    /// out = a − b.
    pub fn sub(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        with_columns!(self.vectors(), |simd| self.moduli.sub(simd, &mut out.0, &a.0, &b.0));
    }

    /// out = a·b.
    pub fn mul(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        out.0.copy_from_slice(&a.0);
        with_columns!(self.vectors(), |simd| self.moduli.mul(simd, &mut out.0, &b.0));
    }

    /// out = a².
    pub fn square(&mut self, out: &mut LaneValues, a: &LaneValues) {
        out.0.copy_from_slice(&a.0);
        with_columns!(self.vectors(), |simd| self.moduli.square(simd, &mut out.0, 0));
    }
}

impl fmt::Debug for Lanes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lanes").field(&self.values).finish()
    }
}
