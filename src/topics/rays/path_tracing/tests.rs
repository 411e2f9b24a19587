use std::f64::consts::PI;
use std::sync::Arc;

use glam::vec3;

use super::*;
use crate::algo::paths::{Lights, PathTracer, Strategy};
use crate::algo::rays::Pinhole;
use crate::mesh::{Material, Mesh, Model, shapes};
use crate::random::Random;
use crate::render::rays::{Part, World};
use crate::topics::topic::finished;

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Surface, Algorithm::Light, Algorithm::Both];

fn mean(params: Params) -> f64 {
    finished::<PathTracing>(Params { resolution: uvec2(32, 24), samples: 32, ..params }).film.mean().x
}

fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected, "{found} is not {expected}");
}

/// The light that is seen at the origin from `eye`, among meshes with an albedo and an emission each.
fn seen(parts: Vec<(Mesh, f32, f32)>, eye: DVec3, strategy: Strategy, bounces: u32) -> f64 {
    let material = |a, e| Material { diffuse: Vec3::splat(a), emission: Vec3::splat(e), ..Material::default() };
    let model = Arc::new(Model::from_parts(parts.into_iter().map(|(mesh, a, e)| (mesh, material(a, e)))));
    let mut lights = Lights::default();
    lights.add(&model, DMat4::IDENTITY);
    let camera = Pinhole::new(&Camera { eye, fov: 0.01, ..Params::default().camera() }, UVec2::ONE);
    let world = World::new([Part::model(model, DMat4::IDENTITY)]);
    let tracer = PathTracer { world, lights, camera, strategy, bounces, roulette: None, seed: 1 };
    grey(tracer.pixel(IVec2::ZERO, [8192, 0], &Cancel::default(), &mut Silent).1)
}

/// From −1 to 1, facing down if `way` is 1 and up if it is −1.
fn square(y: f32, way: f32) -> Mesh {
    shapes::polygon(&[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, z)| vec3(way * x, y, z)))
}

#[test]
fn a_furnace_shows_the_geometric_series() {
    for (albedo, bounces) in [(0.5, 0), (0.5, 1), (0.3, 4), (0.8, 9)] {
        let expected = 0.25 * (1.0 - f64::powi(albedo, bounces as i32 + 1)) / (1.0 - albedo);
        let furnace = Params { albedo, bounces, ..Params::furnace() };
        assert_near(mean(Params { algorithm: Algorithm::Surface, roulette: false, ..furnace.clone() }), expected, 1e-4);
        assert_near(mean(Params { roulette_from: 1, ..furnace.clone() }), expected, 0.01);
        assert_near(mean(furnace), expected, 0.005);
    }
}

#[test]
fn smoothed_normals_lose_no_light() {
    let mut ball = shapes::sphere(8, 4);
    ball.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    ball.normals.iter_mut().for_each(|normal| *normal = -*normal);
    for strategy in [Strategy::Surface, Strategy::Both] {
        assert_near(seen(vec![(ball.clone(), 0.5, 1.0)], dvec3(0.1, 0.2, 0.3), strategy, 2), 1.75, 0.005);
    }
}

#[test]
fn a_square_lamp_gives_its_form_factor_from_its_front_to_either_side_of_a_floor() {
    let factor = 4.0 / PI * 0.5f64.sqrt() * 0.5f64.sqrt().atan();
    for strategy in [Strategy::Surface, Strategy::Light, Strategy::Both] {
        let lit = |floor, lamp| {
            seen(vec![(square(0.0, floor), 0.6, 0.0), (square(1.0, lamp), 0.0, 2.0)], dvec3(0.0, 0.5, 0.5), strategy, 1)
        };
        assert_near(lit(-1.0, 1.0), 1.2 * factor, 0.01);
        assert_near(lit(1.0, 1.0), 1.2 * factor, 0.01);
        assert_eq!(lit(-1.0, -1.0), 0.0);
    }
}

#[test]
fn every_way_of_sampling_tends_to_the_same_picture() {
    let room = Params { light_size: 0.6, ..Params::default() };
    let expected = mean(Params { roulette: false, ..room.clone() });
    for algorithm in ALGORITHMS {
        assert_near(mean(Params { algorithm, roulette_from: 1, ..room.clone() }), expected, 0.03);
    }
}

#[test]
fn the_mistakes_are_wrong_by_what_theory_says() {
    let furnace = Params { bounces: 2, roulette_from: 1, ..Params::furnace() };
    // A path that is not reweighted reaches its second wall half of the time, and its third an eighth.
    let dark = Params { mistake: Mistake::NotReweighted, algorithm: Algorithm::Surface, ..furnace };
    assert_near(mean(dark), 0.25 * (1.0 + 0.5 / 2.0 + 0.25 / 8.0), 0.01);
    let lamp = mean(Params { bounces: 0, ..Params::default() });
    let twice = mean(Params { mistake: Mistake::CountedTwice, ..Params::default() });
    assert_near(twice - lamp, 2.0 * (mean(Params::default()) - lamp), 0.04);
}

#[test]
fn the_samples_of_any_pixel_add_up_to_exactly_its_colour() {
    let mut random = Random::new(3);
    for seed in 0..20 {
        let run = finished::<PathTracing>(Params {
            resolution: uvec2(12, 9),
            probe: ivec2(random.whole(0, 11), random.whole(0, 8)),
            samples: random.whole(1, 20) as u32,
            algorithm: *random.pick(&ALGORITHMS),
            seed,
            ..random.pick(&params::presets()).params.clone()
        });
        let mean = run.probe.samples.iter().sum::<Vec3>() / run.params.samples as f32;
        assert_eq!([run.film.light(run.params.probe), run.probe.light], [mean; 2]);
        for (path, light) in paths::until(&run, run.trace().len()).iter().zip(&run.probe.samples) {
            assert!(path.light().abs_diff_eq(*light, 1e-5 * light.max_element()));
        }
    }
}

#[test]
fn a_model_with_no_light_is_black_until_it_is_put_in_the_room() {
    let bare = Params { model: ModelSource::BuiltIn(Room::Duck), ..Params::default() };
    assert!(words::warnings(&bare, &Scene::new(&bare))[0].contains("no light"));
    assert_eq!(mean(bare.clone()), 0.0);
    assert!(mean(Params { room: true, ..bare }) > 0.1);
}
