//! A checkpoint prints as it was read. Each input is tried as it is and with a right checksum
//! added, since no fuzzer would get past that by itself.
#![no_main]

use primality::checkpoint::Checkpoint;
use primewitness_fuzz::check_message;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes);
    check(&[bytes, format!("crc64 {:016x}\n", crc64(bytes)).as_bytes()].concat());
});

fn check(file: &[u8]) {
    match Checkpoint::parse(file) {
        Ok(checkpoint) => {
            assert!(checkpoint.step() <= checkpoint.steps());
            assert_eq!(Checkpoint::parse(checkpoint.to_string().as_bytes()), Ok(checkpoint));
        }
        Err(error) => check_message(&error.to_string()),
    }
}

/// CRC-64/XZ, one bit at a time.
fn crc64(bytes: &[u8]) -> u64 {
    let shift = |crc: u64, _| (crc >> 1) ^ ((crc & 1) * 0xC96C_5795_D787_0F42);
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u64::from(byte), shift))
}
