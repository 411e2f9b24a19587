use glam::ivec2;

use super::*;
use crate::random::Random;
use crate::trace::{Silent, Trace};

fn random_lines() -> impl Iterator<Item = (IVec2, IVec2)> {
    let mut random = Random::new(1);
    let mut end = move || ivec2(random.whole(-20, 20), random.whole(-20, 20));
    (0..3000).map(move |_| (end(), end()))
}

#[test]
fn the_textbook_line_has_the_textbook_decisions() {
    let mut trace = Trace::default();
    bresenham(Octant::of(ivec2(20, 10), ivec2(30, 18)), Tie::Higher, &mut trace);
    let tested = trace.events().iter().filter_map(|e| if let Event::Decide { d, .. } = e { Some(*d) } else { None });
    assert_eq!(tested.collect::<Vec<_>>(), [6., 2., -2., 14., 10., 6., 2., -2., 14., 10.]);
    assert!(trace.place(2).file().ends_with("bresenham.rs"));
}

#[test]
fn no_pixel_is_more_than_half_a_pixel_off_and_none_is_skipped() {
    for (p0, p1) in random_lines() {
        for tie in [Tie::Higher, Tie::Lower, Tie::Diagonal, Tie::Straight] {
            let pixels = bresenham(Octant::of(p0, p1), tie, &mut Silent);
            let length = (p1 - p0).abs().max_element();
            assert_eq!((pixels[0], pixels[pixels.len() - 1], pixels.len()), (p0, p1, length as usize + 1));
            assert!(pixels.iter().all(|p| 2 * (p - p0).perp_dot(p1 - p0).abs() <= length), "{p0} to {p1}");
            assert!(pixels.windows(2).all(|pair| (pair[1] - pair[0]).abs().max_element() == 1), "{p0} to {p1}");
        }
    }
}

#[test]
fn the_three_algorithms_agree_from_either_end() {
    for (p0, p1) in random_lines() {
        for tie in [Tie::Higher, Tie::Lower] {
            let line = Octant::of(p0, p1);
            let mut pixels = bresenham(line, tie, &mut Silent);
            assert_eq!(midpoint(line, tie, &mut Silent), pixels, "{p0} to {p1}");
            assert_eq!(dda(line, |p| nearest(p, tie == Tie::Higher), &mut Silent), pixels, "{p0} to {p1}");
            pixels.reverse();
            assert_eq!(bresenham(Octant::of(p1, p0), tie, &mut Silent), pixels, "{p1} to {p0}");
        }
    }
}

#[test]
fn a_tie_goes_where_its_rule_says() {
    let middle = |tie| bresenham(Octant::of(ivec2(2, 1), ivec2(0, 0)), tie, &mut Silent)[1].y;
    assert_eq!([Tie::Higher, Tie::Lower, Tie::Diagonal, Tie::Straight].map(middle), [1, 0, 0, 1]);
}

#[test]
fn wus_weights_sum_to_one_and_balance_on_the_line() {
    for (p0, p1) in random_lines() {
        let along = Octant::of(p0, p1).along;
        for pair in wu(Octant::of(p0, p1), &mut Silent).chunk_by(|a, b| a.0.dot(along) == b.0.dot(along)) {
            assert!((pair.iter().map(|(_, weight)| weight).sum::<f64>() - 1.0).abs() < 1e-12, "{p0} to {p1}");
            let moment: f64 = pair.iter().map(|(p, weight)| f64::from((p - p0).perp_dot(p1 - p0)) * weight).sum();
            assert!(moment.abs() < 1e-9, "{p0} to {p1}");
        }
    }
}
