//! Single steps in the fast representation of one modulus, for callers with loops of their own.

use std::fmt;

use super::Modulus;
use super::ring::{Job, Ring, Storable, Stored};
use crate::gcd::Inverter;
use crate::{Error, Natural};

/// Arithmetic modulo one number, on values that stay in its fastest representation.
///
/// [`Modulus::mul`] pays for a division each time. Here [`load`](Self::load) and
/// [`value`](Self::value) pay for the conversions, and the steps between them cost what those of
/// [`Modulus::pow`] do. Each writes into a residue that already exists. For an odd modulus of no
/// special form and up to 8000 bits, only the conversions and the first inverse allocate.
///
/// ```
/// use arith::{Modulus, Natural, Residues};
///
/// let mut residues = Residues::new(&Modulus::new(&Natural::from(101u8))?);
/// let [a, b] = [20u8, 50].map(|it| residues.load(&it.into()));
/// let (mut square, mut difference) = (a.clone(), a.clone());
/// residues.square(&mut square, &a);
/// residues.sub(&mut difference, &square, &b);
/// assert_eq!(residues.value(&difference), (400 - 50) % 101);
/// # Ok::<(), arith::Error>(())
/// ```
///
/// # Panics
///
/// The methods may panic if they are given residues that another `Residues` loaded.
pub struct Residues {
    modulus: Modulus,
    ring: Box<dyn AnyRing>,
    /// What inverses need, once one has been asked for.
    inversion: Option<Box<Inversion>>,
}

/// A ring holds a as the number a·R. The inverse of that number is how it holds 1/(a·R²), so one
/// product with R² finishes, and nothing is converted.
struct Inversion {
    inverter: Inverter,
    r_squared: Stored,
}

impl Inversion {
    fn new(ring: &mut dyn AnyRing, modulus: &Modulus) -> Box<Self> {
        let one = ring.enter(&modulus.reduce(&Natural::ONE));
        let mut r = Natural::ZERO;
        ring.export(&mut r, &one);
        let r_squared = ring.enter(&modulus.square(&r));
        // An exported number may be two limbs longer than n, and a sum or product one more.
        let inverter = Inverter::new(modulus.value().limbs().len() + 3);
        Box::new(Self { inverter, r_squared })
    }
}

/// A number modulo that of a [`Residues`]. Equal numbers need not be held alike.
#[derive(Debug)]
pub struct Residue(Stored);

impl Residues {
    /// Chooses the representation, by the kernel that is in force now.
    pub fn new(modulus: &Modulus) -> Self {
        Self { modulus: modulus.clone(), ring: modulus.run(Keep), inversion: None }
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The residue of a number of any size.
    pub fn load(&mut self, a: &Natural) -> Residue {
        Residue(self.ring.enter(&self.modulus.reduce(a)))
    }

    /// The number below the modulus that a residue stands for.
    pub fn value(&mut self, a: &Residue) -> Natural {
        self.ring.leave(&a.0)
    }

    /// Whether the residue is 0. It costs about a product.
    pub fn is_zero(&mut self, a: &Residue) -> bool {
        self.value(a).is_zero()
    }

    /// out = a + b.
    #[inline]
    pub fn add(&mut self, out: &mut Residue, a: &Residue, b: &Residue) {
        self.ring.add(&mut out.0, &a.0, &b.0);
    }

    /// out = a − b.
    #[inline]
    pub fn sub(&mut self, out: &mut Residue, a: &Residue, b: &Residue) {
        self.ring.sub(&mut out.0, &a.0, &b.0);
    }

    /// out = a·b.
    #[inline]
    pub fn mul(&mut self, out: &mut Residue, a: &Residue, b: &Residue) {
        self.ring.mul(&mut out.0, &a.0, &b.0);
    }

    /// out = a².
    #[inline]
    pub fn square(&mut self, out: &mut Residue, a: &Residue) {
        self.ring.square(&mut out.0, &a.0);
    }

    /// out = 1/a, by an extended gcd. If there is no inverse, `out` is left as it was and the error
    /// holds the common factor.
    pub fn invert(&mut self, out: &mut Residue, a: &Residue) -> Result<(), Error> {
        let Self { modulus, ring, inversion } = self;
        let inversion = inversion.get_or_insert_with(|| Inversion::new(ring.as_mut(), modulus));
        ring.export(inversion.inverter.operand(), &a.0);
        let inverse = inversion.inverter.invert(modulus.value())?;
        ring.import_times(&mut out.0, inverse, &inversion.r_squared);
        Ok(())
    }
}

impl fmt::Debug for Residues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Residues").field(self.modulus.value()).finish()
    }
}

