//! An answer and its faults, laid over the topic's figure.

use std::sync::Arc;

use glam::{DVec2, IVec2, UVec2};

use super::finding::{Fault, Finding, Spot, Stage};
use crate::figure::{Canvas, Figure, Glyph, Mark, Raster, Role, Theme};
use crate::framebuffer::Framebuffer;
use crate::framebuffer::color::{faded, rgb};
use crate::geometry::Rect;
use crate::scene::Overlay;

/// A violet that no topic draws with.
const YOURS: Role = Role::Color(rgb(0x8a4fe0));

/// More marks than this would hide the figure.
const MAX_MARKS: usize = 2000;

const STYLES: [(Fault, Role, Glyph, &str); 3] = [
    (Fault::Wrong, Role::Error, Glyph::Cross, "wrong in yours"),
    (Fault::Extra, Role::Error, Glyph::Cross, "extra in yours"),
    (Fault::Missing, YOURS, Glyph::Ring, "missing from yours"),
];

pub fn overlay(finding: Finding) -> Overlay {
    Arc::new(move |figure, _| mark(figure, &finding))
}

fn mark(figure: &mut Figure, finding: &Finding) {
    if let Stage::Pane(id) = finding.stage
        && let Some(canvas) = pane(figure, id)
        && (finding.paths.iter().any(|path| !path.is_empty()) || !finding.dots.is_empty())
    {
        canvas.marks.extend(finding.paths.iter().map(|path| Mark::path(path.clone(), YOURS).width(3.0).dashed()));
        let dots = finding.dots.iter().step_by(finding.dots.len() / MAX_MARKS + 1);
        canvas.marks.extend(dots.map(|dot| Mark::dot(*dot, YOURS).size(3.0)));
        canvas.legend.insert(0, (YOURS, "yours".into()));
    }
    for (fault, role, glyph, meaning) in STYLES.into_iter().filter(|style| finding.count(style.0) > 0) {
        let spots = || finding.faults.iter().filter(|(kind, _)| *kind == fault).map(|(_, spot)| *spot);
        let pixels: Vec<IVec2> =
            spots().filter_map(|spot| if let Spot::Pixel(p) = spot { Some(p) } else { None }).collect();
        let meaning = format!("{} {meaning}", finding.count(fault));
        let (Stage::Pane(id) | Stage::Inset(id, ..)) = finding.stage else {
            figure.mark_pixels(&pixels, role, glyph, meaning);
            continue;
        };
        let Some(canvas) = pane(figure, id) else { continue };
        // In the plane, the answer itself is in its colour, so every fault is in that of errors.
        let role = Role::Error;
        canvas.legend.insert(0, (role, meaning));
        if let Stage::Inset(_, region, size) = finding.stage {
            canvas.rasters.push(tint(&pixels, size, region, role));
        }
        for spot in spots().take(MAX_MARKS) {
            let sign = |at: DVec2| Mark::glyph(at, glyph, role).size(6.0);
            match spot {
                Spot::Point(at) => canvas.add(sign(at)),
                Spot::Segment([a, b]) => {
                    canvas.marks.extend([Mark::line(a, b, role).width(9.0).faded(0.45), sign(a.lerp(b, 0.3))])
                }
                Spot::Pixel(_) => {}
            }
        }
    }
}

fn pane<'a>(figure: &'a mut Figure, id: &str) -> Option<&'a mut Canvas> {
    figure.canvases_mut().into_iter().find(|canvas| canvas.id == id)
}

fn tint(pixels: &[IVec2], size: UVec2, region: Rect, role: Role) -> Raster {
    let (mut tint, color) = (Framebuffer::new(size), faded(Theme::LIGHT.color(role), 0.7));
    for &pixel in pixels {
        if let Some(index) = tint.index(pixel) {
            tint.color[index] = color;
        }
    }
    Raster::image(Arc::new(tint), region)
}
