use std::f64::consts::TAU;

use glam::{DVec2, Vec4, uvec2};

use super::*;
use crate::algo::texture::Level;
use crate::random::Random;
use crate::trace::Silent;

const FILTERS: [Filter; 3] = [Filter::Box, Filter::Tent, Filter::Sinc { lobes: 48.0 }];

#[test]
fn a_frequency_reappears_where_the_rule_says() {
    let mut random = Random::new(1);
    for _ in 0..60 {
        let (f, rate) = (random.whole(1, 90), 2 * random.whole(2, 12) + 1);
        let signal = [Wave { frequency: f.into(), amplitude: 1.0, phase: random.number(0.1, 0.4) }];
        let samples = sample(&signal, rate.into(), 0..=rate - 1, &mut Silent);
        // The peak of the samples' discrete Fourier transform.
        let power = |k: &i32| {
            let turned = |s: &Sample| DVec2::from_angle(TAU * f64::from(k * s.n) / f64::from(rate)) * s.value;
            samples.iter().map(turned).sum::<DVec2>().length()
        };
        let peak = (0..=rate / 2).max_by(|a, b| power(a).total_cmp(&power(b))).unwrap();
        assert_eq!(fold(&signal, rate.into(), &mut Silent)[0].frequency.abs(), f64::from(peak), "{f} at {rate}");
    }
}

#[test]
fn a_gain_is_the_transform_of_the_weights() {
    for filter in FILTERS {
        for f in [0.0, 0.2, 0.4, 0.5, 0.7, 1.0, 1.6] {
            let places = (-9600..9600).map(|i| (f64::from(i) + 0.5) / 200.0);
            let integral: f64 = places.map(|x| filter.weight(x) * (TAU * f * x).cos() / 200.0).sum();
            assert!((integral - filter.gain(f)).abs() < 1e-3, "{filter:?} at {f}: {integral}");
        }
    }
}

#[test]
fn every_filter_meets_the_samples_and_sinc_finds_what_lay_between() {
    let mut random = Random::new(2);
    for _ in 0..20 {
        let (f, t) = (random.number(0.0, 4.5), random.number(0.0, 1.0));
        let samples = sample(&[Wave { frequency: f, amplitude: 1.0, phase: 0.0 }], 10.0, -60..=70, &mut Silent);
        let rebuilt = FILTERS.map(|filter| reconstruct(&samples, 10.0, filter, &[0.3, t], &mut Silent));
        assert!(rebuilt.iter().all(|values| (values[0] - (TAU * f * 0.3).sin()).abs() < 1e-9), "{f}");
        assert!((rebuilt[2][1] - (TAU * f * t).sin()).abs() < 5e-3, "{f} at {t}");
    }
}

#[test]
fn a_box_averages_blocks_and_no_filter_changes_a_flat_picture() {
    let ramp = Level::from_fn(uvec2(4, 2), |p| Vec4::splat((p.x + 4 * p.y) as f32));
    let halved = shrink(&ramp, uvec2(2, 1), Filter::Box, DVec2::splat(2.0), &mut Silent);
    assert_eq!(halved.texels, [2.5, 4.5].map(Vec4::splat));
    assert_eq!(enlarge(&halved, uvec2(4, 1), Filter::Tent).texels, [2.5, 3.0, 4.0, 4.5].map(Vec4::splat));
    let flat = Level::from_fn(uvec2(13, 1), |_| Vec4::ONE);
    for filter in FILTERS {
        let samples = shrink(&flat, uvec2(4, 1), filter, DVec2::new(3.25, 1.0), &mut Silent);
        assert!(enlarge(&samples, flat.size, filter).texels.iter().all(|texel| texel.abs_diff_eq(Vec4::ONE, 1e-5)));
    }
}

#[test]
fn at_the_limit_a_sine_is_missed_and_a_cosine_doubled() {
    let caught = |frequency, phase| Wave { frequency, amplitude: 1.0, phase }.share_caught(12.0);
    assert_eq!([caught(6.0, 0.0), caught(6.0, 0.25), caught(0.0, 0.25), caught(5.0, 0.0)], [0.0, 2.0, 1.0, 1.0]);
}
