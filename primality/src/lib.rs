//! Witnesses of compositeness, primality tests, proofs and prime generators.
//!
//! Four functions do the commonest jobs, on [`Natural`] numbers of any size:
//!
//! ```
//! use primality::rand::{SeedableRng, rngs::ChaCha12Rng};
//! use primality::{Natural, is_probable_prime, next_prime, prove, random_prime};
//!
//! let n = Natural::from(10u8).pow(30);
//! let p = next_prime(&n);
//! assert_eq!(&p - &n, 57);
//! assert!(is_probable_prime(&p) && !is_probable_prime(&(3 * &p)));
//! assert_eq!(prove(&p)?.number(), &p);
//! assert!(prove(&n).is_err());
//!
//! let mut rng = ChaCha12Rng::seed_from_u64(1);
//! assert_eq!(random_prime(512, &mut rng)?.bits(), 512);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Randomness always comes from the caller. A seeded generator repeats its primes; for fresh ones,
//! depend on [`rand`] too and pass `&mut rand::rng()`.
//!
//! **Nothing here runs in constant time.** Timing reveals the numbers, so keep secrets away.
//!
//! # A verdict carries its evidence
//!
//! A [`Test`](testing::Test) runs one classical method as its textbook states it, so it is fooled
//! where the textbook's is. 561 is the least Carmichael number:
//!
//! ```
//! use primality::rand::{SeedableRng, rngs::ChaCha12Rng};
//! use primality::testing::{Method, Test};
//! use primality::verdict::Outcome;
//! use primality::{Control, Natural};
//!
//! let (n, mut rng) = (Natural::from(561u32), ChaCha12Rng::seed_from_u64(1));
//! let mut with_base_7 =
//!     |method| Test::new(method).bases([7u8.into()]).run(&n, &mut rng, Control::new());
//! assert_eq!(with_base_7(Method::Fermat)?.outcome, Outcome::ProbablePrime);
//!
//! let verdict = with_base_7(Method::MillerRabin)?;
//! assert_eq!(verdict.outcome, Outcome::Composite);
//! assert_eq!(verdict.evidence.factor(), Some(&33u8.into()));
//! # Ok::<(), primality::testing::Error>(())
//! ```
//!
//! # A proof can be checked by someone else
//!
//! ```
//! use primality::certificate::{self, Certificate};
//! use primality::{Control, Natural};
//!
//! let text = primality::prove(&(Natural::power_of_two(89) - 1))?.to_string();
//! let received: Certificate = text.parse()?;
//! certificate::verify(&received, Control::new())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Long jobs can be watched and stopped
//!
//! Each takes a [`Control`], which sets its threads and a callback. Factoring that is stopped keeps
//! what it has found:
//!
//! ```
//! use primality::{Control, Natural, Progress, factor::factor};
//! use std::ops::ControlFlow;
//!
//! let n = 12 * (Natural::power_of_two(67) - 1);
//! assert_eq!(factor(&n, Control::new()).to_string(), "2^2 · 3 · 193707721 · 761838257287");
//!
//! let stop = |_: Progress| ControlFlow::Break(());
//! let stopped = factor(&n, Control::new().on_progress(&stop));
//! assert_eq!(stopped.to_string(), "2^2 · 3 · [147573952589676412927]");
//! ```
//!
//! # Where to look
//!
//! | To | See |
//! |---|---|
//! | Test by a named method, or many numbers at once | [`testing`], and [`word`] for a `u64` |
//! | Read or recheck the evidence | [`verdict`], [`witness`] |
//! | Prove, and check proofs | [`certificate`] |
//! | Draw safe, strong or provable primes | [`generate`] |
//! | List and count primes | [`sieve`] |
//! | Factor, or find φ, λ, orders and roots | [`factor`], [`number_theory`] |
//! | Read a number such as `2^127 - 1` | [`expression`] |
//! | Count liars and find pseudoprimes | [`liars`], [`search`] |
//! | Count what any code costs, and check the textbook's claims | [`arith::cost`], [`claims`] |
//! | Check the arithmetic on this processor | [`audit`] |
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `x86-kernels` | on | The fast x86-64 loops of [`arith`], which hold all of the `unsafe` code |
//! | `serde` | off | `Serialize` and `Deserialize` for both number types, as decimal strings |
//! | `num-traits` | off | That crate's traits for both number types |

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
mod eratosthenes;
mod polynomial;
mod selfridge;
pub mod witness;
pub mod word;

// Certificates and their verifier.
mod verifier;

// Verdicts and their evidence.
pub mod verdict;

// The tests that need no factors.
mod classical;

// Factoring and the search for primes.
pub mod factor;
pub mod number_theory;
pub mod sieve;

// Proofs, and the tests that need factors.
mod factored;
mod prover;

// The fronts, which pick a method.
pub mod certificate;
pub mod generate;
pub mod testing;

// Applications.
pub mod audit;
pub mod claims;
pub mod expression;
pub mod liars;
pub mod measure;
pub mod search;
mod shortcuts;

pub use arith::{self, Integer, Natural};
pub use control::{Cancelled, Control, Progress};
pub use rand;
pub use shortcuts::{NotProved, next_prime, prove, random_prime};
pub use testing::is_probable_prime;

/// Runs the README's program as a test.
#[cfg(doctest)]
#[doc = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("CARGO_PKG_README")))]
struct Readme;
