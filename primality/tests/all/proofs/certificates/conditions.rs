//! Each condition of each block, and the induction over the blocks.

use primality::Control;
use primality::certificate::{Certificate, Rejection, verify};

use super::{mpu_text, read};

fn certificate(n: &str, blocks: &[&str]) -> Certificate {
    read(&mpu_text(n, blocks))
}

/// Verifies one block as the proof of its own N.
fn verify_block(block: &str) -> Result<(), Rejection> {
    let n = block.split([' ', '=']).nth(2).unwrap();
    verify(&certificate(n, &[block]), Control::new())
}

/// Each case gives new values for some keys of the `sound` block, and the condition that this
/// breaks. An empty condition means that the block stays sound.
fn assert_conditions(sound: &str, cases: &[(&str, &str)]) {
    assert_eq!(verify_block(sound), Ok(()), "{sound}");
    for &(changes, expected) in cases {
        let changed = |word: &'_ str| {
            let key = word.split_inclusive('=').next().unwrap();
            changes.split(' ').find(|change| change.starts_with(key)).unwrap_or(word).to_owned()
        };
        let block = sound.split(' ').map(changed).collect::<Vec<_>>().join(" ");
        match verify_block(&block) {
            Ok(()) => assert_eq!(expected, "", "{block}"),
            Err(Rejection::Unsound { block: 1, kind, condition, .. })
                if sound.starts_with(kind) =>
            {
                assert_eq!(condition, expected, "{block}");
            }
            Err(other) => panic!("{block}: {other}"),
        }
    }
}

const ODD: &str = "N is odd and N > 2";

#[test]
fn small_conditions() {
    let cases = [
        ("N=2", ""),
        ("N=18446744073709551557", ""),
        ("N=18446744073709551629", "N < 2^64"),
        ("N=1", "N is prime"),
        ("N=3825123056546413051", "N is prime"),
    ];
    assert_conditions("Small N=5791", &cases);
}

#[test]
fn lucas_conditions() {
    let cases = [
        ("N=14", ODD),
        ("N=1", ODD),
        ("N=0", ODD),
        ("A=1", "1 < A < N"),
        ("A=13", "1 < A < N"),
        ("N=15 Q[2]=7", "A^(N-1) = 1"),
        ("Q[2]=0", "1 < Q < N - 1"),
        ("Q[2]=1", "1 < Q < N - 1"),
        ("Q[2]=12", "1 < Q < N - 1"),
        ("Q[2]=5", "Q divides N - 1"),
        ("A=4", "A^((N-1)/Q) != 1"),
        ("A=5", "A^((N-1)/Q) != 1"),
        ("Q[2]=2", "the Qs factor N - 1 completely"),
    ];
    assert_conditions("Lucas N=13 Q[1]=2 Q[2]=3 A=2", &cases);
}

#[test]
fn pocklington_conditions() {
    let cases = [
        ("N=12", ODD),
        ("Q=0", "1 < Q < N"),
        ("Q=1", "1 < Q < N"),
        ("Q=-11", "1 < Q < N"),
        ("Q=23", "1 < Q < N"),
        ("Q=7", "Q divides N - 1"),
        ("Q=22", "M is even"),
        ("N=13 Q=3", "M < Q"),
        ("N=5 Q=2 A=2", "M < Q"),
        ("A=1", "A > 1"),
        ("A=-5", "A > 1"),
        ("A=28", ""),
        ("A=23", "A^(N-1) = 1"),
        ("N=15 Q=7 A=2", "A^(N-1) = 1"),
        ("A=22", "gcd(A^M - 1, N) = 1"),
    ];
    assert_conditions("Pocklington N=23 Q=11 A=5", &cases);
}

#[test]
fn bls3_conditions() {
    let cases = [
        ("N=4 Q=3 A=3", ODD),
        ("Q=1", "1 < Q < N"),
        ("Q=2", "Q is odd"),
        ("Q=7", "Q divides N - 1"),
        ("N=43 Q=3 A=3", ""),
        ("N=49 Q=3", "2Q + 1 > sqrt(N)"),
        ("A=-18", ""),
        ("A=2", "A^((N-1)/2) = -1"),
        ("A=22", "A^(M/2) != -1"),
    ];
    assert_conditions("BLS3 N=23 Q=11 A=5", &cases);
}

#[test]
fn bls15_conditions() {
    let cases = [
        ("N=788", ODD),
        ("N=5 Q=6", "1 < Q < N"),
        ("Q=4", "Q is odd"),
        ("Q=5", "Q divides N + 1"),
        ("N=1013 Q=13", "2Q - 1 > sqrt(N)"),
        ("N=29 Q=3", "2Q - 1 > sqrt(N)"),
        // Here 2Q − 1 is above √N and Q + 1 is not.
        ("N=307 Q=11 LQ=2", ""),
        ("LP=2 LQ=1", "D != 0"),
        ("LQ=2", "Jacobi(D, N) = -1"),
        ("LP=2 LQ=1052", "Jacobi(D, N) = -1"),
        ("LP=2 LQ=2", "V_(M/2) != 0"),
        ("LQ=-3", "V_((N+1)/2) = 0"),
        ("LP=3 LQ=-1", ""),
        ("LP=-4 LQ=2", ""),
    ];
    assert_conditions("BLS15 N=1051 Q=263 LP=1 LQ=3", &cases);
}

