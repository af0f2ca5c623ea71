use primality::certificate::{Certificate, Format};

use super::{MPU, converted, outcome};

#[test]
fn the_sample_is_read_verified_and_written_back() {
    let sample: Certificate = MPU.parse().unwrap();
    assert_eq!(sample.number().to_string(), "19396094914493492417412352623610788052879");
    assert_eq!(sample.block_count(), 9);
    assert_eq!((sample.format(), &*outcome(MPU)), (Format::Mpu, "valid"));
    assert_eq!(converted(MPU, Format::Mpu), sample.to_string());
    assert_eq!(sample.to_string().lines().collect::<Vec<_>>(), MPU.lines().collect::<Vec<_>>());
}

#[test]
fn layout_does_not_change_the_meaning() {
    let sample: Certificate = MPU.parse().unwrap();
    let text = sample.to_string();
    let variants = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \n\t# remark\n  "),
        format!("\u{feff}{text}"),
        format!("Dear reader,\nN 12\nType Small\n{text}"),
        text.replace("Version 1.0", "Version 1.0\nBase 10"),
        text.replace('\n', "\nBase 10\n"),
        text.replace("Version 1.0", ""),
        text.replace("BLS", "bls").replace("\nQ ", "\nq\t 00").replace("----", "-"),
        text.replace("N 23\nQ 11\nA 5", "A 5\nQ 11\nN 23"),
        text.replace("Q[1] 649657", "A[0] 3\nQ[1] 649657").replace("929\nA[0] 3", "929"),
    ];
    for variant in variants {
        assert_eq!(variant.parse().as_ref(), Ok(&sample), "{variant}");
    }
    let without = text.replace("A[1] 3\n", "").parse::<Certificate>().unwrap();
    assert_eq!(without.to_string(), text.replace("A[1] 3", "A[1] 2"));
}

#[test]
fn faults_are_named_with_their_line() {
    let text = MPU.parse::<Certificate>().unwrap().to_string();
    let cases = [
        ("[MPU - Primality Certificate]", "", "this is not a certificate"),
        ("[MPU", "[GMP", "line 1: expected [MPU - Primality Certificate] or [PRIMO"),
        ("Version 1.0", "Version 2.0", "line 2: expected Version 1.0"),
        ("Version 1.0", "Base 16", "line 2: expected Base 10"),
        ("Type Pocklington", "Base 16", "line 7: expected the \"Type\" line of a block"),
        ("Proof for:", "Type Small", "line 4: expected \"Proof for:\""),
        ("for:\nN", "for:\nQ", "line 5: expected N"),
        ("for:\nN ", "for:\nN -", "line 5: N cannot be negative"),
        ("Type Pocklington", "Proof for:", "line 7: a second certificate"),
        ("Type Pocklington", "[MPU - Primality Certificate]", "line 7: a second certificate"),
        ("Type Pocklington", "Type Pepin", "line 7: unknown block type \"Pepin\""),
        (
            "Type Pocklington",
            "\u{1b}[2J",
            "line 7: expected the \"Type\" line of a block, found \"\\u{1b}",
        ),
        ("\nA 3", "\nA 12abc", "line 10: the value of A must be a decimal number, not \"12abc\""),
        ("\nA 3", "\nA +3", "line 10: the value of A must"),
        ("\nA 3", "\nA", "line 10: the value of A must"),
        ("\nA 3", "\nQ 3", "line 10: expected A, found \"Q 3\""),
        ("\nA 3", "\nZ 3", "line 10: expected A"),
        ("\nA 3", "\n", "line 12: expected A"),
        ("Q[1] 649657", "Q[2] 649657", "line 14: expected Q[1], the A of"),
        ("Q[1] 649657", "A[1] 3", "line 14: expected Q[1], the A of"),
        ("Q[1] 649657", "Q[1] -649657", "line 14: Q[1] cannot be negative"),
        ("Q[1] 649657", "N 7", "line 14: expected Q[1]"),
        ("A[1] 3", "A[0] 3", "line 17: expected Q[3]"),
        ("----", "", "line 21: expected Q[3]"),
        ("N 13\n", "", "expected N, found \"A 2\""),
        ("Small\nN 2", "Small", "the text ends where N should follow"),
    ];
    for (old, new, expected) in cases {
        let error = text.replacen(old, new, 1).parse::<Certificate>().unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
        assert_eq!(error.line().is_some(), error.to_string().starts_with("line"));
    }
}
