use super::EnvironmentMapping;
use super::params::{Algorithm, Mistake, Params, Show};
use crate::params::{BuiltIn, ModelSource};
use crate::topics::prelude::*;
use crate::topics::topic::finished;

fn ball() -> Params {
    let model = ModelSource::BuiltIn(BuiltIn::Sphere);
    Params { model, balls: Vec::new(), eye: dvec3(2.0, 1.0, 2.5), resolution: uvec2(81, 51), ..Params::default() }
}

#[test]
fn the_map_is_right_for_a_convex_mirror_until_something_is_near() {
    let differing =
        |params| finished::<EnvironmentMapping>(Params { show: Show::Difference, ..params }).marked.unwrap().1;
    for algorithm in [Algorithm::Cube, Algorithm::Sphere, Algorithm::LatLong] {
        let far = differing(Params { algorithm, texels: 256, ..ball() });
        assert!(far < 0.02, "{algorithm}: {far}");
    }
    assert!(differing(Params { balls: vec![dvec3(0.3, 0.3, 1.3)], ..ball() }) > differing(ball()));
}

#[test]
fn the_middle_of_a_ball_shows_what_is_behind_the_eye() {
    let middle = |mistake| finished::<EnvironmentMapping>(Params { mistake, ..ball() }).reflection().direction.unwrap();
    assert!(middle(Mistake::None).as_dvec3().abs_diff_eq(ball().eye.normalize(), 0.01));
    assert!(middle(Mistake::EyeSpace).as_dvec3().abs_diff_eq(DVec3::Z, 0.01));
}
