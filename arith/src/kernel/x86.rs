//! The x86-64 kernels, and all of the project's `unsafe`.
//!
//! An unsafe block here could go wrong in two ways, and each has one answer.
//!
//! 1. *The processor lacks the instruction.* Every operation is a method of a token, [`Adx`],
//!    [`Avx2`] or [`Ifma`]. A token has a private field, and only the detection beside it makes one.
//! 2. *Memory is touched out of bounds.* An ADX block takes references to arrays whose length is
//!    the very constant that its assembly is repeated by, or a slice that it has just cut to the
//!    limbs that it names. The only vector instructions that touch
//!    memory are two loads and one store, each masked to the length of its slice.

mod adx;
mod avx2;
mod ifma;
mod short_rows;
#[cfg(test)]
mod tests;

pub(crate) use adx::{Adx, detect_adx};
pub(crate) use avx2::{Avx2, detect_avx2, halves_its_vectors};
pub(crate) use ifma::{Ifma, detect_ifma};
