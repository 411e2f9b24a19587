//! A closed section, carried along a straight line or along a curve.

use glam::{DMat3, DQuat, DVec2, DVec3, dvec3};

use super::{Event, Sample};
use crate::algo::curves::{Weighted, bernstein, de_casteljau};
use crate::trace::{Silent, Tracer};

#[derive(Clone, Debug)]
pub struct Extrusion {
    pub section: Vec<DVec2>,
    pub direction: DVec3,
}

impl Extrusion {
    pub fn at(&self, u: f64, v: f64, tracer: &mut impl Tracer<Event>) -> Sample {
        let (c, slope) = section_at(&self.section, u);
        tracer.step(Event::Flat(c));
        let point = on_floor(c) + v * self.direction;
        tracer.step(Event::Point(point));
        let du = on_floor(slope);
        tracer.step(Event::AlongU(du));
        let dv = self.direction;
        tracer.step(Event::AlongV(dv));
        Sample { point, du, dv }
    }
}

#[derive(Clone, Debug)]
pub struct Sweep {
    section: Vec<DVec2>,
    /// The control points of the Bézier path and of its derivatives.
    path: [Vec<DVec3>; 4],
    frames: Frames,
    /// The section's turn at each of `STATIONS` equal steps of v.
    turns: Vec<DQuat>,
}

const STATIONS: usize = 512;

impl Sweep {
    pub fn new(section: Vec<DVec2>, path: &[DVec3], frames: Frames) -> Self {
        let velocity = derivative(path);
        // Each frame is the one before it, tipped just enough.
        let (mut turn, mut turns) = (DQuat::IDENTITY, Vec::new());
        for k in 0..=STATIONS {
            turn = tipped(turn, heading(&velocity, k as f64 / STATIONS as f64));
            turns.push(turn);
        }
        let bend = derivative(&velocity);
        let jerk = derivative(&bend);
        Self { section, path: [path.to_vec(), velocity, bend, jerk], frames, turns }
    }

    pub fn at(&self, u: f64, v: f64, tracer: &mut impl Tracer<Event>) -> Sample {
        let (c, slope) = section_at(&self.section, u);
        tracer.step(Event::Flat(c));
        let center = bezier(&self.path[0], v);
        let (turn, spin) = self.frame(v);
        tracer.step(Event::Frame(center, DVec2::AXES.map(|axis| turn * on_floor(axis))));
        let offset = turn * on_floor(c);
        let point = center + offset;
        tracer.step(Event::Point(point));
        let du = turn * on_floor(slope);
        tracer.step(Event::AlongU(du));
        let dv = bezier(&self.path[1], v) + spin.cross(offset);
        tracer.step(Event::AlongV(dv));
        Sample { point, du, dv }
    }

    /// How the section is turned at v, and its angular velocity there.
    fn frame(&self, v: f64) -> (DQuat, DVec3) {
        let (velocity, bend) = (bezier(&self.path[1], v), bezier(&self.path[2], v));
        let turn = tipped(self.turns[(v * STATIONS as f64) as usize], heading(&self.path[1], v));
        let axis = velocity.cross(bend);
        let spin = Some(axis / velocity.length_squared()).filter(|spin| spin.is_finite());
        match (self.frames, axis.try_normalize(), spin) {
            (Frames::Unturned, ..) => (self.turns[0], DVec3::ZERO),
            (Frames::Frenet, Some(binormal), Some(spin)) => {
                let tangent = turn * DVec3::Y;
                let axes = DMat3::from_cols(binormal.cross(tangent), tangent, -binormal);
                let torsion = binormal.dot(bezier(&self.path[3], v)) / axis.length();
                (DQuat::from_mat3(&axes).normalize(), spin + torsion * velocity)
            }
            _ => (turn, spin.unwrap_or_default()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Frames {
    /// Parallel transport: the section never spins about the path.
    Transported,
    /// A mistake: x points into the bend, wherever that jumps to.
    Frenet,
    /// A mistake: the section keeps its first direction.
    Unturned,
}

/// `turn`, and then the least rotation that lays its y along `way`.
fn tipped(turn: DQuat, way: Option<DVec3>) -> DQuat {
    let from = (turn * DVec3::Y).normalize();
    (DQuat::from_rotation_arc(from, way.unwrap_or(from)) * turn).normalize()
}

/// The path's direction at v or, if it has stopped there, just after.
fn heading(velocity: &[DVec3], v: f64) -> Option<DVec3> {
    let at = |v| bezier(velocity, v).try_normalize();
    at(v).or_else(|| at(v + 1e-6).filter(|_| v < 1.0))
}

pub fn bezier(points: &[DVec3], t: f64) -> DVec3 {
    let shares = bernstein(points.len().max(1) - 1, t, &mut Silent);
    shares.iter().zip(points).map(|(&b, &p)| b * p).sum()
}

fn derivative(points: &[DVec3]) -> Vec<DVec3> {
    points.windows(2).map(|p| (points.len() - 1) as f64 * (p[1] - p[0])).collect()
}

/// The section's plane is the floor, as it is seen from above.
pub fn on_floor(c: DVec2) -> DVec3 {
    dvec3(c.x, 0.0, -c.y)
}

/// The point and derivative of a closed uniform cubic B-spline.
pub fn section_at(points: &[DVec2], u: f64) -> (DVec2, DVec2) {
    let n = points.len();
    let along = u * n as f64;
    let [a, b, c, d] = [n - 1, 0, 1, 2].map(|k| points[(along as usize + k) % n]);
    // Each span is a Bézier curve in disguise.
    let span = [a + 4.0 * b + c, 4.0 * b + 2.0 * c, 2.0 * b + 4.0 * c, b + 4.0 * c + d];
    let ladder = de_casteljau(&span.map(|p| Weighted::plain(p / 6.0)), along.fract(), &mut Silent);
    (ladder.point().at, n as f64 * ladder.tangent())
}
