use glam::{DVec2, dvec2, uvec2};

use super::*;
use crate::algo::triangles::{self, Method, Ties, Triangle};
use crate::geometry::{edges, encloses};
use crate::random::Random;
use crate::trace::{Cancel, Silent};

fn pixels(polygon: &[DVec2]) -> Vec<(i32, i32)> {
    scanline(polygon, uvec2(8, 8)).iter().flat_map(|span| (span.start..span.end).map(|x| (x, span.y))).collect()
}

#[test]
fn agrees_with_a_point_in_polygon_test_at_every_centre() {
    let mut random = Random::new(1);
    for round in 0..500 {
        let polygon: Vec<_> = (0..round % 9).map(|_| dvec2(random.number(-3., 11.), random.number(-3., 11.))).collect();
        let all = (0..8).flat_map(|y| (0..8).map(move |x| (x, y)));
        let inside = all.filter(|&(x, y)| encloses(&polygon, dvec2(x.into(), y.into()) + 0.5));
        assert_eq!(pixels(&polygon), inside.collect::<Vec<_>>(), "{polygon:?}");
    }
}

#[test]
fn centres_on_the_top_and_left_edges_are_inside() {
    let square = [dvec2(0.5, 0.5), dvec2(2.5, 0.5), dvec2(2.5, 2.5), dvec2(0.5, 2.5)];
    assert_eq!(pixels(&square), [(0, 1), (1, 1), (0, 2), (1, 2)]);
}

fn filled(polygon: &[DVec2], rules: Rules) -> Vec<(i32, i32)> {
    let spans = fill(&edge_table(polygon), uvec2(8, 8), rules, &Cancel::default(), &mut Silent);
    spans.iter().flat_map(|span| (span.start..span.end).map(|x| (x, span.y))).collect()
}

/// On a grid of halves, where ties abound.
fn on_halves(random: &mut Random) -> DVec2 {
    dvec2(random.whole(-3, 19).into(), random.whole(-3, 19).into()) / 2.0
}

#[test]
fn both_rules_agree_with_the_angle_that_the_outline_turns_through() {
    let mut random = Random::new(2);
    for round in 0..600 {
        let polygon: Vec<_> = (0..round % 11).map(|_| on_halves(&mut random)).collect();
        for (non_zero, top) in [(false, false), (false, true), (true, false), (true, true)] {
            // A tie rule is a nudge to the right, and a far smaller one down or up.
            let nudge = dvec2(1e-4, if top { -1e-7 } else { 1e-7 });
            let inside = (0..8).flat_map(|y| (0..8).map(move |x| (x, y))).filter(|&(x, y)| {
                let p = dvec2(x.into(), y.into()) + 0.5 + nudge;
                let angle = |(a, b): (DVec2, DVec2)| (a - p).perp_dot(b - p).atan2((a - p).dot(b - p));
                let turns = (edges(&polygon).map(angle).sum::<f64>() / std::f64::consts::TAU).round() as i32;
                if non_zero { turns != 0 } else { turns % 2 != 0 }
            });
            let rules = Rules { non_zero, owns_low: !top, owns_high: top, ..Rules::STANDARD };
            assert_eq!(filled(&polygon, rules), inside.collect::<Vec<_>>(), "{polygon:?} {rules:?}");
        }
    }
}

#[test]
fn a_triangle_gets_the_pixels_that_edge_functions_give_it() {
    let mut random = Random::new(3);
    for round in 0..1000 {
        let (corners, top) = ([(); 3].map(|()| on_halves(&mut random)), round % 2 == 0);
        let rules = triangles::Rules { ties: Ties::Keep { left: true, top }, ..triangles::Rules::STANDARD };
        let mesh = [Triangle::new(corners, rules)];
        let spans = triangles::fill(&mesh, uvec2(8, 8), Method::EdgeFunctions, &Cancel::default(), &mut Silent);
        let theirs: Vec<_> = spans[0].iter().flat_map(|span| span.pixels()).map(|p| (p.x, p.y)).collect();
        assert_eq!(
            filled(&corners, Rules { owns_low: !top, owns_high: top, ..Rules::STANDARD }),
            theirs,
            "{corners:?}"
        );
    }
}

#[test]
fn a_peak_on_a_centre_fills_nothing_whatever_the_rounding() {
    let mut random = Random::new(4);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| dvec2(random.number(-9., 9.), random.number(-9., 3.)));
        let pixels = filled(&[a, b, dvec2(3.5, 5.5)], Rules { x_at: Edge::pinned_x_at, ..Rules::STANDARD });
        assert!(!pixels.contains(&(3, 5)), "{a} {b}");
    }
}

#[test]
fn a_vertex_counted_twice_loses_its_row() {
    let arrow = [dvec2(0., 1.5), dvec2(4., 0.), dvec2(4., 3.)];
    let row = |rules| filled(&arrow, rules).iter().filter(|pixel| pixel.1 == 1).count();
    assert_eq!([row(Rules::STANDARD), row(Rules { owns_low: true, ..Rules::STANDARD })], [4, 0]);
}
