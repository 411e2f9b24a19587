use glam::{DVec2, dvec2, uvec2};

use super::*;
use crate::geometry::encloses;
use crate::random::Random;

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
