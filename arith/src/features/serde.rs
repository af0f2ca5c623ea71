//! A number is a string of decimal digits in every format.
//!
//! Many readers of JSON would round a long bare number, and a string means the same at every limb
//! width. A format that hands over a built-in integer instead is understood too.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};

use crate::{Error, Integer, Natural};

struct Decimal<N>(PhantomData<N>);

impl<N: FromStr<Err = Error>> Visitor<'_> for Decimal<N> {
    type Value = N;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of decimal digits")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<N, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<N, E> {
        self.visit_u128(value.into())
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<N, E> {
        self.visit_i128(value.into())
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<N, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<N, E> {
        self.visit_str(&value.to_string())
    }
}

macro_rules! as_decimal {
    ($($number:ty),*) => {$(
        impl Serialize for $number {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.to_string())
            }
        }

        impl<'de> Deserialize<'de> for $number {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(Decimal(PhantomData))
            }
        }
    )*};
}

as_decimal!(Natural, Integer);
