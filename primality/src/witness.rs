//! Witness definitions.
