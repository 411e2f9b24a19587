//! From the parameters to the factors and their product, mistakes included.

use glam::{DMat3, DQuat};

use super::{Algorithm, Mistake, Params, Transforms3d, surface};
use crate::algo::rotations::{self, Event, Factor};
use crate::topics::prelude::*;

/// The great arc that slerp follows.
#[derive(Clone, Copy)]
pub struct GreatArc {
    pub ends: [DQuat; 2],
    /// In degrees.
    pub omega: f64,
    /// Whether it ends at −q1.
    pub flipped: bool,
}

impl Transforms3d {
    pub(super) fn new(params: Params) -> Self {
        let mut trace = Trace::default();
        let turns = turns(&params, &mut trace);
        let factors = factors(&params, &turns);
        let matrix = rotations::compose(&factors, &mut trace);
        let normal_matrix = rotations::normal_matrix(matrix, &mut trace);
        let turns: Vec<_> =
            factors.iter().copied().filter(|(kind, _)| !matches!(kind, Factor::Scale | Factor::Shear)).collect();
        let model = params.model.model();
        let mut run = Self {
            rotation: rotations::compose(&turns, &mut Silent),
            reach: 1.0,
            probed: surface::nearest(&model, params.probe),
            samples: surface::scattered(&model, params.normals),
            log: PixelLog::new(params.resolution).with_depth().with_ids(),
            params,
            model,
            factors,
            matrix,
            normal_matrix,
            trace,
        };
        let steps = 1..=run.trace.len();
        run.reach = steps.clone().map(|step| surface::stretch(run.product(step))).fold(1.0, f64::max);
        for step in steps
            .filter(|&step| step == 1 || matches!(run.trace.events()[step - 1], Event::Apply { .. }))
            .collect::<Vec<_>>()
        {
            run.log.write(step, run.rendering(run.product(step)).write());
        }
        run.warn();
        run
    }

    /// The product of the factors that have been applied when `step` has been taken.
    pub(super) fn product(&self, step: usize) -> DMat3 {
        let product = |event: &Event| if let Event::Apply { product, .. } = event { Some(*product) } else { None };
        self.trace.events()[..step].iter().rev().find_map(product).unwrap_or(DMat3::IDENTITY)
    }

    /// The step that applies a factor, unless the factor changes nothing.
    pub(super) fn step_of(&self, kind: Factor) -> Option<usize> {
        let applies = |event: &Event| matches!(event, Event::Apply { factor, .. } if *factor == kind);
        Some(self.trace.events().iter().position(applies)? + 1)
    }

    pub(super) fn arc(&self) -> Option<GreatArc> {
        match *self.trace.events() {
            [Event::Quaternion(q0), Event::Quaternion(_), Event::Sign { dot, end }, Event::Blend { omega, .. }, ..] => {
                Some(GreatArc { ends: [q0, end], omega, flipped: dot < 0.0 })
            }
            [Event::Quaternion(q0), Event::Quaternion(q1), Event::Blend { omega, .. }, ..] => {
                Some(GreatArc { ends: [q0, q1], omega, flipped: false })
            }
            _ => None,
        }
    }

    fn warn(&mut self) {
        let (p, slerps) = (&self.params, self.params.algorithm == Algorithm::Slerp);
        let idle = match p.mistake {
            Mistake::NormalsLikePoints if !p.is_stretched() => Some("a rotation is its own inverse transpose"),
            Mistake::ReverseOrder if self.factors.len() < 2 => Some("it takes two factors to have an order"),
            Mistake::WholeAngle if !slerps && p.algorithm != Algorithm::Quaternion => {
                Some("no angle is typed into a quaternion")
            }
            Mistake::LongWay if !slerps => Some("only slerp has two ways to go"),
            Mistake::LongWay if self.arc().is_some_and(|arc| arc.omega <= 90.0) => Some("q0 · q1 is not negative"),
            _ => None,
        };
        let is_nil = |axis: DVec3| axis.try_normalize().is_none();
        let no_axis = p.algorithm != Algorithm::Euler && is_nil(p.axis) || slerps && is_nil(p.end_axis);
        let oddities = [
            (no_axis, "An axis of no length has no direction, so y is used."),
            (
                self.normal_matrix.is_none(),
                "The scale flattens the model, so M has no inverse and there is no normal matrix.",
            ),
            (self.spot(self.matrix).is_none(), "No surface is left at the probe, so it has no normal."),
            (
                self.matrix.determinant() < 0.0,
                "The determinant is negative: the model is mirrored, and its triangles wind the other way.",
            ),
            (
                self.arc().is_some_and(|arc| arc.omega > 179.99999),
                "q1 is −q0, so no one arc joins them. They are one rotation, and the model stays still.",
            ),
        ];
        idle.into_iter().for_each(|why| self.trace.warn(format!("This mistake changes nothing here, since {why}.")));
        oddities.into_iter().filter(|(holds, _)| *holds).for_each(|(_, warning)| self.trace.warn(warning));
    }
}

/// The factors of the rotation, in the order in which they should act.
pub fn turns(p: &Params, tracer: &mut impl Tracer<Event>) -> Vec<(Factor, DMat3)> {
    let slip = if p.mistake == Mistake::WholeAngle { 2.0 } else { 1.0 };
    let rotation = match p.algorithm {
        Algorithm::Euler => return rotations::euler(p.angles(), tracer),
        Algorithm::AxisAngle => rotations::axis_angle(p.axis, p.angle, tracer),
        Algorithm::Quaternion => rotations::matrix_of(rotations::quaternion(p.axis, slip * p.angle, tracer), tracer),
        Algorithm::Slerp => {
            let q0 = rotations::quaternion(p.axis, slip * p.angle, tracer);
            let q1 = rotations::quaternion(p.end_axis, slip * p.end_angle, tracer);
            let end = if p.mistake == Mistake::LongWay { q1 } else { rotations::shorter_way(q0, q1, tracer) };
            rotations::matrix_of(rotations::slerp(q0, end, p.t, tracer), &mut Silent)
        }
        Algorithm::Trackball => {
            let before = rotations::quaternion(p.axis, p.angle, &mut Silent);
            rotations::matrix_of(rotations::trackball(p.press, p.release, tracer) * before, &mut Silent)
        }
    };
    vec![(Factor::Rotation, rotation)]
}

pub fn factors(p: &Params, turns: &[(Factor, DMat3)]) -> Vec<(Factor, DMat3)> {
    let stretches = [(Factor::Scale, rotations::scale(p.scale)), (Factor::Shear, rotations::shear(p.shear))];
    let mut factors = [&stretches, turns].concat();
    factors.retain(|(_, matrix)| *matrix != DMat3::IDENTITY);
    if p.mistake == Mistake::ReverseOrder {
        factors.reverse();
    }
    factors
}

/// A rotation's unit axis, and its angle from 0 to 180 degrees.
pub fn turn_of(rotation: DMat3) -> (DVec3, f64) {
    let q = DQuat::from_mat3(&rotation);
    let q = if q.w < 0.0 { -q } else { q };
    match q.xyz().length() {
        ..1e-14 => (DVec3::Y, 0.0),
        sin => (q.xyz() / sin, 2.0 * sin.atan2(q.w).to_degrees()),
    }
}
