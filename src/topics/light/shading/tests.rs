use super::*;

#[test]
fn the_steps_end_in_the_colour_that_the_pipeline_drew() {
    for (algorithm, preset) in STYLES.into_iter().flat_map(|style| [(style, 0), (style, 3)]) {
        let params = Params { algorithm, ..Shading::presets().remove(preset).params };
        let run = Shading::run(params, &Cancel::default());
        let pick = run.pick.unwrap();
        let (drawn, worked) =
            (run.reel.plain(run.whole).get(pick.pixel).unwrap(), opaque(pick.shade(&run.scene, algorithm)));
        assert!((0..3).all(|i| drawn[i].abs_diff(worked[i]) <= 1), "{algorithm}: {drawn:?}, {worked:?}");
    }
}
