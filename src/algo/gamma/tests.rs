use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn plain(curve: Curve) -> Chain {
    Chain { encoder: Curve::encode, curve, top: 255, contrast: 1.0, brightness: 0.0, screen: curve, glare: 0.0 }
}

#[test]
fn half_the_light_is_188() {
    assert_eq!(plain(Curve::Srgb).send(0.5, &mut Silent).code, 188);
    assert_eq!((255.0 * blend_light(0.0, 1.0, 0.5)).round(), 188.0);
}

#[test]
fn the_mistakes_square_the_light_or_take_its_root() {
    let emitted = |encoder| Chain { encoder, ..plain(Curve::Power(2.0)) }.send(0.25, &mut Silent).emitted;
    assert!((emitted(not_encoded) - 0.0625).abs() < 0.005);
    assert!((emitted(encoded_twice) - 0.5).abs() < 0.005);
}

#[test]
fn a_matched_screen_gives_the_light_back_to_within_half_a_code() {
    let mut random = Random::new(1);
    for _ in 0..1000 {
        let (light, gamma) = (random.number(0.0, 1.0), random.number(1.0, 3.0));
        // The slope of the power is at most γ.
        let emitted = plain(Curve::Power(gamma)).send(light, &mut Silent).emitted;
        assert!((emitted - light).abs() <= gamma * 0.5 / 255.0);
        assert!((measured_gamma(0.5_f64.powf(1.0 / gamma)) - gamma).abs() < 1e-9);
    }
}

#[test]
fn linear_code_n_is_one_nth_below_the_next() {
    assert!((1..255).all(|n| (plain(Curve::Power(1.0)).jump(n) - 1.0 / f64::from(n)).abs() < 1e-12));
}

#[test]
fn brightness_lifts_black_and_contrast_does_not() {
    let chain = Chain { contrast: 0.5, ..plain(Curve::Power(2.0)) };
    assert_eq!([chain.seen(0), chain.seen(255)], [0.0, 0.25]);
    assert_eq!(Chain { brightness: 0.5, ..chain }.seen(0), 0.25);
}
