//! One base under one definition of a witness, by the round of the test that uses it.

use arith::Natural;

use super::modulo::Candidate;
use super::rounds::{Round, RoundTest};
use super::{fermat, miller_rabin, simplified_solovay_strassen, solovay_strassen};
use crate::control::Control;
use crate::verdict::Evidence;
use crate::witness::{self, Witness};

impl Witness {
    /// The evidence that n is composite if `base`, reduced mod n, is a witness; else `None`.
    ///
    /// # Errors
    /// If n is even or below 3, or divides the base.
    ///
    /// ```
    /// # use {arith::Natural, primality::witness::Witness};
    /// let n = Natural::from(341u32);
    /// assert!(Witness::Fermat.examine(&n, &Natural::from(2u32))?.is_none());
    /// assert!(Witness::Fermat.examine(&n, &Natural::from(3u32))?.is_some());
    /// # Ok::<(), primality::witness::Error>(())
    /// ```
    pub fn examine(self, n: &Natural, base: &Natural) -> Result<Option<Evidence>, witness::Error> {
        let a = witness::reduce(n, base)?;
        let by_round = |test: &RoundTest| {
            let round = test.round_unseen(Control::new(), "", &Candidate::new(n), &a, None);
            round.expect("nothing can cancel it").into_witness()
        };
        let by_gcd = || {
            let gcd = a.gcd(n);
            if gcd.is_one() { None } else { Round::common_factor(self, &a, gcd).into_witness() }
        };
        let shows_root = |found: &Evidence| found.factor().is_some();
        let mut evidence = match self {
            Self::Divisor if (n % &a).is_zero() => by_gcd(),
            Self::Divisor => None,
            Self::Gcd => by_gcd(),
            Self::Fermat => by_round(&fermat::TEST),
            Self::Euler => by_round(&simplified_solovay_strassen::TEST),
            Self::EulerGcd => by_gcd().or_else(|| by_round(&simplified_solovay_strassen::TEST)),
            Self::Jacobi => by_round(&solovay_strassen::TEST),
            Self::SquareRoot => by_round(&miller_rabin::TEST).filter(shows_root),
            Self::Strong => by_round(&miller_rabin::TEST),
        };
        // Two definitions borrow the round of another.
        if let Some(Evidence::Witness { definition, .. }) = &mut evidence {
            *definition = self;
        }
        Ok(evidence)
    }
}
