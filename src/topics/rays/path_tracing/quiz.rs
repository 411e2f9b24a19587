//! Problems and questions on `path-tracing`: one path through a grey furnace.

use super::{Algorithm, Params, PathTracing, panes, paths, words};
use crate::algo::paths::{Ending, Event, Found};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl PathTracing {
    /// The first shadow ray, which is the only one that is asked about, with its step.
    fn first_shadow_ray(&self) -> Option<(usize, Found)> {
        (1..=self.trace().len()).find_map(|step| match self.event(step) {
            Event::Connect { bounce: 1, found: Ok(found), .. } => Some((step, found)),
            _ => None,
        })
    }
}

impl Quiz for PathTracing {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            algorithm: like.algorithm,
            albedo: *random.pick(&[0.5, 0.6, 0.7, 0.8, 0.9]),
            emission: *random.pick(&[1.0, 2.0, 4.0, 5.0, 10.0]),
            bounces: 3,
            roulette_from: 2,
            samples: 1,
            resolution: uvec2(4, 3),
            probe: ivec2(random.whole(0, 3), random.whole(0, 2)),
            seed: random.whole(0, 9999) as u32,
            ..Params::furnace()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.light += dvec3(random.number(-0.25, 0.25), 0.0, random.number(-0.1, 0.2));
        (params.resolution, params.probe, params.samples) = (uvec2(96, 72), ivec2(36, 8), 12);
    }

    fn is_fair(&self) -> bool {
        let is_whole = |event: &Event| matches!(event, Event::End { why: Ending::OutOfBounces, .. });
        // Densities are given to three decimals, which must be enough.
        let is_plain = |(_, found): (usize, Found)| found.by_surface > 0.15 && (0.15..1.0).contains(&found.by_light);
        self.trace().events().iter().any(is_whole)
            && (self.params.algorithm == Algorithm::Surface || self.first_shadow_ray().is_some_and(is_plain))
    }

    fn statement(&self) -> String {
        let (albedo, emission) = (num(self.params.albedo), num(self.params.emission));
        let shadow = self.first_shadow_ray().map_or(String::new(), |(_, found)| {
            format!(
                " Its first shadow ray has the density pl = {}; the surface would choose that direction with ps = cos θ / π = {}.",
                num(found.by_light),
                num(found.by_surface)
            )
        });
        format!(
            "Every wall of a closed box gives off light {emission} and has albedo {albedo}. A path starts inside with \
             throughput β = 1, and bounces 3 times, with density cos θ / π. After bounces 2 and 3 it plays Russian \
             roulette with the chance q = β, and survives.{shadow}"
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut space = panes::stage(self, "");
        space.marks.extend([Mark::dot(self.params.eye, Role::Ink), Mark::label(self.params.eye, "eye", Role::Ink)]);
        space
            .marks
            .extend(paths::until(self, taken).iter().take(1).flat_map(|path| paths::marks(self, taken, path, false)));
        space.into()
    }

    fn question(&self, step: usize) -> Option<Question> {
        let path = paths::until(self, step - 1).pop()?;
        let (before, hits, algorithm) = (num(path.throughput.x), path.vertices.len(), self.params.algorithm);
        let is_first_shadow = self.first_shadow_ray().is_some_and(|(first, _)| first == step);
        let (ask, answer) = match self.event(step) {
            Event::Scatter { throughput, .. } => {
                (format!("The path reaches hit {hits} with β = {before}. What is β as it bounces off?"), throughput.x)
            }
            Event::Survive { throughput, .. } if hits == 2 => {
                (format!("With β = {before}, the path survives the roulette. What is β now?"), throughput.x)
            }
            Event::Hit { found: Some(found), bounce: 1.., .. } if algorithm == Algorithm::Surface => (
                format!("The path reaches hit {} with β = {before}. How much light does that add?", hits + 1),
                found.gain.x,
            ),
            Event::Connect { found: Ok(found), .. } if is_first_shadow && algorithm == Algorithm::Both => {
                ("What weight does the power heuristic give to the first shadow ray?".into(), found.weight)
            }
            Event::Connect { found: Ok(found), .. } if is_first_shadow => {
                let ask = "What share of the wall's light does the first shadow ray add: albedo · ps / pl?";
                (ask.into(), found.gain.x / found.emission.x)
            }
            Event::Average { .. } => {
                ("What would the mean of very many such paths be?".into(), words::expected(&self.params) as f32)
            }
            _ => return None,
        };
        Some(Question::new(ask, Answer::Number((1000.0 * f64::from(answer)).round() / 1000.0)))
    }

    fn is_worked(&self, step: usize) -> bool {
        self.question(step).is_some()
    }
}
