//! Problems and questions on `sampling`.

use super::{Event, Params, Pattern, Reconstruction, Sampling, plots};
use crate::geometry::snap;
use crate::params::Image;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Sampling {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        // Every sample falls on a multiple of 30° or 45°.
        let rate = *random.pick(&[6, 8, 12]);
        let frequency = random.whole(2, 2 * rate + 3);
        let t = (f64::from(random.whole(1, 2)) + random.pick(&[0.25, 0.75])) / f64::from(rate);
        (2 * frequency % rate != 0).then(|| Params {
            frequency: frequency.into(),
            rate: rate.into(),
            phase: *random.pick(&[0.0, 90.0]),
            filter: like.filter,
            t,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.image = Image::BuiltIn(*random.pick(&[Pattern::ZonePlate, Pattern::Stripes]));
        params.spacing = snap(random.number(5.0, 9.0), 0.05);
        params.filter = *random.pick(&[Reconstruction::Tent, Reconstruction::Sinc]);
    }

    fn statement(&self) -> String {
        let Params { frequency, rate, phase, filter, .. } = self.params;
        let method = match filter {
            Reconstruction::Box => "a box (the nearest sample)",
            Reconstruction::Tent => "a tent (straight lines between samples)",
            Reconstruction::Sinc => "a sinc (the slowest wave through the samples)",
        };
        format!(
            "The signal {}(2π·{}·t) is sampled {} times a second with no prefilter, starting with sample 0 at t = 0, \
             and is reconstructed with {method}. Give values to two decimals.",
            if phase == 0.0 { "sin" } else { "cos" },
            num(frequency),
            num(rate)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        plots::sampled(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Params { rate, t, .. } = self.params;
        let upright = |t| [Mark::line(dvec2(t, -1.3), dvec2(t, 1.3), Role::Current).dashed()];
        let ask = |text: &str, value: f64| Question::new(text, Answer::Number(snap(value, 0.001)));
        Some(match self.event(step) {
            Event::Analyse { .. } => ask("What is the Nyquist limit, in hertz?", rate / 2.0),
            Event::Sample(sample) if (1..=3).contains(&sample.n) => {
                ask(&format!("What is sample {}?", sample.n), sample.value).about(upright(f64::from(sample.n) / rate))
            }
            Event::Fold { alias, .. } => ask("What is the lowest frequency, in hertz, that fits the samples?", alias),
            Event::Done => {
                let text = format!("What is the reconstruction at t = {}/{}?", num(4.0 * t * rate), num(4.0 * rate));
                ask(&text, self.value).about(upright(t))
            }
            _ => return None,
        })
    }

    fn is_worked(&self, step: usize) -> bool {
        self.question(step).is_some()
    }
}
