//! Arbitrary-precision arithmetic.
