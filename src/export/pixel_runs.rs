//! Fat pixels as rectangles. Many viewers blur an enlarged image whatever the file asks, but none blurs a rectangle.

use std::collections::BTreeMap;

use glam::dvec2;

use crate::framebuffer::{Framebuffer, Rgba};
use crate::geometry::Rect;

/// A picture that needs more rectangles than this has fine detail, and goes into the file as an image.
const MAX_RECTANGLES: usize = 6000;

/// The rectangles of each colour that paint `pixels` over `rect`; nothing if they would be too many or too fine.
pub fn rectangles(pixels: &Framebuffer, rect: Rect) -> Option<BTreeMap<Rgba, Vec<Rect>>> {
    let (mut by_color, mut total) = (BTreeMap::<Rgba, Vec<Rect>>::new(), 0);
    let cell = rect.size() / pixels.size().as_dvec2();
    // Viewers show a seam between rectangles that are as thin as their own pixels.
    if cell.abs().max_element() < 1.0 {
        return None;
    }
    for (y, row) in pixels.top_down(&pixels.color).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if run[0][3] > 0 {
                let corner = rect.min + dvec2(x as f64, y as f64) * cell;
                by_color.entry(run[0]).or_default().push(Rect::sized(corner, dvec2(run.len() as f64, 1.0) * cell));
                total += 1;
            }
            x += run.len();
        }
        if total > MAX_RECTANGLES {
            return None;
        }
    }
    Some(by_color)
}
