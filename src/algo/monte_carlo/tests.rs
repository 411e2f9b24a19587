use std::f64::consts::{PI, TAU};

use glam::{DVec3, dvec2, dvec3};

use super::*;
use crate::random::Random;
use crate::trace::Silent;

fn mean<P: Copy>(f: &dyn Fn(P) -> f64, draw: &dyn Fn(DVec2) -> (P, f64), n: u32, strata: UVec2, seed: u64) -> f64 {
    let mut random = Random::new(seed);
    let pair = || dvec2(random.number(0.0, 1.0), random.number(0.0, 1.0));
    Estimator { f, draw, weigh: over_density }.estimate(n, strata, pair, &mut Silent)
}

#[test]
fn the_cosine_integrates_to_pi_but_to_four_by_uniform_angles() {
    let sky = Cap::hemisphere();
    let by = |draw: &dyn Fn(DVec2) -> (DVec3, f64), n| mean(&|d| sky.light_from(d), draw, n, uvec2(n, 1), 1);
    assert!((sky.irradiance() - PI).abs() < 1e-12 && (sky.solid_angle() - TAU).abs() < 1e-12);
    assert!((by(&|u| sky.uniform(u), 4000) - PI).abs() < 1e-4);
    assert!((by(&cosine_weighted, 1) - PI).abs() < 1e-12);
    assert!((by(&|u| sky.uniform_angles(u), 4000) - 4.0).abs() < 1e-4);
}

#[test]
fn cosine_weighted_directions_have_the_density_that_they_claim() {
    // The integral of cos² θ over the hemisphere is 2π/3.
    assert!(
        (mean(&|d: DVec3| d.length() * d.y * d.y, &cosine_weighted, 4000, uvec2(4000, 1), 2) - TAU / 3.0).abs() < 1e-3
    );
}

#[test]
fn error_falls_as_one_over_root_n_and_faster_in_strata() {
    // For f = x on [0, 1], one sample has the variance 1/12, and one in a strip 1/(12 n²).
    let ramp = Curve(&[0.0, 1.0]);
    for n in [1, 4, 16, 64, 256] {
        for (strata, power) in [(UVec2::ONE, 0.5), (uvec2(n, 1), 1.5)] {
            let squared = |seed| (mean(&|x| ramp.at(x), &|u| ramp.uniform(u.x), n, strata, seed) - 0.5).powi(2);
            let rms = ((0..1000).map(squared).sum::<f64>() / 1000.0).sqrt();
            assert!((rms * 12f64.sqrt() * f64::from(n).powf(power) - 1.0).abs() < 0.08, "{n} {power}");
        }
    }
}

#[test]
fn any_positive_density_finds_the_area() {
    let mut random = Random::new(3);
    let curve = Curve(&[0.0, 2.0, 6.0, 1.0, 1.0]);
    assert_eq!(curve.area(), 9.5);
    assert_eq!(Steps::new(&[1.0, 3.0]).draw(0.625), (1.5, 0.75));
    for seed in 0..20 {
        let bars = [(); 4].map(|()| random.number(0.5, 5.0));
        let steps = Steps::new(&bars);
        assert!((mean(&|x| curve.at(x), &|u| steps.draw(u.x), 8000, uvec2(8000, 1), seed) - 9.5).abs() < 0.02);
    }
}

#[test]
fn a_cap_gives_the_same_light_by_formula_and_by_either_sampling() {
    let (mut random, sky) = (Random::new(4), Cap::hemisphere());
    for seed in 0..30 {
        let axis = dvec3(random.number(-1.0, 1.0), random.number(-0.5, 1.0), 0.4).normalize();
        let cap = Cap::new(axis, random.number(0.2, 1.5));
        for from in [cap, sky] {
            let found = mean(&|d| cap.light_from(d), &|u| from.uniform(u), 14_400, squarest(14_400), seed);
            assert!((found - cap.irradiance()).abs() < 0.012, "{cap:?}");
        }
    }
}

#[test]
fn strata_are_as_square_as_the_count_allows() {
    assert_eq!([1, 7, 32, 36].map(squarest), [uvec2(1, 1), uvec2(1, 7), uvec2(4, 8), uvec2(6, 6)]);
}
