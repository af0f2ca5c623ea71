//! Witnesses of compositeness, primality tests, proofs and prime generators.

#![forbid(unsafe_code)]

pub mod audit;
pub mod certificate;
pub mod checkpoint;
pub mod claims;
mod control;
pub mod factor;
pub mod generate;
pub mod liars;
pub mod number_theory;
mod parallel;
pub mod search;
pub mod sieve;
pub mod testing;
pub mod verdict;
pub mod witness;
pub mod word;

pub use control::*;
