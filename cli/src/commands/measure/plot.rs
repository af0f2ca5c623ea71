//! A small plot in characters, with both axes logarithmic.

use primality::measure::Series;

use crate::output::Text;

const COLUMNS: usize = 61;
const ROWS: usize = 12;
const MARKS: [char; 8] = ['o', 'x', '+', '#', '@', '%', '&', '='];
/// Where two series meet.
const SHARED: char = '*';

/// The least and the greatest of some positive values.
struct Extent(f64, f64);

impl Extent {
    /// `None` unless there are two different values.
    fn of(values: impl Iterator<Item = f64>) -> Option<Self> {
        let (low, high) =
            values.fold((f64::MAX, 0.0), |(low, high), it| (it.min(low), it.max(high)));
        (low < high).then_some(Self(low, high))
    }

    /// Which of `cells` cells holds `value`.
    fn cell(&self, value: f64, cells: usize) -> usize {
        let share = (value / self.0).ln() / (self.1 / self.0).ln();
        (share * (cells - 1) as f64).round() as usize
    }
}

pub(super) fn draw(text: &mut Text, quantity: &str, all: &[Series]) {
    let marked = || all.iter().zip(MARKS.into_iter().cycle());
    let points = |series: &Series| series.points.clone().into_iter().filter(|point| point.1 > 0.0);
    let extent = |part: fn((f64, f64)) -> f64| Extent::of(all.iter().flat_map(points).map(part));
    let (Some(across), Some(up)) = (extent(|point| point.0), extent(|point| point.1)) else {
        return;
    };

    let mut grid = [[' '; COLUMNS]; ROWS];
    for (series, mark) in marked() {
        for (x, y) in points(series) {
            let cell = &mut grid[up.cell(y, ROWS)][across.cell(x, COLUMNS)];
            *cell = if *cell == ' ' || *cell == mark { mark } else { SHARED };
        }
    }
    writeln!(text, "{quantity} against bits, both on logarithmic scales");
    for (row, cells) in grid.iter().enumerate().rev() {
        let label = match row {
            0 => format!("{:.1e}", up.0),
            _ if row == ROWS - 1 => format!("{:.1e}", up.1),
            _ => String::new(),
        };
        writeln!(text, "{label:>8} |{}", String::from_iter(cells).trim_end());
    }
    writeln!(text, "{:>8} +{}", "", "-".repeat(COLUMNS));
    writeln!(text, "{:>8}  {:<30}{:>31}", "", across.0, across.1);
    let mut legend: Vec<_> =
        marked().map(|(series, mark)| format!("{mark} {}", series.name)).collect();
    if grid.as_flattened().contains(&SHARED) {
        legend.push(format!("{SHARED} several"));
    }
    legend.iter().for_each(|entry| writeln!(text, "{:10}{entry}", ""));
    text.push("\n");
}