#[test]
fn bls5_conditions() {
    let cases = [
        ("N=1010", ODD),
        ("Q[1]=1", "1 < Q < N - 1"),
        ("Q[1]=1008", "1 < Q < N - 1"),
        ("A[0]=1", "1 < A < N"),
        ("A[1]=1009", "1 < A < N"),
        ("Q[1]=5", "Q divides N - 1"),
        ("N=1015", "A^(N-1) = 1"),
        ("A[0]=4", "gcd(A^((N-1)/Q) - 1, N) = 1"),
        ("A[1]=8", "gcd(A^((N-1)/Q) - 1, N) = 1"),
        ("Q[1]=21", "gcd(F, R) = 1"),
    ];
    assert_conditions("BLS5 N=1009 Q[1]=3 A[0]=11 A[1]=11", &cases);
    const BOUND: &str = "N < (F + 1)(2F^2 + (r - 1)F + 1)";
    let cases = [
        ("N=3 A[0]=2", "1 < Q < N - 1"),
        ("N=17 A[0]=3", ""),
        ("N=19 A[0]=2", ""),
        ("N=31 A[0]=3", ""),
        // F = 16 and r = 1 put the bound at 8721.
        ("N=6673 A[0]=5", ""),
        // These two equal the bound.
        ("N=27 A[0]=26", BOUND),
        ("N=39 A[0]=38", BOUND),
        ("N=1019 A[0]=2", BOUND),
        ("N=85 A[0]=13", "s = 0 or r^2 - 8s is not a square"),
        ("N=221 A[0]=21", "s = 0 or r^2 - 8s is not a square"),
        ("N=697 A[0]=161", "s = 0 or r^2 - 8s is not a square"),
    ];
    assert_conditions("BLS5 N=1009 A[0]=11", &cases);
}

#[test]
fn ecpp_conditions() {
    const HASSE: &str = "|M - (N + 1)| <= 2 sqrt(N)";
    const BOUND: &str = "Q > (N^(1/4) + 1)^2";
    let cases = [
        ("A=-952 B=968 X=-812 Y=-284", ""),
        ("N=0", ODD),
        ("N=951", "gcd(N, 6) = 1"),
        ("A=-3 B=2", "gcd(4A^3 + 27B^2, N) = 1"),
        ("Y=285", "Y^2 = X^3 + AX + B"),
        ("M=892", HASSE),
        ("M=1016", HASSE),
        ("M=-989", HASSE),
        ("M=893", "Q divides M"),
        ("M=1015", "Q divides M"),
        ("Q=0", "1 < Q < N"),
        ("Q=989", "1 < Q < N"),
        ("Q=23", BOUND),
        // The bound is 42.98 for the sound block, 47.09 here, and exactly 36 for 625.
        ("N=1181 B=4 M=1222 Q=47 X=457 Y=95", BOUND),
        ("N=625 B=-1 M=612 Q=36 X=1 Y=1", BOUND),
        ("M=947 Q=947", "M != Q"),
        ("N=1009 A=2 B=5 M=979 Q=89 X=773 Y=986", "(M/Q)P is not the identity"),
        ("M=946", "MP is the identity"),
        ("N=935 B=-1 M=946 X=1 Y=1", "each denominator is prime to N"),
    ];
    assert_conditions("ECPP N=953 A=1 B=15 M=989 Q=43 X=141 Y=284", &cases);
}

#[test]
fn ecpp3_and_ecpp4_conditions() {
    let shared = [
        ("N=1008", ODD),
        ("N=1011", "gcd(N, 6) = 1"),
        ("T=-1", "0 <= T < N"),
        ("T=1009", "0 <= T < N"),
        ("S=5", "|M - (N + 1)| <= 2 sqrt(N)"),
        ("S=-4 R=-251", "1 < Q < N"),
        ("S=44 R=23", "Q > (N^(1/4) + 1)^2"),
        ("S=1 R=997", "M != Q"),
        ("R=241", "MP is the identity"),
    ];
    let singular = "gcd(4A^3 + 27B^2, N) = 1";
    let own = [("A=-505", "|A| <= N/2"), ("B=505", "|B| <= N/2"), ("A=-3", singular)];
    assert_conditions("ECPP3 N=1009 S=4 R=257 A=-2 B=-2 T=2", &[&shared[..], &own].concat());
    let own = [("J=-505", "|J| <= N/2"), ("J=0", singular), ("S=3 R=347 J=4 T=1", "")];
    assert_conditions("ECPP4 N=1009 S=4 R=251 J=-1 T=2", &[&shared[..], &own].concat());
}

