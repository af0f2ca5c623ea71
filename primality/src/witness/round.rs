//! The facts about a base for a number of any size.

use std::sync::OnceLock;

use arith::{Modulus, Natural};

use super::{Error, Facts, Form, Witness};
use crate::verdict::Evidence;

/// The steps of a long chain that are taken singly. For a prime, one base in 2^8 shows 1 earlier.
pub(crate) const LAST_STEPS: u64 = 8;

/// An odd n ≥ 3 with what all its bases share: n − 1 = u·2^k and the modulus.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub(crate) modulus: Modulus,
    pub(crate) minus_one: Natural,
    pub(crate) u: Natural,
    pub(crate) k: u64,
}

impl Candidate {
    pub(crate) fn new(n: &Natural) -> Result<Self, Error> {
        if n.is_even() || n.is_one() {
            return Err(Error::NotOddAboveTwo);
        }
        let minus_one = n - 1;
        let k = minus_one.trailing_zeros().expect("n is above 1");
        let modulus = Modulus::new(n).expect("n is not zero");
        Ok(Self { modulus, u: &minus_one >> k, minus_one, k })
    }

    /// For an n that is known to be odd and at least 3.
    pub(crate) fn of_odd(n: &Natural) -> Self {
        Self::new(n).expect("n is odd and at least 3")
    }

    pub(crate) fn n(&self) -> &Natural {
        self.modulus.value()
    }

    /// The base mod n, which must not be zero.
    pub(crate) fn reduce(&self, base: &Natural) -> Result<Natural, Error> {
        Some(self.modulus.reduce(base)).filter(|base| !base.is_zero()).ok_or(Error::BaseIsZero)
    }

    /// A base in 1..n about which nothing is known yet.
    pub(crate) fn round(&self, base: Natural) -> Round<'_> {
        let (gcd, jacobi, walked) = Default::default();
        Round { candidate: self, base, gcd, jacobi, walked }
    }

    /// Walks the chains of several pairs of a number and a base, with their powers side by side.
    pub(crate) fn rounds<'a>(pairs: impl Iterator<Item = (&'a Self, Natural)>) -> Vec<Round<'a>> {
        let rounds: Vec<_> = pairs.map(|(candidate, base)| candidate.round(base)).collect();
        // A round alone stays lazy, so that a definition which starts with a gcd really does.
        if rounds.len() > 1 {
            let powers: Vec<_> =
                rounds.iter().map(|r| (&r.candidate.modulus, &r.base, &r.candidate.u)).collect();
            for (round, first) in rounds.iter().zip(arith::pow_mod_batch(&powers)) {
                round.walked.get_or_init(|| round.candidate.walk_from(first));
            }
        }
        rounds
    }

    /// The form of the chain that starts with `first`, and the value that shows it.
    ///
    /// Most of a long chain is covered in one leap, inside the kernel. Only if that lands on 1 can
    /// it have passed over a ±1, and then the walk starts from b_0 after all.
    fn walk_from(&self, first: Natural) -> (Form, Natural) {
        let leap = self.k.saturating_sub(LAST_STEPS);
        let landing = (leap >= LAST_STEPS).then(|| self.modulus.square_repeatedly(&first, leap));
        let (value, start) = landing.filter(|b| !b.is_one()).map_or((first, 0), |b| (b, leap));
        let square = |value: &Natural| self.modulus.square(value);
        Form::walk(value, start..self.k, &Natural::ONE, &self.minus_one, square)
    }
}

/// One base of one number. Each fact is computed at most once.
pub(crate) struct Round<'a> {
    pub(crate) candidate: &'a Candidate,
    pub(crate) base: Natural,
    gcd: OnceLock<Natural>,
    jacobi: OnceLock<i8>,
    walked: OnceLock<(Form, Natural)>,
}

impl Round<'_> {
    pub(crate) fn gcd(&self) -> &Natural {
        self.gcd.get_or_init(|| self.base.gcd(self.candidate.n()))
    }

    /// The chain's form and the value that shows it.
    fn walk(&self) -> &(Form, Natural) {
        self.walked.get_or_init(|| self.candidate.walk_from(self.first()))
    }

    /// Like [`Self::walk`]. If this is the call that walks the chain, `observe` sees each value.
    pub(super) fn walk_observed(&self, observe: &mut dyn FnMut(&Natural)) -> &(Form, Natural) {
        self.walked.get_or_init(|| {
            let Candidate { modulus, minus_one, k, .. } = self.candidate;
            let mut seen = |value: Natural| {
                observe(&value);
                value
            };
            let first = seen(self.first());
            Form::walk(first, 0..*k, &Natural::ONE, minus_one, |value| seen(modulus.square(value)))
        })
    }

    fn first(&self) -> Natural {
        self.candidate.modulus.pow(&self.base, &self.candidate.u)
    }

    /// The evidence if the base is a witness, with the factor where the definition yields one.
    pub(crate) fn evidence(&self, definition: Witness) -> Option<Evidence> {
        if !definition.holds(self) {
            return None;
        }
        let (root, factor) = match definition {
            Witness::Divisor | Witness::Gcd | Witness::EulerGcd | Witness::Jacobi
                if self.shares_factor() =>
            {
                (None, Some(self.gcd().clone()))
            }
            // n divides (r − 1)(r + 1) but neither of the two, so it shares a factor with each.
            Witness::SquareRoot | Witness::Strong if Witness::SquareRoot.holds(self) => {
                let (_, root) = self.walk();
                (Some(root.clone()), Some((root - 1).gcd(self.candidate.n())))
            }
            _ => (None, None),
        };
        Some(Evidence::Witness { definition, base: self.base.clone(), root, factor })
    }
}

impl Facts for Round<'_> {
    fn divides(&self) -> bool {
        !self.base.is_one() && (self.candidate.n() % &self.base).is_zero()
    }

    fn shares_factor(&self) -> bool {
        !self.gcd().is_one()
    }

    fn jacobi(&self) -> i8 {
        *self.jacobi.get_or_init(|| self.base.jacobi(self.candidate.n()).expect("n is odd"))
    }

    fn form(&self) -> Form {
        self.walk().0
    }

    fn k(&self) -> u64 {
        self.candidate.k
    }
}
