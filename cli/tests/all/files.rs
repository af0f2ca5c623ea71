//! Numbers, files and limits.
