//! Witnesses of compositeness, primality tests, proofs and prime generators.

#![forbid(unsafe_code)]

// The modules stand in layers. Each uses only its own layer and those before it, and no two use
// each other. A test holds the imports to this.

// Tools.
mod brief;
pub mod checkpoint;
mod control;
mod estimate;
mod parallel;
mod random;
mod trace;

// Words, small primes and the definitions of a witness.
mod selfridge;
pub mod witness;
pub mod word;

// Verdicts and their evidence.
pub mod verdict;

// The tests that need no factors.
mod classical;

// Factoring and the search for primes.
pub mod factor;
pub mod number_theory;
pub mod sieve;

// The fronts, which pick a method.
pub mod certificate;
pub mod generate;
pub mod testing;

// Applications.
pub mod audit;
pub mod claims;
pub mod expression;
pub mod liars;
pub mod search;

pub use control::{Cancelled, Control, Progress};
