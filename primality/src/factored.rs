//! The tests that prove n prime from the factors of n − 1 or n + 1, each in the file of its name.
//!
//! [`part`] finds those factors and proves them prime in turn.

pub(crate) mod lucas;
pub(crate) mod morrison;
mod part;
pub(crate) mod pocklington;
mod tries;
