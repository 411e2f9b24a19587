//! An image, each channel of which must be within 1 of ours.

use std::cmp::Ordering;

use glam::{IVec2, UVec2, ivec2};

use super::finding::{Difference, Fault, Finding, Spot, Stage};
use crate::error::{Result, refuse};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::{Original, Picture, Run, Verdict};
use crate::trace::point;

pub fn judge(ours: &[Picture], theirs: &Framebuffer) -> Result<Finding> {
    // An image may be one picture at its own size or a smaller one enlarged: the nearest counts.
    let findings = ours.iter().filter_map(|picture| {
        let small = shrunk(theirs, picture.pixels.size())?;
        let channels = small.color.as_flattened().iter().zip(picture.pixels.color.as_flattened());
        let error = channels.map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / small.color.len() as f64;
        let finding = compare(picture, &small);
        Some(((!finding.is_right(), finding.suspect.is_none(), if finding.is_right() { 0.0 } else { error }), finding))
    });
    let Some((_, finding)) = findings.min_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal)) else {
        let sides = |size: UVec2| format!("{} × {}", size.x, size.y);
        let sizes: Vec<String> = ours.iter().map(|p| format!("{} ({})", p.name, sides(p.pixels.size()))).collect();
        refuse!(
            "the image is {}; it must be one of these, at its size or enlarged by a whole factor: {}",
            sides(theirs.size()),
            sizes.join(", ")
        )
    };
    Ok(finding)
}

/// The finding, once the topic has had its say on an image that differs from its own.
pub fn reviewed(finding: Finding, theirs: &Framebuffer, run: &dyn Run) -> Finding {
    if finding.is_right() {
        return finding;
    }
    match shrunk(theirs, run.log().size()).and_then(|theirs| run.judge(&theirs)) {
        Some(Verdict::Right(convention)) => Finding {
            summary: "The pixels are not the same as ours, but they are as good.".into(),
            convention: Some(convention),
            alike: true,
            ..Finding::default()
        },
        Some(Verdict::Departs { step, pixel, note }) => {
            Finding { first: Some(Difference { step, fault: Fault::Wrong, spot: Spot::Pixel(pixel), note }), ..finding }
        }
        None => finding,
    }
}

fn compare(ours: &Picture, theirs: &Framebuffer) -> Finding {
    let size = theirs.size();
    let stage = ours.place.map_or(Stage::Framebuffer, |(pane, region)| Stage::Inset(pane, region, size));
    let mut finding = Finding { stage, ..Finding::default() };
    for ((pixel, &a), &b) in all_pixels(size).zip(&ours.pixels.color).zip(&theirs.color) {
        if differ(a, b) {
            let bytes = |[r, g, b, a]: Rgba| format!("({r}, {g}, {b}, {a})");
            finding.add(ours.step, Fault::Wrong, Spot::Pixel(pixel), || {
                format!(
                    "Pixel {} of {} is {}, and yours is {}.",
                    point(pixel.as_dvec2()),
                    ours.name,
                    bytes(a),
                    bytes(b)
                )
            });
        }
    }
    finding.alike = finding.is_right();
    finding.summary = match finding.faults.len() {
        0 => format!("This is {}, within 1 of 255 in every channel.", ours.name),
        wrong => format!("Taken as {}: {wrong} of {} pixels wrong.", ours.name, theirs.color.len()),
    };
    finding.agreed = theirs.color.len() - finding.faults.len();
    if !finding.is_right() {
        finding.suspect =
            ours.source.as_ref().filter(|source| is_picked(source, theirs)).map(|source| source.if_picked);
    } else if let Some(remark) = ours.remark {
        finding.summary += &format!(" {remark}");
    }
    finding
}

/// Whether an image holds the same one pixel of each block of the source.
fn is_picked(source: &Original, theirs: &Framebuffer) -> bool {
    let offsets = source.pixels.size().saturating_sub((theirs.size() - 1) * source.block);
    all_pixels(offsets).any(|offset| {
        let picked = |pixel: IVec2| source.pixels.get(pixel * source.block as i32 + offset);
        all_pixels(theirs.size()).zip(&theirs.color).all(|(pixel, &b)| picked(pixel).is_some_and(|a| !differ(a, b)))
    })
}

/// The colour of a clear pixel does not count.
pub fn differ(a: Rgba, b: Rgba) -> bool {
    let first = if a[3].min(b[3]) == 0 { 3 } else { 0 };
    (first..4).any(|channel| a[channel].abs_diff(b[channel]) > 1)
}

/// In the order of a framebuffer's planes.
pub fn all_pixels(size: UVec2) -> impl Iterator<Item = IVec2> {
    (0..size.y as i32).flat_map(move |y| (0..size.x as i32).map(move |x| ivec2(x, y)))
}

/// The image of `size` of which this is an enlargement by a whole factor, if there is one.
pub fn shrunk(image: &Framebuffer, size: UVec2) -> Option<Framebuffer> {
    let factor = image.size().x / size.x;
    if factor == 0 || image.size() != size.saturating_mul(UVec2::splat(factor)) {
        return None;
    }
    let factor = factor as i32;
    let small = Framebuffer::from_colors(size, all_pixels(size).filter_map(|p| image.get(p * factor)).collect());
    all_pixels(image.size()).all(|pixel| image.get(pixel) == small.get(pixel / factor)).then_some(small)
}
