//! A die: eight particles, and a stick between every two.

use glam::{DVec3, dvec3};

use super::{Happening, Method, Parabola, Particle, Physics, Tick};
use crate::trace::Tracer;

pub const SIDE: f64 = 1.2;
/// Of the springs that stand in for sticks under Euler's method.
const STIFFNESS: f64 = 160.0;
const DAMPING: f64 = 7.0;
/// How fast the floor stops a corner from sliding, per second.
const FRICTION: f64 = 30.0;
/// A stick that is out by this much has blown up.
const BURST: f64 = 2.0 * SIDE;

/// The bits of `i` are its x, y and z.
fn corner(i: usize) -> DVec3 {
    SIDE * (DVec3::from([0, 1, 2].map(|bit| (i >> bit & 1) as f64)) - 0.5)
}

/// The two ends of each, and its length at rest.
pub fn sticks() -> impl Iterator<Item = (usize, usize, f64)> {
    (0..8).flat_map(|i| (0..i).map(move |j| (i, j, corner(i).distance(corner(j)))))
}

pub fn throw(aim: Parabola, spin: f64, physics: &Physics) -> Vec<Particle> {
    let turning = spin * dvec3(0.48, 0.36, -0.8);
    let center = aim.start.with_y(aim.start.y.max(SIDE / 2.0));
    let thrown = |offset: DVec3| {
        let velocity = aim.velocity + turning.cross(offset);
        let mut p = Particle::default();
        p.launch(Parabola { start: center + offset, velocity }, 0.0, physics);
        p
    };
    (0..8).map(corner).map(thrown).collect()
}

pub fn tick(die: &mut [Particle], iterations: usize, physics: &Physics, tracer: &mut impl Tracer<Tick>) {
    let before = center(die);
    if worst_stick(die) < BURST {
        let mut forces = [physics.gravity; 8];
        if physics.method == Method::Euler {
            add_springs(die, &mut forces);
        }
        for (p, force) in die.iter_mut().zip(forces) {
            p.advance(force, physics);
        }
        let grip = 1.0 - (-FRICTION * physics.dt).exp();
        for p in die.iter_mut().filter(|p| p.position.y < 0.0) {
            p.position = p.position.lerp(p.previous, grip).with_y(0.0);
            p.velocity = (p.velocity * (1.0 - grip)).with_y(p.velocity.y.max(0.0));
        }
        if physics.method == Method::Verlet {
            (0..iterations).for_each(|_| relax(die));
            for p in die.iter_mut() {
                p.velocity = (p.position - p.previous) / physics.dt;
                if p.position.y > 0.0 {
                    p.velocity += 0.5 * physics.gravity * physics.dt;
                }
            }
        }
    }
    let (after, error) = (center(die), worst_stick(die));
    let what = match die.iter().any(|p| p.position.y <= 0.0) {
        _ if error >= BURST => Happening::BlewUp,
        true => Happening::Bounced,
        false => Happening::Flew,
    };
    let kinetic = die.iter().map(|p| 0.5 * p.velocity.length_squared() / 8.0).sum();
    let potential = -physics.gravity.dot(after.position);
    tracer.step(Tick { what, before, after, alive: 8, kinetic, potential, error });
}

/// Mends each stick in turn, which spoils the others a little.
fn relax(die: &mut [Particle]) {
    for (i, j, rest) in sticks() {
        let along = die[j].position - die[i].position;
        let half = 0.5 * (along.length() - rest) * along.normalize_or_zero();
        die[i].position += half;
        die[j].position -= half;
    }
    for p in die {
        p.position.y = p.position.y.max(0.0);
    }
}

fn add_springs(die: &[Particle], forces: &mut [DVec3; 8]) {
    for (i, j, rest) in sticks() {
        let along = die[j].position - die[i].position;
        let way = along.normalize_or_zero();
        let parting = (die[j].velocity - die[i].velocity).dot(way);
        let pull = STIFFNESS * (along.length() - rest) + DAMPING * parting;
        forces[i] += pull * way;
        forces[j] -= pull * way;
    }
}

fn worst_stick(die: &[Particle]) -> f64 {
    let length = |i: usize, j: usize| die[i].position.distance(die[j].position);
    sticks().map(|(i, j, rest)| (length(i, j) - rest).abs()).fold(0.0, f64::max)
}

fn center(die: &[Particle]) -> Particle {
    let mean = |of: fn(&Particle) -> DVec3| die.iter().map(of).sum::<DVec3>() / 8.0;
    Particle { position: mean(|p| p.position), velocity: mean(|p| p.velocity), ..Particle::default() }
}
