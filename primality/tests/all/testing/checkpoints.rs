use std::io;
use std::ops::ControlFlow;
use std::time::Duration;

use primality::Progress;
use primality::checkpoint::{self, Checkpoint, Saver};

use super::*;

// Every release must read these. Python's integers gave the residues, and xz the checksums.
const LUCAS_LEHMER_V1: &str = include_str!("samples/version-1-lucas-lehmer.txt");
const PROTH_V1: &str = include_str!("samples/version-1-proth.txt");
/// PARI/GP gave this one's P and residue.
const RIESEL_V2: &str = include_str!("samples/version-2-riesel.txt");
/// A sound file whose residue is the 2 that follows a wiped value.
const WIPED: &str = include_str!("samples/wiped.txt");

/// The result of a run that saves as often as it can, and the files that it saved.
fn resume(test: &Test, n: &Natural, file: Option<&str>) -> (Result<Verdict, Error>, Vec<String>) {
    let mut files = Vec::new();
    let mut save = |checkpoint: &Checkpoint| {
        files.push(checkpoint.to_string());
        Ok(())
    };
    let checkpoint = file.map(|file| Checkpoint::parse(file.as_bytes()).unwrap());
    let saver = Saver::new(&mut save).every(Duration::ZERO).resume(checkpoint);
    (test.run_with_checkpoints(n, &mut rng(1), Control::new(), saver), files)
}

#[test]
fn version_1_still_opens() {
    let auto = Test::new(Method::Auto);
    let (verdict, files) = resume(&auto, &mersenne(67), Some(LUCAS_LEHMER_V1));
    assert_eq!(verdict.unwrap().evidence.res64(), Some(0x677D_24EE_8AE3_B2C2));
    assert_eq!(files.len(), 1, "the 25 steps left are one stride");
    assert_eq!(resume(&auto, &proth(3, 189), Some(PROTH_V1)).0.unwrap().outcome, Outcome::Prime);
    for (file, step, steps) in [(LUCAS_LEHMER_V1, 40, 65), (PROTH_V1, 100, 188)] {
        let checkpoint = Checkpoint::parse(file.as_bytes()).unwrap();
        assert_eq!((checkpoint.step(), checkpoint.steps()), (step, steps));
        assert_eq!(checkpoint.to_string(), file);
    }
}

#[test]
fn version_2_still_opens() {
    let checkpoint = Checkpoint::parse(RIESEL_V2.as_bytes()).unwrap();
    assert_eq!((checkpoint.step(), checkpoint.steps()), (100, 204));
    assert_eq!(checkpoint.to_string(), RIESEL_V2);
    let (verdict, files) = resume(&Test::new(Method::Auto), &riesel(3, 206), Some(RIESEL_V2));
    assert_eq!(verdict.unwrap().outcome, Outcome::Prime);
    assert!(Checkpoint::parse(files[0].as_bytes()).unwrap().step() > 100);
}

#[test]
fn a_run_resumes_from_each_of_its_checkpoints() {
    for (test, n) in [
        (Test::new(Method::LucasLehmer), mersenne(523)),
        (Test::new(Method::Proth), proth(3, 534)),
        (Test::new(Method::Proth), proth(1, 512)),
        (Test::new(Method::Riesel), riesel(3, 470)),
        (Test::new(Method::Riesel), mersenne(523)),
        // Its sequence reaches 2 with no error.
        (Test::new(Method::Auto), riesel(19305 * 19305, 200)),
        // The first base is a square, and decides nothing.
        (with_bases(Method::Proth, &[4, 5]), proth(3, 189)),
    ] {
        let (verdict, files) = resume(&test, &n, None);
        assert_eq!(verdict, attempt(&test, &n));
        assert!(files.len() > 6);
        for (index, file) in files.iter().enumerate() {
            assert_eq!(
                resume(&test, &n, Some(file)),
                (verdict.clone(), files[index + 1..].to_vec())
            );
        }
    }
}

