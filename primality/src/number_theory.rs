//! Arithmetic functions.
