//! Problems and questions on `tone-mapping`: one grey patch of the chart, from the scene to the screen.

use super::params::Params;
use super::scenes::Subject;
use super::{Event, ToneMapping, picture, words};
use crate::geometry::snap;
use crate::params::Image;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for ToneMapping {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            algorithm: like.algorithm,
            image: Image::BuiltIn(Subject::Chart),
            aperture: *random.pick(&[4.0, 8.0, 16.0]),
            shutter: *random.pick(&[15.0, 20.0, 30.0, 40.0, 120.0, 240.0]),
            probe: ivec2(random.whole(3, 10), 0),
            resolution: uvec2(12, 6),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.shutter = random.whole(40, 80).into();
    }

    fn is_fair(&self) -> bool {
        let pixel = self.followed(self.trace.len());
        pixel.exposed.is_some_and(|x| x.y >= 0.25) && pixel.mapped.is_some_and(|y| y.y < 0.95)
    }

    fn statement(&self) -> String {
        let params = &self.params;
        let white = if params.has_white() { format!(", where white = {}", num(params.white)) } else { String::new() };
        format!(
            "A grey patch sends the light L = {}. The exposure is 1 at f/8 and 1/60 s, and the camera is set to f/{} and \
             1/{} s. Find the exposed light x, and {}{white}.",
            num(self.followed(0).light.y),
            num(params.aperture),
            num(params.shutter),
            words::formula(params.algorithm),
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        Canvas { handles: Vec::new(), ..picture::response(self, taken) }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (params, pixel) = (&self.params, self.followed(step));
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Exposed(x) => {
                let (light, n, t) = (num(pixel.light.y), num(params.aperture), num(params.shutter));
                (format!("What is x for L = {light}, at f/{n} and 1/{t} s?"), x.y)
            }
            Event::Mapped(y) => (format!("What is y for x = {}?", num(pixel.exposed?.y)), y.y),
            _ => return None,
        };
        Some(Question::new(ask, Answer::Number(snap(answer.into(), 0.001))))
    }
}
