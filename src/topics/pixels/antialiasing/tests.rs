use super::*;

fn run(params: Params) -> Antialiasing {
    Antialiasing::run(params, &Cancel::default())
}

#[test]
fn every_pattern_converges_to_the_area_and_the_even_ones_beat_random() {
    let errors = run(Params::default()).errors;
    let last = |errors: &Errors| errors.rms[errors.rms.len() - 1].1;
    let random = last(&errors[Pattern::Random as usize]);
    // The variance of a share p of n independent samples is p(1 − p)/n, at most 1/(4n).
    assert!((0.01..1.0 / 32.0).contains(&random), "{random}");
    assert!(errors.iter().all(|errors| errors.pattern == Pattern::Random || last(errors) < 0.7 * random));
}

#[test]
fn the_probe_is_the_pixel_that_the_picture_has() {
    for preset in Antialiasing::presets() {
        let run = run(preset.params);
        assert_eq!(run.log.finished().get(run.params.probe), Some(grey(run.probed.value)), "{}", preset.name);
    }
}

#[test]
fn multisampling_differs_only_where_the_shader_varies() {
    for shader in [Shader::Plain, Shader::Stripes] {
        let [_, multi, all] = run(Params { shader, ..Params::default() }).renderings;
        assert_eq!(multi.picture == all.picture, shader == Shader::Plain);
        assert!(8 * multi.shader_runs < all.shader_runs);
    }
}
