use super::*;

const DITHERS: [Algorithm; 3] = [Algorithm::Noise, Algorithm::Ordered, Algorithm::FloydSteinberg];

fn run(params: Params) -> Dithering {
    Dithering::run(params, &Cancel::default())
}

fn stored(algorithm: Algorithm, image: BuiltIn) -> Params {
    let (image, resolution) = (Image::BuiltIn(image), uvec2(96, 64));
    Params { algorithm, image, resolution, bits: 1, color_space: ColorSpace::Linear, ..Params::default() }
}

#[test]
fn a_flat_grey_keeps_its_mean_when_dithered_and_not_when_rounded() {
    for (color_space, grey) in [(ColorSpace::Linear, 100), (ColorSpace::Linear, 200), (ColorSpace::Srgb, 150)] {
        let drift = |algorithm| {
            let flat = Params { grey, color_space, matrix: Matrix::Sixteen, ..stored(algorithm, BuiltIn::Grey) };
            let means = tone::means(&run(Params { resolution: uvec2(256, 256), ..flat }), color_space, 255.0);
            (means.after - means.before).abs()
        };
        assert!(DITHERS.iter().all(|&algorithm| drift(algorithm) < 1.5) && drift(Algorithm::Round) > 50.0);
    }
}

#[test]
fn bayers_matrix_is_the_published_one() {
    let entries: Vec<i32> = (0..16).map(|i| dithering::bayer(4, ivec2(i % 4, i / 4))).collect();
    assert_eq!(entries, [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);
}

#[test]
fn floyd_steinberg_agrees_with_a_working_by_hand() {
    let values = vec![vec![96, 101], vec![100, 100]];
    let worked = run(Params { values, ..stored(Algorithm::FloydSteinberg, BuiltIn::Typed) });
    // 101 + 42; 100 + 30 − 21; 100 + 6 − 35 + 7/16 · 109.
    let seen: Vec<_> = worked.steps.decisions.iter().map(|d| (d.value, d.level)).collect();
    assert_eq!(seen, [(96.0, 0), (143.0, 1), (109.0, 0), (118.6875, 0)]);
}

#[test]
fn the_steps_write_every_pixel_once_and_eight_bits_change_nothing() {
    let mut random = Random::new(3);
    for _ in 0..40 {
        let run = run(Params {
            algorithm: *random.pick(&DITHERS),
            scan: *random.pick(&[Scan::Down, Scan::Serpentine, Scan::Up]),
            resolution: uvec2(random.whole(1, 30) as u32, random.whole(1, 30) as u32),
            probe: ivec2(random.whole(-5, 30), random.whole(-5, 30)),
            bits: 8,
            ..Params::default()
        });
        assert_eq!(run.log.finished(), run.original);
        assert_eq!(
            run.log.history(run.steps.probe).map(|(step, _)| *step).collect::<Vec<_>>(),
            [run.steps.of(run.steps.probe)]
        );
    }
}

#[test]
fn other_conventions_are_named_and_a_spoilt_pixel_is_found() {
    let told = |ours: &Params, theirs: &Framebuffer| match run(ours.clone()).judge(theirs) {
        Some(Verdict::Right(convention)) => Ok(convention),
        Some(Verdict::Departs { pixel, .. }) => Err(Some(pixel)),
        None => Err(None),
    };
    let ours = Params { color_space: ColorSpace::Srgb, ..stored(Algorithm::FloydSteinberg, BuiltIn::Scene) };
    let theirs = Params { scan: Scan::Serpentine, channels: Channels::Luma, ..stored(ours.algorithm, BuiltIn::Scene) };
    let convention = told(&ours, &run(theirs).dithered).unwrap();
    assert!(
        ["color_space = linear", "scan = serpentine", "channels = luma"].iter().all(|part| convention.contains(part))
    );

    let mut spoilt = (*run(ours.clone()).dithered).clone();
    spoilt.color[20 * 96 + 7][0] = 99;
    assert_eq!(told(&ours, &spoilt), Err(Some(ivec2(7, 20))));

    let noise = stored(Algorithm::Noise, BuiltIn::Ramp);
    assert!(told(&noise, &run(Params { seed: 9, ..noise.clone() }).dithered).is_ok());
    assert!(told(&noise, &run(stored(Algorithm::Round, BuiltIn::Ramp)).dithered).is_err());
}
