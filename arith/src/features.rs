//! The traits of other crates, each behind a feature of that crate's name.

#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "serde")]
mod serde;
