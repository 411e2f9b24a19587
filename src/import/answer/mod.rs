//! What a student's program wrote: an image, or points as CSV, JSON or plain lines.

mod json;
mod plain;
mod scan;
#[cfg(test)]
mod tests;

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
    Points,
    /// Two points each.
    Segments,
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
pub fn read_points(text: &str, items: Items) -> Result<Vec<TypedPoint>> {
    let mut points = json::read(text, items).unwrap_or_else(|| plain::read(text, items))?;
    // Programs print 2.875 beside 10, and that 10 is no rougher than its neighbour.
    let finest = points.iter().map(|point| point.slack.min_element()).fold(0.5, f64::min);
    for point in &mut points {
        point.slack = point.slack.map(|slack| if slack >= 0.5 { finest } else { slack });
    }
    if let (Items::Segments, 1, Some(last)) = (items, points.len() % 2, points.last()) {
        refuse!("{}: this point has no partner; a segment has two ends", last.place);
    }
    Ok(points)
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Number {
    value: f64,
    /// Half a unit of the last digit.
    slack: f64,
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
        TypedPoint { at: dvec2(self.value, y.value), slack: dvec2(self.slack, y.slack), group, place }
    }
}

/// The names that columns and keys go by, for one point or for the two ends of a segment.
const COORDINATES: [&[&str]; 6] = [
    &["x0", "y0", "x1", "y1"],
    &["x1", "y1", "x2", "y2"],
    &["ax", "ay", "bx", "by"],
    &["x", "y"],
    &["px", "py"],
    &["col", "row"],
];

/// Whether a word says that nothing is left.
fn means_nothing(word: &str) -> bool {
    ["none", "null", "nil", "nothing", "empty", "reject", "rejected", "outside", "invisible"].contains(&word)
}
