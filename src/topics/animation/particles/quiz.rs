//! Problems and questions on `particles`.

use super::{Algorithm, Params, Particles};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Particles {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        Some(Params {
            algorithm: like.algorithm,
            count: 1,
            emitter: whole_point(random, [0, 1], [3, 4]).extend(0.0),
            velocity: 2.0 * whole_point(random, [2, 4], [4, 5]).extend(0.0),
            gravity: 8.0,
            tick: 0.5,
            seconds: 2.0,
            lifetime: 3.0,
            resolution: uvec2(32, 20),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.seed = random.whole(1, 1000) as u32;
    }

    fn statement(&self) -> String {
        let params = &self.params;
        let rule = match params.algorithm {
            Algorithm::ClosedForm => "the closed form, x = x₀ + v₀·t + a·t²/2".to_owned(),
            Algorithm::Euler => "Euler's method: first x = x + v·Δt, and then v = v + a·Δt".to_owned(),
            Algorithm::Verlet => format!(
                "Verlet's method, next = 2x − previous + a·Δt². A tick before the start it was at {}",
                point(self.trace.events()[0].before.previous.truncate())
            ),
        };
        format!(
            "A particle starts at {} with velocity {}, under the acceleration a = {}. Follow it for {} of Δt = {} by {rule}.",
            point(params.emitter.truncate()),
            point(params.velocity.truncate()),
            point(params.physics().gravity.truncate()),
            count(params.ticks(), "tick"),
            num(params.tick),
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let start = self.params.emitter.truncate();
        let places: Vec<_> = self.trace.events().iter().map(|tick| tick.after.position.truncate()).collect();
        let bounds = Rect::around(places.iter().copied().chain([start, DVec2::ZERO])).grown(2.0);
        let mut canvas = Canvas::new("path", "", Axes::Paper, bounds);
        canvas.add(Mark::path([start].into_iter().chain(places.iter().copied().take(taken)), Role::Done));
        canvas.marks.extend(places.iter().take(taken).flat_map(|&at| found("", at)));
        canvas.handles.push(given("start", start, Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let tick = self.trace.events()[step - 1];
        let [x, v, previous] =
            [tick.before.position, tick.before.velocity, tick.before.previous].map(|p| point(p.truncate()));
        let known = match self.params.algorithm {
            Algorithm::ClosedForm => String::new(),
            Algorithm::Euler => format!("It is at {x}, with velocity {v}. "),
            Algorithm::Verlet => format!("It is at {x}, and was at {previous}. "),
        };
        let ask = format!("{known}Where is the particle after tick {step}?");
        Some(Question::new(ask, Answer::Point(tick.after.position.truncate())))
    }

    fn working(&self) -> Vec<Working> {
        let rows =
            self.trace.events().iter().zip(1..).map(|(tick, n)| vec![num(n), point(tick.after.position.truncate())]);
        vec![Working::new(&["tick", "position"], 1, rows)]
    }
}
