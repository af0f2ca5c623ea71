//! Primality certificates.
