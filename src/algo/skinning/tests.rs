use glam::dvec3;

use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn skinned(v: DVec3, blend: f64, bends: DVec3, twist: f64) -> DVec3 {
    let posed = pose(bends, twist, |parent, child| parent * child, &mut Silent);
    linear_blend(v, weights(v.x, blend), &[0, 1, 2].map(|bone| rest(bone).inverse()), &posed, &mut Silent)
}

#[test]
fn the_rest_pose_moves_nothing_and_the_root_moves_everything_rigidly() {
    let mut random = Random::new(1);
    for _ in 0..500 {
        let v = dvec3(random.number(0.0, 6.0), random.number(-1.0, 1.0), random.number(-1.0, 1.0));
        let blend = random.number(0.0, 4.0);
        assert!(weights(v.x, blend).iter().all(|weight| (0.0..=1.0).contains(weight)));
        assert!(skinned(v, blend, DVec3::ZERO, 0.0).abs_diff_eq(v, 1e-12));
        assert!(skinned(v, blend, 90.0 * DVec3::X, 0.0).abs_diff_eq(dvec3(-v.y, v.x, v.z), 1e-12));
    }
}

#[test]
fn a_joint_thins_by_the_cosine_of_half_its_angle() {
    for degrees in [0.0, 60.0, 90.0, 180.0_f64] {
        let (v, radius) = (dvec3(4.0, 0.5, 0.0), 0.5 * (degrees / 2.0).to_radians().cos());
        for moved in [skinned(v, 1.0, degrees * DVec3::Z, 0.0), skinned(v, 1.0, DVec3::ZERO, degrees)] {
            assert!((moved.distance(4.0 * DVec3::X) - radius).abs() < 1e-12);
        }
    }
}

#[test]
fn a_child_follows_its_parents() {
    assert!(skinned(6.0 * DVec3::X, 1.0, dvec3(90.0, -90.0, 90.0), 0.0).abs_diff_eq(dvec3(2.0, 4.0, 0.0), 1e-12));
}

#[test]
fn interpolation_meets_its_keys_and_cuts_the_corner() {
    assert_eq!([0.0, 0.75, 1.0].map(|moment| between(3, moment)), [(0, 1, 0.0), (1, 2, 0.5), (1, 2, 1.0)]);
    assert_eq!(between(1, 0.5), (0, 0, 0.0));
    assert_eq!(interpolate(between(2, 0.5), [DVec3::X, DVec3::Y], &mut Silent), dvec3(0.5, 0.5, 0.0));
}

#[test]
fn the_swim_holds_the_head_still_and_repeats_each_beat() {
    assert_eq!(swim(DVec3::ZERO, 1.0, 4.0, 0.3, &mut Silent), DVec3::ZERO);
    for beats in [0.25, 1.25] {
        assert!(swim(3.0 * DVec3::X, 1.0, 6.0, beats, &mut Silent).abs_diff_eq(dvec3(3.0, 0.5, 0.0), 1e-12));
    }
}
