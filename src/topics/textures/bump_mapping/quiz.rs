//! Problems and questions on `bump-mapping`: one ray over straight-sided ridges.

use super::maps::Heights;
use super::words::short;
use super::{Algorithm, BumpMapping, Params, section};
use crate::algo::relief::Event;
use crate::params::Image;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for BumpMapping {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // The floor has u = 3 at x = 1. The middle pixel's ray goes through the target.
        let target = dvec3(1.0 + f64::from(random.whole(1, 9)) / 20.0, 0.0, 1.0);
        Some(Params {
            algorithm: like.algorithm,
            height_map: Image::BuiltIn(Heights::Ridges),
            height: *random.pick(&[0.1, 0.2]),
            layers: *random.pick(&[4, 5]),
            refine: false,
            pieces: 4,
            eye: target + dvec3(*random.pick(&[0.5, 1.0, 2.0]), 1.0, 0.0),
            target,
            fov: 2.0,
            probe: ivec2(16, 10),
            resolution: uvec2(33, 21),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.light.x = random.number(0.2, 0.9);
        params.eye.x = random.number(-0.2, 0.8);
    }

    /// Filtering rounds the creases, so nothing may be read near one; nor may the ray all but touch the ground.
    fn is_fair(&self) -> bool {
        let is_clear = |u: f32| (4.0 * u - (4.0 * u).round()).abs() > 0.06;
        (1..).zip(self.trace.events()).all(|(step, event)| {
            let is_tie = matches!(event, Event::Layer { ray, ground, .. } if (ray - ground).abs() < 0.004);
            !is_tie && self.reading(step).is_some_and(|uv| is_clear(uv.x))
        })
    }

    fn statement(&self) -> String {
        let params = &self.stage.params;
        let task = match params.algorithm {
            Algorithm::Bump => "Find the slope there, and the unit normal in the tangent frame.".to_owned(),
            Algorithm::NormalMap => "Find the unit normal there, as a baked map would hold it.".into(),
            Algorithm::Parallax => "Shift the look-up once, and find the unit normal there.".into(),
            Algorithm::SteepParallax => format!(
                "March down from the top in {} equal steps, and find the unit normal where you stop.",
                params.layers
            ),
            Algorithm::Displacement => {
                "The floor is displaced. Find the unit normal where the ray first meets it.".into()
            }
        };
        format!(
            "Ridges rise straight from h = 0 at u = 3 to h = {} at u = 3.25, fall to 0 at u = 3.5, and repeat. A ray meets \
             the flat floor at u = {}. Towards the eye, it gains {} in u for each unit of height. {task}",
            num(params.height),
            num(params.target.x + 2.0),
            num(params.eye.x - params.target.x)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        Canvas { title: String::new(), ..section::after(self, taken) }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let u = num(short(self.reading(step)?.x));
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Framed { .. } if self.stage.params.algorithm != Algorithm::Displacement => {
                (format!("How high are the ridges at u = {u}?"), self.stage.relief().height(self.point?.uv))
            }
            Event::Framed { .. } => {
                (format!("The ray meets the surface at u = {u}. How far has it risen?"), self.point?.lift)
            }
            Event::Shifted { height, uv } => {
                (format!("The height is {}. At which u are the maps read?", num(short(height))), uv.x)
            }
            Event::Layer { ray, ground, .. } => (
                format!("Where the ray is {} high, how high are the ridges under or over it?", num(short(ray))),
                ground,
            ),
            Event::Sloped { normal, .. } | Event::Decoded { normal, .. } => {
                (format!("At u = {u}, what is the unit normal's component along T, the way that u grows?"), normal.x)
            }
            Event::Turned { normal } => (format!("At u = {u}, what is the unit normal's upward component?"), normal.y),
            _ => return None,
        };
        Some(Question::new(ask, Answer::Number(short(answer))))
    }
}
