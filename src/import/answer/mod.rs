//! What a student's program wrote: an image, or points as CSV, JSON or plain lines.

mod json;
mod plain;
mod scan;
#[cfg(test)]
mod tests;
mod wording;

use std::path::Path;

use glam::{DVec2, dvec2};
use image::ImageFormat;

use super::{MAX_FILE_BYTES, MAX_TEXT_BYTES, decode_image, decode_text, extension, read_file};
use crate::error::{Result, refuse};
use crate::framebuffer::Framebuffer;

pub enum AnswerFile {
    Image(Framebuffer),
    Text(String),
}

impl AnswerFile {
    /// Errors name the file.
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = read_file(path, MAX_FILE_BYTES)?;
        Self::from_bytes(&bytes, &extension(path)).map_err(|error| error.within(path.display()))
    }

    fn from_bytes(bytes: &[u8], extension: &str) -> Result<Self> {
        let text = (bytes.len() as u64 <= MAX_TEXT_BYTES).then(|| decode_text(bytes).ok()).flatten();
        match (image::guess_format(bytes).ok(), text) {
            (Some(ImageFormat::Jpeg), _) => refuse!("JPEG alters pixels; save the image as PNG, PPM, BMP or TGA"),
            // A list may begin "P1 (3, 4)", which is also how a PBM image begins.
            (Some(_), Some(text)) if !matches!(extension, "ppm" | "pgm" | "pbm" | "pnm" | "png" | "bmp") => {
                Ok(decode_image(bytes).map_or(Self::Text(text), Self::Image))
            }
            (Some(_), _) => decode_image(bytes).map(Self::Image),
            (None, Some(text)) if extension != "tga" => Ok(Self::Text(text)),
            (None, _) => decode_image(bytes).map(Self::Image).or_else(|_| {
                refuse!("this is neither a PNG, PPM, BMP or TGA image, nor text of at most {} MB", MAX_TEXT_BYTES >> 20)
            }),
        }
    }
}

/// What a list should hold, which settles how its columns are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Items {
    Pixels,
    /// Pixels, each perhaps with its coverage.
    Shaded,
    Points,
    /// Two points each.
    Segments,
}

impl Items {
    fn are_pixels(self) -> bool {
        matches!(self, Self::Pixels | Self::Shaded)
    }

    /// Whether a third number with no name could be a coverage.
    fn could_cover(self, number: Number) -> bool {
        self.are_pixels() && (0.0..=if self == Self::Shaded { 255.0 } else { 1.0 }).contains(&number.value)
    }
}

pub struct Listing {
    pub points: Vec<TypedPoint>,
    /// A sentence on the lines that were left out, though they might have held a point.
    pub warning: Option<String>,
}

/// A point as it was typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TypedPoint {
    pub at: DVec2,
    /// How far rounding may have moved each coordinate.
    pub slack: DVec2,
    /// Changes where a new polygon starts.
    pub group: usize,
    pub place: Place,
    /// From 0 to 1.
    pub coverage: Option<Number>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Line(usize),
    Item(usize),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Item(item) => write!(f, "point {item}"),
        }
    }
}

/// The points of a list, in order. Those that are not finite are kept: they may be the sign of a mistake.
pub fn read_points(text: &str, items: Items) -> Result<Listing> {
    let Listing { mut points, warning } = match json::read(text, items) {
        Some(points) => Listing { points: points?, warning: None },
        None => plain::read(text, items)?,
    };
    match items {
        Items::Shaded => scale_coverages(&mut points)?,
        Items::Pixels => points.retain(|point| point.coverage.is_none_or(|coverage| coverage.value != 0.0)),
        Items::Points | Items::Segments => {}
    }
    // Programs print 2.875 beside 10, and that 10 is no rougher than its neighbour.
    let finest = points.iter().map(|point| point.slack.min_element()).fold(0.5, f64::min);
    for point in &mut points {
        point.slack = point.slack.map(|slack| if slack >= 0.5 { finest } else { slack });
    }
    if let (Items::Segments, 1, Some(last)) = (items, points.len() % 2, points.last()) {
        refuse!("{}: this point has no partner; a segment has two ends", last.place);
    }
    Ok(Listing { points, warning })
}

/// Coverages may run to 1 or to 255, and only the greatest can tell which.
fn scale_coverages(points: &mut [TypedPoint]) -> Result<()> {
    let given = || points.iter().filter_map(|point| Some((point.coverage?, point.place)));
    let Some((most, place)) = given().max_by(|a, b| a.0.value.total_cmp(&b.0.value)) else { return Ok(()) };
    let is_bytes = (127.0..=255.0).contains(&most.value);
    if !is_bytes && !(0.0..=1.001).contains(&most.value) {
        refuse!(
            "{place}: the greatest coverage is {}; give coverages from 0 to 1 or from 0 to 255, or name the columns \
             in a header such as `step,x,y`",
            most.value
        );
    }
    // Whole numbers alone would let a line with no shading pass.
    let finest = given().map(|(coverage, _)| coverage.slack).fold(0.05, f64::min);
    for coverage in points.iter_mut().filter_map(|point| point.coverage.as_mut()) {
        if is_bytes {
            *coverage = Number { value: coverage.value / 255.0, slack: 1.0 / 255.0 };
        } else if coverage.slack >= 0.5 {
            coverage.slack = finest;
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    /// Half a unit of the last digit.
    pub slack: f64,
}

impl Number {
    fn parse(text: &str) -> Option<Self> {
        let value: f64 = text.parse().ok()?;
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let decimals = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let place = exponent.parse::<f64>().unwrap_or(0.0) - decimals as f64;
        Some(Self { value, slack: 0.5 * 10f64.powf(place.min(0.0)) })
    }

    fn with(self, y: Self, group: usize, place: Place) -> TypedPoint {
        TypedPoint { at: dvec2(self.value, y.value), slack: dvec2(self.slack, y.slack), group, place, coverage: None }
    }
}

/// The names that columns and keys go by, for one point or for the two ends of a segment.
const COORDINATES: [&[&str]; 10] = [
    &["x0", "y0", "x1", "y1"],
    &["x1", "y1", "x2", "y2"],
    &["ax", "ay", "bx", "by"],
    &["x", "y"],
    &["px", "py"],
    &["col", "row"],
    &["xk+1", "yk+1"],
    &["xi+1", "yi+1"],
    &["xk", "yk"],
    &["xi", "yi"],
];
const COVERAGES: [&str; 6] = ["coverage", "cover", "cov", "alpha", "intensity", "brightness"];

/// Whether a word says that nothing is left.
fn means_nothing(word: &str) -> bool {
    ["none", "null", "nil", "nothing", "empty", "reject", "rejected", "outside", "invisible"].contains(&word)
}
