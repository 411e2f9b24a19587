//! Problems and questions on `hidden-surfaces`.

use super::{Algorithm, HiddenSurfaces, Params, name, panes};
use crate::algo::visibility::{Event, Test};
use crate::geometry::{distance_to_segment, edges};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

const TESTS: [&str; 5] = [
    "Their boxes are apart",
    "P is behind Q's plane",
    "Q is before P's plane",
    "Their outlines are apart",
    "None passes",
];

impl Quiz for HiddenSurfaces {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let is_painter = like.algorithm == Algorithm::Painter;
        let mut heights = vec![-2, 0, 3, 4];
        let mut triangle = |i: usize| {
            let z = heights.swap_remove(random.whole(0, heights.len() as i32 - 1) as usize);
            let corners = [([-4, -3], [0, 0]), ([0, -3], [4, 0]), ([-2, 0], [2, 3])];
            // One triangle slopes for the painter; the others face the eye, so that their planes are plain.
            let slope = if is_painter && i == 0 { f64::from(*random.pick(&[-1, 1])) } else { 0.0 };
            let shift = DVec2::X * f64::from(random.whole(-1, 1));
            corners
                .map(|(low, high)| whole_point(random, low, high) + shift)
                .map(|p| p.extend(if slope == 0.0 { z.into() } else { slope * p.x }))
        };
        let triangles: Vec<[DVec3; 3]> = (0..if is_painter { 3 } else { 4 }).map(&mut triangle).collect();
        let is_clear = |corners: &[DVec3; 3]| {
            let flat = corners.map(DVec3::truncate);
            (flat[1] - flat[0]).perp_dot(flat[2] - flat[0]) >= 8.0
                && edges(&flat).all(|(a, b)| distance_to_segment(DVec2::ZERO, a, b) > 0.2)
        };
        let (probe, resolution) = (DVec2::splat(0.5), uvec2(33, 33));
        let params = Params { algorithm: like.algorithm, probe, resolution, fov: 90.0, far: 12.0, ..Params::default() };
        triangles.iter().all(is_clear).then_some(Params { triangles, ..params })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let flip = dvec3(*random.pick(&[1.0, -1.0]), *random.pick(&[1.0, -1.0]), 1.0);
        for p in params.triangles.as_flattened_mut() {
            *p = flip * *p + (whole_point(random, [-1, -1], [1, 1]) / 4.0).extend(0.0);
        }
    }

    fn is_fair(&self) -> bool {
        let has = |is: fn(&Event) -> bool| self.trace.events().iter().any(is);
        let is_instructive = match self.stage.params.algorithm {
            Algorithm::Painter => {
                has(|event| matches!(event, Event::Compare { .. }))
                    && !has(|event| matches!(event, Event::Split { .. }))
            }
            _ => has(|event| matches!(event, Event::Offer { depth: Some(_), wins: false, .. })),
        };
        is_instructive && self.trace.warnings().is_empty()
    }

    fn statement(&self) -> String {
        let listed = (0..)
            .zip(&self.stage.params.triangles)
            .map(|(i, corners)| format!("{} {}", name(i), corners.map(vector).join(" ")));
        let task = match self.stage.params.algorithm {
            Algorithm::Painter => "Put the triangles in the painter's order.",
            Algorithm::RayCasting => "Cast the ray along that line; t is the distance from the eye, and starts at 12.",
            Algorithm::ZBuffer => {
                "Follow the pixel on that line. A point at distance d has the depth 1.2 (1 − 2/d), and the buffer starts at 1."
            }
        };
        format!(
            "The eye is at (0, 0, 8), and looks along the z axis. {task} {}.",
            listed.collect::<Vec<_>>().join("; ")
        )
    }

    fn board(&self, _: usize) -> Canvas {
        Canvas { title: String::new(), ..panes::scene(self).into() }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let tested = |p, q, right| {
            Question::choice(
                format!("P is {} and Q is {}. Which test is the first to pass?", self.name(p), self.name(q)),
                &TESTS,
                right,
            )
        };
        let names: Vec<String> = (0..self.stage.seen.len()).map(name).collect();
        Some(match self.trace.events()[step - 1] {
            Event::Offer { triangle, depth, nearest, wins } => Question::new(
                format!("The pixel holds {}. What does it hold after {}?", num(nearest), name(triangle)),
                Answer::Number(depth.filter(|_| wins).unwrap_or(nearest)),
            ),
            Event::Compare { p, q, passed } => tested(p, q, Test::ALL.iter().position(|test| *test == passed)?),
            Event::Swap { p, q } => tested(p, q, 4),
            Event::Done if self.stage.params.algorithm == Algorithm::Painter => {
                Question::choice("Which triangle is painted first?", &names, self.pieces[*self.order.first()?].triangle)
            }
            Event::Done => Question::choice("Which triangle does the pixel show?", &names, self.pick(step).0?),
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let row = |event: &Event| match *event {
            Event::Offer { triangle, depth, nearest, wins } => Some(vec![
                name(triangle),
                depth.map_or("misses".into(), num),
                num(depth.filter(|_| wins).unwrap_or(nearest)),
            ]),
            Event::Compare { p, q, passed } => Some(vec![self.name(p), self.name(q), TESTS[passed as usize].into()]),
            Event::Swap { p, q } => Some(vec![self.name(p), self.name(q), "None: Q goes first".into()]),
            Event::Paint { piece } => Some(vec![self.name(piece), "–".into(), "Painted".into()]),
            _ => None,
        };
        let rows = self.trace.events().iter().filter_map(row);
        vec![match self.stage.params.algorithm {
            Algorithm::Painter => Working::new(&["P", "Q", "first test to pass"], 0, rows),
            _ => Working::new(&["triangle", "at the pixel", "held afterwards"], 1, rows),
        }]
    }
}
