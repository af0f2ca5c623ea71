use arith::Natural;
use primality::certificate::Format;

use super::{
    MPU, PARI_CURVES, PARI_TREE, PRIMO_4, assert_outcomes, converted, mpu_text, outcome, read,
};

#[test]
fn the_samples_are_read_verified_and_written_back() {
    let samples = [
        (PARI_CURVES, "1186840450017381448528762899527", 2),
        (PARI_TREE, "56668397794435742565553", 3),
        ("41\n", "41", 0),
    ];
    for (text, n, blocks) in samples {
        let sample = read(text);
        assert_eq!((&*sample.number().to_string(), sample.block_count()), (n, blocks));
        assert_eq!((sample.format(), &*outcome(text)), (Format::Pari, "valid"));
        assert_eq!(converted(text, Format::Pari), text);
        let mpu = converted(text, Format::Mpu);
        assert_eq!((&*outcome(&mpu), &*converted(&mpu, Format::Pari)), ("valid", text));
        for spaced in [text.replace(' ', ""), text.replace('[', "\r\n[\t").replace(',', " ,")] {
            assert_eq!(read(&spaced), sample);
        }
    }
}

#[test]
fn faults_are_named_with_their_place() {
    let cases = [
        ("527, ", "527 ", "malformed: line 1: column 35: expected \",\", found \"-18668"),
        ("527, ", "527,\n  x", "malformed: line 2: column 3: expected the digits of a number"),
        ("[167", "[-167", "expected the digits of a number, found \"-167"),
        ("967,", "967.0,", "expected \",\", found \".0"),
        ("582]", "582, 1]", "expected \"]\", found \", 1"),
        ("]]]", "]]", "malformed: the text ends where \"]\" should follow"),
        ("]]]", "]]]]", "expected the end of the certificate"),
        ("]]]", "]],]", "expected \"[\""),
        ("[[", "c = [[", "malformed: this is not a certificate"),
    ];
    assert_outcomes(PARI_CURVES, &cases);
    assert!(outcome("7\n11\n").starts_with("malformed: line 2: column 1: expected the end"));
    assert!(outcome("[23, []]").starts_with("malformed: line 1: column 7: expected the digits"));
    assert!(outcome("[]").starts_with("malformed: this is not a certificate"));
}

#[test]
fn unsound_proofs_are_rejected() {
    let cases = [
        ("7073593967", "7073593968", "fails the condition: s divides N + 1 - t"),
        ("7073593967", "0", "fails the condition: s divides N + 1 - t"),
        ("7073593967", "-7073593967", "fails the condition: 1 < Q < N"),
        ("[[1186840450017381448528762899527", "[[0", "rejected: block 1"),
        ("318]", "319]", "rejected: block 2"),
    ];
    assert_outcomes(PARI_CURVES, &cases);
    let cases = [
        ("[2, 3, ", "[3, 3, ", "valid"),
        ("[2, 3, ", "[2, 5, ", "fails the condition: Q divides N - 1"),
        ("[2, 3, ", "[2, 0, ", "fails the condition: 1 < Q < N - 1"),
        ("449, 2,", "449, 1,", "fails the condition: 1 < A < N"),
        ("5, 13, 397, 2113", "5, 13", "rejected: block 3"),
        ("5, 13", "65", "rejected: the proof needs 65 to be prime, and it is not"),
        ("[147573952589676412931, [2, 5, 13, 397, 2113]]", "41", "its block is missing"),
    ];
    assert_outcomes(PARI_TREE, &cases);
    // No base serves for the Carmichael number 1729 = 2^6·3^3 + 1 unless it has a common factor.
    for text in ["91", "1", "[1729, [2, 3]]", "[85, [2]]", "[2, [2]]", "[0, [2]]"] {
        assert!(outcome(text).starts_with("rejected"), "{text}");
    }
}

#[test]
fn bases_are_found_where_every_small_one_is_a_square() {
    let primes = "2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47";
    assert_eq!(outcome(&format!("[{}, [{primes}]]", Natural::factorial(154) + 1)), "valid");
}

#[test]
fn other_blocks_are_converted_where_they_fit() {
    // The two curves at the end of Primo's sample.
    let mpu = converted(PRIMO_4, Format::Mpu);
    let start = |n: &str| mpu.replacen(&read(&mpu).number().to_string(), n, 1);
    let curves = converted(&start("1186840450017381448528762899527"), Format::Pari);
    assert_eq!((&*outcome(&curves), read(&curves).block_count()), ("valid", 2));

    let error = converted(PRIMO_4, Format::Pari);
    assert!(error.starts_with("the pari format cannot hold the BLS15 block for "), "{error}");
    assert!(error.ends_with("all curves, or all from N - 1"));

    let [top, m127] =
        ["19396094914493492417412352623610788052879", "170141183460469231731687303715884105727"];
    let expected = format!("[{top}, [2, [{m127}, 3, [{m127}, [2, 649657, 77158673929]]]]]\n");
    assert_eq!(converted(MPU, Format::Pari), expected);
    // 3·2^66 + 1
    let n = "221360928884514619393";
    let lucas = mpu_text(n, &[&format!("Lucas N={n} Q[1]=3 Q[2]=2 A=10")]);
    assert_eq!(converted(&lucas, Format::Pari), format!("[{n}, [2, 3]]\n"));

    // F = 2^22 is within the bound of BLS5, though below the cube root.
    let n = "73786993887078776833";
    let close = mpu_text(n, &[&format!("BLS5 N={n} A[0]=5")]);
    assert_eq!(outcome(&close), "valid");
    assert!(converted(&close, Format::Pari).ends_with("above the cube root of N"));
}

#[test]
fn nesting_and_sizes_have_limits() {
    let nested = |levels| format!("{}5{}", "[11, [[5, 2, ".repeat(levels), "]]]".repeat(levels));
    assert_eq!(outcome(&nested(85)), "valid");
    assert!(outcome(&nested(86)).ends_with("over the limit of 256 nested vectors"));
    let long = format!("[7, [{}3]]", "3, ".repeat(65536));
    assert!(outcome(&long).ends_with("over the limit of 65536 steps and primes"));
    assert!(outcome(&"9".repeat(400_000)).ends_with("over the limit of 1048576 bits"));

    // The writer keeps to the same limit. It does not ask whether these blocks hold.
    let ladder = |levels: usize| {
        let (mut n, mut blocks) = (Natural::from(u64::MAX - 58), Vec::new());
        for _ in 0..levels {
            blocks.push(format!("Pocklington N={} Q={n} A=2", &n * 2 + 1));
            n = n * 2 + 1;
        }
        mpu_text(&n.to_string(), &Vec::from_iter(blocks.iter().map(String::as_str)))
    };
    assert_eq!(read(&converted(&ladder(85), Format::Pari)).block_count(), 85);
    assert!(converted(&ladder(86), Format::Pari).ends_with("more than 256 brackets"));
}
