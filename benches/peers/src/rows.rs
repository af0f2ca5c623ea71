//! The rows of the table. Each checks that both sides agree.

mod counters;
mod crates;
pub mod integers;
pub mod powers;
mod primes;
mod programs;
mod proofs;

use crate::table::Table;

pub const GMP: &str = "GMP";

pub fn all(table: &Table) {
    powers::rows(table);
    integers::rows(table);
    crates::rows(table);
    primes::rows(table);
    programs::rows(table);
    proofs::rows(table);
    counters::rows(table);
}
