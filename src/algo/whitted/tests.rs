use glam::{vec2, vec3};

use super::*;
use crate::mesh::Material;
use crate::random::Random;
use crate::render::rays::{Part, World};
use crate::trace::{Silent, Trace};

/// Balls under a white sky, with the lamp off.
fn scene(balls: &[(Vec3, f32)], material: Material) -> Scene<World> {
    Scene {
        geometry: World::new(balls.iter().map(|&(center, radius)| Part::sphere(center, radius, material.clone()))),
        lamp: Lamp { center: vec3(0.0, 11.0, 0.0), radius: 0.0, intensity: Vec3::ZERO },
        ambient: Vec3::ZERO,
        sky: |_| Vec3::ONE,
        depth: 15,
        cutoff: 0.0,
        rules: Rules::RIGHT,
    }
}

fn glass() -> Material {
    Material { opacity: 0.0, ..Material::default() }
}

#[test]
fn glass_neither_makes_nor_loses_light() {
    let (scene, mut random) = (scene(&[(Vec3::ZERO, 1.0)], glass()), Random::new(2));
    for _ in 0..200 {
        let ray = Ray::new(vec3(random.number(0.0, 0.98) as f32, 0.0, 4.0), Vec3::NEG_Z);
        let light = scene.light(ray, Vec2::ZERO, &mut Silent);
        assert!(light.abs_diff_eq(Vec3::ONE, 1e-4), "{light}");
    }
}

#[test]
fn a_tree_stops_at_its_limit() {
    let nested: Vec<_> = (1..9).map(|radius| (Vec3::ZERO, radius as f32)).collect();
    let mut trace = Trace::default();
    scene(&nested, glass()).light(Ray::new(Vec3::ZERO, Vec3::X), Vec2::ZERO, &mut trace);
    let traced = trace.events().iter().filter(|event| matches!(event, Event::Ray(node) if node.is_traced()));
    assert_eq!(traced.count(), MOST_RAYS);
}

#[test]
fn paint_follows_the_inverse_square_unless_it_is_in_shadow() {
    let matte = Material { diffuse: Vec3::splat(0.5), specular: Vec3::ZERO, ..Material::default() };
    for (balls, expected) in [(1, 0.5), (2, 0.0)] {
        let mut scene = scene(&[(Vec3::ZERO, 1.0), (vec3(0.0, 6.0, 0.0), 1.0)][..balls], matte.clone());
        scene.lamp.intensity = Vec3::splat(100.0);
        let light = scene.light(Ray::new(vec3(0.0, 3.0, 0.0), Vec3::NEG_Y), Vec2::ZERO, &mut Silent);
        assert!((light.x - expected).abs() < 1e-5, "{light}");
    }
}

#[test]
fn the_rays_of_a_lens_meet_on_the_sharp_plane() {
    let lens = Lens { basis: Vec3::AXES, radius: 0.5, focus: 10.0 };
    for u in [vec2(0.1, 0.9), vec2(0.7, 0.2)] {
        let ray = lens.bend(Ray::new(Vec3::ZERO, vec3(0.2, 0.1, -1.0)), u);
        assert!(ray.origin.length() > 0.1 && ray.at(-10.0 / ray.direction.z).abs_diff_eq(vec3(2.0, 1.0, -10.0), 1e-4));
    }
}
