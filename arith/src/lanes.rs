//! Eight numbers at once, one in each lane of a vector.

mod batch;
mod moduli;
mod product;

use std::fmt;

pub use batch::{batch_width, lanes_for, pow_mod_batch};

use self::moduli::Moduli;
use crate::kernel::{DIGIT_BITS, DIGIT_MASK, LANES, Vector, with_simd};
use crate::machine::Machine;
use crate::modulus::below;
use crate::{Error, Natural};

/// Up to eight odd moduli, for doing the same steps modulo each.
///
/// With the IFMA kernel a step costs little more than it would for one number. The other kernels
/// give the same results, more slowly than one number at a time; [`batch_width`] tells which it is.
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
    moduli: Moduli,
}

/// One residue for each modulus of a [`Lanes`].
#[derive(Clone, Debug)]
pub struct LaneValues(Vec<Vector>);

impl Lanes {
    /// The most moduli.
    pub const WIDTH: usize = LANES;

    /// The longest modulus.
    pub const MAX_BITS: usize = 16384;

    /// Fails unless there are 1 to [`WIDTH`](Self::WIDTH) moduli, all odd and none too long.
    pub fn new(moduli: &[&Natural]) -> Result<Self, Error> {
        let bits = moduli.iter().map(|n| n.bits()).max().ok_or(Error::UnsuitableLanes)?;
        if moduli.len() > LANES
            || bits > Self::MAX_BITS as u64
            || moduli.iter().any(|n| n.is_even())
        {
            return Err(Error::UnsuitableLanes);
        }
        let n = interleave(moduli.iter().copied(), moduli::digits_for(bits));
        Ok(Self { values: moduli.iter().map(|&n| n.clone()).collect(), moduli: Moduli::new(n) })
    }

    /// The residues of these numbers, one for each modulus in turn. Missing ones are zero.
    pub fn load(&self, numbers: &[Natural]) -> LaneValues {
        self.enter(numbers.iter())
    }

    fn enter<'a>(&self, numbers: impl Iterator<Item = &'a Natural>) -> LaneValues {
        let digits = self.moduli.digits();
        let scaled =
            |(a, n): (&Natural, &Natural)| (a << (digits as u64 * u64::from(DIGIT_BITS))) % n;
        let scaled: Vec<Natural> = numbers.zip(&self.values).map(scaled).collect();
        LaneValues(interleave(scaled.iter(), digits))
    }

    /// The reduced number in each lane that has a modulus.
    pub fn values(&self, a: &LaneValues) -> Vec<Natural> {
        let plain = with_simd!(Machine::current(), |simd| self.moduli.leave(simd, &a.0));
        let value = |(lane, n): (usize, &Natural)| {
            let fields = (0..).step_by(DIGIT_BITS as usize).zip(plain.iter().map(|it| it.0[lane]));
            below(Natural::from_fields(n.bits(), fields), n)
        };
        self.values.iter().enumerate().map(value).collect()
    }

    /// out = a + b.
    pub fn add(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        with_simd!(Machine::current(), |simd| self.moduli.add(simd, &mut out.0, &a.0, &b.0));
    }

    /// out = a − b.
    pub fn sub(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        with_simd!(Machine::current(), |simd| self.moduli.sub(simd, &mut out.0, &a.0, &b.0));
    }

    /// out = a·b.
    pub fn mul(&mut self, out: &mut LaneValues, a: &LaneValues, b: &LaneValues) {
        out.0.copy_from_slice(&a.0);
        with_simd!(Machine::current(), |simd| self.moduli.mul(simd, &mut out.0, &b.0));
    }

    /// out = a².
    pub fn square(&mut self, out: &mut LaneValues, a: &LaneValues) {
        out.0.copy_from_slice(&a.0);
        with_simd!(Machine::current(), |simd| self.moduli.square(simd, &mut out.0, 0));
    }
}

impl fmt::Debug for Lanes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lanes").field(&self.values).finish()
    }
}

/// Vector j holds digit j of each number.
fn interleave<'a>(numbers: impl Iterator<Item = &'a Natural>, digits: usize) -> Vec<Vector> {
    let mut vectors = vec![Vector::ZERO; digits];
    for (lane, number) in numbers.enumerate() {
        for (position, vector) in (0..).step_by(DIGIT_BITS as usize).zip(&mut vectors) {
            vector.0[lane] = number.word_at(position) & DIGIT_MASK;
        }
    }
    vectors
}
