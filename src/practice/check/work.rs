//! A student's file, read as the kind of answer that the topic has.

use glam::{DVec2, dvec2};

use super::finding::Finding;
use super::{curve, image, pixels, region, segment, walls};
use crate::error::{Result, refuse};
use crate::framebuffer::Framebuffer;
use crate::geometry::Rect;
use crate::import::{AnswerFile, Items, Listing, TypedPoint, read_points};
use crate::params::MAX_LIST;
use crate::topics::{Expected, PixelSet, Run};
use crate::trace::point;

/// Far beyond any scene, and small enough to compute with.
const MAX_COORDINATE: f64 = 1e9;

/// Allows for programs that compute in single precision, as a share of the largest coordinate.
const SINGLE_PRECISION: f64 = 4e-6;

/// Rounding by this share of a shape's size could make it another shape.
const TOO_ROUGH: f64 = 0.2;

/// Rounding by this share is too little to mention.
const FINE: f64 = 0.01;

pub enum Work {
    Image(Framebuffer),
    Points(Vec<TypedPoint>),
}

pub struct Sharpened {
    pub work: Work,
    /// The most that rounding may have moved a coordinate.
    pub slack: f64,
    /// Whether that is too much to allow on a shape of this size.
    pub is_too_rough: bool,
}

impl Work {
    /// The work, and any warning on how it was read.
    pub fn read(file: &AnswerFile, answer: &Expected) -> Result<(Self, Option<String>)> {
        let (items, wanted) = match answer {
            Expected::Pixels(set) if !set.coverage.is_empty() => (Items::Shaded, "a list of pixels, or an image"),
            Expected::Pixels(_) => (Items::Pixels, "a list of pixels, or an image"),
            Expected::Segment(_) => (Items::Segments, "two points, or the word `none`"),
            Expected::Region(_) => (Items::Points, "a list of vertices"),
            Expected::Curve(_) => (Items::Points, "a list of points along the curve"),
            Expected::Walls(_) => (Items::Segments, "a list of pieces of wall, from back to front"),
            Expected::Image(_) => (Items::Points, "a PNG, PPM, BMP or TGA image"),
        };
        let Listing { mut points, warning } = match (file, answer) {
            (AnswerFile::Image(image), Expected::Pixels(_) | Expected::Image(_)) => {
                return Ok((Self::Image(image.clone()), None));
            }
            (AnswerFile::Image(_), _) => refuse!("this is an image, and the answer for this topic is {wanted}"),
            (AnswerFile::Text(_), Expected::Image(_)) => {
                refuse!("this is text, and the answer for this topic is {wanted}")
            }
            (AnswerFile::Text(text), _) => read_points(text, items)?,
        };
        match answer {
            Expected::Segment(_) if points.len() > 2 => {
                refuse!("{}: here is a third point, and the answer for this topic is {wanted}", points[2].place)
            }
            Expected::Pixels(_) => {
                if let Some(p) = points.iter().find(|p| p.at.is_finite() && p.at.round() != p.at) {
                    refuse!("{}: {} is not a pixel; pixels have whole coordinates", p.place, point(p.at));
                }
            }
            _ if points.len() > MAX_LIST => refuse!("there are {} points, and the limit is {MAX_LIST}", points.len()),
            _ => {}
        }
        if let Some(p) = points.iter().find(|p| p.at.is_finite() && p.at.abs().max_element() > MAX_COORDINATE) {
            refuse!("{}: {} is beyond the limit of ±{MAX_COORDINATE}", p.place, point(p.at));
        }
        // A segment may be what a mistake gives, NaN and all, so its refusal waits until that is known.
        if !matches!(answer, Expected::Segment(_)) {
            refuse_nan(&points)?;
        }
        let floor = SINGLE_PRECISION * extent(answer).map_or(0.0, |r| r.min.abs().max(r.max.abs()).max_element());
        points.iter_mut().for_each(|point| point.slack += floor.max(1e-12));
        Ok((Self::Points(points), warning))
    }

