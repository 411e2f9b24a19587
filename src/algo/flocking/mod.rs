//! Reynolds's boids: each steers by its neighbours alone.

mod grid;
#[cfg(test)]
mod tests;

use glam::DVec2;

pub use grid::{Grid, wrapped};

use crate::trace::Tracer;

/// The length of a tick, in seconds.
pub const DT: f64 = 1.0 / 30.0;
/// How hard every boid pushes itself forwards.
pub const THRUST: f64 = 3.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Boid {
    pub at: DVec2,
    pub velocity: DVec2,
}

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// The world is centred on the origin, and wraps round.
    pub world: DVec2,
    /// How far a boid sees.
    pub radius: f64,
    /// Of separation, alignment and cohesion.
    pub weights: [f64; 3],
    pub top_speed: f64,
    /// A disc's centre and radius.
    pub obstacle: (DVec2, f64),
}

/// What one boid made of its neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub struct Steering {
    pub neighbors: usize,
    /// How many distances it took to find them.
    pub tests: usize,
    /// Separation, alignment and cohesion, weighted.
    pub forces: [DVec2; 3],
}

/// One tick.
#[derive(Clone, Copy, Debug, Default)]
pub struct Event {
    /// The followed boid as the tick began, and what it did.
    pub boid: Boid,
    pub steering: Steering,
    pub velocity: DVec2,
    pub tests: usize,
    /// The length of the mean heading: 1 if all agree.
    pub order: f64,
    pub mean_speed: f64,
    pub mean_neighbors: f64,
}

pub fn steer(i: usize, me: Boid, grid: &Grid, rules: &Rules) -> Steering {
    let [mut away, mut velocities, mut offsets] = [DVec2::ZERO; 3];
    let mut neighbors = 0;
    let tests = grid.neighbors(i, me.at, |_, offset, velocity| {
        let squared = offset.length_squared();
        if squared < (rules.radius / 2.0).powi(2) {
            away -= offset / squared.max(1e-4);
        }
        velocities += velocity;
        offsets += offset;
        neighbors += 1;
    });
    let n = neighbors.max(1) as f64;
    let pace = (velocities - neighbors as f64 * me.velocity) / n;
    let [s, a, c] = rules.weights;
    let forces = [s * away, a * pace, c * offsets / n];
    Steering { neighbors, tests, forces }
}

/// A push straight out, which begins a unit from the rim.
fn avoid(at: DVec2, rules: &Rules) -> DVec2 {
    let (center, radius) = rules.obstacle;
    let out = wrapped(at - center, rules.world);
    let depth = (radius + 1.0 - out.length()).max(0.0);
    let strength = if radius > 0.0 { 30.0 } else { 0.0 };
    strength * depth * out.normalize_or(DVec2::X)
}

/// Every boid reads the grid's copy of the old flock, so the
/// order in which they move does not matter.
pub fn tick(boids: &mut [Boid], rules: &Rules, followed: usize, tracer: &mut impl Tracer<Event>) {
    let grid = Grid::new(boids, rules.world, rules.radius);
    let share = 1.0 / boids.len().max(1) as f64;
    let (mut event, mut mean) = (Event::default(), DVec2::ZERO);
    for (i, boid) in boids.iter_mut().enumerate() {
        let (old, heading) = (*boid, boid.velocity.normalize_or_zero());
        let steering = steer(i, old, &grid, rules);
        let social: DVec2 = steering.forces.iter().sum();
        let force = social + THRUST * heading + avoid(old.at, rules);
        let velocity = old.velocity + force * DT;
        boid.velocity = velocity.clamp_length_max(rules.top_speed);
        boid.at = wrapped(old.at + boid.velocity * DT, rules.world);

        mean += share * heading;
        event.tests += steering.tests;
        event.mean_speed += share * old.velocity.length();
        event.mean_neighbors += share * steering.neighbors as f64;
        if i == followed {
            event = Event { boid: old, steering, velocity: boid.velocity, ..event };
        }
    }
    tracer.step(Event { order: mean.length(), ..event });
}
