//! Liars, searches and claims.
