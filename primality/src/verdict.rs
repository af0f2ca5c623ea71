//! Verdicts and evidence.
