use glam::{DVec2, IVec2, dvec2};

use super::*;
use crate::algo::sample_patterns::{grid, rotated_grid};
use crate::random::Random;
use crate::trace::Silent;

fn resolved(shape: Shape, points: &[DVec2], filter: Filter, shading: Shading, rules: Rules) -> Resolved {
    Renderer { shape, shader: plain, shading, pattern: &|_| points.to_vec(), filter, rules }
        .pixel(IVec2::ZERO, &mut Silent)
}

fn left_of(x: f64) -> Shape {
    Shape::new([dvec2(x, -50.0), dvec2(x, 50.0), dvec2(-50.0, 0.0)])
}

#[test]
fn half_the_light_is_stored_as_188_and_multisampling_shades_once() {
    let half = |shading, rules| resolved(left_of(0.5), &grid(4), Filter::Box, shading, rules);
    assert_eq!(half(Shading::PerSample, Rules::RIGHT), Resolved { coverage: 0.5, value: 188, shader_runs: 8 });
    assert_eq!(half(Shading::PerPixel, Rules::RIGHT), Resolved { coverage: 0.5, value: 188, shader_runs: 1 });
    assert!(matches!(half(Shading::PerSample, Rules::AVERAGE_ENCODED).value, 127 | 128));
}

#[test]
fn a_tent_has_an_eighth_of_its_weight_beyond_each_side() {
    assert!((exact_coverage(&left_of(0.0), Filter::Tent, DVec2::splat(0.5)) - 0.125).abs() < 1e-12);
}

#[test]
fn samples_converge_to_the_exact_coverage_which_adds_up_to_the_area() {
    let (mut random, points) = (Random::new(3), rotated_grid(64));
    for _ in 0..30 {
        let [a, b, c] = [(); 3].map(|()| dvec2(random.number(-1.0, 2.0), random.number(-1.0, 2.0)));
        let shape = Shape::new([a, b, c]);
        for filter in [Filter::Box, Filter::Tent] {
            let estimate = resolved(shape, &points, filter, Shading::PerSample, Rules::RIGHT).coverage;
            assert!((estimate - exact_coverage(&shape, filter, DVec2::splat(0.5))).abs() < 0.01, "{shape:?}");
            let all: f64 = grid(7).iter().map(|p| exact_coverage(&shape, filter, *p * 7.0 - 3.0)).sum();
            assert!((all - (b - a).perp_dot(c - a).abs() / 2.0).abs() < 1e-9, "{shape:?}");
        }
    }
}

#[test]
fn a_sample_on_a_shared_edge_belongs_to_one_triangle() {
    let halves = [DVec2::X, DVec2::Y].map(|corner| Shape::new([DVec2::ZERO, DVec2::ONE, corner]));
    assert!(grid(4).iter().all(|&p| halves[0].covers(p) != halves[1].covers(p)));
}
