//! Polynomials modulo n.

pub(crate) mod cyclic;