#[test]
fn a_cancelled_run_saves_where_it_stopped() {
    let (test, n) = (Test::new(Method::LucasLehmer), mersenne(1277));
    let mut saved = Vec::new();
    let mut save = |checkpoint: &Checkpoint| {
        saved.push(checkpoint.clone());
        Ok(())
    };
    let stop = |at: Progress| {
        if at.done < 600 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let (control, saver) =
        (Control::new().on_progress(&stop), Saver::new(&mut save).every(Duration::MAX));
    assert_eq!(test.run_with_checkpoints(&n, &mut rng(1), control, saver), Err(Error::Cancelled));
    assert!(saved.len() == 1 && (600..700).contains(&saved[0].step()));
    let (verdict, _) = resume(&test, &n, Some(&saved[0].to_string()));
    assert_eq!(verdict.unwrap().evidence.res64(), Some(0x5613_A480_590E_78BA));
}

#[test]
fn any_flipped_bit_or_lost_tail_is_refused() {
    for file in [LUCAS_LEHMER_V1, PROTH_V1, RIESEL_V2].map(str::as_bytes) {
        for index in 0..file.len() {
            assert!(Checkpoint::parse(&file[..index]).is_err());
            for bit in 0..8 {
                let mut damaged = file.to_vec();
                damaged[index] ^= 1 << bit;
                assert!(Checkpoint::parse(&damaged).is_err());
            }
        }
    }
    let parse = |from, to| Checkpoint::parse(PROTH_V1.replace(from, to).as_bytes());
    assert_eq!(parse("step 100", "step 101"), Err(checkpoint::Error::Damaged));
    assert_eq!(
        parse("checkpoint 1", "checkpoint 3"),
        Err(checkpoint::Error::UnknownVersion { version: 3 })
    );
    assert_eq!(parse("primewitness", "dear diary"), Err(checkpoint::Error::NotACheckpoint));
}

#[test]
fn another_runs_checkpoint_is_refused_before_anything_is_saved() {
    let refusal = |error| (Err(Error::Checkpoint(error)), Vec::new());
    let other = |number: &str| refusal(checkpoint::Error::OtherNumber { number: number.into() });
    let auto = Test::new(Method::Auto);
    for n in [mersenne(89), mersenne(67) - 2, proth(1, 66), natural(4)] {
        assert_eq!(resume(&auto, &n, Some(LUCAS_LEHMER_V1)), other("2^67-1"));
    }
    for n in [proth(3, 201), proth(5, 188), mersenne(191)] {
        assert_eq!(resume(&auto, &n, Some(PROTH_V1)), other("3*2^189+1"));
    }
    for n in [riesel(3, 216), riesel(5, 205), proth(3, 206)] {
        assert_eq!(resume(&auto, &n, Some(RIESEL_V2)), other("3*2^206-1"));
    }
    let other_test = resume(&Test::new(Method::Riesel), &mersenne(67), Some(LUCAS_LEHMER_V1));
    assert_eq!(other_test, refusal(checkpoint::Error::OtherTest));
    let other_base = resume(&with_bases(Method::Proth, &[7]), &proth(3, 189), Some(PROTH_V1));
    assert_eq!(other_base, refusal(checkpoint::Error::OtherBase));
    assert_eq!(
        resume(&auto, &mersenne(67), Some(WIPED)),
        refusal(checkpoint::Error::ImpossibleResidue)
    );
}

#[test]
fn a_failed_save_and_a_method_without_checkpoints_are_errors() {
    let mut full = |_: &Checkpoint| Err(io::Error::other("disk full"));
    let mut run = |method| {
        let saver = Saver::new(&mut full);
        Test::new(method).run_with_checkpoints(&mersenne(89), &mut rng(1), Control::new(), saver)
    };
    assert_eq!(run(Method::LucasLehmer), Err(Error::SaveFailed { cause: "disk full".into() }));
    assert_eq!(run(Method::Fermat), Err(Error::NoCheckpoints { method: Method::Fermat }));
}
