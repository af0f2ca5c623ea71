//! Tests of the built binary, in one binary to spare link time.

mod commands;
mod files;
mod laboratory;
mod measuring;
mod support;
