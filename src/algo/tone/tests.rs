use super::*;
use crate::random::Random;
use crate::trace::Silent;

#[test]
fn one_stop_doubles_exposure() {
    let base = exposure(4.0, 0.01);
    assert!((exposure(4.0, 0.02) / base - 2.0).abs() < 1e-12);
    assert!((exposure(4.0 / 2f64.sqrt(), 0.01) / base - 2.0).abs() < 1e-12);
    assert!((exposure(8.0, 0.04) / base - 1.0).abs() < 1e-12);
}

#[test]
fn reinhard_takes_one_to_a_half_which_srgb_stores_as_188() {
    assert_eq!(develop(Vec3::splat(4.0), 0.25, |x| Curve::Reinhard.map(x), encode_byte, &mut Silent), [188; 3]);
}

#[test]
fn curves_rise_from_black_and_stay_on_the_screen() {
    let (mut random, white) = (Random::new(1), 16.0);
    for curve in [Curve::Clip, Curve::Linear { white }, Curve::Logarithmic { white }, Curve::Reinhard, Curve::Filmic] {
        for _ in 0..500 {
            let x = random.number(-12.0, 12.0).exp2() as f32;
            let y = curve.map(Vec3::new(0.0, x, 1.5 * x));
            assert!(y.x == 0.0 && 0.0 < y.y && y.y <= y.z && y.z <= 1.0, "{curve:?} {x}");
        }
    }
}

#[test]
fn a_bracket_recovers_the_light_as_far_as_its_darkest_shot_reaches() {
    let (mut random, bracket) = (Random::new(2), [0.125, 1.0, 8.0]);
    for _ in 0..500 {
        let light = random.number(-7.0, 2.9).exp2() as f32;
        assert!((capture(Vec3::splat(light), &bracket, &mut Silent).x / light - 1.0).abs() < 0.05, "{light}");
    }
    assert!(capture(Vec3::new(0.0, 9.0, 1e4), &bracket, &mut Silent).abs_diff_eq(Vec3::new(0.0, 8.0, 8.0), 1e-4));
}
