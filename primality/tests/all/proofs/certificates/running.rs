//! Threads, progress and cancellation.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::thread;

use arith::Natural;
use primality::certificate::{Certificate, Rejection, verify};
use primality::{Control, Progress};

use super::{MPU, PARI_CURVES, PARI_TREE, mpu_text, read};

/// Runs `job`, which is cancelled at report number `last`. Returns the count of reports too.
fn until_report<T>(last: u32, threads: usize, job: impl FnOnce(Control) -> T) -> (T, u32) {
    let reports = AtomicU32::new(0);
    let watch = |_| match reports.fetch_add(1, Relaxed) + 1 {
        count if count < last => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    (job(Control::new().threads(threads).on_progress(&watch)), reports.into_inner())
}

/// Blocks for the number 3·2^20000 + 5 that pass the cheap conditions, and would take long to fail.
fn slow_blocks() -> [String; 3] {
    let n = Natural::power_of_two(20_000) * 3 + 5;
    let (half_below, half_above) = ((&n - 1) >> 2, (&n + 1) >> 1);
    [
        format!("Pocklington N={n} Q={half_below} A=3"),
        format!("BLS15 N={n} Q={half_above} LP=2 LQ=-1"),
        format!("ECPP N={n} A=0 B=3 M={} Q={half_above} X=1 Y=2", &n + 1),
    ]
}

#[test]
fn a_long_block_is_cancelled_from_within() {
    for block in slow_blocks() {
        let certificate = read(&mpu_text("7", &[&block]));
        let outcome = until_report(6, 1, |control| verify(&certificate, control));
        assert_eq!(outcome, (Err(Rejection::Cancelled), 6), "{}", &block[..5]);
    }
}

#[test]
fn the_search_for_bases_is_cancelled() {
    let (result, _) = until_report(2, 1, |control| Certificate::read(PARI_TREE, control));
    assert_eq!(result.unwrap_err().to_string(), "the job was cancelled");
}

#[test]
fn a_failure_ends_the_later_blocks_and_the_first_is_named() {
    let [_, _, slow] = slow_blocks();
    let certificate = read(&mpu_text("7", &["Small N=7", "Small N=91", "Small N=9", &slow, &slow]));
    for threads in [1, 2, 5] {
        let (result, reports) = until_report(500, threads, |control| verify(&certificate, control));
        assert!(matches!(result, Err(Rejection::Unsound { block: 2, .. })) && reports < 500);
    }
}

/// The threads that report, and their reports.
fn reports(text: &str, threads: usize) -> (usize, Vec<Progress>) {
    let seen = Mutex::new((HashSet::new(), Vec::new()));
    let watch = |progress| {
        let mut seen = seen.lock().unwrap();
        seen.0.insert(thread::current().id());
        seen.1.push(progress);
        drop(seen);
        thread::sleep(std::time::Duration::from_micros(200));
        ControlFlow::Continue(())
    };
    assert_eq!(verify(&read(text), Control::new().threads(threads).on_progress(&watch)), Ok(()));
    let (threads, reports) = seen.into_inner().unwrap();
    (threads.len(), reports)
}

#[test]
fn only_a_certificate_that_is_worth_it_gets_threads() {
    let blocks = &MPU[MPU.find("Type").unwrap()..];
    assert_eq!(reports(&format!("{MPU}{}", blocks.repeat(20)), 2).0, 2);
    assert_eq!(reports(PARI_CURVES, 2).0, 1);
}

#[test]
fn progress_weighs_the_blocks_and_is_not_reported_at_every_step() {
    let (_, reports) = reports(PARI_CURVES, 1);
    let last = reports.last().unwrap();
    // The first of the two steps has 100 bits, and the second 68.
    let share = last.done as f64 / last.total.unwrap() as f64;
    assert!(reports[0].done == 0 && (0.7..0.8).contains(&share) && reports.len() < 8);
}
