//! Tests of the public interface, in one binary to spare link time. They hold at every limb width.

mod against_i128;
mod against_u128;
mod cost;
#[cfg(limb_bits = "8")]
mod exhaustive;
mod faults;
mod features;
mod growth;
mod inference;
mod interface;
mod kernels;
mod laws;
mod modular;
mod random;
mod residues;
mod support;
mod traces;
