use glam::dvec2;

use super::*;
use crate::geometry::{Rect, distance_to_segment};
use crate::random::Random;
use crate::trace::{Silent, Trace};

const WINDOW: Rect = Rect::new(0.0, 0.0, 10.0, 8.0);

/// What both algorithms give, in two orders of the borders; they must agree to the last digit.
fn clipped(line: Segment, window: Rect) -> Option<Segment> {
    let mut trace = Trace::default();
    let first = cohen_sutherland(line, window, Border::ALL, Rules::RIGHT, &mut trace).segment;
    assert!(!trace.events().contains(&Event::Stuck), "{line:?} {window:?}");
    for order in [Border::ALL, [Border::Left, Border::Top, Border::Right, Border::Bottom]] {
        let by_codes = cohen_sutherland(line, window, order, Rules::RIGHT, &mut Silent).segment;
        let by_t = liang_barsky(line, window, order, true, &mut Silent).segment;
        assert_eq!([by_codes, by_t], [first; 2], "{line:?} {window:?}");
    }
    first
}

#[test]
fn from_1001_to_0110_can_take_four_clips() {
    let line = [dvec2(-8.0, 9.0), dvec2(18.0, -1.0)];
    assert_eq!(line.map(|p| Outcode::of(p, WINDOW).written(Border::ALL)), ["1001", "0110"]);
    assert_eq!(cohen_sutherland(line, WINDOW, Border::ALL, Rules::RIGHT, &mut Silent).clips, 4);
}

#[test]
fn corners_borders_and_points_are_exact() {
    let line = |x0, y0, x1, y1| [dvec2(x0, y0), dvec2(x1, y1)];
    assert_eq!(clipped(line(-3.0, 7.0, 6.0, 10.0), WINDOW), Some(line(0.0, 8.0, 0.0, 8.0)));
    assert_eq!(clipped(line(-3.0, 7.0, 6.0, 10f64.next_up()), WINDOW), None);
    assert_eq!(clipped(line(15.0, 8.0, -5.0, 8.0), WINDOW), Some(line(10.0, 8.0, 0.0, 8.0)));
    assert_eq!(clipped(line(10.0, 3.0, 10.0, 3.0), WINDOW), Some(line(10.0, 3.0, 10.0, 3.0)));
    assert_eq!(clipped(line(11.0, 3.0, 11.0, 3.0), WINDOW), None);
    assert_eq!(clipped(line(0.0, 0.0, 9.0, 3.0), Rect::new(3.0, 1.0, 3.0, 1.0)), Some(line(3.0, 1.0, 3.0, 1.0)));
    let near_origin = Rect::new(1e-10, 1e-10, 4.0, 4.0);
    assert_eq!(clipped(line(2.0, 2.0, -5.0, -5.0), near_origin), Some(line(2.0, 2.0, 1e-10, 1e-10)));
}

#[test]
fn a_line_is_kept_exactly_when_no_axis_separates_it_from_the_window() {
    let mut random = Random::new(5);
    for _ in 0..20_000 {
        // Small whole numbers, for which this test's own arithmetic is exact.
        let [p0, p1, a, b] = [(); 4].map(|()| dvec2(random.whole(-5, 5).into(), random.whole(-5, 5).into()));
        let window = Rect::around([a, b]);
        let overlap = Rect::around([p0, p1]).intersection(window);
        let sides = window.corners().map(|corner| (p1 - p0).perp_dot(corner - p0));
        let meets =
            overlap.min.cmple(overlap.max).all() && sides.iter().any(|&s| s >= 0.0) && sides.iter().any(|&s| s <= 0.0);
        assert_eq!(clipped([p0, p1], window).is_some(), meets, "{p0} {p1} {window:?}");
    }
}

#[test]
fn what_is_kept_lies_on_the_line_and_ends_on_the_border() {
    let mut random = Random::new(6);
    for unit in [0.1, 1.0 / 3.0, 1e-10, 199_999.9, 1e-100].into_iter().cycle().take(40_000) {
        let [p0, p1, a, b] = [(); 4].map(|()| dvec2(random.whole(-5, 5).into(), random.whole(-5, 5).into()) * unit);
        let window = Rect::around([a, b]);
        for (kept, given) in clipped([p0, p1], window).into_iter().flatten().zip([p0, p1]) {
            let on_border = Border::ALL.iter().any(|border| border.depth(kept, window) == 0.0);
            assert!(window.contains(kept) && (kept == given || on_border), "{p0} {p1} {window:?}");
            assert!(distance_to_segment(kept / unit, p0 / unit, p1 / unit) < 1e-12, "{p0} {p1} {window:?}");
        }
    }
}

#[test]
fn a_stale_outcode_is_stopped() {
    let (mut trace, stale) = (Trace::default(), Rules { recode: false, ..Rules::RIGHT });
    let clipped = cohen_sutherland([dvec2(-2.0, 3.0), dvec2(4.0, 4.0)], WINDOW, Border::ALL, stale, &mut trace);
    assert!(clipped.segment.is_none() && trace.events().contains(&Event::Stuck));
}
