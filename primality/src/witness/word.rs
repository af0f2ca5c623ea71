//! The facts about a base for a number that fits a machine word. Nothing here allocates.

use std::cell::OnceCell;

use arith::word::{self, WordModulus, WordResidue};

use super::{Facts, Form, Witness};

/// An odd word n ≥ 3, prepared for examining many bases.
///
/// ```
/// use primality::witness::{Witness, WordCandidate};
///
/// let n = WordCandidate::new(35).unwrap();
/// let liars: Vec<u64> = (1..35).filter(|&a| !Witness::Fermat.holds_for_word(&n, a)).collect();
/// assert_eq!(liars, [1, 6, 29, 34]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct WordCandidate {
    pub(crate) modulus: WordModulus,
    /// The odd part of n − 1.
    pub(crate) u: u64,
    k: u64,
}

impl WordCandidate {
    /// `None` if n is even or below 3.
    #[inline]
    pub fn new(n: u64) -> Option<Self> {
        let modulus = WordModulus::new(n).filter(|_| n > 1)?;
        let k = u64::from((n - 1).trailing_zeros());
        Some(Self { modulus, u: n >> k, k })
    }

    /// The number n.
    #[inline]
    pub fn value(&self) -> u64 {
        self.modulus.value()
    }

    /// A base, reduced mod n, to be judged by one definition or by several.
    #[inline]
    pub fn base(&self, base: u64) -> WordBase<'_> {
        let base = if base < self.value() { base } else { base % self.value() };
        WordBase { candidate: self, base, form: OnceCell::new() }
    }

    /// The form of the chain that starts with `first`.
    #[inline]
    pub(crate) fn form_from(&self, first: WordResidue) -> Form {
        let n = &self.modulus;
        Form::walk(first, self.k, &n.one(), &n.minus_one(), |&value| n.square(value))
    }
}

/// One base of a [`WordCandidate`]. A single power serves all the definitions.
#[derive(Clone, Debug)]
pub struct WordBase<'a> {
    candidate: &'a WordCandidate,
    base: u64,
    form: OnceCell<Form>,
}

impl WordBase<'_> {
    /// Whether the base is a witness under `definition`. A multiple of n never is.
    #[inline]
    pub fn is_witness(&self, definition: Witness) -> bool {
        self.base != 0 && definition.holds(self)
    }
}

impl Facts for WordBase<'_> {
    #[inline]
    fn divides(&self) -> bool {
        self.base > 1 && self.candidate.value().is_multiple_of(self.base)
    }

    #[inline]
    fn shares_factor(&self) -> bool {
        word::gcd(self.base, self.candidate.value()) > 1
    }

    #[inline]
    fn jacobi(&self) -> i8 {
        word::jacobi(self.base, self.candidate.value()).expect("n is odd")
    }

    #[inline]
    fn form(&self) -> Form {
        let WordCandidate { modulus, u, .. } = self.candidate;
        let first = || modulus.pow(modulus.residue(self.base), *u);
        *self.form.get_or_init(|| self.candidate.form_from(first()))
    }

    #[inline]
    fn k(&self) -> u64 {
        self.candidate.k
    }
}
