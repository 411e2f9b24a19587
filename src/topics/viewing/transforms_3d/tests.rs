use super::*;

fn run(params: Params) -> Transforms3d {
    Transforms3d::run(params, &Cancel::default())
}

fn preset(name: &str) -> Params {
    Transforms3d::presets().into_iter().find(|preset| preset.name == name).unwrap().params
}

#[test]
fn a_squashed_balls_normal_is_the_gradient_of_its_equation() {
    let params = preset("normals");
    let (right, wrong) = (run(params.clone()), run(Params { mistake: Mistake::NormalsLikePoints, ..params.clone() }));
    for spot in right.samples.iter().map(|&sample| right.carry(sample, right.matrix).unwrap()) {
        assert!(spot.lit.dot((spot.at / (params.scale * params.scale)).normalize()) > 0.9999);
    }
    let spot = wrong.spot(wrong.matrix).unwrap();
    assert!(spot.angle(spot.lit) < 50.0);
}

#[test]
fn a_drag_on_the_picture_turns_the_model_alike_however_its_rotation_is_given() {
    // From the middle of the ball to half way out is 30° about y.
    let (drag, turn) = (Edit::Draw { param: "press", from: DVec2::ZERO, to: dvec2(0.5, 0.0) }, 30f64.to_radians());
    for Preset { mut params, name, .. } in Transforms3d::presets() {
        let before = run(params.clone()).matrix;
        Transforms3d::edit(&mut params, drag);
        assert!(run(params).matrix.abs_diff_eq(DMat3::from_rotation_y(turn) * before, 0.01), "{name}");
    }
}

#[test]
fn the_long_way_is_the_rest_of_the_circle() {
    let [short, long] =
        [Mistake::None, Mistake::LongWay].map(|mistake| run(Params { mistake, ..preset("slerp") }).arc());
    assert!((short.unwrap().omega + long.unwrap().omega - 180.0).abs() < 1e-9);
}

#[test]
fn a_flattened_model_has_a_warning_and_no_normal_matrix() {
    let flat = run(Params { scale: dvec3(1.0, 0.0, 1.0), ..preset("normals") });
    assert!(flat.normal_matrix.is_none() && flat.trace.warnings().len() == 1);
    assert_eq!(flat.spot(flat.matrix).unwrap().lit, DVec3::Y);
}
