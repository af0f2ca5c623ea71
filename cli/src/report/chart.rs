//! One chart as SVG.

use std::collections::HashSet;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use primality::measure::{Chart, Role, Series};

use super::scale::Scale;
use crate::failure::Failure;

// Coordinates are whole numbers, so a chart is drawn at about twice the size that it is shown at.
// On a telephone that is 360 pixels, where this text is 13 pixels high.
const WIDTH: u32 = 800;
const SHOWN_WIDTH: u32 = 480;
const PLOT_HEIGHT: u32 = 560;
const TEXT: u32 = 36;
const LINE: u32 = 38;
/// The most characters of a title or a legend entry on one line.
const COLUMNS: usize = 42;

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
    let title = lines(&chart.title);
    let entries: Vec<_> = chart.series.iter().map(|series| lines(&legend_entry(series))).collect();
    let title_height = LINE * title.len() as u32 + 8;
    let legend_height = LINE * entries.iter().map(Vec::len).sum::<usize>() as u32 + 16;
    let height = title_height + PLOT_HEIGHT + legend_height;
    let mut svg = String::new();
    {
        let whole = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        whole.fill(&WHITE)?;
        let title_style = ("sans-serif", TEXT, FontStyle::Bold).into_font().color(&INK);
        draw_lines(&whole, &title, (8, 24), &title_style)?;
        let (above, below) = whole.margin(title_height, 0, 0, 0).split_vertically(PLOT_HEIGHT);
        let mut plot = axes(&above, chart)?;
        let mut y = 20;
        for (index, (series, entry)) in chart.series.iter().zip(&entries).enumerate() {
            let colour = colour(series, &chart.series[..index]);
            draw_series(&mut plot, series, colour)?;
            draw_key(&below, (16, y), series.role, colour)?;
            draw_lines(&below, entry, (72, y), &font(TEXT))?;
            y += (LINE as usize * entry.len()) as i32;
        }
        whole.present()?;
    }
    let size = |width: u32| format!("width=\"{width}\" height=\"{}\"", height * width / WIDTH);
    Ok(svg.replacen(&size(WIDTH), &size(SHOWN_WIDTH), 1))
}

/// Breaks `text` between words, and within a word that is longer than a line.
fn lines(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        for piece in word.chars().collect::<Vec<_>>().chunks(COLUMNS) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + piece.len() < COLUMNS => {
                    line.push(' ');
                    line.extend(piece);
                }
                _ => lines.push(piece.iter().collect()),
            }
        }
    }
    lines
}

fn draw_lines(
    area: &Area,
    lines: &[String],
    (x, y): (i32, i32),
    style: &TextStyle,
) -> Result<(), Failure> {
    let style = style.pos(Pos::new(HPos::Left, VPos::Center));
    for (line, y) in lines.iter().zip((y..).step_by(LINE as usize)) {
        area.draw_text(line, &style, (x, y))?;
    }
    Ok(())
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
        .margin(8)
        .margin_right(36)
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
    match series.role {
        Role::Theory => {
            plot.draw_series(DashedLineSeries::new(points, 14, 9, stroke))?;
            return Ok(());
        }
        Role::Curve => _ = plot.draw_series(LineSeries::new(points.clone(), stroke))?,
        _ => {}
    }
    let intervals = series.points.iter().zip(&series.intervals);
    let bar = |(&(x, _), &(low, high))| PathElement::new([(x, low), (x, high)], stroke);
    plot.draw_series(intervals.map(bar))?;
    let radius = match (series.role, points.len()) {
        (Role::Curve, 40..) => return Ok(()),
        (Role::Exceptions, ..40) => 8,
        (_, ..40) => 6,
        (Role::Exceptions, _) => 4,
        _ => 3,
    };
    // A dot on top of another would only lengthen the page.
    let mut taken = HashSet::new();
    let is_free = |point: &(f64, f64)| {
        let (x, y) = plot.backend_coord(point);
        taken.insert((x / 4, y / 4))
    };
    let dots: Vec<_> = points.into_iter().filter(is_free).collect();
    plot.draw_series(dots.into_iter().map(|point| Circle::new(point, radius, colour.filled())))?;
    Ok(())
}

fn legend_entry(series: &Series) -> String {
    match series.fit {
        Some(fit) => format!("{}: slope {:.2}", series.name, fit.exponent),
        None => series.name.clone(),
    }
}

fn draw_key(area: &Area, (x, y): (i32, i32), role: Role, colour: RGBColor) -> Result<(), Failure> {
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
    Ok(())
}
