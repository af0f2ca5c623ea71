//! Prime generators.