impl Clone for Residue {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    /// Reuses the memory.
    fn clone_from(&mut self, source: &Self) {
        match (&mut self.0, &source.0) {
            (Stored::Limbs(out), Stored::Limbs(source)) => out.clone_from(source),
            (Stored::Vectors(out), Stored::Vectors(source)) => out.clone_from(source),
            (Stored::Halves(out), Stored::Halves(source)) => out.clone_from(source),
            (Stored::Doubles(out), Stored::Doubles(source)) => out.clone_from(source),
            (out, source) => *out = source.clone(),
        }
    }
}

/// A [`Ring`] whose type is chosen at run time.
trait AnyRing: Send + Sync {
    fn enter(&mut self, a: &Natural) -> Stored;
    fn leave(&mut self, a: &Stored) -> Natural;
    fn export(&mut self, out: &mut Natural, a: &Stored);
    fn import_times(&mut self, out: &mut Stored, a: &Natural, factor: &Stored);
    fn add(&mut self, out: &mut Stored, a: &Stored, b: &Stored);
    fn sub(&mut self, out: &mut Stored, a: &Stored, b: &Stored);
    fn mul(&mut self, out: &mut Stored, a: &Stored, b: &Stored);
    fn square(&mut self, out: &mut Stored, a: &Stored);
}

const FOREIGN: &str = "the residue belongs to another modulus";

#[inline]
fn view<V: Storable>(a: &Stored) -> &V {
    V::view(a).expect(FOREIGN)
}

/// A ring works in place, so its first operand is copied to the output.
#[inline]
fn copy_into<'a, V: Storable>(out: &'a mut Stored, a: &Stored) -> &'a mut V {
    let out = V::view_mut(out).expect(FOREIGN);
    out.clone_from(view(a));
    out
}

impl<R: Ring> AnyRing for R {
    fn enter(&mut self, a: &Natural) -> Stored {
        Ring::enter(self, a).store()
    }

    fn leave(&mut self, a: &Stored) -> Natural {
        Ring::leave(self, view(a))
    }

    fn export(&mut self, out: &mut Natural, a: &Stored) {
        Ring::export(self, out, view(a));
    }

    fn import_times(&mut self, out: &mut Stored, a: &Natural, factor: &Stored) {
        let out = R::Value::view_mut(out).expect(FOREIGN);
        self.import(out, a);
        Ring::mul(self, out, view(factor));
    }

    fn add(&mut self, out: &mut Stored, a: &Stored, b: &Stored) {
        Ring::add(self, copy_into(out, a), view(b));
    }

    fn sub(&mut self, out: &mut Stored, a: &Stored, b: &Stored) {
        Ring::sub(self, copy_into(out, a), view(b));
    }

    fn mul(&mut self, out: &mut Stored, a: &Stored, b: &Stored) {
        Ring::mul(self, copy_into(out, a), view(b));
    }

    fn square(&mut self, out: &mut Stored, a: &Stored) {
        Ring::square(self, copy_into(out, a));
    }
}

/// The job that keeps its ring for later.
struct Keep;

impl Job for Keep {
    type Output = Box<dyn AnyRing>;

    fn run<R: Ring>(self, ring: R) -> Self::Output {
        Box::new(ring)
    }
}
