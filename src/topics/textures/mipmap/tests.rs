use super::*;
use crate::random::Random;

const FILTERS: [Filter; 6] = [
    Filter::Nearest,
    Filter::Bilinear,
    Filter::NearestMipmap,
    Filter::Trilinear,
    Filter::Anisotropic,
    Filter::SummedArea,
];

fn run(params: Params) -> Mipmap {
    Mipmap::run(params, &Cancel::default())
}

#[test]
fn the_weights_add_up_to_the_pixel_on_the_floor() {
    let mut random = Random::new(5);
    for _ in 0..60 {
        let run = run(Params {
            texture: Image::BuiltIn(BuiltIn::Bricks),
            filter: *random.pick(&FILTERS[..5]),
            versus: *random.pick(&FILTERS[..5]),
            tilt: random.number(5.0, 90.0),
            resolution: uvec2(160, 100),
            pixel: ivec2(random.whole(0, 159), random.whole(0, 55)),
            ..Params::default()
        });
        let (texture, taps) = (&run.stage.texture, &run.lookup.taps);
        assert!((taps.iter().map(|tap| tap.weight).sum::<f64>() - 1.0).abs() < 1e-9);
        let mixed: Vec4 = taps.iter().map(|tap| texture.levels[tap.level].texel(tap.texel) * tap.weight as f32).sum();
        let drawn = run.log.finished().get(run.pixel.as_ivec2()).unwrap();
        assert!(
            texture.encoding.bytes(mixed).iter().zip(drawn).all(|(a, b)| a.abs_diff(b) <= 1),
            "{:?}",
            run.stage.params
        );
    }
}

#[test]
fn better_filters_and_right_code_have_less_error() {
    let error = |texture, filter, mistake| {
        run(Params { texture: Image::BuiltIn(texture), filter, mistake, ..Params::default() }).error.y
    };
    let [nearest, bilinear, _, trilinear, anisotropic, table] =
        FILTERS.map(|filter| error(BuiltIn::Checker, filter, Mistake::None));
    assert!(nearest > bilinear && bilinear > trilinear && trilinear > anisotropic.max(table));
    for (texture, mistake) in [
        (BuiltIn::Checker, Mistake::AverageEncoded),
        (BuiltIn::Grid, Mistake::Decimate),
        (BuiltIn::Leaves, Mistake::StraightAlpha),
    ] {
        assert!(
            error(texture, Filter::Trilinear, mistake) > error(texture, Filter::Trilinear, Mistake::None),
            "{mistake}"
        );
    }
}

#[test]
fn with_level_0_alone_trilinear_is_bilinear() {
    let [trilinear, bilinear] =
        [Filter::Trilinear, Filter::Bilinear].map(|filter| run(Params { filter, ..Params::default() }));
    assert!(trilinear.log.at(1) == bilinear.log.finished());
    let pixel = ivec2(500, 280);
    for (step, write) in trilinear.log.history(pixel) {
        assert_eq!(Some(write.color_at(pixel)), trilinear.log.at(*step).get(pixel));
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| run(Params { filter: Filter::Anisotropic, show: Show::Error, ..Params::default() }))
    });
    assert!(one.log.finished() == five.log.finished() && one.bands == five.bands);
}
