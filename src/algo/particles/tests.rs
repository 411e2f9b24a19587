use glam::dvec3;

use super::*;
use crate::trace::Trace;

fn physics(method: Method, dt: f64) -> Physics {
    Physics { method, gravity: dvec3(0.0, -10.0, 0.0), dt }
}

fn fly(aim: Parabola, physics: Physics, ticks: usize) -> Vec<Tick> {
    let fountain = Fountain { aim, spread: 1.0, lifetime: 1e3, bounce: 1.0, seed: 1 };
    let (mut particles, mut trace) = (fountain.start(3, &physics), Trace::default());
    (1..=ticks).for_each(|n| fountain.tick(&mut particles, n, &physics, &mut trace));
    trace.events().to_vec()
}

#[test]
fn verlet_follows_the_parabola_and_euler_is_above_it_by_half_g_t_dt() {
    let mut random = Random::new(1);
    for _ in 0..100 {
        let (v, dt) = (10.0 * in_ball(&mut random), random.number(0.01, 0.5));
        let (aim, t) = (Parabola { start: dvec3(0.0, 900.0, 0.0), velocity: v }, 20.0 * dt);
        for (method, above) in [(Method::ClosedForm, 0.0), (Method::Verlet, 0.0), (Method::Euler, 5.0 * t * dt)] {
            let expected = dvec3(v.x * t, 900.0 + v.y * t - 5.0 * t * t + above, v.z * t);
            assert!(fly(aim, physics(method, dt), 20)[19].after.position.abs_diff_eq(expected, 1e-8));
        }
    }
}

#[test]
fn through_perfect_bounces_verlet_keeps_its_energy_and_euler_gains() {
    let aim = Parabola { start: DVec3::Y, velocity: dvec3(3.0, 4.0, 0.0) };
    for (method, gain) in [(Method::Verlet, 0.0), (Method::Euler, 0.5)] {
        for (n, tick) in (1..).zip(fly(aim, physics(method, 0.1), 100)) {
            assert!((tick.kinetic + tick.potential - 22.5 - gain * f64::from(n)).abs() < 1e-8);
        }
    }
}

#[test]
fn a_thrown_die_comes_to_rest_on_a_face() {
    let mut random = Random::new(2);
    for _ in 0..10 {
        let aim = Parabola { start: 3.0 * DVec3::Y, velocity: 3.0 * in_ball(&mut random) };
        let physics = physics(Method::Verlet, 0.025);
        let (mut corners, mut trace) = (die::throw(aim, 5.0, &physics), Trace::default());
        (0..400).for_each(|_| die::tick(&mut corners, 8, &physics, &mut trace));
        let last = trace.events()[399];
        assert!((last.after.position.y - die::SIDE / 2.0).abs() < 0.01 && last.error < 0.01, "{last:?}");
    }
}

#[test]
fn billboards_face_the_eye_as_far_as_they_may() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        let to_eye = in_ball(&mut random).normalize();
        let [right, up] = billboard::viewpoint(to_eye, DVec3::Y);
        assert!(right.cross(up).abs_diff_eq(to_eye, 1e-9));
        let [right, up] = billboard::axial(to_eye, DVec3::Y);
        assert!(right.cross(up).abs_diff_eq(to_eye.with_y(0.0).normalize(), 1e-9));
    }
}
