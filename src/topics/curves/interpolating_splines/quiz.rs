//! Problems and questions on `interpolating-splines`.

use super::picture::sampled;
use super::tangents::SHORTENED;
use super::{Algorithm, Continuity, InterpolatingSplines, Params};
use crate::algo::interpolation::Event;
use crate::topics::curves::panes::point_name;
use crate::topics::curves::quiz as shared;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for InterpolatingSplines {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let mut params = Params { algorithm: like.algorithm, t: 0.5, ..Params::default() };
        params.points = match like.algorithm {
            Algorithm::CatmullRom => shared::control_points(random, 3, 4)?,
            Algorithm::Hermite => shared::control_points(random, 3, 2)?,
            Algorithm::FourPoints => shared::control_points(random, 7, 2)?,
        };
        if params.is_hermite() {
            let mut tangent = || 4.0 * whole_point(random, [1, -2], [2, 2]);
            (params.continuity, params.tangents) = (Continuity::C0, vec![tangent(), tangent(), tangent()]);
            let (other, same) = (tangent(), params.tangents[1]);
            params.incoming = params.tangents.clone();
            params.incoming[1] = *random.pick(&[other, same / 2.0, same]);
        }
        Some(params)
    }

    /// No answer is a pair of numbers that is on the board already.
    fn is_fair(&self) -> bool {
        let params = &self.params;
        let mut seen = [&params.points[..], &params.tangents, &params.incoming].concat();
        (1..=self.trace.len()).filter_map(|step| self.question(step)).all(|question| {
            let Answer::Point(at) = question.answer else { return true };
            let is_new = seen.iter().all(|other| other.distance(at) >= 0.7);
            seen.push(at);
            is_new
        })
    }

    fn statement(&self) -> String {
        let (params, points) = (&self.params, shared::listed(&self.params.points));
        let curve = match params.algorithm {
            Algorithm::CatmullRom => format!(
                "A uniform Catmull–Rom spline passes through {points}. Each phantom point is an end's neighbour, \
                 reflected in that end. Find the phantoms and the tangents."
            ),
            Algorithm::Hermite => format!(
                "Two Hermite segments join {points}. The first has the tangents {} and {}, and the second {} and {}.",
                point(params.tangents[0]),
                point(params.incoming[1]),
                point(params.tangents[1]),
                point(params.tangents[2])
            ),
            Algorithm::FourPoints => format!(
                "The points are {points}. One cubic meets P₀ to P₃, and another P₃ to P₆, at u = 0, 1/3, 2/3 and 1."
            ),
        };
        format!("{curve} Find each segment's point at u = ½, and say how smooth the join is.")
    }

    fn board(&self, taken: usize) -> Canvas {
        let params = &self.params;
        let mut canvas = shared::board(&params.points, &[], &|index, _| point_name(index));
        canvas.bounds = canvas.bounds.union(Rect::around(params.points.iter().copied()).grown(1.5));
        let arrow = |canvas: &mut Canvas, from: DVec2, tangent: DVec2, label_at: f64| {
            let way = tangent / SHORTENED;
            canvas.add(Mark::line(from, from + way, Role::Done).arrow());
            canvas.add(Mark::label(from + label_at * way, point(tangent), Role::Done).size(12.0));
            canvas.bounds = canvas.bounds.union(Rect::around([from, from + way]).grown(1.0));
        };
        if params.is_hermite() {
            for (i, (&at, sides)) in params.points.iter().zip(params.both_sides(&mut Silent)).enumerate() {
                arrow(&mut canvas, at, sides.outgoing, 1.0);
                if params.is_inner(i) {
                    arrow(&mut canvas, at - sides.incoming / SHORTENED, sides.incoming, 0.0);
                }
            }
        }
        for event in &self.trace.events()[..taken] {
            match *event {
                Event::Phantom { at, .. } => {
                    canvas.marks.extend(found("phantom", at));
                    canvas.bounds = canvas.bounds.union(Rect::around([at]).grown(1.5));
                }
                Event::Tangent { around, velocity, .. } => arrow(&mut canvas, around[1], velocity, 1.0),
                Event::Segment(k) => {
                    canvas.add(Mark::path(sampled(&self.segments[k]), Role::Ink));
                    canvas.marks.extend(found("", self.segments[k].cubic.point(0.5)));
                }
                _ => {}
            }
        }
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let params = &self.params;
        let name = |k| point_name(params.start_of(k));
        Some(match self.trace.events()[step - 1] {
            Event::Phantom { is_first, at } => {
                let place = if is_first {
                    format!("before {}", name(0))
                } else {
                    format!("after {}", name(self.segments.len()))
                };
                Question::new(format!("Where is the phantom point {place}?"), Answer::Point(at))
            }
            Event::Tangent { index, around, velocity, .. } => {
                Question::new(format!("What is the tangent at {}?", name(index)), Answer::Point(velocity))
                    .about([halo(around[1])])
            }
            Event::Segment(k) => {
                let ask = format!("Where is the segment from {} to {} at u = ½?", name(k), name(k + 1));
                Question::new(ask, Answer::Point(self.segments[k].cubic.point(0.5)))
            }
            Event::Join(k) => {
                let ask = format!("What is the most that can be said of the join at {}?", name(k + 1));
                let right = (self.joins[k].continuity as usize).checked_sub(1)?;
                Question::choice(ask, &["C⁰", "G¹", "C¹", "C²"], right).about([halo(self.joins[k].point[1])])
            }
            Event::Solved | Event::Done => return None,
        })
    }
}
