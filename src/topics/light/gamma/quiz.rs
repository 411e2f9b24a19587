//! Problems and questions on `gamma`.

use super::{Algorithm, Event, Gamma, Params, plots};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Gamma {
    const SHOWS_MISTAKES: bool = false;

    /// The power law is a square root. The power in sRGB cannot be worked by hand, so the statement gives it.
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let (tenths, bits) = (random.whole(2, 9), random.whole(2, 5));
        Some(Params {
            algorithm: like.algorithm,
            gamma: 2.0,
            screen_gamma: f64::from(random.whole(2, 3)),
            intensity: f64::from(tenths * tenths) / 100.0,
            bits: bits as u32,
            resolution: uvec2(16, 9),
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.intensity = f64::from(random.whole(4, 14)) / 20.0;
        params.bits = random.whole(6, 8) as u32;
        params.glare = f64::from(random.whole(2, 10)) / 2000.0;
    }

    /// Black and white come through any curve unchanged, and the rounding must be in no doubt.
    fn is_fair(&self) -> bool {
        let rounding = self.journey.signal * f64::from(self.chain.top) - f64::from(self.journey.code);
        (1..self.chain.top).contains(&self.journey.code) && rounding.abs() < 0.45
    }

    fn statement(&self) -> String {
        if self.params.algorithm == Algorithm::Srgb {
            return format!(
                "A light L = {} is encoded as sRGB, v = 1.055·L^(1/2.4) − 0.055, where L^(1/2.4) = {:.4}. Find the \
                 signal v, to three decimals, and the nearest code from 0 to {}.",
                num(self.params.intensity),
                self.params.intensity.powf(1.0 / 2.4),
                self.chain.top
            );
        }
        format!(
            "A light of {} is encoded with γ = {}, and stored in {} bits as the nearest code from 0 to {}. A screen with \
             γ = {} shows it. Find the signal, the code and the light that the screen emits, to three decimals.",
            num(self.params.intensity),
            num(self.params.gamma),
            self.params.bits,
            self.chain.top,
            num(self.params.screen_gamma)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        plots::curves(self, taken)
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (journey, top) = (self.journey, self.chain.top);
        let (ask, answer) = match self.trace.events()[step - 1] {
            Event::Encode => (format!("What signal encodes the light {}?", num(journey.light)), journey.signal),
            Event::Store => (format!("Which code stores the signal {}?", num(journey.signal)), f64::from(journey.code)),
            Event::Emit if self.params.algorithm == Algorithm::Power => {
                (format!("What light does code {} of {top} emit?", journey.code), journey.emitted)
            }
            _ => return None,
        };
        Some(Question::new(ask, Answer::Number(answer)))
    }

    fn working(&self) -> Vec<Working> {
        let values = [self.journey.signal, f64::from(self.journey.code), self.journey.emitted];
        let rows = ["signal", "code", "light emitted"]
            .into_iter()
            .zip(values)
            .take(if self.params.algorithm == Algorithm::Power { 3 } else { 2 });
        vec![Working::new(&["stage", "value"], 1, rows.map(|(name, value)| vec![name.to_owned(), num(value)]))]
    }
}
