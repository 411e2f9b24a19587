//! Particles of unit mass, above the floor y = 0.

pub mod billboard;
pub mod die;
#[cfg(test)]
mod tests;

use glam::DVec3;

use crate::random::Random;
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    ClosedForm,
    Euler,
    Verlet,
}

#[derive(Clone, Copy, Debug)]
pub struct Physics {
    pub method: Method,
    pub gravity: DVec3,
    pub dt: f64,
}

/// Flight under gravity alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct Parabola {
    pub start: DVec3,
    pub velocity: DVec3,
}

impl Parabola {
    pub fn at(&self, t: f64, gravity: DVec3) -> DVec3 {
        self.start + self.velocity * t + 0.5 * gravity * t * t
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Particle {
    pub position: DVec3,
    pub velocity: DVec3,
    /// Where it was a tick ago.
    pub previous: DVec3,
    /// Its true path since its launch or its last bounce,
    /// and how long ago that was.
    pub path: Parabola,
    pub flown: f64,
    /// Negative until it is first launched.
    pub age: f64,
}

impl Particle {
    /// Puts it `t` along a path, with two exact positions.
    pub fn launch(&mut self, path: Parabola, t: f64, physics: &Physics) {
        (self.path, self.flown) = (path, t);
        self.position = path.at(t, physics.gravity);
        self.previous = path.at(t - physics.dt, physics.gravity);
        self.velocity = path.velocity + physics.gravity * t;
    }

    /// One tick under the acceleration `a`.
    pub fn advance(&mut self, a: DVec3, physics: &Physics) {
        let (x, dt) = (self.position, physics.dt);
        self.flown += dt;
        match physics.method {
            Method::ClosedForm => {
                self.position = self.path.at(self.flown, a);
                self.velocity = self.path.velocity + a * self.flown;
            }
            Method::Euler => {
                self.position += self.velocity * dt;
                self.velocity += a * dt;
            }
            Method::Verlet => {
                self.position = 2.0 * x - self.previous + a * dt * dt;
                // Verlet needs no velocity, but energy and streaks do.
                self.velocity = (self.position - x) / dt + 0.5 * a * dt;
            }
        }
        self.previous = x;
    }

    /// Starts it afresh from the floor, with a share of the speed at
    /// which it came through: so a bounce never makes energy.
    fn bounce(&mut self, share: f64, physics: &Physics) {
        let (x, v) = (self.position, self.velocity);
        let squared = v.y * v.y - 2.0 * physics.gravity.y * x.y;
        let velocity = v.with_y(share * squared.max(0.0).sqrt());
        self.launch(Parabola { start: x.with_y(0.0), velocity }, 0.0, physics);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Happening {
    Flew,
    Bounced,
    Reborn,
    BlewUp,
}

/// A tick, as the first particle or the die's centre saw it.
#[derive(Clone, Copy, Debug)]
pub struct Tick {
    pub what: Happening,
    pub before: Particle,
    pub after: Particle,
    pub alive: usize,
    /// Both for each unit of mass.
    pub kinetic: f64,
    pub potential: f64,
    /// The distance from the true path; or a stick's worst error.
    pub error: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Fountain {
    pub aim: Parabola,
    /// The most speed that is added to a launch, in any direction.
    pub spread: f64,
    pub lifetime: f64,
    pub bounce: f64,
    pub seed: u64,
}

impl Fountain {
    /// Births are spaced evenly over one lifetime, the first at once.
    pub fn start(&self, count: usize, physics: &Physics) -> Vec<Particle> {
        let gap = self.lifetime / count as f64;
        let waiting = |i| Particle { age: -gap * i as f64, ..Particle::default() };
        let mut particles: Vec<_> = (0..count).map(waiting).collect();
        particles[0].launch(self.aim, 0.0, physics);
        particles
    }

    pub fn tick(&self, particles: &mut [Particle], number: usize, physics: &Physics, tracer: &mut impl Tracer<Tick>) {
        let mut random = Random::new((self.seed << 32) + number as u64);
        let before = particles[0];
        // The first particle flies just as it is aimed.
        let what = self.update(&mut particles[0], physics, || DVec3::ZERO);
        let mut alive = 1;
        for p in &mut particles[1..] {
            self.update(p, physics, || self.spread * in_ball(&mut random));
            alive += usize::from(p.age >= 0.0);
        }
        let after = particles[0];
        let exact = after.path.at(after.flown, physics.gravity);
        let error = after.position.distance(exact);
        let kinetic = 0.5 * after.velocity.length_squared();
        let potential = -physics.gravity.dot(after.position);
        tracer.step(Tick { what, before, after, alive, kinetic, potential, error });
    }

    fn update(&self, p: &mut Particle, physics: &Physics, jitter: impl FnOnce() -> DVec3) -> Happening {
        let was_waiting = p.age < 0.0;
        p.age += physics.dt;
        let mut what = Happening::Flew;
        if p.age < 0.0 {
            return what;
        }
        if was_waiting || p.age >= self.lifetime {
            // Born within the tick, so it has flown for part of it.
            p.age %= self.lifetime;
            let velocity = self.aim.velocity + jitter();
            p.launch(Parabola { velocity, ..self.aim }, p.age, physics);
            what = Happening::Reborn;
        } else {
            p.advance(physics.gravity, physics);
        }
        if p.position.y < 0.0 {
            p.bounce(self.bounce, physics);
            if what == Happening::Flew {
                what = Happening::Bounced;
            }
        }
        what
    }
}

fn in_ball(random: &mut Random) -> DVec3 {
    loop {
        let p = DVec3::from([(); 3].map(|()| random.number(-1.0, 1.0)));
        if p.length_squared() <= 1.0 {
            return p;
        }
    }
}
