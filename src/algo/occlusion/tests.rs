use glam::{DMat4, DVec3, IVec2, uvec2, vec3};

use super::*;
use crate::algo::camera::Camera;
use crate::algo::rays::Stream;
use crate::mesh::{Model, built_in::part, shapes};
use crate::render::rays::{Part, World};
use crate::trace::Silent;

fn mean(seed: u32, sample: impl Fn(Stream) -> Sample) -> f32 {
    estimate(1024, |i| sample(Stream::new(seed, IVec2::ZERO, i)), &mut Silent)
}

fn traced(parts: impl IntoIterator<Item = Part>, seed: u32) -> f32 {
    let world = World::new(parts);
    let point = Point { p: Vec3::ZERO, n: Vec3::Y, radius: 1e3, range: 1e3 };
    mean(seed, |mut stream| point.ray(&world, stream.pair()))
}

fn block(min: Vec3, max: Vec3) -> Part {
    Part::model(Model::from_parts([part("", 0, [shapes::cuboid(min, max)])]).into(), DMat4::IDENTITY)
}

#[test]
fn a_plane_is_open_and_the_foot_of_a_wall_is_half_open() {
    let floor = block(Vec3::splat(-50.0), vec3(50.0, 0.0, 50.0));
    let wall = block(vec3(0.01, -1.0, -50.0), Vec3::splat(50.0));
    for seed in 0..8 {
        assert_eq!(traced([floor.clone()], seed), 1.0);
        assert!((traced([floor.clone(), wall.clone()], seed) - 0.5).abs() < 0.01);
    }
}

#[test]
fn a_ball_overhead_blocks_the_square_of_its_sine() {
    for (seed, height) in (0..).zip([1.5, 2.0, 4.0]) {
        let ball = Part::sphere(height * Vec3::Y, 1.0, Default::default());
        assert!((traced([ball], seed) - (1.0 - 1.0 / (height * height))).abs() < 0.01);
    }
}

#[test]
fn only_a_missing_range_limit_lets_a_distant_thing_darken_a_plane() {
    // The plane z = 0 faces the eye. The left of the picture is hidden by something 3 nearer.
    let camera = Camera { eye: 5.0 * DVec3::Z, target: DVec3::ZERO, fov: 40.0, aspect: 1.0, near: 0.1, far: 9.0 };
    let depths = (0..64 * 64).map(|i| if i % 64 < 32 { 2.0 } else { 5.0 }).collect();
    let screen = Screen::new(&camera, uvec2(64, 64), Vec2::ZERO, depths);
    for seed in 0..8 {
        let both = |range| {
            let point = Point { p: Vec3::ZERO, n: Vec3::Z, radius: 0.5, range };
            let sphere = mean(seed, |mut s| point.sphere(&screen, half_ball_point(s.pair(), s.number())));
            (sphere, mean(seed, |mut s| point.alchemy(&screen, s.pair(), 0.5)))
        };
        let (limited, unlimited) = (both(0.5), both(f32::INFINITY));
        assert!((limited.0 - 1.0).abs() < 0.03 && limited.1 == 1.0);
        // Half of Alchemy's samples find v = 6 radii along n.
        assert!((unlimited.0 - 0.5).abs() < 0.03 && (unlimited.1 - (1.0 - 0.5 / 6.0)).abs() < 0.005);
    }
}
