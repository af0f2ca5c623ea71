//! The self-audit.
