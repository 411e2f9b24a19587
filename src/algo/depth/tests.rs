use glam::DVec3;

use super::*;
use crate::algo::camera::Camera;
use crate::random::Random;
use crate::trace::Silent;

fn any_range(random: &mut Random, reversed: bool) -> Range {
    let near = 10f64.powf(random.number(-2.0, 1.0));
    Range { near, far: near * 10f64.powf(random.number(0.5, 4.0)), reversed }
}

fn buffer(range: Range, format: Format) -> Buffer {
    Buffer { range, format, keeps_greater: range.reversed }
}

#[test]
fn half_the_range_is_spent_by_the_harmonic_mean() {
    let mut random = Random::new(1);
    for round in 0..200 {
        let range @ Range { near: n, far: f, .. } = any_range(&mut random, round % 2 == 0);
        let half = 2.0 * n * f / (n + f);
        assert!((range.depth(half) - 0.5).abs() < 1e-12 && (range.distance(0.5) / half - 1.0).abs() < 1e-12);
    }
    // Of the 256 values of 8 bits, 128 are nearer than 2 · 1 · 100 / 101.
    let (range, format) = (Range { near: 1.0, far: 100.0, reversed: false }, Format::fixed(8));
    assert_eq!((0..256).filter(|&code| range.distance(format.value(code)) < 200.0 / 101.0).count(), 128);
}

#[test]
fn depth_is_that_of_the_projection_matrix() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let range @ Range { near, far, .. } = any_range(&mut random, false);
        let camera = Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, fov: 50.0, aspect: 1.0, near, far };
        let distance = random.number(near, far);
        let depth = (camera.clip_from_eye().project_point3(distance * DVec3::NEG_Z).z + 1.0) / 2.0;
        assert!((range.depth(distance) - depth).abs() < 1e-12);
        assert!((Range { reversed: true, ..range }.depth(distance) - (1.0 - depth)).abs() < 1e-12);
    }
}

#[test]
fn formats_hold_what_the_hardware_does() {
    assert_eq!([0.0, 0.5, 0.999, 1.0].map(|depth| Format::fixed(8).code(depth)), [0, 128, 255, 255]);
    assert_eq!([Format::fixed(24).code(1.0), Format::fixed(32).code(1.0)], [0xff_ffff, u32::MAX]);
    assert_eq!(Format::Float.code(1.0), 0x3f80_0000);
    assert_eq!([0.75, 0.375].map(|depth| Format::Float.spacing(depth)), [0.5f64.powi(24), 0.5f64.powi(25)]);
}

#[test]
fn surfaces_over_a_step_apart_never_fight_and_the_farther_wins_only_ties() {
    let mut random = Random::new(3);
    for round in 0..4000 {
        let format = *random.pick(&[Format::fixed(16), Format::fixed(24), Format::Float]);
        let buffer = buffer(any_range(&mut random, round % 2 == 0), format);
        let wall = random.number(2.0 * buffer.range.near, 0.7 * buffer.range.far);
        let seen = |pair: [f64; 2]| buffer.resolve(&pair, &mut Silent).unwrap().0;
        let poster = (wall - 1.01 * buffer.step_at(wall)).max(buffer.range.near);
        assert_eq!([seen([wall, poster]), seen([poster, wall]), seen([wall, wall])], [1, 0, 0], "{buffer:?} {wall}");
    }
}

#[test]
fn only_reversed_floats_tell_a_millimetre_at_a_kilometre() {
    let wins = |format, reversed| {
        let buffer = buffer(Range { near: 0.1, far: 1e4, reversed }, format);
        let walls = (0..1000).map(|i| 1000.0 + 0.37 * f64::from(i));
        walls.filter(|&wall| buffer.resolve(&[wall, wall - 0.001], &mut Silent).unwrap().0 == 1).count()
    };
    assert_eq!(wins(Format::Float, true), 1000);
    let others = [wins(Format::Float, false), wins(Format::fixed(24), false), wins(Format::fixed(24), true)];
    assert!(others.iter().all(|&wins| wins < 10), "{others:?}");
}
