//! JSON objects, written field by field so that a flood of results builds no trees.

use arith::cost::Cost;
use arith::{Integer, Natural};
use serde_json::Value;

use super::text::write_natural;

/// An object that is being written. Keys are this program's own words and need no escaping.
pub(crate) struct Object<'a> {
    pub(super) bytes: &'a mut Vec<u8>,
    hex: bool,
    empty: bool,
}

impl Object<'_> {
    #[inline]
    pub(super) fn write(bytes: &mut Vec<u8>, hex: bool, fill: impl FnOnce(&mut Object)) {
        bytes.push(b'{');
        fill(&mut Object { bytes, hex, empty: true });
        bytes.push(b'}');
    }

    /// A number that may be large: a decimal string, or `0x…` under `--hex`.
    #[inline]
    pub(crate) fn natural(&mut self, key: &str, n: &Natural) -> &mut Self {
        self.key(key).quoted(n);
        self
    }

    /// As [`Self::natural`], with a sign.
    pub(crate) fn signed(&mut self, key: &str, value: &Integer) -> &mut Self {
        self.key(key).bytes.extend_from_slice(if value.is_negative() { b"\"-" } else { b"\"" });
        write_natural(self.bytes, value.magnitude(), self.hex);
        self.bytes.push(b'"');
        self
    }

    /// An array of numbers that may be large.
    pub(crate) fn naturals<'n>(
        &mut self,
        key: &str,
        numbers: impl IntoIterator<Item = &'n Natural>,
    ) -> &mut Self {
        self.array(key, numbers, |object, n| object.quoted(n))
    }

    /// A number that is always small, as a JSON number.
    #[inline]
    pub(crate) fn integer(&mut self, key: &str, value: impl itoa::Integer) -> &mut Self {
        self.key(key).bytes.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
        self
    }

    /// Any text, escaped.
    pub(crate) fn string(&mut self, key: &str, text: &str) -> &mut Self {
        // A vector takes every byte.
        _ = serde_json::to_writer(&mut *self.key(key).bytes, text);
        self
    }

    /// One of this program's own names, which needs no escaping.
    #[inline]
    pub(crate) fn name(&mut self, key: &str, name: &'static str) -> &mut Self {
        self.key(key).bytes.push(b'"');
        self.bytes.extend_from_slice(name.as_bytes());
        self.bytes.push(b'"');
        self
    }

    /// Anything else: a boolean, a float, an option or a whole `json!` tree.
    pub(crate) fn value(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        _ = serde_json::to_writer(&mut *self.key(key).bytes, &value.into());
        self
    }

    #[inline]
    pub(crate) fn object(&mut self, key: &str, fill: impl FnOnce(&mut Object)) -> &mut Self {
        let hex = self.hex;
        Object::write(self.key(key).bytes, hex, fill);
        self
    }

    /// The field `cost`, if it was measured.
    #[inline]
    pub(crate) fn cost(&mut self, cost: Option<Cost>) -> &mut Self {
        let Some(cost) = cost else { return self };
        self.object("cost", |json| {
            json.integer("modular_multiplications", cost.modular_multiplications);
            json.integer("limb_operations", cost.limb_operations);
        })
    }

    fn array<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T),
    ) -> &mut Self {
        self.key(key).bytes.push(b'[');
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.bytes.push(b',');
            }
            write(self, item);
        }
        self.bytes.push(b']');
        self
    }

    #[inline]
    fn quoted(&mut self, n: &Natural) {
        self.bytes.push(b'"');
        write_natural(self.bytes, n, self.hex);
        self.bytes.push(b'"');
    }

    #[inline]
    fn key(&mut self, key: &str) -> &mut Self {
        if !std::mem::take(&mut self.empty) {
            self.bytes.push(b',');
        }
        self.bytes.push(b'"');
        self.bytes.extend_from_slice(key.as_bytes());
        self.bytes.extend_from_slice(b"\":");
        self
    }
}
