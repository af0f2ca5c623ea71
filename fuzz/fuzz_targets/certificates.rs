//! No certificate that verifies is for a composite, and one that does still verifies in each format
//! that can hold it. One of Math::Prime::Util prints as it was read.
#![no_main]

use primality::certificate::{Certificate, Format, Rejection, verify};
use primality::testing::is_probable_prime;
use primewitness_fuzz::{briefly, check_message};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match briefly(|control| Certificate::read(&String::from_utf8_lossy(bytes), control)) {
        Ok(certificate) => check(&certificate),
        Err(error) => check_message(&error.to_string()),
    }
});

fn check(certificate: &Certificate) {
    let displayed: Certificate = certificate.to_string().parse().unwrap();
    assert!(certificate.format() != Format::Mpu || displayed == *certificate);
    let verdict = briefly(|control| verify(certificate, control));
    match &verdict {
        Ok(()) => assert!(is_probable_prime(certificate.number())),
        Err(rejection) => check_message(&rejection.to_string()),
    }
    for &format in Format::ALL {
        let text = match certificate.to_text(format) {
            Ok(text) => text,
            Err(error) => {
                check_message(&error.to_string());
                continue;
            }
        };
        let converted: Certificate = text.parse().unwrap();
        assert_eq!((converted.number(), converted.format()), (certificate.number(), format));
        if verdict.is_ok() {
            let again = briefly(|control| verify(&converted, control));
            assert!(matches!(again, Ok(()) | Err(Rejection::Cancelled)), "{text}");
        }
    }
}
