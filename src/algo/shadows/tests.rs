use glam::{DVec3, Vec3, dvec3, vec3};

use super::map::ShadowMap;
use super::volume::{self, Triangle, Volume};
use super::{Event, planar};
use crate::algo::camera::Camera;
use crate::mesh::shapes::cuboid;
use crate::random::Random;
use crate::trace::{Silent, Trace};

fn somewhere(random: &mut Random, reach: f64) -> Vec3 {
    Vec3::from([(); 3].map(|()| random.number(-reach, reach) as f32))
}

#[test]
fn a_planar_shadow_is_on_the_floor_in_line_with_the_light() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let (light, p) = (somewhere(&mut random, 2.0) + 6.0 * Vec3::Y, somewhere(&mut random, 2.0));
        let mut trace = Trace::default();
        planar::flatten(planar::matrix(light, &mut Silent), p, &mut trace);
        let Event::Flattened { to: Some(to), .. } = trace.events()[0] else { panic!("{p}") };
        assert!(to.y == 0.0 && (to - light).normalize().distance((p - light).normalize()) < 1e-5);
    }
}

#[test]
fn filtering_the_comparisons_is_soft_and_filtering_the_depths_is_not() {
    // With planes at 1 and 9, window depths of 9/16 and 15/16 are 2 and 6 away.
    let light = Camera { eye: dvec3(0.0, 0.0, 6.0), target: DVec3::ZERO, fov: 90.0, aspect: 1.0, near: 1.0, far: 9.0 };
    let map = ShadowMap::new(&light, 3, [0.5625, 0.9375, 0.9375].repeat(3), &mut Silent);
    assert_eq!(map.depths[..2], [2.0, 6.0]);
    let p = map.project(Vec3::ZERO, &mut Silent);
    assert_eq!(map.percentage_closer(p, 0.01, 0, &mut Silent), 1.0);
    assert_eq!(map.percentage_closer(p, 0.01, 1, &mut Silent), 6.0 / 9.0);
    assert_eq!(map.depths_filtered(p, 0.01, 1, &mut Silent), 0.0);
}

#[test]
fn volumes_agree_with_shadow_rays_but_depth_pass_needs_a_lit_eye() {
    let mesh = cuboid(Vec3::NEG_ONE, Vec3::ONE);
    let cube: Vec<Triangle> = (0..12).map(|i| mesh.corners(i)).collect();
    assert!(volume::is_closed(&cube) && !volume::is_closed(&cube[1..]));
    let light = vec3(2.0, 3.0, 1.5);
    let volume = Volume::new(&volume::blockers(&cube, true, light), light, &mut Silent);
    assert_eq!(volume.silhouette.len(), 6);
    let blocked = |p: Vec3| {
        let (a, b) = ((-1.0 - p) / (light - p), (1.0 - p) / (light - p));
        i32::from(a.min(b).max_element().max(0.0) < a.max(b).min_element().min(1.0))
    };
    let mut random = Random::new(2);
    for _ in 0..1000 {
        let [eye, p] = [(); 2].map(|()| somewhere(&mut random, 4.0));
        if eye.abs().max_element().min(p.abs().max_element()) > 1.01 {
            let crossings = volume.crossings(eye, (p - eye).normalize());
            let count = |depth_fail| volume::count(&crossings, eye.distance(p), depth_fail, &mut Silent);
            assert_eq!((count(true), count(false)), (blocked(p), blocked(p) - blocked(eye)));
        }
    }
}
