//! Proofs of primality that another program can check.
//!
//! The text format is that of the Perl module Math::Prime::Util. A certificate is a list of blocks,
//! each of which says "N is prime if these smaller numbers are". [`Prover`] builds one, [`verify()`]
//! checks one, and the two share only the arithmetic and the test for words.
//!
//! ```
//! use arith::Natural;
//! use primality::Control;
//! use primality::certificate::{self, Certificate, Proof, Prover};
//!
//! let n = Natural::power_of_two(127) - 1;
//! let Proof::Prime(proof) = Prover::new().prove(&n, Control::new())?.proof else { panic!() };
//! let text = proof.to_string();
//!
//! let read: Certificate = text.parse()?;
//! assert_eq!(read.number(), &n);
//! certificate::verify(&read, Control::new())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use crate::prover::{Attempt, Proof, Prover, Shortfall};
pub use crate::verifier::{Certificate, ParseError, Rejection, verify};
