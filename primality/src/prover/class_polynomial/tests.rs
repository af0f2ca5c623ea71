use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::atomic::AtomicUsize;

use arith::{Integer, Modulus};

use super::*;
use crate::prover::crew::Crew;
use crate::prover::discriminants::Catalogue;
use crate::prover::forms::{class_numbers, reduced_forms};
use crate::prover::square_root::is_square;
use crate::prover::tuning::Tuning;

/// Hilbert's polynomial without its leading 1: the tower of one step, over a single genus.
fn hilbert(discriminant: i64) -> Vec<Integer> {
    let forms = reduced_forms(discriminant);
    let group = ClassGroup { degrees: vec![forms.len()], forms };
    let top = top_of_tower(&group, &[], Control::new()).unwrap();
    top.into_iter().map(|combination| &combination[0] / 2).collect()
}

#[test]
fn small_polynomials_are_the_published_ones() {
    // Weber's values, as in Cox, "Primes of the form x² + ny²", §12 and §13.
    let cases: [(i64, &[i64]); 6] = [
        (-3, &[0]),
        (-4, &[-1728]),
        (-163, &[640320 * 640320 * 640320]),
        (-15, &[-121287375, 191025]),
        (-20, &[-681472000, -1264000]),
        (-23, &[12771880859375, -5151296875, 3491750]),
    ];
    for (discriminant, lower) in cases {
        assert_eq!(
            hilbert(discriminant),
            Vec::from_iter(lower.iter().map(|&it| Integer::from(it)))
        );
    }
}

/// Checks the genera and the tower against the whole polynomial, modulo a prime that splits it.
fn assert_roots(most_size: i64) {
    let (control, busy) = (Control::new(), AtomicUsize::new(0));
    let tier = Catalogue::default().tier(Tuning::for_bits(1500), 0, control).unwrap();
    let wanted: Vec<_> = tier.iter().filter(|it| (5..most_size).contains(&-it.value)).collect();
    assert!(
        wanted.iter().any(|it| it.degree() == 12) && wanted.iter().any(|it| it.primes.len() == 4)
    );
    for discriminant in wanted {
        let size = discriminant.value.unsigned_abs();
        let norms =
            (1 << 40..).map(|t: u64| Natural::from(t).square() + size * 9 * (1 + t % 5).pow(2));
        let n = norms.filter(Natural::is_odd).find(crate::classical::is_probable_prime).unwrap();
        assert!(discriminant.primes.iter().all(|&prime| is_square(prime, &n)));
        let mut square_roots = SquareRoots::new(&n, control).unwrap();
        square_roots.learn(&discriminant.primes, Crew::new(control, &busy)).unwrap();

        let j = root_modulo(&discriminant.primes, &square_roots, control).unwrap();
        let lower = hilbert(discriminant.value).into_iter().map(|it| it.rem_euclid(&n).unwrap());
        let value = Polynomial::monic(lower.collect()).value_at(&j, &Modulus::new(&n).unwrap());
        assert_eq!(value, 0, "{}", discriminant.value);
    }
}

#[test]
fn the_tower_finds_a_root_of_the_whole_polynomial() {
    assert_roots(900);
}

#[test]
#[ignore = "slow"]
fn thorough_the_tower_finds_a_root_of_the_whole_polynomial() {
    assert_roots(8000);
}

#[test]
#[ignore = "needs PARI/GP"]
fn external_class_numbers_and_polynomials_are_paris() {
    let script = "forstep(d = -3, -5000, -1, if(d % 4 < 2, \
        print(d, \" \", isfundamental(d), \" \", qfbclassno(d), \" \", Vecrev(polclass(d)))))\n";
    let mut gp = Command::new("gp");
    let mut gp =
        gp.args(["-q", "-s", "256M"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    gp.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    let table = class_numbers(5000, || Ok(())).unwrap();
    assert_eq!(output.lines().count(), 2500);
    for line in output.lines() {
        let words = line.split([' ', ',', '[', ']']).filter(|word| !word.is_empty());
        let numbers: Vec<Integer> = words.map(|word| word.parse().unwrap()).collect();
        let [d, is_fundamental, h] = [0, 1, 2].map(|index| numbers[index].to_i64().unwrap());
        assert_eq!(reduced_forms(d).len() as i64, h, "{d}");
        assert!(is_fundamental == 0 || i64::from(table[-d as usize]) == h, "{d}");
        assert_eq!(hilbert(d), numbers[3..numbers.len() - 1], "{d}");
    }
}
