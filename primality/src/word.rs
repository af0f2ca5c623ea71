//! Primality of words.
