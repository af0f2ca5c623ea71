//! No certificate for a composite passes, in any format.

use arith::{Integer, Natural};
use primality::Control;
use primality::certificate::{Certificate, verify};

use super::{SAMPLES, mpu_text, outcome, read};

/// Whether two bases show that n is composite.
fn fails_fermat(n: &Natural) -> bool {
    [2u64, 3].into_iter().any(|a| Natural::from(a).pow_mod(n, n) != Ok(Natural::from(a) % n))
}

/// Each number of each sample is changed in eight ways, alone and wherever else it stands.
#[test]
fn changing_a_number_never_proves_a_composite() {
    let (mut accepted, mut rejected) = (0, 0);
    for sample in SAMPLES {
        let radix = if sample.contains('$') { 16 } else { 10 };
        let is_digit = |c: char| c.is_digit(radix) && !c.is_lowercase();
        let starts = sample.match_indices([' ', '[', '$', '=', '-']).map(|(index, _)| index + 1);
        for (before, rest) in starts.map(|start| sample.split_at(start)) {
            let (digits, after) = rest.split_at(rest.find(|c| !is_digit(c)).unwrap_or(0));
            let Ok(old) = Natural::from_str_radix(digits, radix) else { continue };
            let near = [&old + 1, &old + 2, old.abs_diff(&2u64.into()), &old * 3, &old / 2];
            for new in near.into_iter().chain([old.square(), Natural::ZERO, Natural::ONE]) {
                let new = new.to_str_radix(radix).unwrap();
                for text in [format!("{before}{new}{after}"), sample.replace(digits, &new)] {
                    let Ok(changed) = text.parse::<Certificate>() else { continue };
                    if verify(&changed, Control::new().threads(1)).is_err() {
                        rejected += 1;
                    } else {
                        assert!(!fails_fermat(changed.number()), "{text}");
                        accepted += 1;
                    }
                }
            }
        }
    }
    // Another base or another point often proves the same prime.
    assert!(accepted > 50 && rejected > 1000, "{accepted} and {rejected}");
}

/// N = pq. Modulo q all is well: the curve has the prime order R, which is large enough for N.
/// Modulo p the point has a small order, so a denominator vanishes midway through the multiple by
/// R, and Z stays 0 there. A verifier that asks only whether the last Z is 0 modulo N is fooled.
#[test]
fn a_denominator_that_vanishes_modulo_one_prime_is_seen() {
    // Each has p, q and R, and then a, b, x and y. The point's orders modulo p are 37 and 41.
    let forgeries: [([i64; 3], [i64; 4]); 2] = [
        (
            [41, 23647822644539, 23647822169093],
            [-140782977634459, -403826362368995, 204372217525571, 121631217115000],
        ),
        (
            [43, 18321526652617, 18321525739507],
            [362167285810222, -56064739825410, 696835147318879, 24624826046236],
        ),
    ];
    let hex = |value: i64| format!("{:#x}", Integer::from(value));
    for ([p, q, r], [a, b, x, y]) in forgeries {
        let (n, m) = (p * q, p * r);
        let primo = |format: u8, order: String| {
            let start = format!("[PRIMO - Primality Certificate]\nFormat={format}\n[Candidate]");
            let curve = format!("A={}\nB={}\nT={}", hex(a), hex(b), hex(x));
            format!("{start}\nN={}\n[1]\nS={}\n{order}\n{curve}", hex(n), hex(p))
        };
        let mpu = |block: String| mpu_text(&n.to_string(), &[&block]);
        let texts = [
            mpu(format!("ECPP N={n} A={a} B={b} M={m} Q={r} X={x} Y={y}")),
            mpu(format!("ECPP3 N={n} S={p} R={r} A={a} B={b} T={x}")),
            primo(3, format!("Type=3\nR={}", hex(r))),
            primo(4, format!("W={}", hex(n + 1 - m))),
            format!("[[{n}, {}, {p}, {a}, [{x}, {y}]]]", n + 1 - m),
        ];
        for text in texts {
            let found = outcome(&text);
            assert!(found.ends_with("each denominator is prime to N"), "{text}: {found}");
        }
    }
}

#[test]
fn no_truncation_proves_more_than_it_holds() {
    for sample in SAMPLES {
        let whole = read(sample);
        // The rest of the first sample's blocks are not needed.
        let complete = sample.find("----").unwrap_or(sample.len());
        for start in (0..=complete).filter_map(|end| sample[..end].parse::<Certificate>().ok()) {
            let passes = verify(&start, Control::new().threads(1)).is_ok();
            assert!(!passes || start.number().bits() <= 64 || start == whole, "{start}");
        }
    }
}
