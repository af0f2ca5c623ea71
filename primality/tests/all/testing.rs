//! Witnesses and tests.
