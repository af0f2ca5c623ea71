//! Each command and the manual.
