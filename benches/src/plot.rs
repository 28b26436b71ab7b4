//! Line plots as SVG.

use std::error::Error;
use std::ops::Range;
use std::path::Path;

use plotters::prelude::*;

use crate::plot_path;

/// The Okabe–Ito colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(130, 130, 130),
];
const FONT: &str = "sans-serif";
const CHART_SIZE: (u32, u32) = (660, 460);
const LEGEND_WIDTH: u32 = 230;

/// A plot of named lines, with the legend beside it so that it hides none of them.
#[derive(Debug)]
pub struct Plot {
    title: String,
    x_label: String,
    y_label: String,
    /// Writes a tick of the y axis, if that axis is logarithmic.
    log_tick: Option<fn(f64) -> String>,
    lines: Vec<Line>,
}

#[derive(Debug)]
struct Line {
    name: String,
    points: Vec<(f64, f64)>,
    dashed: bool,
    /// An index into [`COLOURS`].
    colour: usize,
}

impl Plot {
    /// A plot with no line yet.
    pub fn new(title: &str, x_label: &str, y_label: &str) -> Self {
        let [title, x_label, y_label] = [title, x_label, y_label].map(str::to_owned);
        Plot { title, x_label, y_label, log_tick: None, lines: Vec::new() }
    }

    /// Makes the y axis logarithmic, with a tick written by `tick` at each power of ten.
    #[must_use]
    pub fn log_y(mut self, tick: fn(f64) -> String) -> Self {
        self.log_tick = Some(tick);
        self
    }

    /// Adds a solid line through `points`.
    pub fn line(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.add(name, points, false);
    }

    /// Adds a dashed line, as for a peer or a baseline.
    pub fn dashed_line(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.add(name, points, true);
    }

    /// Adds a dashed line in the colour of the line before.
    pub fn twin_line(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        self.add(name, points, true);
        if let [.., before, twin] = &mut self.lines[..] {
            twin.colour = before.colour;
        }
    }

    /// Draws the plot at [`plot_path`]`(name)`.
    ///
    /// # Panics
    /// If the file cannot be written.
    pub fn save(&self, name: &str) {
        let path = plot_path(name);
        self.draw(&path).unwrap_or_else(|error| panic!("cannot draw {}: {error}", path.display()));
    }

    fn add(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>, dashed: bool) {
        let scale = |y: f64| if self.log_tick.is_some() { y.log10() } else { y };
        let points = points.into_iter().map(|(x, y)| (x, scale(y)));
        let points = points.filter(|(_, y)| y.is_finite()).collect();
        let colour = self.lines.last().map_or(0, |line| (line.colour + 1) % COLOURS.len());
        self.lines.push(Line { name: name.to_owned(), points, dashed, colour });
    }

    fn extent(&self, coordinate: fn(&(f64, f64)) -> f64) -> Range<f64> {
        let values = || self.lines.iter().flat_map(|line| &line.points).map(coordinate);
        values().reduce(f64::min).unwrap_or(0.0)..values().reduce(f64::max).unwrap_or(1.0)
    }

    fn draw(&self, path: &Path) -> Result<(), Box<dyn Error>> {
        let (width, height) = CHART_SIZE;
        let page = SVGBackend::new(path, (width + LEGEND_WIDTH, height)).into_drawing_area();
        page.fill(&WHITE)?;
        let (left, legend) = page.split_horizontally(width);

        let heights = self.extent(|point| point.1);
        let (heights, y_ticks) = match self.log_tick {
            Some(_) => {
                let decades = heights.start.floor()..heights.end.floor() + 1.0;
                (decades.clone(), (decades.end - decades.start) as usize + 1)
            }
            None => (0.0..heights.end * 1.04, 10),
        };
        let y_tick = |y: &f64| self.log_tick.map_or_else(|| plain(y), |tick| tick(10f64.powf(*y)));
        let mut chart = ChartBuilder::on(&left)
            .caption(&self.title, (FONT, 21))
            .margin(16)
            .x_label_area_size(48)
            .y_label_area_size(76)
            .build_cartesian_2d(self.extent(|point| point.0), heights)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 16))
            .x_desc(&self.x_label)
            .y_desc(&self.y_label)
            .y_labels(y_ticks)
            .x_label_formatter(&plain)
            .y_label_formatter(&y_tick)
            .draw()?;

        for (index, line) in self.lines.iter().enumerate() {
            let colour = COLOURS[line.colour];
            let stroke = colour.stroke_width(2);
            let level = 64 + 24 * index as i32;
            let sample = vec![(0, level), (30, level)];
            if line.dashed {
                chart.draw_series(DashedLineSeries::new(line.points.clone(), 7, 4, stroke))?;
                legend.draw(&plotters::element::DashedPathElement::new(sample, 7, 4, stroke))?;
            } else {
                chart.draw_series(LineSeries::new(line.points.clone(), stroke))?;
                legend.draw(&PathElement::new(sample, stroke))?;
            }
            chart.draw_series(line.points.iter().map(|&at| Circle::new(at, 2, colour.filled())))?;
            legend.draw(&Text::new(line.name.as_str(), (38, level - 6), (FONT, 16)))?;
        }
        Ok(page.present()?)
    }
}

/// A tick without trailing zeros or rounding noise.
fn plain(value: &f64) -> String {
    ((value * 1e6).round() / 1e6).to_string()
}
