//! The working of the classical algorithms, step by step.
//!
//! A trace is a record of a real run. The gcds, the symbol and the power are the code that
//! [`Model::Textbook`](crate::cost::Model::Textbook) counts. Karatsuba's product and Montgomery's
//! reduction are the code that the operators use, run on limbs so small that a reader can follow.
//! A trace is for numbers that one would read, and is far slower than the operators.
//!
//! ```
//! let traced = arith::trace::euclid(&1071u32.into(), &462u32.into());
//! let steps: Vec<String> = traced.steps[1..].iter().map(|step| step.to_string()).collect();
//! assert_eq!(steps, ["1071 = 2 * 462 + 147", "462 = 3 * 147 + 21", "147 = 7 * 21 + 0"]);
//! assert_eq!(traced.value, 21);
//! ```

pub use crate::gcd::traced::{
    binary_gcd, chinese_remainder, euclid, extended_gcd, inverse_mod, jacobi,
};
pub use crate::modulus::traced::{montgomery_power, power};
pub use crate::mul::traced::karatsuba;
pub use crate::working::{LimbBase, Step, Traced};
