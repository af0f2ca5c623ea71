//! Arbitrary-precision natural numbers, written to be read, counted and fast.
//!
//! ```
//! use arith::{Modulus, Natural};
//!
//! let n = Natural::power_of_two(127) - 1;
//! assert_eq!(n.to_string(), "170141183460469231731687303715884105727");
//! assert_eq!(Modulus::new(&n)?.pow(&Natural::from(3u8), &(&n - 1)), 1);
//! # Ok::<(), arith::Error>(())
//! ```
//!
//! - [`Natural`] is the number type and [`Integer`] adds a sign.
//! - [`Modulus`] works modulo one number, and [`Residues`] makes its single steps fast.
//! - [`pow_mod_batch`] and [`Lanes`] work on eight numbers at once.
//! - [`word`] has the same operations for numbers that fit a `u64`.
//! - [`algorithms`] calls each algorithm by name, and [`cost`] counts what any code does.
//! - [`trace`] shows the working of the classical algorithms.
//! - [`Context`] caps the instruction set. By default the best [`Kernel`] of the processor is used.
//!
//! **Nothing here runs in constant time.** Timing reveals the operands, so keep secrets away.
//!
//! Without the default feature `x86-kernels` the crate has no `unsafe` and builds for any target.
//! The features `serde` and `num-traits`, which are off by default, implement those crates' traits
//! for both number types. With `serde` a number is a string of decimal digits.

#![cfg_attr(feature = "x86-kernels", deny(unsafe_code))]
#![cfg_attr(not(feature = "x86-kernels"), forbid(unsafe_code))]
#![allow(
    clippy::unnecessary_cast,
    clippy::useless_conversion,
    reason = "a conversion that is idle at one limb width is needed at another"
)]

pub mod algorithms;
mod context;
pub mod cost;
mod digits;
mod div;
mod error;
mod features;
mod gcd;
mod integer;
mod kernel;
mod lanes;
mod limb;
mod machine;
mod modulus;
mod mul;
mod natural;
mod operators;
mod radix;
mod root;
mod scratch;
mod tally;
mod thresholds;
pub mod trace;
mod transform;
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub mod tuning;
pub mod word;
mod working;

pub use context::Context;
pub use error::Error;
pub use gcd::chinese_remainder;
pub use integer::Integer;
pub use kernel::Kernel;
pub use lanes::{LaneValues, Lanes, batch_width, lanes_for, pow_mod_batch};
pub use limb::LIMB_BITS;
pub use modulus::{Modulus, Residue, Residues};
pub use natural::Natural;
