//! What a chain proves.

use super::Evidence;
use crate::witness::{Chain, Witness};

impl Chain {
    /// The evidence that n is composite, if the base is a witness under `definition`.
    pub fn evidence(&self, definition: Witness) -> Option<Evidence> {
        let (root, factor) = self.findings(definition)?;
        let (root, factor) = (root.cloned(), factor.cloned());
        Some(Evidence::Witness { definition, base: self.base().clone(), root, factor })
    }
}
