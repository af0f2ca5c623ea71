//! Evaluating by the classical algorithms, with their working.

use arith::trace::{self, LimbBase, Step, Traced};
use arith::{Integer, Natural};

use super::error::{ErrorKind, Fault};
use super::function::Operation;
use super::operation::natural;

/// The longest operands whose working is shown, and the longest on small limbs. Beyond these a
/// trace would take seconds.
const MOST_BITS: u64 = 8192;
const MOST_BITS_ON_SMALL_LIMBS: u64 = 256;

/// An algorithm that takes the place of the usual one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variant {
    /// `gcd` by Stein's binary algorithm.
    BinaryGcd,
    /// `gcd` by the extended Euclidean algorithm.
    ExtendedGcd,
    /// `powmod` with Montgomery's reduction.
    Montgomery,
}

impl Variant {
    /// Every variant.
    pub const ALL: &[Self] = &[Self::BinaryGcd, Self::ExtendedGcd, Self::Montgomery];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::BinaryGcd => "binary-gcd",
            Self::ExtendedGcd => "extended-gcd",
            Self::Montgomery => "montgomery",
        }
    }
}

/// Which working [`Calculator::explain`](super::Calculator::explain) shows.
///
/// By default `*` is Karatsuba's product on decimal limbs, `powmod` is square-and-multiply, `gcd` is
/// Euclid's algorithm, `invmod` and `crt` use its extension, and `jacobi` is the recursion.
#[derive(Clone, Copy, Debug, Default)]
pub struct Working {
    variant: Option<Variant>,
    limb_base: LimbBase,
}

impl Working {
    /// Uses `variant` for the function that it belongs to.
    #[must_use]
    pub fn variant(self, variant: Variant) -> Self {
        Self { variant: Some(variant), ..self }
    }

    /// The limbs of Karatsuba's product and of Montgomery's reduction.
    #[must_use]
    pub fn limb_base(self, limb_base: LimbBase) -> Self {
        Self { limb_base, ..self }
    }
}

pub(super) struct Tracer<'a> {
    pub(super) working: Working,
    pub(super) observe: &'a mut dyn FnMut(Step),
}

impl Tracer<'_> {
    /// The result of the operation, or `None` if it has no working to show.
    pub(super) fn apply(
        &mut self,
        operation: Operation,
        operands: &[&Integer],
    ) -> Result<Option<Integer>, Fault> {
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let (a, b) = (first.magnitude(), last.magnitude());
        let modulus = || natural(last, "modulus");
        // A top that is not negative is left as it is, so that its reduction is shown.
        let residue = |value: &Integer, modulus: &Natural| -> Result<Natural, Fault> {
            Ok(if value.is_negative() {
                value.rem_euclid(modulus)?
            } else {
                value.magnitude().clone()
            })
        };
        let Working { variant, limb_base } = self.working;
        let most_bits = match operation {
            Operation::Multiply if *a.min(b) < u64::from(limb_base.get()) => return Ok(None),
            Operation::Multiply => MOST_BITS_ON_SMALL_LIMBS,
            Operation::Powmod if variant == Some(Variant::Montgomery) => MOST_BITS_ON_SMALL_LIMBS,
            Operation::Powmod | Operation::Gcd | Operation::Invmod => MOST_BITS,
            Operation::Jacobi | Operation::Crt => MOST_BITS,
            _ => return Ok(None),
        };
        if operands.iter().any(|operand| operand.bits() > most_bits) {
            let limit = format!("the working of this is shown for at most {most_bits} bits");
            return Err(Fault::overall(limit).of_kind(ErrorKind::TooLarge));
        }
        Ok(Some(match operation {
            Operation::Multiply => {
                let product = self.show(trace::karatsuba(a, b, limb_base));
                Integer::new(first.is_negative() != last.is_negative(), product)
            }
            Operation::Gcd => self.gcd(a, b).into(),
            Operation::Powmod => self.power(residue(first, modulus()?)?, operands[1], b)?.into(),
            Operation::Invmod => {
                self.show(trace::inverse_mod(&residue(first, modulus()?)?, b))?.into()
            }
            Operation::Jacobi => {
                i64::from(self.show(trace::jacobi(&residue(first, modulus()?)?, b))?).into()
            }
            _ => {
                let (m, n) = (natural(operands[1], "modulus")?, modulus()?);
                let (a, b) = (residue(first, m)?, residue(operands[2], n)?);
                self.show(trace::chinese_remainder(&a, m, &b, n))?.into()
            }
        }))
    }

    fn gcd(&mut self, a: &Natural, b: &Natural) -> Natural {
        match self.working.variant {
            Some(Variant::BinaryGcd) => self.show(trace::binary_gcd(a, b)),
            Some(Variant::ExtendedGcd) => self.show(trace::extended_gcd(a, b)).0,
            _ => self.show(trace::euclid(a, b)),
        }
    }

    fn power(
        &mut self,
        mut base: Natural,
        exponent: &Integer,
        n: &Natural,
    ) -> Result<Natural, Fault> {
        if exponent.is_negative() {
            base = self.show(trace::inverse_mod(&base, n))?;
        }
        let Working { variant, limb_base } = self.working;
        if variant != Some(Variant::Montgomery) {
            return Ok(self.show(trace::power(&base, exponent.magnitude(), n)?));
        }
        match trace::montgomery_power(&base, exponent.magnitude(), n, limb_base) {
            Err(arith::Error::NotInvertible { gcd }) => {
                let base = limb_base.get();
                let cause =
                    format!("the modulus shares the factor {gcd} with the limb base {base}");
                Err(Fault::overall(cause).fix("Montgomery's reduction needs a base prime to it"))
            }
            traced => Ok(self.show(traced?)),
        }
    }

    fn show<T>(&mut self, traced: Traced<T>) -> T {
        traced.steps.into_iter().for_each(&mut self.observe);
        traced.value
    }
}