    /// The work with no slack worth mentioning, if it has some.
    pub fn sharpened(&self, answer: &Expected) -> Option<Sharpened> {
        let size = match answer {
            Expected::Segment(segment) => segment.size,
            Expected::Region(region) => region.size,
            _ => extent(answer)?.size().max_element(),
        };
        let Self::Points(points) = self else { return None };
        let slack = points.iter().map(|p| p.slack.max_element()).fold(0.0, f64::max);
        let sharp = |p: &TypedPoint| TypedPoint { slack: p.slack.min(DVec2::splat(FINE * size)), ..*p };
        (size > 0.0 && slack > FINE * size).then(|| Sharpened {
            work: Self::Points(points.iter().map(sharp).collect()),
            slack,
            is_too_rough: slack > TOO_ROUGH * size,
        })
    }

    pub fn compared_with_pixels(&self, ours: &PixelSet, run: &dyn Run) -> Result<Finding> {
        match self {
            Self::Image(theirs) => pixels::judge_image(ours, theirs, run),
            Self::Points(theirs) => Ok(pixels::judge_list(ours, theirs, run)),
        }
    }

    pub fn compared_with(&self, run: &dyn Run) -> Result<Finding> {
        Ok(match (run.answer(), self) {
            (Expected::Pixels(ours), _) => self.compared_with_pixels(&ours, run)?,
            (Expected::Image(ours), Self::Image(theirs)) => image::reviewed(image::judge(&ours, theirs)?, theirs, run),
            (Expected::Segment(ours), Self::Points(theirs)) => segment::judge(&ours, theirs),
            (Expected::Region(ours), Self::Points(theirs)) => region::judge(&ours, theirs, run.steps()),
            (Expected::Curve(ours), Self::Points(theirs)) => curve::judge(&ours, theirs, run.steps()),
            (Expected::Walls(ours), Self::Points(theirs)) => walls::judge(&ours, theirs, run.steps()),
            _ => refuse!("this is not the kind of answer that the topic has"),
        })
    }

    /// The answer turned upside down, if that could make it right.
    pub fn flipped(&self, run: &dyn Run) -> Option<Self> {
        let points = match self {
            Self::Points(points) => points,
            Self::Image(image) => {
                let rows = image.top_down(&image.color).flatten().copied().collect();
                return Some(Self::Image(Framebuffer::from_colors(image.size(), rows)));
            }
        };
        let moved = |to: &dyn Fn(DVec2) -> DVec2| {
            Self::Points(points.iter().map(|p| TypedPoint { at: to(p.at), ..*p }).collect())
        };
        let answer = run.answer();
        if matches!(answer, Expected::Pixels(_)) {
            return Some(moved(&|p| dvec2(p.x, f64::from(run.log().size().y - 1) - p.y)));
        }
        // The plane has no height to flip within, so the answer's own place tells it.
        let (ours, theirs) = (extent(&answer)?.center().y, Rect::around(points.iter().map(|p| p.at)).center().y);
        let is_only_shifted = moved(&|p| dvec2(p.x, p.y + (ours - theirs).round())).compared_with(run).ok()?.is_right();
        let height = (ours + theirs).round();
        (height == 0.0 || !is_only_shifted).then(|| moved(&|p| dvec2(p.x, height - p.y)))
    }
}

pub fn refuse_nan(points: &[TypedPoint]) -> Result<()> {
    match points.iter().find(|p| !p.at.is_finite()) {
        Some(p) => refuse!("{}: {} is not a point; look for a division by zero", p.place, point(p.at)),
        None => Ok(()),
    }
}

/// The box around an answer that lies in the plane.
fn extent(answer: &Expected) -> Option<Rect> {
    Some(match answer {
        Expected::Segment(segment) => Rect::around(segment.ends?),
        Expected::Region(region) => Rect::around(region.polygons.iter().flatten().map(|(at, _)| *at)),
        Expected::Curve(curve) => Rect::around(curve.path.iter().copied()),
        Expected::Walls(walls) => Rect::around(walls.walls.iter().flatten().copied()),
        Expected::Pixels(_) | Expected::Image(_) => return None,
    })
}

/// Whether `typed` could be `exact`, rounded. NaN is like NaN.
pub fn could_be(typed: &TypedPoint, exact: DVec2) -> bool {
    (typed.at - exact).abs().cmple(typed.slack).all() || !(typed.at.is_finite() || exact.is_finite())
}
