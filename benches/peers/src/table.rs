//! Timing two things fairly, and printing the row.

use std::time::Instant;

/// Each timed stretch lasts about this long, so that the clock's own cost does not show.
const STRETCH_SECONDS: f64 = 0.004;
const SECONDS_A_ROW: f64 = 0.5;

/// Seconds for one call of each side, and the median of the peer's time over ours.
#[derive(Clone, Copy)]
pub struct Timing {
    pub ours: f64,
    pub peer: f64,
    pub ratio: f64,
}

impl Timing {
    /// The same for one of the `count` items that a call handles.
    pub fn per(self, count: usize) -> Self {
        Self { ours: self.ours / count as f64, peer: self.peer / count as f64, ..self }
    }
}

pub fn seconds(calls: usize, mut job: impl FnMut()) -> f64 {
    let start = Instant::now();
    (0..calls).for_each(|_| job());
    start.elapsed().as_secs_f64() / calls as f64
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Times the two in turns, so that a change in the machine's speed hits both alike.
pub fn race(mut ours: impl FnMut(), mut peer: impl FnMut()) -> Timing {
    let mut calls = 1;
    let mut round = |calls| (seconds(calls, &mut ours), seconds(calls, &mut peer));
    let mut last = round(calls);
    while (last.0 + last.1) * (calls as f64) < STRETCH_SECONDS {
        calls *= 2;
        last = round(calls);
    }
    let rounds = (SECONDS_A_ROW / ((last.0 + last.1) * calls as f64)) as usize;
    let times: Vec<(f64, f64)> = (0..rounds.max(5)).map(|_| round(calls)).collect();
    let middle = |pick: fn(&(f64, f64)) -> f64| median(times.iter().map(pick).collect());
    Timing { ours: middle(|t| t.0), peer: middle(|t| t.1), ratio: middle(|t| t.1 / t.0) }
}

/// For jobs whose time is itself random: in turns, with the ratio of the totals, since a median
/// would hide the long searches. Each side gives the seconds that it took.
pub fn totals(
    rounds: usize,
    mut ours: impl FnMut() -> f64,
    mut peer: impl FnMut() -> f64,
) -> Timing {
    let (ours, peer) = (0..rounds).fold((0.0, 0.0), |sum, _| (sum.0 + ours(), sum.1 + peer()));
    Timing { ours, peer, ratio: peer / ours }.per(rounds)
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) = units.into_iter().find(|&(unit, _)| seconds >= unit).unwrap_or((1e-9, "ns"));
    let value = seconds / unit;
    format!("{value:.*} {name}", if value < 10.0 { 2 } else { usize::from(value < 100.0) })
}

/// A size in bits, as the table shows it.
pub fn size(bits: u64) -> String {
    if bits > 65536 && bits.is_power_of_two() {
        format!("2^{}", bits.ilog2())
    } else {
        bits.to_string()
    }
}

/// Whether the name has one of the filters in it, or there are none.
pub fn is_wanted(name: &str, filters: &[String]) -> bool {
    let name = name.to_lowercase();
    filters.is_empty() || filters.iter().any(|it| name.contains(&it.to_lowercase()))
}

/// The rows that were asked for, in Markdown.
pub struct Table {
    filters: Vec<String>,
}

impl Table {
    pub fn start(filters: Vec<String>) -> Self {
        println!("| Work | Size | Ours | Peer | Its time | Ratio |");
        println!("|---|---|--:|---|--:|--:|");
        Self { filters }
    }

    /// Measures and prints a row if it is wanted. `None` means that it cannot be measured here.
    pub fn row<T: Into<Option<Timing>>>(
        &self,
        (work, size, peer): (&str, &str, &str),
        measure: impl FnOnce() -> T,
    ) {
        if !is_wanted(&format!("{work} {size} {peer}"), &self.filters) {
            return;
        }
        let Some(timing) = measure().into() else {
            return println!("| {work} | {size} | | {peer} | not available | |");
        };
        let (ours, theirs) = (duration(timing.ours), duration(timing.peer));
        println!("| {work} | {size} | {ours} | {peer} | {theirs} | {:.2} |", timing.ratio);
    }
}
