use primality::certificate::Format;

use super::{
    MPU, PARI_CURVES, PARI_TREE, PRIMO_3, PRIMO_4, assert_outcomes, converted, mpu_text, outcome,
    read,
};

const HEADER: &str = "[PRIMO - Primality Certificate]";

#[test]
fn the_samples_are_read_verified_and_written_back() {
    let sample = read(PRIMO_4);
    assert_eq!(sample.number().to_string(), "113936683201668619058761238354569");
    assert_eq!((sample.format(), sample.block_count()), (Format::Primo, 4));
    assert_eq!(outcome(PRIMO_4), "valid");
    assert_eq!(converted(PRIMO_4, Format::Primo), PRIMO_4);
    assert_eq!(read(PRIMO_3), sample);
    assert_eq!(converted(&converted(PRIMO_4, Format::Mpu), Format::Primo), PRIMO_4);
}

#[test]
fn layout_and_unknown_keys_do_not_change_the_meaning() {
    let variants = [
        PRIMO_4.replace('\n', "\r\n"),
        PRIMO_4.replace('\n', " \n; remark\n\t").replace('=', " = "),
        PRIMO_4.replace('$', "0x00").replace("A=", "a=").replace("D8", "d8"),
        PRIMO_4.replace("B=$0", "B=0").replace("TestCount=4", "Version=4.3.3 - LX64"),
        PRIMO_4.replace("[Candidate]", "[Comments]\nN=$4\nany text\n[candidate]\nFile=/a=b"),
        format!("\u{feff}Dear reader,\n{PRIMO_4}\n[Signature]\n1=$06\nS=$1"),
    ];
    for variant in variants {
        assert_eq!(read(&variant), read(PRIMO_4), "{variant}");
    }
}

#[test]
fn faults_are_named_with_their_line() {
    let hex = "must be hexadecimal and marked with $ or 0x";
    let keys = "malformed: line 16: a step has the keys";
    let cases = [
        ("Format=4", "Format=2", "malformed: line 2: expected Format=3 or Format=4"),
        ("Format=4", "", "malformed: after the header: this section lacks Format"),
        ("TestCount=4", "TestCount=5", "malformed: line 3: expected TestCount=4"),
        ("[Candidate]", "[Number]", "malformed: the text ends where [Candidate] should follow"),
        ("N=", "M=", "malformed: line 5: this section lacks N"),
        ("N=", "N=-", "malformed: line 6: N cannot be negative"),
        ("N=$59E1", "N=$59E1\n", "malformed: line 7: expected KEY=VALUE"),
        ("[2]", "[3]", "malformed: line 12: expected [2]"),
        ("[2]", "[Candidate]", "malformed: line 12: a second certificate"),
        ("[2]", HEADER, "malformed: line 12: a second certificate"),
        ("S=$18", "S=18", hex),
        ("S=$18", "S=$", hex),
        ("S=$18", "S=$1G", hex),
        ("S=$18", "S=$-18", hex),
        ("B=$2", "s$=18", "malformed: line 10: S stands twice"),
        ("S=$18", "", "malformed: line 8: this section lacks S"),
        ("J=-$D8000", "", keys),
        ("J=-$D8000", "J=-$D8000\nA=0", keys),
    ];
    assert_outcomes(PRIMO_4, &cases);
    let cases = [
        ("Type=1", "Type=0", "malformed: line 9: expected a Type from 1 to 4"),
        ("Type=0", "Type=5", "expected a Type from 1 to 4"),
        ("Type=4", "Type=3", "this section lacks A"),
        ("\nR$", "\nW$", "malformed: line 8: this section lacks R"),
    ];
    assert_outcomes(PRIMO_3, &cases);
}

