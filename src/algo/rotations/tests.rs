use glam::{EulerRot, dvec2, dvec3};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn any_vector(random: &mut Random, reach: f64) -> DVec3 {
    DVec3::from_array([(); 3].map(|()| random.number(-reach, reach)))
}

fn by_angles(yaw: f64, pitch: f64, roll: f64) -> DMat3 {
    compose(&euler(Euler { yaw, pitch, roll }, &mut Silent), &mut Silent)
}

#[test]
fn rotations_are_orthonormal_and_agree_with_glam() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let (axis, [a, b, c]) = (any_vector(&mut random, 5.0), any_vector(&mut random, 720.0).to_array());
        let turn = DMat3::from_axis_angle(axis.normalize(), a.to_radians());
        for (ours, theirs) in [
            (by_angles(a, b, c), DMat3::from_euler(EulerRot::YXZ, a.to_radians(), b.to_radians(), c.to_radians())),
            (axis_angle(axis, a, &mut Silent), turn),
            (matrix_of(quaternion(axis, a, &mut Silent), &mut Silent), turn),
        ] {
            assert!(ours.abs_diff_eq(theirs, 1e-12) && (ours.determinant() - 1.0).abs() < 1e-12);
            assert!((ours.transpose() * ours).abs_diff_eq(DMat3::IDENTITY, 1e-12));
            let Euler { yaw, pitch, roll } = Euler::of(ours);
            assert!(by_angles(yaw, pitch, roll).abs_diff_eq(ours, 1e-9));
        }
    }
}

#[test]
fn a_third_of_a_turn_about_the_diagonal_passes_the_axes_round() {
    let expected = DMat3::from_cols(DVec3::Y, DVec3::Z, DVec3::X);
    assert!(axis_angle(DVec3::ONE, 120.0, &mut Silent).abs_diff_eq(expected, 1e-12));
    assert!(quaternion(DVec3::ONE, 120.0, &mut Silent).abs_diff_eq(DQuat::from_array([0.5; 4]), 1e-12));
}

#[test]
fn in_gimbal_lock_yaw_and_roll_are_one_angle() {
    for (pitch, yaw) in [(90.0, 30.0), (-90.0, 70.0)] {
        assert!(by_angles(50.0, pitch, 20.0).abs_diff_eq(by_angles(yaw, pitch, 0.0), 1e-12));
        let found = Euler::of(by_angles(50.0, pitch, 20.0));
        assert!(found.is_locked() && (found.yaw - yaw).abs() < 1e-9 && found.roll == 0.0);
    }
}

#[test]
fn slerp_turns_evenly_and_the_short_way() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let [q0, q1] =
            [(); 2].map(|()| quaternion(any_vector(&mut random, 1.0), random.number(0.0, 720.0), &mut Silent));
        let (t, whole) = (random.number(0.0, 1.0), 2.0 * q0.dot(q1).abs().acos());
        let q = slerp(q0, shorter_way(q0, q1, &mut Silent), t, &mut Silent);
        assert!((2.0 * q.dot(q0).abs().acos() - t * whole).abs() < 1e-6);
        assert!((2.0 * q.dot(q1).abs().acos() - (1.0 - t) * whole).abs() < 1e-6);
        assert!([q0, -q0].iter().all(|&end| slerp(q0, end, 0.5, &mut Silent).abs_diff_eq(q0, 1e-12)));
    }
}

#[test]
fn the_trackball_keeps_the_pressed_point_under_the_pointer() {
    let mut random = Random::new(3);
    for _ in 0..300 {
        let [press, release] = [(); 2].map(|()| any_vector(&mut random, 0.7).truncate());
        let pressed = press.extend((1.0 - press.length_squared()).sqrt());
        assert!((trackball(press, release, &mut Silent) * pressed).truncate().abs_diff_eq(release, 1e-12));
    }
    let across = trackball(dvec2(-3.0, 0.0), dvec2(2.0, 0.0), &mut Silent);
    assert!((across * dvec3(-1.0, 2.0, 0.0)).abs_diff_eq(dvec3(1.0, 2.0, 0.0), 1e-12));
    assert_eq!(trackball(DVec2::ZERO, DVec2::ZERO, &mut Silent), DQuat::IDENTITY);
}

#[test]
fn the_inverse_transpose_keeps_normals_perpendicular() {
    let mut random = Random::new(4);
    for _ in 0..300 {
        let [s, h, r, n, other] = [(); 5].map(|()| any_vector(&mut random, 3.0));
        let m = axis_angle(r, 50.0, &mut Silent) * shear(h.to_array()) * scale(s);
        let normal = (normal_matrix(m, &mut Silent).unwrap() * n).normalize();
        assert!(normal.dot((m * n.cross(other)).normalize()).abs() < 1e-9);
        assert!(normal.dot(m * n) > 0.0, "it still points outwards, even in a mirror");
    }
    assert_eq!(normal_matrix(scale(dvec3(1.0, 0.0, 2.0)), &mut Silent), None);
}
