use std::cell::RefCell;
use std::collections::HashSet;
use std::ops::ControlFlow;

use arith::cost::{Model, tally_word_operations};
use arith::{LIMB_BITS, Natural};
use primality::measure::{self, Experiment, Measurement, Quantity, Stop, Subject, sizes_between};
use primality::{Cancelled, Control, Progress};
use rand::RngExt;

fn run(experiment: &Experiment, subject: &Subject) -> Measurement {
    experiment.run(subject, Control::new()).unwrap()
}

fn means(measurement: &Measurement) -> Vec<f64> {
    measurement.points.iter().map(|point| point.limb_operations.mean).collect()
}

/// A subject that only claims to work, so that any cost can be tried in no time.
fn costing(cost: fn(u64) -> u64) -> Subject<'static> {
    Subject::new("made up", |bits, _| bits, move |&bits, _| tally_word_operations(cost(bits)))
}

#[test]
fn ranges_double_unless_they_are_narrow_or_within_a_word() {
    assert_eq!(sizes_between(256, 4096), [256, 512, 1024, 2048, 4096]);
    assert_eq!(sizes_between(8, 64), [8, 15, 22, 29, 36, 43, 50, 57, 64]);
    assert_eq!(sizes_between(1000, 1800).len(), 9);
    assert_eq!((sizes_between(7, 7), sizes_between(8, 7)), (vec![7], vec![]));
    assert_eq!(sizes_between(1, u64::MAX).last(), Some(&u64::MAX));
}

#[test]
fn a_product_costs_the_square_of_its_limbs_and_building_it_nothing() {
    let experiment = Experiment::new(1).sizes([640, 64, 6400]).runs(2);
    let squares = [64, 640, 6400].map(|bits| f64::from(bits / LIMB_BITS).powi(2));
    let build = |bits, _: &mut _| {
        Natural::from(3u8).pow(bits).low_bits(bits - 1) | Natural::power_of_two(bits - 1)
    };
    let own = Subject::new(
        "own",
        move |bits, rng| (build(bits, rng), build(bits, rng) - 1),
        |(a, b), _| a * b,
    );
    for subject in [Subject::named("schoolbook").unwrap(), Subject::expression("a*b").unwrap(), own]
    {
        let measurement = run(&experiment, &subject);
        assert_eq!(means(&measurement), squares, "{subject:?}");
        assert!((measurement.exponent().unwrap() - 2.0).abs() < 1e-9);
    }
}

#[test]
fn every_subject_counts_work_and_a_seed_repeats_it() {
    let all = Subject::all();
    assert_eq!(all.iter().map(Subject::name).collect::<HashSet<_>>().len(), all.len());
    for subject in &all {
        let least = subject.least_bits();
        let sizes = [1, least, least + 1, least + 3, subject.sizes()[0].min(96)];
        let experiment = Experiment::new(3).sizes(sizes).runs(1);
        let measurement = run(&experiment, subject);
        assert_eq!((&measurement.stop, measurement.points[0].bits), (&None, least), "{subject:?}");
        assert!(*means(&measurement).last().unwrap() > 0.0, "{subject:?}");
        assert_eq!(run(&experiment, subject), measurement);
    }
}

#[test]
fn the_variables_have_their_length_and_their_kind() {
    // Each divisor is zero unless the variable is as promised.
    let text = "1/(1 - (bits(a) + bits(b) + bits(c) + bits(n) + bits(p) - 5*70)^2) \
                + 1/(n % 2) + 1/(1/(p - phi(p)))";
    let measurement = run(&Experiment::new(1).sizes([70]), &Subject::expression(text).unwrap());
    assert_eq!(measurement.stop, None);
    assert!(Subject::expression("a + x").is_err());
}

