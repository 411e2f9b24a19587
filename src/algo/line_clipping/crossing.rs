//! Where a line crosses a border.

use std::cmp::Ordering;

use glam::{DVec2, dvec2};

use super::ratio::Ratio;
use super::{Border, Segment};
use crate::geometry::Rect;

/// The line must reach the border, and not be parallel to it.
pub fn crossing(line: Segment, border: Border, window: Rect) -> DVec2 {
    let [p0, p1] = line;
    let (across, along, limit) = (border.axis(), 1 - border.axis(), border.limit(window));
    if p1[across] == limit {
        return p1;
    }
    let delta = p1 - p0;
    let mut p = p0;
    p[across] = limit;
    if delta[along] == 0.0 {
        return p;
    }
    p[along] += (limit - p0[across]) * delta[along] / delta[across];

    // Near a corner, rounding may have put p on the wrong side of it. The
    // clipper would then lose the line, or swing between two borders for
    // ever. So ask exactly which the line reaches first, and hold p to that.
    let t = Ratio::along(line, across, limit);
    for corner in [window.min[along], window.max[along]] {
        let order = t.compare(&Ratio::along(line, along, corner));
        p[along] = match if delta[along] > 0.0 { order } else { order.reverse() } {
            Ordering::Less => p[along].min(corner.next_down()),
            Ordering::Equal => corner,
            Ordering::Greater => p[along].max(corner.next_up()),
        };
    }
    p
}

/// By y = m·x + b, which a vertical line does not have.
pub fn crossing_by_slope([p0, p1]: Segment, border: Border, window: Rect) -> DVec2 {
    let m = (p1.y - p0.y) / (p1.x - p0.x);
    let b = p0.y - m * p0.x;
    let limit = border.limit(window);
    if border.axis() == 0 { dvec2(limit, m * limit + b) } else { dvec2((limit - b) / m, limit) }
}
