//! Scanline fill, with an edge table and a list of
//! active edges.

use glam::{DVec2, UVec2};

use super::{Edge, Event, Rules, Span, edge_table};
use crate::trace::{Cancel, Silent, Tracer};

/// The pixels of a framebuffer of `size` whose centres are
/// inside by the even-odd rule. A centre on a top or left
/// edge is inside, so polygons that share an edge never
/// share a pixel.
pub fn scanline(polygon: &[DVec2], size: UVec2) -> Vec<Span> {
    fill(&edge_table(polygon), size, Rules::STANDARD, &Cancel::default(), &mut Silent)
}

pub fn fill(table: &[Edge], size: UVec2, rules: Rules, cancel: &Cancel, tracer: &mut impl Tracer<Event>) -> Vec<Span> {
    let mut waiting = table.iter().peekable();
    let (mut active, mut spans) = (Vec::new(), Vec::new());
    tracer.step(Event::Table);

    // The first pixel whose centre is at or right of x.
    let first_from = |x: f64| (x - 0.5).ceil().clamp(0.0, f64::from(size.x)) as i32;
    let bottom = table.first().map_or(0, |edge| edge.low.y.max(0.0) as i32);
    for y in bottom..size.y as i32 {
        let center = f64::from(y) + 0.5;
        while let Some(edge) = waiting.next_if(|edge| rules.has_begun(edge, center)) {
            active.push(edge);
        }
        active.retain(|edge| rules.lasts_to(edge, center));
        if cancel.is_cancelled() || (active.is_empty() && waiting.peek().is_none()) {
            break;
        }

        // Far to the left, we are outside.
        let (mut winding, mut start) = (0, 0);
        for Crossing { x, edge } in crossings(&active, center, rules) {
            let (was_inside, end) = (rules.is_inside(winding), first_from(x));
            winding += edge.turn;
            if !was_inside {
                start = end;
            } else if !rules.is_inside(winding) && start < end {
                spans.push(Span { y, start, end });
            }
        }
        tracer.step(Event::Row { y });
    }
    tracer.step(Event::Done);
    spans
}

#[derive(Clone, Copy, Debug)]
pub struct Crossing<'a> {
    pub x: f64,
    pub edge: &'a Edge,
}

/// Where the active edges have height `y`, from the left.
pub fn crossings<'a>(active: &[&'a Edge], y: f64, rules: Rules) -> Vec<Crossing<'a>> {
    // `max` puts an x that overflowed to NaN on the far left.
    let cross = |&edge| Crossing { x: (rules.x_at)(edge, y).max(f64::MIN), edge };
    let mut crossings: Vec<_> = active.iter().map(cross).collect();
    if rules.sorts {
        crossings.sort_by(|a, b| a.x.total_cmp(&b.x));
    }
    crossings
}
