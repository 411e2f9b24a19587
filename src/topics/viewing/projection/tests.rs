use super::*;

fn run(params: Params) -> Projection {
    Projection::run(params, &Cancel::default())
}

#[test]
fn a_handle_that_is_put_back_where_it_was_changes_nothing() {
    for Preset { params, .. } in Projection::presets().into_iter().filter(|preset| !preset.params.dollies()) {
        for handle in run(params.clone()).rig.handles(&params) {
            let mut edited = params.clone();
            Projection::edit(&mut edited, Edit::Place { param: handle.key.0, index: 0, to: handle.at });
            assert_eq!(edited, params, "{}", handle.key.0);
        }
    }
}

#[test]
fn a_dollied_eye_goes_where_it_is_dragged() {
    let (mut params, to) = (Params { dolly: 4.0, ..Params::default() }, dvec3(8.0, 5.0, 20.0));
    Projection::edit(&mut params, Edit::Place { param: "eye", index: 0, to });
    assert!(run(params).rig.frame.eye.abs_diff_eq(to, 1e-9));
}

#[test]
fn the_cube_covers_the_pixels_that_similar_triangles_give() {
    // Its front is 2 wide and 4 away, and the picture is 8 high there: a quarter of 80 pixels.
    let (eye, resolution) = (dvec3(0.0, 1.0, 5.0), uvec2(160, 80));
    for (mistake, width) in [(Mistake::None, 20), (Mistake::WrongAspect, 40)] {
        let picture =
            run(Params { eye, fov: 90.0, near: 1.0, resolution, mistake, ..Params::default() }).log.finished();
        assert_eq!(picture.ids.iter().flatten().filter(|&&id| id == 1).count(), width * 20);
    }
}

#[test]
fn extreme_cameras_give_numbers() {
    for dolly in [1.0, 1000.0] {
        for (near, far) in [(1e-10, 2e-10), (1e-10, 1e6), (1.0, 1.0 + 1e-10)] {
            for eye in [DVec3::Y, DVec3::splat(1e6), dvec3(1e-10, 1.0, 0.0)] {
                let run = run(Params { eye, dolly, near, far, resolution: UVec2::ONE, ..Params::default() });
                assert!(run.rig.clip_from_world().is_finite() && run.journey.clip.is_finite(), "{:?}", run.params);
                (1..=run.trace.len()).for_each(|step| drop(run.draw(step)));
            }
        }
    }
}
