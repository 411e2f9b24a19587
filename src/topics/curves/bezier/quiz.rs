//! Problems and questions on `bezier`.

use super::words::rung_name;
use super::{Algorithm, Bezier, Params};
use crate::topics::curves::quiz as shared;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Bezier {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let t = *random.pick(&[0.25, 0.5, 0.75]);
        // The shares of a cubic at a quarter are sixty-fourths, which nobody wants to add up.
        let how_many = if t != 0.5 && like.algorithm == Algorithm::Bernstein { 3 } else { 4 };
        let points = shared::control_points(random, how_many, if t == 0.5 { 2 } else { 4 })?;
        let params = Params { algorithm: like.algorithm, points, t, ..Params::default() };
        in_halves(2.0 * params.point_at(t)?).then_some(params)
    }

    fn is_fair(&self) -> bool {
        shared::is_clear(&self.params.points, self.trace.events())
    }

    fn statement(&self) -> String {
        let method = match self.params.algorithm {
            Algorithm::DeCasteljau => "de Casteljau's algorithm. P₀¹ is the first point of level 1",
            Algorithm::Bernstein => "adding up the points, each times its Bernstein polynomial",
        };
        let (points, t) = (shared::listed(&self.params.points), num(self.params.t));
        format!("A Bézier curve has the control points {points}. Find its point at t = {t} by {method}.")
    }

    fn board(&self, taken: usize) -> Canvas {
        shared::board(&self.params.points, &self.trace.events()[..taken], &rung_name)
    }

    fn question(&self, step: usize) -> Option<Question> {
        shared::question(&self.params.points, &self.trace.events()[..step], &rung_name)
    }

    fn is_worked(&self, step: usize) -> bool {
        step == 1 || self.question(step).is_some()
    }

    fn working(&self) -> Vec<Working> {
        vec![shared::working(&self.params.points, self.trace.events(), &rung_name)]
    }
}
