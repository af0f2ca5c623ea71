//! What a loop needs from a representation of the residues.

use crate::Natural;
use crate::kernel::Vector;
use crate::limb::Limb;

/// The residues modulo some n, in a form that makes products cheap.
pub(super) trait Ring: Send + Sync + 'static {
    type Value: Storable;

    /// Converts a number below n.
    fn enter(&mut self, a: &Natural) -> Self::Value;

    /// Converts back, to a number below n.
    fn leave(&mut self, a: &Self::Value) -> Natural;

    /// Writes the number that a is held as, without converting it. That is congruent to a·R, for
    /// the ring's own constant R, which is prime to n. Where this is not overridden, R is 1.
    fn export(&mut self, out: &mut Natural, a: &Self::Value) {
        *out = self.leave(a);
    }

    /// The reverse of [`export`](Self::export), for a number below n.
    fn import(&mut self, out: &mut Self::Value, a: &Natural) {
        *out = self.enter(a);
    }

    fn mul(&mut self, a: &mut Self::Value, b: &Self::Value);

    fn square(&mut self, a: &mut Self::Value);

    /// a ← a², or 2a² if `doubled`.
    fn square_and_double(&mut self, a: &mut Self::Value, doubled: bool);

    fn add(&mut self, a: &mut Self::Value, b: &Self::Value);

    fn sub(&mut self, a: &mut Self::Value, b: &Self::Value);
}

/// Something that can be done with any ring.
pub(super) trait Job {
    type Output;

    fn run<R: Ring>(self, ring: R) -> Self::Output;
}

/// Digits of a number that is not fully reduced, with a bound on its size.
#[derive(Debug)]
pub(super) struct Bounded<V> {
    pub(super) digits: Vec<V>,
    pub(super) bound: u64,
}

impl<V: Clone> Clone for Bounded<V> {
    fn clone(&self) -> Self {
        Self { digits: self.digits.clone(), bound: self.bound }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.digits.clone_from(&source.digits);
        self.bound = source.bound;
    }
}

/// A value of any ring, so that one public type can hold it.
#[derive(Clone, Debug)]
pub(super) enum Stored {
    Limbs(Vec<Limb>),
    Vectors(Vec<Vector>),
    Halves(Bounded<Vector>),
    Doubles(Bounded<u64>),
    Natural(Natural),
}

/// A ring's own type of value. Looking at another ring's gives `None`.
pub(super) trait Storable: Clone {
    fn store(self) -> Stored;
    fn view(stored: &Stored) -> Option<&Self>;
    fn view_mut(stored: &mut Stored) -> Option<&mut Self>;
}

macro_rules! storable {
    ($($variant:ident: $value:ty),*) => {$(
        impl Storable for $value {
            fn store(self) -> Stored {
                Stored::$variant(self)
            }

            #[inline]
            fn view(stored: &Stored) -> Option<&Self> {
                if let Stored::$variant(value) = stored { Some(value) } else { None }
            }

            #[inline]
            fn view_mut(stored: &mut Stored) -> Option<&mut Self> {
                if let Stored::$variant(value) = stored { Some(value) } else { None }
            }
        }
    )*};
}

storable!(Limbs: Vec<Limb>, Vectors: Vec<Vector>, Natural: Natural);
storable!(Halves: Bounded<Vector>, Doubles: Bounded<u64>);

impl<const N: usize> Storable for [Limb; N] {
    fn store(self) -> Stored {
        self.to_vec().store()
    }

    #[inline]
    fn view(stored: &Stored) -> Option<&Self> {
        Vec::<Limb>::view(stored)?.first_chunk()
    }

    #[inline]
    fn view_mut(stored: &mut Stored) -> Option<&mut Self> {
        Vec::<Limb>::view_mut(stored)?.first_chunk_mut()
    }
}
