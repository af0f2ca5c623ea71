//! Saved states of long tests.
