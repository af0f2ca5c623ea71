//! A certificate prints as it was read, and none that verifies is for a composite.
#![no_main]

use primality::certificate::{Certificate, verify};
use primality::testing::is_probable_prime;
use primewitness_fuzz::{briefly, check_message};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match String::from_utf8_lossy(bytes).parse::<Certificate>() {
        Ok(certificate) => {
            assert_eq!(certificate.to_string().parse().as_ref(), Ok(&certificate));
            match briefly(|control| verify(&certificate, control)) {
                Ok(()) => assert!(is_probable_prime(certificate.number())),
                Err(rejection) => check_message(&rejection.to_string()),
            }
        }
        Err(error) => check_message(&error.to_string()),
    }
});
