//! Tests of the public interface, in one binary to spare link time.

mod audit;
mod expressions;
mod laboratory;
mod layers;
mod proofs;
mod testing;
