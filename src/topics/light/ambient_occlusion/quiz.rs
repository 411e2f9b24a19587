//! Problems and questions on `ambient-occlusion`: four samples of a floor near a wall.

use super::params::{Algorithm, Stage};
use super::words::facts;
use super::{AmbientOcclusion, Event, Params, Sample, Verdict, panes, short, two};
use crate::algo::occlusion::{BIAS, EPSILON};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for AmbientOcclusion {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            algorithm: like.algorithm,
            stage: Stage::Wall,
            radius: 1.0,
            samples: 4,
            strength: 0.5,
            seed: random.whole(0, 99) as u32,
            eye: dvec3(0.0, 3.0, 4.0),
            target: dvec3(0.0, 0.0, f64::from(random.whole(2, 5)) / 10.0),
            probe: ivec2(10, 10),
            resolution: uvec2(21, 21),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.radius = f64::from(random.whole(30, 50)) / 100.0;
        params.seed = random.whole(0, 99) as u32;
        (params.resolution, params.probe) = (params.resolution / 2, params.probe / 2);
    }

    fn is_fair(&self) -> bool {
        (1..4).contains(&self.count(Verdict::Blocked)) && self.samples.iter().all(|sample| self.is_clear(sample))
    }

    fn statement(&self) -> String {
        let rule = match self.params.algorithm {
            Algorithm::Rays => "Rays are cosine-weighted".into(),
            Algorithm::Sphere => format!("p has depth {}, and samples fill a ball round it", self.depth()),
            Algorithm::Alchemy => format!("Alchemy has σ = 0.5, β = {} and ε = {}", two(BIAS), two(EPSILON)),
        };
        let found: Vec<_> = (1..).zip(&self.samples).map(|(i, one)| format!("({i}) {}.", facts(self, one))).collect();
        format!("{rule}. The radius is 1. {} Find each value a, and A, to two decimals.", found.join(" "))
    }

    fn board(&self, taken: usize) -> Canvas {
        panes::side(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (ask, value) = match self.trace.events()[step - 1] {
            Event::Start => return None,
            Event::Sample(sample) => {
                let given = match self.params.algorithm {
                    Algorithm::Sphere => format!(", while p has depth {}", self.depth()),
                    _ => String::new(),
                };
                (format!("{}{given}. What is the value a of sample {}?", facts(self, &sample), step - 1), sample.value)
            }
            Event::Mean => {
                let values: Vec<_> = self.samples.iter().map(|sample| two(sample.value)).collect();
                let mean = self.samples.iter().map(|sample| short(sample.value)).sum::<f64>() / 4.0;
                (format!("The values are {}. What is A, to two decimals?", values.join(", ")), mean.max(0.0) as f32)
            }
        };
        Some(Question::new(ask, Answer::Number(short(value))))
    }
}

impl AmbientOcclusion {
    fn depth(&self) -> String {
        two(self.scene.screen().depth(self.point.p))
    }

    /// Whether the rounded numbers that are given lead to the sample's own value.
    fn is_clear(&self, sample: &Sample) -> bool {
        let depth = |at| self.scene.screen().depth(at);
        let Some(found) = sample.found else { return self.params.algorithm == Algorithm::Rays };
        match self.params.algorithm {
            Algorithm::Rays => found.distance(self.point.p) < 0.99,
            Algorithm::Sphere => {
                [depth(sample.at), depth(self.point.p) - 1.0].iter().all(|limit| (depth(found) - limit).abs() > 0.02)
            }
            Algorithm::Alchemy => {
                let [height, square] = self.products(found).map(|value| short(value) as f32);
                let blocked = if square > 1.0 { 0.0 } else { (height - BIAS).max(0.0) / (square + EPSILON) };
                sample.value >= 0.0 && short(1.0 - blocked) == short(sample.value)
            }
        }
    }
}
