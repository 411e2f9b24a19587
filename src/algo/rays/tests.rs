use std::collections::BTreeSet;
use std::f32::consts::PI;

use glam::{DVec3, IVec2, Vec2, Vec3, dvec3, ivec2, uvec2, vec2, vec3};

use super::*;
use crate::algo::camera::Camera;

fn draws(mut stream: Stream) -> [Vec2; 6] {
    [(); 6].map(|()| stream.pair())
}

/// The mean of `f` over the unit square, by the midpoint rule.
fn mean(f: impl Fn(Vec2) -> f32) -> f32 {
    let cell = |i: u32| (uvec2(i % 128, i / 128).as_vec2() + 0.5) / 128.0;
    (0..128 * 128).map(|i| f64::from(f(cell(i)))).sum::<f64>() as f32 / 16384.0
}

#[test]
fn a_pixels_ray_projects_back_onto_it() {
    let eye = dvec3(1.0, 2.0, 3.0);
    let camera = Camera { eye, target: DVec3::X, fov: 50.0, aspect: 1.6, near: 0.1, far: 10.0 };
    let pinhole = Pinhole::new(&camera, uvec2(64, 40));
    for at in [vec2(0.5, 0.5), vec2(32.0, 20.0), vec2(60.0, 7.25)] {
        let device = at / vec2(32.0, 20.0) - 1.0;
        for ray in [pinhole.ray(at), Ray::through(&camera, device)] {
            let clip = camera.clip_from_world() * ray.at(2.0).as_dvec3().extend(1.0);
            assert!((clip.truncate().truncate() / clip.w).as_vec2().abs_diff_eq(device, 1e-5));
            assert!(ray.direction.is_normalized());
        }
    }
    assert!(Ray::new(Vec3::ONE, Vec3::ZERO).direction.is_normalized());
}

#[test]
fn every_draw_has_one_sample_in_each_box_of_every_shape() {
    for (seed, first) in [(0, 0), (1, 256), (u32::MAX, 1 << 20)] {
        let samples: Vec<_> = (first..first + 256).map(|n| draws(Stream::new(seed, ivec2(3, -7), n))).collect();
        for (draw, columns) in (0..6).flat_map(|draw| (0..=8).map(move |power| (draw, 1 << power))) {
            let grid = ivec2(columns, 256 / columns).as_vec2();
            let boxes: BTreeSet<_> = samples.iter().map(|u| (u[draw] * grid).as_ivec2().to_array()).collect();
            assert_eq!(boxes.len(), 256);
        }
    }
}

#[test]
fn draws_and_pixels_are_unrelated() {
    for new in [Stream::new, Stream::independent] {
        let all = |n| [draws(new(5, IVec2::ZERO, n)), draws(new(5, IVec2::X, n)), draws(new(6, IVec2::ZERO, n))];
        let samples: Vec<Vec<f32>> =
            (0..4096).map(|n| all(n).concat().iter().flat_map(Vec2::to_array).collect()).collect();
        assert!(samples.iter().flatten().all(|u| (0.0..1.0).contains(u)));
        for (a, b) in (0..36).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let correlation = samples.iter().map(|u| (u[a] - 0.5) * (u[b] - 0.5)).sum::<f32>() * 12.0 / 4096.0;
            assert!(correlation.abs() < 0.1, "{a} and {b}: {correlation}");
        }
    }
}

#[test]
fn an_even_stream_is_unbiased_and_far_less_noisy() {
    // The integral of xy over the square is 1/4, and its variance 7/144.
    let errors = |new: fn(u32, IVec2, u32) -> Stream| {
        let estimate = |x| (0..64).map(|n| new(1, ivec2(x, 0), n).pair().element_product()).sum::<f32>() / 64.0;
        let errors: Vec<f32> = (0..1000).map(|x| estimate(x) - 0.25).collect();
        (errors.iter().sum::<f32>() / 1000.0, errors.iter().map(|error| error * error).sum::<f32>() / 1000.0)
    };
    let (even, plain, expected) = (errors(Stream::new), errors(Stream::independent), 7.0 / 144.0 / 64.0);
    assert!((plain.1 / expected - 1.0).abs() < 0.15 && plain.0.abs() < 3e-3, "{plain:?}");
    assert!(even.1 < expected / 50.0 && even.0.abs() < 3e-4, "{even:?}");
    assert_eq!(Stream::new(1, IVec2::ONE, 2).number(), Stream::new(1, IVec2::ONE, 2).pair().x);
}

#[test]
fn warps_have_their_densities() {
    let near = |value: f32, expected: f32| assert!((value - expected).abs() < 2e-3, "{value} for {expected}");
    near(mean(|u| disc_point(u).length_squared()), 0.5);
    near(mean(|u| disc_point(u).x.max(0.0)), 2.0 / (3.0 * PI));
    for normal in [Vec3::NEG_Z, vec3(0.6, 0.0, 0.8)] {
        near(mean(|u| cosine_direction(normal, u).dot(normal)), 2.0 / 3.0);
        near(mean(|u| cosine_direction(normal, u).y.powi(2)), 0.25);
        near(mean(|u| uniform_direction(normal, u).dot(normal)), 0.5);
        near(mean(|u| uniform_direction(normal, u).y.powi(2)), 1.0 / 3.0);
        for u in [Vec2::ZERO, Vec2::splat(0.5), vec2(0.0, 0.3), Vec2::splat(1.0 - f32::EPSILON)] {
            for direction in [cosine_direction(normal, u), uniform_direction(normal, u)] {
                assert!((direction.length() - 1.0).abs() < 1e-6 && direction.dot(normal) > 0.0);
            }
        }
    }
    for corner in 0..3 {
        near(mean(|u| triangle_weights(u)[corner]), 1.0 / 3.0);
        near(mean(|u| triangle_weights(u)[corner].powi(2)), 1.0 / 6.0);
    }
}
