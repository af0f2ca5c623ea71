//! Pseudoprime searches.
