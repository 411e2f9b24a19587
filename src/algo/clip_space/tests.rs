use glam::{DVec2, dvec3, dvec4};

use super::*;
use crate::algo::camera::Camera;
use crate::geometry::{encloses, signed_area};
use crate::random::Random;
use crate::trace::Silent;

const PLANES: [Plane; 6] = [Plane::NEAR, Plane::FAR, Plane::LEFT, Plane::RIGHT, Plane::BOTTOM, Plane::TOP];
const CAMERA: Camera = Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, fov: 90.0, aspect: 1.0, near: 2.0, far: 6.0 };

fn clipped(triangle: [DVec3; 3], planes: &[Plane]) -> Vec<Vertex> {
    let polygon = clip(project(triangle, CAMERA.clip_from_eye(), &mut Silent), planes, &mut Silent);
    settled(&polygon, planes).unwrap()
}

fn any_triangle(random: &mut Random, reach: f64) -> [DVec3; 3] {
    [(); 3].map(|()| DVec3::from([(); 3].map(|()| random.number(-reach, reach))) - 3.0 * DVec3::Z)
}

/// The polygon in the triangle's own coordinates.
fn shares(polygon: &[Vertex]) -> Vec<DVec2> {
    polygon.iter().map(|v| v.weights.truncate()).collect()
}

#[test]
fn an_edge_from_behind_the_eye_is_cut_at_the_near_plane() {
    // Depth runs from 4 to −1, and so is 2 after two fifths of the way.
    let polygon = clipped([dvec3(0.0, -1.0, 1.0), dvec3(2.0, -1.0, -4.0), dvec3(-2.0, -1.0, -4.0)], &PLANES);
    assert_eq!(polygon.iter().map(|v| v.id).collect::<Vec<_>>(), [3, 1, 2, 4]);
    assert!(polygon[0].clip.abs_diff_eq(dvec4(1.2, -1.0, -2.0, 2.0), 1e-12));
    // Behind the eye, a point is beyond opposite planes at once.
    assert_eq!(outcode(dvec4(0.0, 0.0, -8.0, -1.0), &PLANES), 0b10_1111);
}

#[test]
fn every_output_is_in_the_view_volume() {
    let mut random = Random::new(1);
    for round in 0..3000 {
        let (triangle, mut planes) = (any_triangle(&mut random, [3.0, 12.0, 1e6][round % 3]), PLANES);
        planes.rotate_left(round / 3 % 6);
        let polygon = clipped(triangle, &planes);
        assert!(polygon.len() <= 9, "{triangle:?}");
        for v in polygon {
            assert!(v.clip.truncate().abs().max_element() <= v.clip.w, "{triangle:?}");
            let eye = (0..3).map(|i| v.weights[i] * triangle[i]).sum::<DVec3>();
            assert!(eye.abs_diff_eq(dvec3(v.clip.x, v.clip.y, -v.clip.w), 1e-6), "{triangle:?}");
        }
    }
}

#[test]
fn it_keeps_just_the_points_in_the_frustum_in_any_order() {
    let (mut random, mut backwards) = (Random::new(2), PLANES);
    backwards.reverse();
    for _ in 0..300 {
        let triangle @ [a, b, c] = any_triangle(&mut random, 7.0);
        let kept = shares(&clipped(triangle, &PLANES));
        assert!((signed_area(&kept) - signed_area(&shares(&clipped(triangle, &backwards)))).abs() < 1e-9);
        for _ in 0..40 {
            let s = random.number(0.0, 1.0);
            let t = random.number(0.0, 1.0 - s);
            let p = s * a + t * b + (1.0 - s - t) * c;
            let is_seen = (2.0..=6.0).contains(&-p.z) && p.x.abs().max(p.y.abs()) <= -p.z;
            assert_eq!(encloses(&kept, DVec2::new(s, t)), is_seen, "{triangle:?} at {p}");
        }
    }
}

#[test]
fn neighbours_cut_their_shared_edge_at_the_same_point() {
    let (p, q) = (dvec3(0.1, 0.3, 0.7), dvec3(0.7, -0.9, -4.3));
    let [left, right] = [[p, q, dvec3(-1.0, 0.0, -3.0)], [q, p, dvec3(2.0, 0.0, -3.0)]].map(|triangle| {
        clipped(triangle, &[Plane::NEAR]).into_iter().find(|v| v.id > 2 && v.weights.z == 0.0).unwrap().clip
    });
    assert_eq!(left, right);
}
