use std::f32::consts::PI;

use glam::{DVec3, UVec2, Vec3};

use super::*;
use crate::algo::camera::heading;
use crate::algo::monte_carlo::cosine_weighted;
use crate::random::Random;
use crate::trace::Silent;

fn estimates(dome: &Dome, normal: Vec3, cosines: i32) -> [f32; 2] {
    [cosine_weighted, uniform].map(|warp| {
        let gather = Gather { warp, cosines, batches: 16, samples: 64, seed: 3 };
        gather.estimates(dome, normal, UVec2::ZERO, &mut Silent)[15].y
    })
}

#[test]
fn a_uniform_sky_gives_pi_l_and_two_thirds_of_it_with_a_second_cosine() {
    let dome = Dome::new(|_| Vec3::splat(5.0), Vec3::ZERO, 0.0, &mut Silent);
    assert!((dome.irradiance(Vec3::Y).y - 5.0 * PI).abs() < 0.01);
    assert!(estimates(&dome, Vec3::Y, 1).iter().all(|e| (e - 5.0 * PI).abs() < 0.01));
    assert!(estimates(&dome, Vec3::Y, 2).iter().all(|e| (e - 10.0 * PI / 3.0).abs() < 0.01));
}

#[test]
fn a_tilted_plane_sees_sky_and_ground_by_their_view_factors() {
    let (dome, mut random) = (Dome::new(|_| Vec3::ONE, Vec3::ZERO, 0.25, &mut Silent), Random::new(1));
    for _ in 0..20 {
        let normal = heading(random.number(0.0, 360.0), random.number(-90.0, 90.0)).as_vec3();
        let expected = PI * ((1.0 + normal.y) + 0.25 * (1.0 - normal.y)) / 2.0;
        assert!((dome.irradiance(normal).y - expected).abs() < 0.005);
        assert!(estimates(&dome, normal, 1).iter().all(|e| (e - expected).abs() < 0.04));
    }
}

#[test]
fn the_zenith_with_the_sun_on_the_horizon_is_as_worked_by_hand() {
    // χ = 0, so Y = 2.4192 − 0.2155 T.
    assert!((Preetham::new(DVec3::X, 2.0).xyy(DVec3::Y).z - 1.9882).abs() < 1e-9);
    // Overhead, only the cubics' constants are left.
    let xyy = Preetham::new(DVec3::Y, 2.0).xyy(DVec3::Y);
    assert!((xyy.x - 0.26674).abs() < 1e-9 && (xyy.y - 0.2772).abs() < 1e-9);
}

#[test]
fn the_sky_is_positive_and_brighter_towards_a_sun_that_reddens_as_it_sinks() {
    let mut random = Random::new(2);
    for _ in 0..500 {
        let (height, turbidity) = (random.number(0.0, 80.0), random.number(2.0, 10.0));
        let [sky, higher] = [height, height + 10.0].map(|height| Preetham::new(heading(0.0, height), turbidity));
        assert!(sky.xyy(heading(random.number(0.0, 360.0), random.number(0.0, 90.0))).min_element() > 0.0);
        assert!(sky.xyy(heading(0.0, height)).z > sky.xyy(heading(180.0, height)).z);
        let (low, high) = (sky.sunlight(), higher.sunlight());
        assert!(low.y < high.y && low.z / low.x < high.z / high.x);
    }
}