#[test]
fn a_random_cost_shows_its_spread() {
    let draw = |_, rng: &mut rand::rngs::ChaCha12Rng| rng.random_range(100..=200u64);
    let subject = Subject::new("uniform", draw, |&cost, _| tally_word_operations(cost));
    let measurement = run(&Experiment::new(1).sizes([8]).runs(2000), &subject);
    let spread = measurement.points[0].limb_operations;
    // A uniform choice of 101 values has the variance (101² − 1)/12, which is 29.15².
    assert_eq!((spread.least, spread.most), (100, 200));
    assert!((spread.mean - 150.0).abs() < 3.0 && (spread.deviation - 29.15).abs() < 1.5);
    assert_eq!(measurement.series(Quantity::LimbOperations).intervals, [(100.0, 200.0)]);
}

#[test]
fn it_stops_before_a_size_that_would_pass_the_limit() {
    let tried = RefCell::new(Vec::new());
    let cubic = Subject::new(
        "cubic",
        |bits, _| bits,
        |&bits, _| {
            tried.borrow_mut().push(bits);
            tally_word_operations(bits.pow(3));
        },
    );
    let limited = Experiment::new(1).runs(1).limit(Some(2_000_000));
    let measurement = run(&limited.clone().sizes([25, 50, 100, 200, 400]), &cubic);
    assert_eq!(measurement.points.len(), 3);
    assert!(matches!(measurement.stop, Some(Stop::TooLong { bits: 200, .. })));
    // Even a first size is not started blindly.
    assert!(run(&limited.clone().sizes([1 << 20]), &cubic).points.is_empty());
    assert_eq!(tried.borrow().iter().max(), Some(&100));
    assert_eq!(run(&limited.clone().sizes([400]).limit(None), &cubic).stop, None);

    // A power law through 2^4, 2^8 and 2^16 would let 2^32 start.
    let exponential =
        run(&limited.limit(Some(1 << 30)).sizes([16, 32]), &costing(|bits| 1 << bits));
    assert_eq!(means(&exponential), [65_536.0]);
    let prime = run(&Experiment::new(1).sizes([1 << 20]), &Subject::expression("p").unwrap());
    assert!(matches!(prime.stop, Some(Stop::TooLarge { .. })));
}

#[test]
fn a_test_that_outruns_its_forecast_is_cut_short() {
    let experiment = Experiment::new(1).sizes([8, 16, 60]).limit(Some(100_000));
    let measurement = run(&experiment, &Subject::named("naive").unwrap());
    assert!(matches!(measurement.stop, Some(Stop::TooLong { bits: 60, .. })));
    let sudden = costing(|bits| if bits < 64 { 1 } else { 1_000_000 });
    let measurement = run(&experiment.sizes([32, 64]), &sudden);
    assert!(matches!(measurement.stop, Some(Stop::TooLong { bits: 64, .. })));
}

#[test]
fn operands_without_a_value_are_drawn_again_but_not_for_ever() {
    let experiment = Experiment::new(1).sizes([64]).runs(20);
    assert_eq!(run(&experiment, &Subject::expression("jacobi(a, b)").unwrap()).stop, None);
    let stop = run(&experiment, &Subject::expression("a/0").unwrap()).stop.unwrap();
    assert!(stop.to_string().contains("division by zero"), "{stop}");
}

#[test]
fn times_come_only_when_asked_for_and_once_for_a_subject() {
    let (subject, experiment) =
        (Subject::named("fermat").unwrap(), Experiment::new(1).sizes([64, 128]));
    assert_eq!(run(&experiment, &subject).points[0].seconds, None);
    let on = |model| run(&experiment.clone().timed(true).model(model), &subject);
    let both = [on(Model::Schoolbook), on(Model::Textbook)];
    assert!(both[0].points.iter().all(|point| point.seconds.unwrap() > 0.0));
    let names = |quantity| {
        measure::compare(&both, quantity).into_iter().map(|it| it.name).collect::<Vec<_>>()
    };
    assert_eq!(names(Quantity::LimbOperations), ["schoolbook", "textbook"]);
    assert_eq!(names(Quantity::Seconds), ["fermat"]);
}

#[test]
fn a_measurement_can_be_cancelled() {
    let stop = |_: Progress| ControlFlow::Break(());
    let ending = Experiment::new(1).run(&costing(|_| 1), Control::new().on_progress(&stop));
    assert_eq!(ending, Err(Cancelled));
}
