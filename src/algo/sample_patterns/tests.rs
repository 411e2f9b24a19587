use std::collections::BTreeSet;

use glam::dvec2;

use super::*;
use crate::random::Random;

#[test]
fn four_rotated_points_are_the_standard_pattern_of_graphics_cards() {
    let sixteenths: Vec<_> = rotated_grid(2).iter().map(|p| *p * 16.0 - 8.0).collect();
    // Those are listed with y down.
    for (x, y) in [(-2.0, -6.0), (6.0, -2.0), (-6.0, 2.0), (2.0, 6.0)] {
        assert!(sixteenths.contains(&dvec2(x, -y)));
    }
}

#[test]
fn each_pattern_keeps_its_promise() {
    let mut random = Random::new(1);
    for k in 1..=16 {
        let n = k * k;
        for axis in 0..2 {
            let lanes: BTreeSet<_> = rotated_grid(k).iter().map(|p| (p[axis] * n as f64) as usize).collect();
            assert_eq!(lanes, (0..n).collect());
        }
        for points in [grid(k), rotated_grid(k), jittered(k, &mut random)] {
            let cells: BTreeSet<_> = points.iter().map(|p| (*p * k as f64).as_uvec2().to_array()).collect();
            assert_eq!(cells.len(), n);
        }
        let discs = shifted(&poisson_disc(n, &mut random), &mut random);
        assert_eq!(discs.len(), n);
        for (i, p) in discs.iter().enumerate() {
            assert!(p.min_element() >= 0.0 && p.max_element() < 1.0);
            assert!(discs[..i].iter().all(|q| p.distance(*q) > 0.6 / k as f64));
        }
    }
}
