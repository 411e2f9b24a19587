//! Problems and questions on `radiosity`: light that goes to and fro between two squares.

use super::solution::Survey;
use super::{Algorithm, Params, Radiosity, mean};
use crate::algo::radiosity::Event;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

const NAMES: [&str; 2] = ["lamp", "floor"];

impl Radiosity {
    fn radiosity(&self, step: usize, patch: usize) -> Option<f64> {
        Some((1e3 * mean(self.solution.state(step)?.radiosity[patch])).round() / 1e3)
    }
}

impl Quiz for Radiosity {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let (factor, reflectance) = *random.pick(&[(0.2, 0.5), (0.4, 0.5), (0.25, 0.8), (0.5, 0.8), (0.5, 0.6)]);
        let mut params = Params {
            algorithm: like.algorithm,
            bounces: 3,
            shots: 3,
            samples: 64,
            reflectance,
            emission: f64::from(10 * random.whole(1, 10)),
            resolution: uvec2(32, 20),
            ..Params::squares()
        };
        // Bisects for the gap at which the form factor is that round number.
        let (mut near, mut far) = (0.2, 1.2);
        for _ in 0..24 {
            params.gap = f64::midpoint(near, far);
            *(if Survey::new(&params).factor(&params, 0, 1) > factor { &mut near } else { &mut far }) = params.gap;
        }
        Some(params)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.light += whole_point(random, [-20, -30], [20, 30]) / 100.0;
        params.detail = 6;
    }

    fn statement(&self) -> String {
        let method = match self.params.algorithm {
            Algorithm::Gather => "let both gather at once, three times",
            Algorithm::Shoot => "shoot three times",
        };
        format!(
            "A lamp and a floor are equal squares that face each other, with a form factor of {} each way. Both reflect \
             ρ = {}, and the lamp emits E = {}. Start from B = E, and {method}.",
            num(self.solution.share(0, |_| true)),
            num(self.params.reflectance),
            num(self.params.emission)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        if self.solution.patches.len() != 2 {
            return crate::topics::camera::picture("room", "", self.log.at(taken));
        }
        let gap = self.params.gap;
        let mut canvas = Canvas::new("room", "", Axes::Bare, Rect::new(-0.8, -0.25, 0.8, gap + 0.25));
        for (patch, (y, side)) in [(gap, 1.0), (0.0, -1.0)].into_iter().enumerate() {
            let b = self.radiosity(taken.max(3), patch).map(num).unwrap_or_default();
            canvas.add(Mark::line(dvec2(-0.5, y), dvec2(0.5, y), Role::Input).width(6.0));
            canvas.add(Mark::text(dvec2(0.0, y + 0.1 * side), format!("{}: B = {b}", NAMES[patch]), Role::Ink));
            let x = 0.3 * side;
            canvas.add(Mark::line(dvec2(x, y - 0.04 * side), dvec2(x, gap - y + 0.04 * side), Role::Guide).arrow());
        }
        canvas.add(Mark::text(
            dvec2(0.0, gap / 2.0),
            format!("F = {}", num(self.solution.share(0, |_| true))),
            Role::Ink,
        ));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let was = |patch| self.radiosity(step - 1, patch).map(num);
        let (patch, what) = match &self.trace.events()[step - 1] {
            Event::Gather(state) => (state.rows / 2 % 2, "Both gather.".to_owned()),
            Event::Shoot { from, unshot, .. } => {
                (1 - from, format!("The {} shoots its unshot {}.", NAMES[*from], num(mean(*unshot))))
            }
            _ => return None,
        };
        let ask = format!(
            "The lamp has B = {} and the floor {}. {what} What is the {}'s B now?",
            was(0)?,
            was(1)?,
            NAMES[patch]
        );
        Some(Question::new(ask, Answer::Number(self.radiosity(step, patch)?)))
    }

    fn working(&self) -> Vec<Working> {
        let row = |round: usize| {
            let [lamp, floor] = [0, 1].map(|patch| self.radiosity(3 + round, patch).map(num).unwrap_or_default());
            vec![round.to_string(), lamp, floor]
        };
        vec![Working::new(&["round", "lamp's B", "floor's B"], 1, (1..=3).map(row))]
    }
}