#[test]
fn no_certificate_for_a_small_composite_passes() {
    let is_prime = |n: u64| (2..n).all(|divisor| !n.is_multiple_of(divisor));
    for n in (4..130).filter(|&n| !is_prime(n)) {
        let primes_of = |m: u64| (2..=m).filter(move |&q| m.is_multiple_of(q) && is_prime(q));
        let mut blocks = vec![format!("Small N={n}")];
        for a in 2..n {
            let all: String =
                (1..).zip(primes_of(n - 1)).map(|(i, q)| format!("Q[{i}]={q} ")).collect();
            blocks.push(format!("Lucas N={n} {all}A={a}"));
            blocks.push(format!("BLS5 N={n} A[0]={a}"));
            for q in primes_of(n - 1) {
                blocks.push(format!("Pocklington N={n} Q={q} A={a}"));
                blocks.push(format!("BLS3 N={n} Q={q} A={a}"));
                blocks.push(format!("BLS5 N={n} Q[1]={q} A[0]={} A[1]={a}", n - 1));
            }
            for q in primes_of(n + 1) {
                blocks.push(format!("BLS15 N={n} Q={q} LP={} LQ={}", a % 7, a / 7));
            }
            let q = [13, 17, 19, 23, 29][a as usize % 5];
            blocks.push(format!("ECPP N={n} A={a} B=1 M={} Q={q} X=0 Y=1", (n + q / 2) / q * q));
        }
        for block in blocks {
            assert!(verify_block(&block).is_err(), "{block}");
        }
    }
}

/// 2^89 − 1 and 2^127 − 1, and the prime 114·(2^127 − 1) + 1.
const M89: &str = "618970019642690137449562111";
const M127: &str = "170141183460469231731687303715884105727";
const ABOVE_M127: &str = "19396094914493492417412352623610788052879";

fn unproved(n: &str, blocks: &[&str]) -> Option<String> {
    match verify(&certificate(n, blocks), Control::new()) {
        Ok(()) => None,
        Err(Rejection::Unproved { n, .. }) => Some(n.to_string()),
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn every_number_that_the_proof_needs_must_be_proved() {
    let top = &format!("Pocklington N={ABOVE_M127} Q={M127} A=3");
    let lower = &format!("BLS5 N={M127} Q[1]=77158673929 Q[2]=649657 A[0]=3 A[1]=3 A[2]=3");
    assert_eq!(unproved(ABOVE_M127, &[top, lower]), None);
    assert_eq!(unproved(ABOVE_M127, &[lower, top, top]), None);
    assert_eq!(unproved(ABOVE_M127, &[top]).as_deref(), Some(M127));
    assert_eq!(unproved(ABOVE_M127, &[lower]).as_deref(), Some(ABOVE_M127));
    assert_eq!(unproved(M89, &[top, lower]).as_deref(), Some(M89));
    assert_eq!(unproved("97", &[]), None);
    // A block that is not needed must hold, but what it assumes need not be proved.
    assert_eq!(unproved("97", &[top]), None);
    assert_eq!(unproved("91", &[]).as_deref(), Some("91"));

    // This block holds, but its Q is composite, and so is its N.
    let on_composite = "Pocklington N=341 Q=170 A=2";
    assert_eq!(unproved("341", &[on_composite]).as_deref(), Some("170"));
    // Of two blocks for one number, either may be the one that proves it.
    let dead_end = &format!("Pocklington N={M127} Q=85070591730234615865843651857942052863 A=3");
    assert_eq!(unproved(ABOVE_M127, &[top, dead_end, lower]), None);
    assert!(unproved(ABOVE_M127, &[top, dead_end]).is_some());
}

#[test]
fn cycles_are_rejected() {
    // Hasse's interval reaches above N, so only Q < N stops a curve from pointing upwards.
    let upwards = "ECPP N=1009 A=5 B=1 M=1039 Q=1039 X=253 Y=716";
    let to_itself = "ECPP N=1009 A=5 B=1 M=1009 Q=1009 X=253 Y=716";
    for blocks in [&[upwards, "BLS3 N=1039 Q=1009 A=3"][..], &[to_itself]] {
        let rejection = verify(&certificate("1009", blocks), Control::new()).unwrap_err();
        assert_eq!(
            rejection.to_string(),
            "block 1 (ECPP, N = 1009) fails the condition: 1 < Q < N"
        );
    }
}

#[test]
fn an_unused_block_must_hold_too() {
    let two_blocks = certificate("23", &["BLS3 N=23 Q=11 A=5", "Small N=91"]);
    let Err(Rejection::Unsound { block, n, .. }) = verify(&two_blocks, Control::new()) else {
        panic!()
    };
    assert_eq!((block, n), (2, 91u64.into()));
}
