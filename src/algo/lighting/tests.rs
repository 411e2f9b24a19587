use glam::{Vec3, vec3};

use super::terms::Setting;
use super::*;
use crate::random::Random;
use crate::trace::Silent;

const MATTE: Finish = Finish { diffuse: Vec3::ONE, specular: Vec3::ZERO, shininess: 1.0 };
const GLOSS: Finish = Finish { diffuse: Vec3::ZERO, specular: Vec3::ONE, shininess: 2.0 };

/// So many degrees from +y towards +x.
fn leaning(degrees: f32) -> Vec3 {
    vec3(degrees.to_radians().sin(), degrees.to_radians().cos(), 0.0)
}

#[track_caller]
fn assert_near(found: f32, expected: f32) {
    assert!((found - expected).abs() < 1e-5 * expected.abs().max(1.0), "{found} is not {expected}");
}

#[test]
fn the_diffuse_term_halves_at_sixty_degrees_wherever_the_eye_is() {
    for model in [phong, blinn_phong] {
        for eye in [-80.0, 0.0, 35.0] {
            for (light, share) in [(0.0, 1.0), (60.0, 0.5), (90.0, 0.0), (130.0, 0.0)] {
                assert_near(model(MATTE, Vec3::Y, leaning(light), leaning(eye)).x, share);
            }
        }
    }
}

#[test]
fn in_one_plane_blinns_angle_is_half_of_phongs() {
    let (l, v) = (leaning(-10.0), leaning(70.0));
    assert_near(phong(GLOSS, Vec3::Y, l, v).x, 0.25);
    assert_near(blinn_phong(GLOSS, Vec3::Y, l, v).x, 0.75);
    assert_eq!(blinn_phong(GLOSS, Vec3::Y, leaning(-100.0), v), Vec3::ZERO);
}

#[test]
fn power_agrees_with_the_standard_library() {
    for exponent in [0.0, 0.5, 1.0, 7.3, 48.0, 1000.0] {
        for x in (1..=1000).map(|i| i as f32 / 1000.0) {
            assert!((power(x, exponent) - x.powf(exponent)).abs() < 1e-6, "{x} to the {exponent}");
        }
        assert_eq!([power(0.0, exponent), power(-0.5, exponent), power(1.0, exponent)], [0.0, 0.0, 1.0]);
    }
}

#[test]
fn lights_fade_with_distance_and_outside_their_cones() {
    let sun = Light::directional(2.0 * Vec3::Y, Vec3::ONE).arriving(vec3(5.0, 6.0, 7.0));
    assert_eq!(sun, light::Arriving { l: Vec3::Y, color: Vec3::ONE, distance: f32::INFINITY });
    let bulb = Light::point(Vec3::ZERO, Vec3::ONE).falling_off(0.0, 0.0, 1.0);
    assert_near(bulb.arriving(2.0 * Vec3::X).color.x, 0.25);
    assert!(bulb.arriving(Vec3::ZERO).color.is_finite());
    let spot = bulb.aimed(Vec3::Y, 30.0, 0.5);
    for (degrees, share) in [(0.0, 1.0), (14.0, 1.0), (31.0, 0.0), (180.0, 0.0)] {
        assert_near(spot.arriving(leaning(degrees)).color.x, share);
    }
}

#[test]
fn highlights_follow_the_angles_and_survive_swapping_light_and_eye() {
    let mut random = Random::new(3);
    let mut above = || Vec3::from([-1.0, 0.1, -1.0].map(|low| random.number(low, 1.0) as f32)).normalize();
    for _ in 0..500 {
        let (n, l, v) = (Vec3::Y, above(), above());
        let cosines = [vec3(-l.x, l.y, -l.z).dot(v), (l.y + v.y) / (l + v).length()];
        for (is_blinn, model) in [(false, phong as fn(_, _, _, _) -> Vec3), (true, blinn_phong)] {
            let expected = cosines[usize::from(is_blinn)].max(0.0).powi(2);
            assert_near(model(GLOSS, n, l, v).x, expected);
            assert_near(model(GLOSS, n, v, l).x, expected);
            let light = Light::point(3.0 * l, Vec3::ONE);
            let setting = Setting { light, eye: 7.0 * v, ambient: 0.25, is_blinn, normalizes: true, clamps: true };
            let terms = setting.shade(Vec3::ZERO, n, Finish { diffuse: Vec3::ONE, ..GLOSS }, &mut Silent);
            assert_near(terms.sum.x, 0.25 + l.y + expected);
        }
    }
}
