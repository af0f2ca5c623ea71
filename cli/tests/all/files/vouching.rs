//! Exit status 0 vouches for every number in a file. So a file with one composite, in any layout
//! and damaged in any one ordinary way, never exits with 0.

use rand::rngs::ChaCha12Rng;
use rand::{RngExt, SeedableRng};

use crate::support::run_with_input;

/// A layout: its options, the lines at its top, and how it writes a prime and a composite. The
/// fields around the composite are prime, and so is the last piece of one that has several lines,
/// so that a misreading would show as exit status 0.
struct Layout(&'static str, &'static str, &'static str, &'static str);

const LAYOUTS: &[Layout] = &[
    Layout("", "", "7", "385"),
    Layout("", "Primes to test", "7", "385"),
    Layout("", "n", "7, 11", "5, 385"),
    Layout("", "", "\"7\"", "\"385\""),
    Layout("", "", "q = 7", "p = 385"),
    Layout("", "", "q: 7", "p: 385"),
    Layout("", "", "R(2)", "R(4)"),
    Layout("", "", "2^5 - 1", "2^11 - 1"),
    Layout("", "", "0x7", "0x181"),
    Layout("", "", "1\\\n1", "11\\\n3113"),
    Layout("", "", "q = 7", "N = 100000000000000000041\n    10000000019"),
    Layout("--one-per-line", "", "1 000 003", "101 103"),
    Layout("--radix 16", "", "FB", "FFFFFFFE"),
    Layout("--radix 16", "", "", "FFFFFFFD FFFFFFFF\nFFFFFFBF FFFFFF9D"),
    Layout("", "ABC $a*2^$b+1", "3 2", "3 7"),
    Layout("", "1000000:M:1:2:258", "3 2", "5 3"),
    Layout("", "", "20240101120029 2 5 7 7 2 FB", "20240101120029 2 5 7 7 2 FD"),
    Layout("", "Private-Key: (9 bit)", "q:\n    00:\n    fb", "p:\n    01:\n    83"),
    Layout("", "Certificate:", "    E: 7 (0x7)", "    Modulus:\n        01:\n        83"),
    Layout("--column n", "name,n", "bob,7", "ann,385"),
    Layout("--column 2", "name;n", "bob;7", "ann;385"),
    Layout("--column n", "id,n,bits", "2,7,3", "3,385,5"),
    Layout("--column n", "n\tnote", "7\t\"x y\"", "385\t\"z\""),
    Layout("--column 2", "", "2 7", "3 385"),
    Layout("--column 1", "", "7 11", "385 101"),
    Layout("--column n", "n", "7", "385"),
];

/// Each takes a line and the next, and gives what they become. None takes a digit away, or makes a
/// comment of a number: the file would then be another, and rightly all prime.
const DAMAGES: &[fn(&str, &str) -> String] = &[
    |line, next| format!("{line} {next}"),
    |line, next| format!("{next}\n{line}"),
    |line, next| format!("{line}\n{line}\n{next}"),
    |line, next| format!("{line}\n\n{next}"),
    |line, next| format!("Some primes\n{line}\n{next}"),
    |line, next| format!("#VALUE!\n{line}\n{next}"),
    |line, next| format!("   {line}\n{next}"),
    |line, next| format!("{}\n{next}", line.trim_start()),
    |line, next| format!("x{line}\n{next}"),
    |line, next| format!("?{line}\n{next}"),
    |line, next| format!("\u{feff}{line}\n{next}"),
    |line, next| format!("- {line}\n{next}"),
    |line, next| format!("\"{line}\n{next}"),
    |line, next| format!("\"{line}\"\n{next}"),
    |line, next| format!("({line}\n{next}"),
    |line, next| format!("see {line}\n{next}"),
    |line, next| format!("{line}x\n{next}"),
    |line, next| format!("{line}.\n{next}"),
    |line, next| format!("{line},\n{next}"),
    |line, next| format!("{line} is new here\n{next}"),
    |line, next| format!("{line} # a remark\n{next}"),
    |line, next| format!("{}\n{next}", line.to_uppercase()),
    |line, next| format!("{}\n{next}", line.to_lowercase()),
    |line, next| format!("{}\n{next}", line.replacen('"', "", 1)),
    |line, next| format!("{}\n{next}", line.strip_suffix(['"', ':', ')', '\\']).unwrap_or(line)),
    |line, next| format!("{}\n{next}", line.replacen([',', ';', '\t', '=', ':'], " ", 1)),
    |line, next| format!("{}\n{next}", line.replacen([',', ';', '\t', '=', ':'], "", 1)),
    |line, next| format!("{}\n{next}", line.replace(',', ";")),
    |line, next| format!("{}\n{next}", line.replace(' ', "\t")),
    |line, next| format!("{}\n{next}", line.replace(' ', "\u{a0}")),
    |line, next| format!("{}\n{next}", line.replacen('3', "З", 1).replacen('1', "l", 1)),
];

impl Layout {
    fn file(&self, rows: &[&str]) -> String {
        [&[self.1], rows].concat().join("\n").trim_start_matches('\n').to_owned() + "\n"
    }

    fn status(&self, file: &str) -> i32 {
        let options = ["test", "--quiet"].into_iter().chain(self.0.split_whitespace());
        run_with_input(&options.collect::<Vec<_>>(), file.as_bytes()).code
    }

    /// Every file of three rows, one of them composite, with every damage at every line.
    fn damaged_files(&self) -> Vec<String> {
        let mut files = Vec::new();
        for place in 0..3 {
            let mut rows = [self.2; 3];
            rows[place] = self.3;
            let file = self.file(&rows);
            let lines: Vec<&str> = file.split('\n').collect();
            for (at, pair) in lines.windows(2).enumerate() {
                for damage in DAMAGES {
                    let damaged = damage(pair[0], pair[1]);
                    files.push([&lines[..at], &[&damaged], &lines[at + 2..]].concat().join("\n"));
                }
            }
        }
        files.sort();
        files.dedup();
        files
    }
}

/// The files that exit with 0, out of those that `is_tried` picks.
fn vouched_for(mut is_tried: impl FnMut() -> bool) -> Vec<(&'static str, String)> {
    let mut found = Vec::new();
    for layout in LAYOUTS {
        let files = layout.damaged_files().into_iter().filter(|_| is_tried());
        found.extend(files.filter(|file| layout.status(file) == 0).map(|file| (layout.0, file)));
    }
    found
}

#[test]
fn each_layout_tells_its_composite_from_its_primes() {
    for layout @ &Layout(_, _, prime, composite) in LAYOUTS {
        assert_eq!(layout.status(&layout.file(&[composite, prime])), 1, "{composite}");
        if !prime.is_empty() {
            assert_eq!(layout.status(&layout.file(&[prime, prime])), 0, "{prime}");
        }
    }
}

#[test]
fn a_damaged_file_with_a_composite_never_exits_with_0() {
    let mut rng = ChaCha12Rng::seed_from_u64(10);
    assert_eq!(vouched_for(|| rng.random_ratio(1, 30)), []);
}

#[test]
#[ignore = "runs the program some 7000 times"]
fn thorough_no_damage_at_any_line_hides_a_composite() {
    assert_eq!(vouched_for(|| true), []);
}
