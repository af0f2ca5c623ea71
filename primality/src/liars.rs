//! Liar counts.
