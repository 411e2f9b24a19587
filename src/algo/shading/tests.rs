use glam::{Vec2, vec3};

use super::*;
use crate::mesh::shapes;
use crate::random::Random;
use crate::trace::{Silent, Trace};

fn setting(l: Vec3) -> Setting {
    let finish = Finish { diffuse: vec3(0.2, 0.4, 0.6), specular: Vec3::splat(0.5), shininess: 20.0 };
    Setting { finish, l, light: Vec3::ONE, eye: 5.0 * Vec3::Z }
}

#[test]
fn gouraud_equals_phong_at_a_vertex() {
    let mut random = Random::new(3);
    let mut any = || Vec3::from([(); 3].map(|()| random.number(-1.0, 1.0) as f32));
    for _ in 0..300 {
        let corners = [(); 3].map(|()| Vertex { position: any(), normal: any().normalize() });
        let setting = setting(any().normalize());
        for weights in Vec3::AXES {
            let at = interpolate(corners, weights, unit, &mut Silent);
            let smooth = per_pixel(&setting, at, &mut Silent);
            assert!(gouraud(&setting, corners, weights, &mut Silent).abs_diff_eq(smooth, 1e-4));
        }
        let weights = any().abs();
        let at = interpolate(corners, weights / weights.element_sum(), |n| n, &mut Silent);
        assert!(at.normal.length() <= 1.0 + 1e-6);
    }
}

#[test]
fn gouraud_misses_a_highlight_between_vertices() {
    let corners = [-0.6, 0.6, 0.6].map(|x| Vertex { position: x * Vec3::X, normal: vec3(x, 0.0, 0.8) });
    let (mut setting, half) = (setting(Vec3::Z), vec3(0.5, 0.5, 0.0));
    setting.finish.diffuse = Vec3::ZERO;
    assert!(gouraud(&setting, corners, half, &mut Silent).x < 1e-6);
    assert!((setting.lit(interpolate(corners, half, unit, &mut Silent)).x - 0.5).abs() < 1e-4);
    // Left at length 0.8, the normal gives r·v = 2 · 0.64 − 1.
    assert!(setting.lit(interpolate(corners, half, |n| n, &mut Silent)).x < 1e-6);
}

#[test]
fn the_shared_normals_of_a_cube_are_its_diagonals() {
    let cube = shapes::cuboid(Vec3::NEG_ONE, Vec3::ONE);
    for (normal, corner) in shared_normals(&cube).iter().zip(&cube.positions) {
        assert!(normal.abs_diff_eq(*corner / 3f32.sqrt(), 1e-5));
    }
}

#[test]
fn the_illustrators_styles_follow_the_cosine() {
    let at = Vertex { position: Vec3::ZERO, normal: Vec3::Z };
    let (setting, mut trace) = (setting(vec3(0.75f32.sqrt(), 0.0, 0.5)), Trace::default());
    toon(&setting, at, 3, &mut trace);
    gooch(&setting, at, &mut trace);
    hatching(&setting, at, Vec2::ZERO, &mut trace);
    let choices: Vec<_> = trace.events().iter().copied().step_by(2).collect();
    assert_eq!(choices, [Event::Band { band: 1, is_outline: false }, Event::Warmth(0.75), Event::Layers(2)]);
}
