//! Problems and questions on `b-spline`.

use super::words::{basis_name, rung_name};
use super::{Algorithm, BSpline, Ends, Params};
use crate::algo::curves::Event;
use crate::topics::curves::quiz as shared;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for BSpline {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let (ends, points) =
            (if like.is_closed() { Ends::Uniform } else { like.ends }, shared::control_points(random, 5, 4)?);
        let mut params = Params { algorithm: like.algorithm, ends, points, degree: 2, focus: 0, ..Params::default() };
        params.t = params.t_range().0 + f64::from(random.whole(0, 2)) + 0.5;
        Some(params)
    }

    fn is_fair(&self) -> bool {
        shared::is_clear(&self.params.points, self.trace.events())
    }

    fn statement(&self) -> String {
        let method = match self.params.algorithm {
            Algorithm::DeBoor => "de Boor's algorithm. P₂¹ is the point of level 1 that lies between P₁ and P₂",
            Algorithm::CoxDeBoor => "the Cox–de Boor recurrence. N₂,₁ is basis function 2 of degree 1",
        };
        let knots: Vec<String> = self.spline.knots.iter().map(|&knot| num(knot)).collect();
        format!(
            "A B-spline of degree 2 has the control points {}, and the knots u₀ to u₇ are {}. Find its point at t = {} \
             by {method}.",
            shared::listed(&self.params.points),
            knots.join(", "),
            num(self.t)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        shared::board(&self.params.points, &self.trace.events()[..taken], &|i, level| rung_name(self, i, level))
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.trace.events()[step - 1] {
            Event::Span(Some(k)) => {
                let ask = format!("Which control points decide the curve at t = {}?", num(self.t));
                Some(Question::choice(ask, &["P₀ to P₂", "P₁ to P₃", "P₂ to P₄", "All five"], k - 2))
            }
            Event::Basis { index, degree, value, .. } => {
                let ask = format!("What is {} at t = {}?", basis_name(self, index, degree), num(self.t));
                Some(Question::new(ask, Answer::Number(value)))
            }
            _ => {
                let past = &self.trace.events()[..step];
                let question = shared::question(&self.params.points, past, &|i, level| rung_name(self, i, level));
                // A share is a basis function, which has been asked for already.
                question.filter(|question| !matches!(question.answer, Answer::Number(_)))
            }
        }
    }

    fn is_worked(&self, step: usize) -> bool {
        !matches!(self.trace.events()[step - 1], Event::Chord(_))
    }

    fn working(&self) -> Vec<Working> {
        let events = self.trace.events();
        let basis = events.iter().filter_map(|event| match *event {
            Event::Basis { index, degree, factors: [a, b], below, value } => {
                Some(vec![basis_name(self, index, degree), num(a * below[0]), num(b * below[1]), num(value)])
            }
            _ => None,
        });
        let basis = Working::new(&["basis function", "its rising part", "its falling part", "its value"], 0, basis);
        // Naming the rows would tell the span.
        let points =
            Working { given: 0, ..shared::working(&self.params.points, events, &|i, level| rung_name(self, i, level)) };
        [basis, points].into_iter().filter(|table| !table.rows.is_empty()).collect()
    }
}
