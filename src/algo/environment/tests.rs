use glam::{Mat3, Vec2, Vec3, Vec4, uvec2, vec2, vec3};

use super::*;
use crate::algo::texture::Level;
use crate::random::Random;
use crate::trace::Silent;

fn directions() -> impl Iterator<Item = Vec3> {
    let mut random = Random::new(1);
    (0..2000).map(move |_| Vec3::from([(); 3].map(|()| random.number(-1.0, 1.0) as f32)).normalize())
}

#[test]
fn there_and_back_is_the_identity_poles_aside() {
    for direction in directions() {
        let (face, st) = to_cube(direction);
        let (ball, chart) = (to_sphere(direction), to_lat_long(direction));
        assert!([st, ball, chart].iter().all(|uv| uv.clamp(Vec2::ZERO, Vec2::ONE) == *uv));
        assert!(from_cube(face, st).abs_diff_eq(direction, 1e-5));
        assert!(direction.z < -0.99 || from_sphere(ball).abs_diff_eq(direction, 1e-4));
        assert!(direction.y.abs() > 0.999 || from_lat_long(chart).abs_diff_eq(direction, 1e-4));
    }
}

#[test]
fn known_directions_land_where_they_should() {
    assert_eq!(to_cube(vec3(4.0, 2.0, -1.0)), (Face::PlusX, vec2(0.625, 0.25)));
    assert_eq!(to_cube(vec3(1.0, -4.0, 2.0)), (Face::MinusY, vec2(0.625, 0.25)));
    // A ray is turned through a right angle where the ball slopes at 45°.
    assert!(to_sphere(Vec3::Y).abs_diff_eq(vec2(0.5, 0.5 + 0.125_f32.sqrt()), 1e-6));
    assert_eq!([Vec3::NEG_Z, Vec3::X].map(to_lat_long), [vec2(0.5, 0.5), vec2(0.75, 0.5)]);
}

#[test]
fn a_panorama_wraps_round_but_not_over_the_poles() {
    let map = Level::from_fn(uvec2(2, 2), |at| Vec4::splat((at.x + 10 * at.y) as f32));
    assert!((light_from(&map, Vec3::Z).x - 5.5).abs() < 1e-4);
    assert!(light_from(&map, Vec3::Y).x >= 10.0 && light_from(&map, Vec3::NEG_Y).x <= 1.0);
}

#[test]
fn every_layout_gives_back_what_it_captured() {
    for layout in [Layout::Cube, Layout::Sphere, Layout::LatLong] {
        let map = Map::capture(layout, 64, |direction| direction);
        let texels: usize = map.pages.iter().map(|page| page.texels.len()).sum();
        assert!(texels.abs_diff(6 * 64 * 64) < 250);
        for direction in directions().filter(|direction| layout != Layout::Sphere || direction.z > -0.9) {
            let read = map.read(layout.locate(direction, &mut Silent), &mut Silent);
            assert!(read.abs_diff_eq(direction, 0.02), "{layout:?} {direction}");
        }
    }
}

#[test]
fn a_mirror_at_45_degrees_shows_the_zenith_and_glass_reflects_4_percent() {
    let map = Map::capture(Layout::Cube, 16, |direction| direction);
    let mirror = Shader { map: &map, index: None, turn: Mat3::IDENTITY, is_upside_down: false };
    let sloping = vec3(0.0, 1.0, 1.0).normalize();
    assert!(mirror.shade(Vec3::NEG_Z, sloping, &mut Silent).abs_diff_eq(Vec3::Y, 0.01));
    let glass = Shader { index: Some(1.5), ..mirror };
    assert!((glass.shade(Vec3::NEG_Z, Vec3::Z, &mut Silent).z - (0.04 - 0.96)).abs() < 0.01);
}
