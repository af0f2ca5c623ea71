//! The `primewitness` command line.

fn main() {}
