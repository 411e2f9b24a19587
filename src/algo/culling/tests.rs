use glam::{DVec3, dvec2, dvec3};

use super::faces::{Face, facing, facing_the_screen};
use super::frustum::{planes, reaches_in, worst_plane};
use super::rooms::{Door, visible_set};
use crate::algo::camera::Camera;
use crate::random::Random;
use crate::trace::Silent;

fn somewhere(random: &mut Random, reach: f64) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| random.number(-reach, reach)))
}

#[test]
fn the_planes_hold_exactly_what_the_projection_keeps() {
    let mut random = Random::new(1);
    for _ in 0..3000 {
        let (eye, target, p) = (somewhere(&mut random, 3.0), somewhere(&mut random, 3.0), somewhere(&mut random, 6.0));
        let camera = Camera { eye, target, fov: random.number(20.0, 140.0), aspect: 1.6, near: 0.5, far: 7.0 };
        let clip = camera.clip_from_world() * p.extend(1.0);
        let inside = clip.truncate().abs().max_element() <= clip.w;
        assert_eq!(worst_plane(&planes(&camera), p).1 >= 0.0, inside);
        // So a sphere that holds a point in view is never culled.
        let center = somewhere(&mut random, 9.0);
        assert!(!inside || reaches_in(worst_plane(&planes(&camera), center).1, center.distance(p)));
    }
}

#[test]
fn a_face_is_kept_when_it_runs_counter_clockwise_on_screen() {
    let mut random = Random::new(2);
    let camera =
        Camera { eye: dvec3(1.0, 2.0, 9.0), target: DVec3::ZERO, fov: 60.0, aspect: 1.0, near: 1.0, far: 30.0 };
    let mut misjudged = 0;
    for _ in 0..1000 {
        let [a, b, c] = [(); 3].map(|()| somewhere(&mut random, 4.0));
        let face = Face { normal: (b - a).cross(c - a), point: b };
        let [a, b, c] = [a, b, c].map(|p| camera.clip_from_world().project_point3(p).truncate());
        let is_front = (b - a).perp_dot(c - a) > 0.0;
        assert_eq!(facing(face, camera.eye) > 0.0, is_front);
        misjudged += usize::from((facing_the_screen(face, camera.basis()[2]) > 0.0) != is_front);
    }
    assert!(misjudged > 0);
}

#[test]
fn three_doors_in_a_row_are_threaded_until_the_middle_one_moves_clear() {
    // The outer doors span y from 0 to 1, so every line through both does too.
    for (low, is_seen) in [(0.0, true), (0.9, true), (1.0, true), (1.1, false), (-1.1, false)] {
        let door = |to: usize, y: f64| vec![Door { to, left: dvec2(to as f64, y + 1.0), right: dvec2(to as f64, y) }];
        let doors = [door(1, 0.0), door(2, low), door(3, 0.0), Vec::new(), Vec::new()];
        assert_eq!(visible_set(&doors, 0, &mut Silent), [true, true, true, is_seen, false], "{low}");
    }
}
