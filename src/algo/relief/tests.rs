use glam::{Mat3, vec2, vec3};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn ramp() -> Map<f32> {
    Map::from_uv(64, |uv| uv.x)
}

#[test]
fn a_map_of_zero_height_changes_nothing() {
    let (map, mut random) = (Map::from_uv(8, |_| 0.0), Random::new(1));
    let relief = Relief { map: &map, top: 0.2 };
    let baked = bake(relief);
    for _ in 0..100 {
        let [a, b, c] = [(); 3].map(|()| random.number(-3.0, 3.0) as f32);
        let frame = Mat3::from_rotation_x(a) * Mat3::from_rotation_y(b);
        let point = Point { position: vec3(c, a, b), uv: vec2(b, c), frame, lift: 0.0 };
        assert_eq!(point.displaced(relief), point);
        for lookup in [Lookup::InPlace, Lookup::Parallax, Lookup::Steep { layers: 7, refine: true }] {
            for tilt in [Tilt::Heights, Tilt::Map { map: &baked, green: 1.0 }] {
                let shader = Shader { relief, lookup, tilt, uses_frame: true, eye: Vec3::ONE, light: Vec3::Y };
                let (uv, normal) = shader.shade(Some(point), &mut Silent).unwrap();
                assert!(uv == point.uv && normal.abs_diff_eq(frame.z_axis, 1e-6));
            }
        }
    }
}

#[test]
fn a_slope_of_three_in_four_has_the_normal_of_that_triangle() {
    let map = Map::from_uv(64, |uv| uv.y);
    let (relief, uv) = (Relief { map: &map, top: 0.75 }, vec2(0.3, 0.4));
    assert!(normals::from_heights(relief, uv, &mut Silent).abs_diff_eq(vec3(0.0, -0.6, 0.8), 1e-4));
    assert!(bake(relief).at(uv).abs_diff_eq(vec3(128.0, 52.0, 230.0), 1e-3));
    for green in [1.0, -1.0] {
        let normal = normals::from_map(&bake(relief), uv, green, &mut Silent);
        assert!(normal.abs_diff_eq(vec3(0.0, -0.6 * green, 0.8), 0.005));
    }
}

#[test]
fn a_march_stops_within_a_layer_of_a_ramp_and_refines_onto_it() {
    let (map, mut random) = (ramp(), Random::new(2));
    let relief = Relief { map: &map, top: 0.1 };
    for _ in 0..200 {
        let (u, run) = (random.number(0.3, 0.7) as f32, random.number(-2.0, 2.0) as f32);
        let layers = random.whole(1, 30) as u32;
        let found = |refine| parallax::march(relief, vec2(u, 0.5), vec2(run, 0.0), layers, refine, &mut Silent).x;
        // The solution of x = u + run · 0.1 x.
        let exact = u / (1.0 - 0.1 * run);
        assert!((found(true) - exact).abs() < 1e-5);
        assert!((found(false) - exact).abs() <= 0.1 * run.abs() / layers as f32 + 1e-5);
    }
}

#[test]
fn one_shift_is_exact_on_a_plateau() {
    let map = Map::from_uv(2, |_| 0.5);
    let run = parallax::run(vec3(0.8, 0.0, 0.6));
    let uv = parallax::shift(Relief { map: &map, top: 0.3 }, Vec2::ZERO, run, &mut Silent);
    assert!(uv.abs_diff_eq(vec2(0.2, 0.0), 1e-6));
}

#[test]
fn a_mesh_follows_a_ramp_and_the_map_repeats() {
    let map = ramp();
    for uv in [vec2(0.3, 0.45), vec2(-1.7, 0.26)] {
        assert!((Relief { map: &map, top: 1.0 }.meshed(uv, 4) - 0.3).abs() < 1e-5);
    }
}
