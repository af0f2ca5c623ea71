//! Ordered work on threads.
