//! Liar counts, searches and claims.

mod claims;
mod liars;
mod measure;
mod search;