#[test]
fn steps_that_do_not_divide_are_unsound() {
    let cases = [
        ("S=$18", "S=$16", "fails the condition: N - 1 = SR with R > 0"),
        ("S=$18", "S=0", "rejected: block 1"),
        ("S=$18", "S=-$18", "rejected: block 1"),
        ("S=$4", "S=$7", "fails the condition: N + 1 = SR with R > 0"),
        ("4D6B", "4D6C", "fails the condition: N + 1 - W = SR with R > 0"),
        ("4D6B", "4D6C", "rejected: block 3"),
    ];
    assert_outcomes(PRIMO_4, &cases);
    let cases = [
        ("S$=18", "S$=1A", "fails the condition: N - 1 = SR with R > 0"),
        ("S$=4", "S$=6", "fails the condition: N + 1 = SR with R > 0"),
        ("S$=1A59E7A6F\nR$=", "S$=-1A59E7A6F\nR$=-", "fails the condition: R > 0"),
    ];
    assert_outcomes(PRIMO_3, &cases);
    let broken = PRIMO_4.replace("4D6B", "4D6C");
    assert!(converted(&broken, Format::Mpu).ends_with("its numbers do not fit together"));
    assert!(outcome(&read(&broken).to_string()).starts_with("rejected"));
}

#[test]
fn what_is_left_at_the_end_must_be_a_small_prime() {
    let bare = |n: &str| outcome(&format!("{HEADER}\nFormat=4\nTestCount=0\n[Candidate]\nN={n}"));
    assert_eq!(bare("$29"), "valid");
    assert_eq!(bare("$5B"), "rejected: the proof needs 91 to be prime, and it is not");
    assert!(bare("$1000000000000000D").ends_with("its block is missing"));
}

#[test]
fn only_the_format_of_mpu_refuses_a_curve_of_prime_order() {
    let step = "[1]\nS=$1\nW=$1F4653A53\nA=$0\nB=$7\nT=$ADFDDA2E02296C4E\n";
    let text =
        format!("{HEADER}\nFormat=4\nTestCount=1\n\n[Candidate]\nN=$100000000000014FD\n\n{step}");
    let pari = converted(&text, Format::Pari);
    assert_eq!(converted(&text, Format::Primo), text);
    for text in [text, pari] {
        assert_eq!(outcome(&text), "valid");
        assert!(converted(&text, Format::Mpu).ends_with("it needs M != Q"));
        assert!(outcome(&read(&text).to_string()).ends_with("M != Q"));
    }
}

#[test]
fn other_blocks_are_converted_where_they_fit() {
    for sample in [PARI_CURVES, &mpu_text("97", &["Small N=97"])] {
        let text = converted(sample, Format::Primo);
        assert_eq!((&*outcome(&text), read(&text).number()), ("valid", read(sample).number()));
    }
    // 8·147573952589676412931 + 1, whose large prime has no large prime below it.
    let error = converted(PARI_TREE, Format::Primo);
    let start = "the primo format cannot hold the BLS5 block for 147573952589676412931: ";
    assert!(error.starts_with(start) && error.ends_with("square root of N"), "{error}");
    assert!(converted(MPU, Format::Primo).contains("cannot hold the BLS5 block"));

    let mpu = converted(PRIMO_4, Format::Mpu);
    let as_bls3 = mpu.replace("Pocklington", "BLS3").replace("\nA 2\n", "\nA 11\n");
    assert_eq!(converted(&as_bls3, Format::Primo), PRIMO_4.replace("B=$2", "B=$B"));
    for parameters in ["LP 1\nLQ 5", "LP 2\nLQ -5"] {
        let error = converted(&mpu.replace("LP 2\nLQ 5", parameters), Format::Primo);
        assert!(error.contains("cannot hold the BLS15 block"), "{error}");
    }
    let cut_short = &mpu[..mpu.rfind("Type").unwrap()];
    assert!(converted(cut_short, Format::Primo).starts_with("the blocks do not lead from"));
}

#[test]
fn sizes_have_limits() {
    let file = |hex_digits: usize, steps: usize| {
        let steps: String = (1..=steps).map(|i| format!("[{i}]\nS=$1\nB=$2\n")).collect();
        format!("{HEADER}\nFormat=4\n[Candidate]\nN=${}\n{steps}", "F".repeat(hex_digits))
    };
    assert_eq!(read(&file(1 << 18, 0)).number().bits(), 1 << 20);
    assert!(outcome(&file((1 << 18) + 1, 0)).ends_with("over the limit of 1048576 bits"));
    assert!(outcome(&file(1 << 18, 257)).ends_with("over the limit of 268435456 bits in all"));
    assert!(outcome(&file(1, 65537)).ends_with("over the limit of 65536 steps"));
}
