//! Proofs of primality that another program can check.
//!
//! A certificate is a list of blocks, each of which says "N is prime if these smaller numbers are".
//! [`Prover`] builds one, and [`verify()`] checks one without any code of the prover. As text it has
//! the [`Format`] of Math::Prime::Util, of Primo or of PARI/GP.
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

pub use crate::prover::{
    Attempt, Proof, ProofCheckpoint, ProofError, ProofEvent, Prover, Shortfall,
};
pub use crate::verifier::{Certificate, Format, ParseError, Rejection, WriteError, verify};
