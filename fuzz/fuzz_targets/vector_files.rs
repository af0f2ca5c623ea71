//! A known-answer file is refused in print or checked, and the kernels agree on each tally.
#![no_main]

use arith::Kernel;
use primality::audit::Vectors;
use primewitness_fuzz::{briefly, check_message};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Vectors::parse(&String::from_utf8_lossy(bytes)) {
        Ok(vectors) => {
            let counts = |kernel| {
                let tallies = briefly(|control| vectors.check(kernel, control)).unwrap_or_default();
                Vec::from_iter(
                    tallies.iter().map(|tally| (tally.passed, tally.failed, tally.skipped)),
                )
            };
            assert_eq!(counts(Kernel::best()), counts(Kernel::Portable));
        }
        Err(error) => check_message(&error.to_string()),
    }
});
