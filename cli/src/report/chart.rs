//! One chart as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use primality::claims::{Chart, Role, Series};

use super::scale::Scale;
use crate::failure::Failure;

// Coordinates are whole numbers, so a chart is drawn at about twice the size that it is shown at.
const WIDTH: u32 = 1200;
const PLOT_HEIGHT: u32 = 680;
const LEGEND_ROW: u32 = 42;
const TEXT: u32 = 34;
/// The most characters of a legend entry that fit in half the width.
const NARROW_ENTRY: usize = 33;

const INK: RGBColor = RGBColor(0x1c, 0x23, 0x30);
const GRID: RGBColor = RGBColor(0xe3, 0xe6, 0xeb);
// The colours of Okabe and Ito, which colour-blind readers can tell apart.
const VERMILION: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
const PALETTE: [RGBColor; 7] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x56, 0xb4, 0xe9),
    VERMILION,
    INK,
];
const THEORY: [RGBColor; 2] = [INK, RGBColor(0x9a, 0xa1, 0xac)];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Plot<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Scale, Scale>>;

/// A whole SVG image, with its title and legend.
pub(crate) fn svg(chart: &Chart) -> Result<String, Failure> {
    let entries: Vec<_> = chart.series.iter().map(legend_entry).collect();
    let is_narrow = entries.iter().all(|entry| entry.chars().count() <= NARROW_ENTRY);
    let columns = if is_narrow { 2 } else { 1 };
    let height = PLOT_HEIGHT + LEGEND_ROW * entries.len().div_ceil(columns) as u32 + 16;
    let mut svg = String::new();
    {
        let whole = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        whole.fill(&WHITE)?;
        let (above, below) = whole.split_vertically(PLOT_HEIGHT);
        let mut plot = axes(&above, chart)?;
        for (index, (series, entry)) in chart.series.iter().zip(&entries).enumerate() {
            let colour = colour(series, &chart.series[..index]);
            draw_series(&mut plot, series, colour)?;
            let (row, column) = ((index / columns) as i32, (index % columns) as i32);
            let place = (130 + 540 * column, 20 + LEGEND_ROW as i32 * row);
            draw_legend_entry(&below, place, series.role, entry, colour)?;
        }
        whole.present()?;
    }
    Ok(svg)
}

fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&INK)
}

fn axes<'a, 'b>(area: &'a Area<'b>, chart: &Chart) -> Result<Plot<'a, 'b>, Failure> {
    let points = || chart.series.iter().flat_map(|series| &series.points);
    let intervals = chart.series.iter().flat_map(|series| &series.intervals);
    let ys = points().map(|&(_, y)| y).chain(intervals.flat_map(|&(low, high)| [low, high]));
    let x = Scale::covering(chart.x, points().map(|&(x, _)| x));
    let y = Scale::covering(chart.y, ys);
    let mut plot = ChartBuilder::on(area)
        .caption(&chart.title, font(TEXT + 6))
        .margin(16)
        .margin_right(40)
        .x_label_area_size(84)
        .y_label_area_size(140)
        .build_cartesian_2d(x.clone(), y.clone())?;
    plot.configure_mesh()
        .x_desc(chart.x.label)
        .y_desc(chart.y.label)
        .x_label_formatter(&|&tick| x.label(tick))
        .y_label_formatter(&|&tick| y.label(tick))
        .label_style(font(TEXT))
        .axis_style(INK.stroke_width(2))
        .bold_line_style(GRID.stroke_width(2))
        .draw()?;
    Ok(plot)
}

fn colour(series: &Series, earlier: &[Series]) -> RGBColor {
    let count = |roles: &[Role]| earlier.iter().filter(|it| roles.contains(&it.role)).count();
    match series.role {
        Role::Exceptions => VERMILION,
        Role::Theory => THEORY[count(&[Role::Theory]) % THEORY.len()],
        _ => PALETTE[count(&[Role::Curve, Role::Scatter]) % PALETTE.len()],
    }
}

fn draw_series(plot: &mut Plot, series: &Series, colour: RGBColor) -> Result<(), Failure> {
    let y = plot.as_coord_spec().y_spec().clone();
    let points: Vec<_> = series.points.iter().copied().filter(|point| y.shows(point.1)).collect();
    let stroke = colour.stroke_width(3);
    match (series.role, series.fit) {
        (Role::Theory, _) => {
            plot.draw_series(DashedLineSeries::new(points, 14, 9, stroke))?;
            return Ok(());
        }
        (_, Some(fit)) => {
            plot.draw_series(LineSeries::new(points.iter().map(|&(x, _)| (x, fit.at(x))), stroke))?;
        }
        (Role::Curve, None) => _ = plot.draw_series(LineSeries::new(points.clone(), stroke))?,
        _ => {}
    }
    let intervals = series.points.iter().zip(&series.intervals);
    let bar = |(&(x, _), &(low, high))| PathElement::new([(x, low), (x, high)], stroke);
    plot.draw_series(intervals.map(bar))?;
    let radius = match (series.role, points.len()) {
        (Role::Curve, 40..) => return Ok(()),
        (Role::Exceptions, ..40) => 9,
        (_, ..40) => 7,
        (Role::Exceptions, _) => 5,
        _ => 4,
    };
    plot.draw_series(points.into_iter().map(|point| Circle::new(point, radius, colour.filled())))?;
    Ok(())
}

fn legend_entry(series: &Series) -> String {
    match series.fit {
        Some(fit) => format!("{}: slope {:.2}", series.name, fit.exponent),
        None => series.name.clone(),
    }
}

fn draw_legend_entry(
    area: &Area,
    (x, y): (i32, i32),
    role: Role,
    entry: &str,
    colour: RGBColor,
) -> Result<(), Failure> {
    let strokes: &[(i32, i32)] = match role {
        Role::Theory => &[(0, 16), (26, 42)],
        Role::Curve => &[(0, 42)],
        _ => &[],
    };
    for (from, to) in strokes {
        area.draw(&PathElement::new([(x + from, y), (x + to, y)], colour.stroke_width(3)))?;
    }
    if role != Role::Theory {
        area.draw(&Circle::new((x + 21, y), 7, colour.filled()))?;
    }
    Ok(area.draw_text(entry, &font(TEXT).pos(Pos::new(HPos::Left, VPos::Center)), (x + 54, y))?)
}
