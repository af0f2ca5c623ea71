//! Sieve, factoring, certificates and generators.
