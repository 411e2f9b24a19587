use glam::{DVec3, UVec2, dvec2, ivec2, uvec2, vec3};

use super::edges::{Edge, find, gradient, second_difference};
use super::*;
use crate::algo::camera::Camera;
use crate::random::Random;
use crate::trace::Silent;

const SIZE: UVec2 = uvec2(24, 16);
const CAMERA: Camera = Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, fov: 90.0, aspect: 1.5, near: 0.1, far: 99.0 };

/// From each pixel's depth and normal.
fn buffer(mut seen: impl FnMut(IVec2) -> (f64, Vec3)) -> GBuffer {
    let block = Block::whole(SIZE);
    let finish = Finish { diffuse: Vec3::ONE, specular: Vec3::ONE, shininess: 9.0 };
    let texels = block.pixels().map(|pixel| {
        let (depth, normal) = seen(pixel);
        let ray = CAMERA.ray((pixel.as_dvec2() + 0.5) / dvec2(12.0, 8.0) - 1.0);
        (Surface { position: (depth * ray).as_vec3(), normal, finish }, 1.0 / depth as f32)
    });
    let (surfaces, nearness) = texels.unzip();
    GBuffer { block, surfaces, nearness }
}

#[test]
fn deferred_equals_forward_and_volumes_lose_nothing() {
    let (mut random, shader) = (Random::new(3), Shader { eye: Vec3::ZERO, ambient: 1.0, adds: true });
    for _ in 0..50 {
        let g = buffer(|_| (random.number(0.5, 6.0), Vec3::Z));
        let mut any = |low, high| random.number(low, high) as f32;
        let lamps = [(); 6].map(|()| Lamp {
            at: vec3(any(-7.0, 7.0), any(-5.0, 5.0), any(-7.0, 3.0)),
            color: Vec3::ONE,
            reach: any(0.2, 3.0),
        });
        let forward: Vec<_> = g.surfaces.iter().map(|s| shader.forward(s, &lamps, &mut Silent)).collect();
        for blocks in [[g.block; 6], lamps.map(|lamp| lamp.volume(&CAMERA, SIZE))] {
            assert_eq!(shader.deferred(&g, &lamps, &blocks, &mut Silent), forward);
        }
    }
}

#[test]
fn a_sphere_of_radius_three_at_five_spans_slopes_of_three_quarters() {
    let lamp = Lamp { at: vec3(0.0, 0.0, -5.0), color: Vec3::ONE, reach: 2.999 };
    let volume = lamp.volume(&CAMERA, SIZE);
    assert_eq!(volume, Block { min: ivec2(6, 2), end: ivec2(18, 14) });
    let cost = costs(&buffer(|_| (5.0, Vec3::Z)), 500, &[volume; 2], &mut Silent)[2];
    assert_eq!(cost, Cost { forward: 1000, deferred: 768, volumes: 288 });
}

#[test]
fn only_the_gradient_fires_on_a_slope() {
    // The plane depth = 2 + y / 2.
    let g = buffer(|pixel| (2.0 / (1.0 - (f64::from(pixel.y) - 7.5) / 16.0), Vec3::Z));
    assert!(find(&g, second_difference, 1e-4, 30.0, &mut Silent).iter().all(Option::is_none));
    assert_eq!(find(&g, gradient, 0.01, 30.0, &mut Silent).iter().flatten().count(), 24 * 14);
}

#[test]
fn a_step_and_a_fold_are_found_where_they_are() {
    let g = buffer(|p| (if p.x < 5 { 2.0 } else { 3.0 }, if p.x < 12 { Vec3::Z } else { Vec3::X }));
    for (pixel, edge) in g.block.pixels().zip(find(&g, second_difference, 0.01, 30.0, &mut Silent)) {
        let expected = match pixel.x {
            4 | 5 => Some(Edge::Depth),
            11 => Some(Edge::Crease),
            _ => None,
        };
        assert_eq!(edge, expected);
    }
}
