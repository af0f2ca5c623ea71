//! Progress and cancellation.
