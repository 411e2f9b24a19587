//! Scanline fill by the even-odd rule, with an edge table
//! and a list of active edges.

use glam::{DVec2, UVec2};

use super::Span;
use crate::geometry::{edges, x_at};

/// The pixels of a framebuffer of `size` whose centres are
/// inside. A centre on a top or left edge is inside, so
/// polygons that share an edge never share a pixel.
pub fn scanline(polygon: &[DVec2], size: UVec2) -> Vec<Span> {
    // Each edge from its lower end; the lowest edge comes last.
    let mut table: Vec<_> = edges(polygon).map(|(a, b)| if a.y < b.y { (a, b) } else { (b, a) }).collect();
    table.sort_by(|(a, _), (b, _)| b.y.total_cmp(&a.y));

    let first_from = |x: f64| (x - 0.5).ceil().clamp(0.0, f64::from(size.x)) as i32;
    let (mut active, mut spans) = (Vec::new(), Vec::new());
    let bottom = table.last().map_or(0, |(low, _)| low.y.max(0.0) as i32);
    for y in bottom..size.y as i32 {
        // An edge owns its upper end but not its lower, so a
        // vertex that the outline passes through counts once.
        let center = f64::from(y) + 0.5;
        while let Some(edge) = table.pop_if(|(low, _)| low.y < center) {
            active.push(edge);
        }
        active.retain(|(_, high)| high.y >= center);
        if active.is_empty() && table.is_empty() {
            break;
        }

        let mut crossings: Vec<i32> = active.iter().map(|&(low, high)| first_from(x_at(low, high, center))).collect();
        crossings.sort_unstable();
        for &[start, end] in crossings.as_chunks().0 {
            if start < end {
                spans.push(Span { y, start, end });
            }
        }
    }
    spans
}
