use super::Shadows;
use super::params::{Algorithm, Counting, Mistake, Params, Show, presets};
use crate::topics::prelude::*;

/// The share of pixels that differ from shadow rays' where the rays' picture has no edge.
fn wrong_away_from_edges(params: Params) -> f64 {
    let run = Shadows::run(Params { resolution: uvec2(160, 100), ..params }, &Cancel::default());
    let (size, clip) = (run.scene.params.resolution, run.scene.params.camera().clip_from_world());
    let [ours, truth] =
        [Show::Approximation, Show::Truth].map(|show| run.scene.finished(size.into(), clip, show).color);
    let differ = |a: [u8; 4], b: [u8; 4]| a[0].abs_diff(b[0]) > 12;
    let is_flat = |i: usize| {
        [1, 159, 160, 161].iter().all(|d| !differ(truth[i], truth[i + d]) && !differ(truth[i], truth[i - d]))
    };
    (161..16000 - 161).filter(|&i| is_flat(i) && differ(ours[i], truth[i])).count() as f64 / 16000.0
}

#[test]
fn maps_and_volumes_agree_with_shadow_rays_away_from_edges() {
    for preset in &presets()[..3] {
        for (algorithm, counting) in [
            (Algorithm::Map, Counting::DepthPass),
            (Algorithm::Volume, Counting::DepthPass),
            (Algorithm::Volume, Counting::DepthFail),
        ] {
            let wrong = wrong_away_from_edges(Params { algorithm, counting, map_size: 1024, ..preset.params.clone() });
            assert!(wrong < 0.001, "{} {algorithm} {counting}: {wrong}", preset.name);
        }
    }
    assert!(wrong_away_from_edges(Params { mistake: Mistake::Acne, ..Params::default() }) > 0.1);
}

#[test]
fn only_depth_fail_survives_an_eye_in_shadow() {
    let eclipse = presets().pop().unwrap().params;
    assert!(wrong_away_from_edges(eclipse.clone()) > 0.1);
    assert!(wrong_away_from_edges(Params { counting: Counting::DepthFail, ..eclipse }) < 0.001);
}
