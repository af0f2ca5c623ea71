//! A whole chain kept for study, with what each definition makes of it.

use arith::{Modulus, Natural};

use super::{Error, Facts, Form, Witness};
use crate::brief::Brief;

/// The most bits that the values of a chain may take together: 64 MiB.
const MOST_BITS: u64 = 1 << 29;

/// The chain b_i = a^(u·2^i) mod n of one base a, where n − 1 = u·2^k with u odd.
///
/// ```
/// use arith::Natural;
/// use primality::witness::{Chain, Form, Witness};
///
/// let chain = Chain::new(&Natural::from(3601u32), &Natural::from(35u32))?;
/// assert_eq!(chain.form(), Form::NontrivialRoot { index: 1 });
/// let evidence = chain.evidence(Witness::SquareRoot).unwrap();
/// assert_eq!(evidence.factor(), Some(&Natural::from(13u32)));
/// # Ok::<(), primality::witness::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    base: Natural,
    u: Natural,
    values: Vec<Natural>,
    gcd: Natural,
    jacobi: i8,
    form: Form,
    /// gcd(r − 1, n), if the chain shows a square root r of 1 other than ±1.
    factor_from_root: Option<Natural>,
}

impl Chain {
    /// Computes the chain of `base` mod n and judges it by every definition.
    ///
    /// # Errors
    /// If n is even or below 3, if it divides the base, or if the chain would take over 64 MiB.
    pub fn new(n: &Natural, base: &Natural) -> Result<Self, Error> {
        let a = super::reduce(n, base)?;
        let minus_one = n - 1;
        let k = minus_one.trailing_zeros().expect("n is above 1");
        if (k + 1).saturating_mul(n.bits()) > MOST_BITS {
            return Err(Error::ChainTooLong { values: k + 1, bits: n.bits() });
        }
        let (modulus, u) = (Modulus::new(n).expect("n is not zero"), &minus_one >> k);
        let first = modulus.pow(&a, &u);
        let mut values = vec![first.clone()];
        let form = Form::walk(first, k, &Natural::ONE, &minus_one, |b| {
            let square = modulus.square(b);
            values.push(square.clone());
            square
        });
        // The walk stops early only at ±1, and every square after that is 1.
        values.resize(k as usize + 1, Natural::ONE);
        let factor_from_root = match form {
            // n divides (r − 1)(r + 1) but neither of the two, so it shares a factor with each.
            Form::NontrivialRoot { index } => Some((&values[index as usize] - 1).gcd(n)),
            _ => None,
        };
        let (gcd, jacobi) = (a.gcd(n), a.jacobi(n).expect("n is odd"));
        Ok(Self { base: a, u, values, gcd, jacobi, form, factor_from_root })
    }

    /// The base, reduced mod n.
    pub fn base(&self) -> &Natural {
        &self.base
    }

    /// The odd part of n − 1.
    pub fn u(&self) -> &Natural {
        &self.u
    }

    /// The number of 2s in n − 1.
    pub fn k(&self) -> u64 {
        self.values.len() as u64 - 1
    }

    /// b_0 to b_k.
    pub fn values(&self) -> &[Natural] {
        &self.values
    }

    /// gcd(a, n).
    pub fn gcd(&self) -> &Natural {
        &self.gcd
    }

    /// The Jacobi symbol (a/n): −1, 0 or 1.
    pub fn jacobi(&self) -> i8 {
        self.jacobi
    }

    /// Which of the four forms the chain has.
    pub fn form(&self) -> Form {
        self.form
    }

    /// Whether the base is a witness under `definition`.
    pub fn is_witness(&self, definition: Witness) -> bool {
        definition.holds(self)
    }

    /// If the base is a witness, the root of 1 and the factor of n that the definition yields.
    pub(crate) fn findings(
        &self,
        definition: Witness,
    ) -> Option<(Option<&Natural>, Option<&Natural>)> {
        if !self.is_witness(definition) {
            return None;
        }
        Some(match (definition, self.form) {
            (Witness::Divisor | Witness::Gcd | Witness::EulerGcd | Witness::Jacobi, _)
                if self.shares_factor() =>
            {
                (None, Some(&self.gcd))
            }
            (Witness::SquareRoot | Witness::Strong, Form::NontrivialRoot { index }) => {
                (Some(&self.values[index as usize]), self.factor_from_root.as_ref())
            }
            _ => (None, None),
        })
    }

    /// Why the base is, or is not, a witness under `definition`, in a clause for a student.
    pub fn reason(&self, definition: Witness) -> String {
        let (a, gcd) = (Brief(&self.base), Brief(&self.gcd));
        let last = Brief(&self.values[self.values.len() - 1]);
        let half = Brief(&self.values[self.values.len() - 2]);
        match (definition, self.findings(definition)) {
            (Witness::Divisor, Some(_)) => format!("{a} divides n"),
            (Witness::Divisor, None) => format!("{a} is no proper divisor of n"),
            (Witness::Gcd, None) => format!("gcd({a}, n) = 1"),
            (_, Some((Some(root), Some(factor)))) => {
                let (root, factor) = (Brief(root), Brief(factor));
                format!("{root} squares to 1 but is not 1 or -1; gcd({root} - 1, n) = {factor}")
            }
            (_, Some((_, Some(_)))) => {
                format!("gcd({a}, n) = {gcd}, a factor")
            }
            (Witness::Fermat, Some(_)) => format!("{a}^(n-1) = {last}, not 1"),
            (Witness::Fermat, None) => format!("{a}^(n-1) = 1"),
            (Witness::SquareRoot, _) => "the chain shows no root of 1 but 1 and -1".to_owned(),
            (Witness::Strong, _) => self.form.to_string(),
            (_, finding) => match (self.half_power(), definition, finding) {
                (None, ..) => format!("{a}^((n-1)/2) = {half}, neither 1 nor -1"),
                (Some(sign), Witness::Jacobi, Some(_)) => {
                    format!("{a}^((n-1)/2) = {sign}, but the Jacobi symbol is {}", self.jacobi)
                }
                (Some(sign), Witness::Jacobi, None) => {
                    format!("{a}^((n-1)/2) = {sign}, and so is the Jacobi symbol")
                }
                (Some(sign), ..) => format!("{a}^((n-1)/2) = {sign}"),
            },
        }
    }
}

impl Facts for Chain {
    fn divides(&self) -> bool {
        self.shares_factor() && self.gcd == self.base
    }

    fn shares_factor(&self) -> bool {
        !self.gcd.is_one()
    }

    fn jacobi(&self) -> i8 {
        self.jacobi
    }

    fn form(&self) -> Form {
        self.form
    }

    fn k(&self) -> u64 {
        Chain::k(self)
    }
}
