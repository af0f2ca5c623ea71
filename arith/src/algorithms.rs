//! Each algorithm by name, so that it can be measured and audited alone.
//!
//! The operators choose by size. Here the choice is yours: a quadratic algorithm runs at any size,
//! and a recursive one splits its operands down to a few limbs.
//!
//! ```
//! use arith::Natural;
//! use arith::algorithms::Multiplication;
//! use arith::cost::{Model, measure};
//!
//! let (a, b) = (Natural::from(3u8).pow(9000), Natural::from(7u8).pow(5000));
//! let run = |algorithm: Multiplication| measure(Model::Fastest, || algorithm.multiply(&a, &b));
//! let (schoolbook, karatsuba) = (run(Multiplication::Schoolbook), run(Multiplication::Karatsuba));
//! assert_eq!(schoolbook.0, karatsuba.0);
//! assert!(karatsuba.1.limb_operations < schoolbook.1.limb_operations);
//! ```

use crate::gcd::{self, textbook};
use crate::machine::Machine;
use crate::thresholds::{KARATSUBA, NEVER, SCHOOLBOOK, Thresholds};
use crate::{Error, Natural, radix, root};

/// Defines a choice of algorithms, with their list and their names.
macro_rules! choice {
    ($(#[$doc:meta])* $choice:ident { $($(#[$about:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$about])* $variant,)*
        }

        impl $choice {
            /// Every algorithm.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// A short name in lower case.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

choice! {
    /// Ways to multiply.
    Multiplication {
        /// O(n²), on vectors where the kernel has them.
        Schoolbook = "schoolbook",
        /// O(n^1.585).
        Karatsuba = "karatsuba",
        /// O(n log n), by a number-theoretic transform.
        Transform = "transform",
    }
}

impl Multiplication {
    /// a·b.
    pub fn multiply(self, a: &Natural, b: &Natural) -> Natural {
        let mut product = Natural::ZERO;
        product.assign_product_on(&self.machine(a.limbs().len().min(b.limbs().len())), a, b);
        product
    }

    /// a².
    pub fn square(self, a: &Natural) -> Natural {
        let mut square = Natural::ZERO;
        square.assign_square_on(&self.machine(a.limbs().len()), a);
        square
    }

    fn machine(self, shorter: usize) -> Machine {
        let current = Machine::current();
        let from = match self {
            Self::Schoolbook if shorter <= crate::thresholds::MAX_VECTOR_FACTOR => {
                let Thresholds { vector_product, vector_square, .. } = current.from;
                Thresholds { vector_product, vector_square, ..SCHOOLBOOK }
            }
            Self::Schoolbook => SCHOOLBOOK,
            Self::Karatsuba => KARATSUBA,
            Self::Transform => {
                Thresholds { transform_product: 1, transform_square: 1, ..KARATSUBA }
            }
        };
        Machine { from, ..*current }
    }
}

choice! {
    /// Ways to divide.
    Division {
        /// Long division, O(n²).
        Schoolbook = "schoolbook",
        /// Burnikel and Ziegler's, at most O(log n) times the cost of a product.
        Recursive = "recursive",
        /// By a reciprocal from Newton's method, a constant times the cost of a product.
        Newton = "newton",
    }
}

impl Division {
    /// The quotient and remainder. Fails if the divisor is zero.
    pub fn div_rem(self, a: &Natural, divisor: &Natural) -> Result<(Natural, Natural), Error> {
        let (recursive_division, newton_division) = match self {
            Self::Schoolbook => (NEVER, NEVER),
            Self::Recursive => (KARATSUBA.recursive_division, NEVER),
            Self::Newton => (NEVER, KARATSUBA.recursive_division),
        };
        let mut machine = *Machine::current();
        machine.from = Thresholds { recursive_division, newton_division, ..machine.from };
        let (mut quotient, mut remainder) = (Natural::ZERO, Natural::ZERO);
        a.div_rem_on(&machine, divisor, &mut quotient, &mut remainder)?;
        Ok((quotient, remainder))
    }
}

choice! {
    /// Ways to find a greatest common divisor.
    Gcd {
        /// One division a step, O(n²).
        Euclid = "euclid",
        /// Subtractions and shifts, O(n²).
        Binary = "binary",
        /// A limb's worth of steps in each pass, O(n²).
        Lehmer = "lehmer",
        /// By halves, at most O(log n) times the cost of a product.
        HalfGcd = "half-gcd",
    }
}

impl Gcd {
    /// gcd(a, b).
    pub fn gcd(self, a: &Natural, b: &Natural) -> Natural {
        match self {
            Self::Euclid => textbook::euclid(a.clone(), b.clone(), |_| ()),
            Self::Binary => textbook::binary(a.clone(), b.clone(), |_| ()),
            Self::Lehmer => gcd::gcd(a, b, &SCHOOLBOOK),
            Self::HalfGcd => gcd::gcd(a, b, &KARATSUBA),
        }
    }
}

choice! {
    /// Ways to find a Jacobi symbol. Each follows the [`Gcd`] of the same name.
    Jacobi {
        /// Halving and reciprocity, O(n²).
        Binary = "binary",
        /// O(n²).
        Lehmer = "lehmer",
        /// At most O(log n) times the cost of a product.
        HalfGcd = "half-gcd",
        /// One division a step, with halving and reciprocity, O(n²).
        Euclid = "euclid",
    }
}

impl Jacobi {
    /// (a/n). Fails if n is even.
    pub fn symbol(self, a: &Natural, n: &Natural) -> Result<i8, Error> {
        match self {
            Self::Euclid => textbook::jacobi(a.clone(), n.clone(), |_| ()),
            Self::Binary => textbook::binary_jacobi(a.clone(), n.clone()),
            Self::Lehmer => gcd::jacobi(a, n, &SCHOOLBOOK),
            Self::HalfGcd => gcd::jacobi(a, n, &KARATSUBA),
        }
    }
}

choice! {
    /// Ways to take a square root. Both cost a constant times a division.
    SquareRoot {
        /// Newton's method, from the root of the top half.
        Newton = "newton",
        /// Zimmermann's, which carries the remainder along.
        Recursive = "recursive",
    }
}

impl SquareRoot {
    /// ⌊√a⌋.
    pub fn sqrt(self, a: &Natural) -> Natural {
        match self {
            Self::Newton => root::newton(a, 2),
            Self::Recursive => root::square::recursive(a).0,
        }
    }
}

choice! {
    /// Ways to convert to and from digits. In a radix that is a power of 2, both just move bits.
    Conversion {
        /// A limb's worth of digits in each pass, O(n²).
        Schoolbook = "schoolbook",
        /// By halves, at most O(log n) times the cost of a product.
        Recursive = "recursive",
        /// Like `Recursive`, but it prints from binary fractions, with products for the divisions.
        Fractions = "fractions",
    }
}

impl Conversion {
    /// Like [`Natural::to_str_radix`].
    pub fn print(self, n: &Natural, radix: u32) -> Result<String, Error> {
        radix::print(n, radix, &self.thresholds())
    }

    /// Like [`Natural::from_str_radix`].
    pub fn parse(self, text: &str, radix: u32) -> Result<Natural, Error> {
        radix::parse(text, radix, &self.thresholds())
    }

    fn thresholds(self) -> Thresholds {
        match self {
            Self::Schoolbook => SCHOOLBOOK,
            Self::Recursive => KARATSUBA,
            Self::Fractions => Thresholds { fraction_printing: 0, ..KARATSUBA },
        }
    }
}

/// A size at which the operators change algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Threshold {
    /// The algorithm that takes over. Names and sizes are tuning, and may change between versions.
    pub name: &'static str,
    /// The least size, in limbs, at which it is used.
    pub limbs: usize,
}

/// The thresholds of the current kernel or cost model, for testing on both sides of each.
pub fn thresholds() -> Vec<Threshold> {
    let used = Machine::current().from.named().into_iter().filter(|&(_, limbs)| limbs != NEVER);
    used.map(|(name, limbs)| Threshold { name, limbs }).collect()
}
