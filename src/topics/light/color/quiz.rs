//! Problems and questions on `color`: a light of three lines, so that each sum has three terms.

use super::{Color, Event, Illuminant, LINES, Params, algo, bump, plots, sampled};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Color {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let shares = [(); 3].map(|()| f64::from(random.whole(1, 9)) / 10.0);
        let reflectance = sampled(|nm| shares[usize::from(nm > 495.0) + usize::from(nm > 575.0)]);
        (shares[0] != shares[2]).then(|| Params {
            illuminant: Illuminant::ThreeLines,
            reflectance,
            ..Params::default()
        })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.reflectance = bump(random.number(440.0, 640.0), random.number(40.0, 70.0), 0.15, 0.7);
    }

    fn statement(&self) -> String {
        let [r, m] = [|run: &Self, i: usize| num(run.surface[i]), |_: &Self, i| vector(algo::matching(i))]
            .map(|value| lines().map(|i| value(self, i)).join(", "));
        format!(
            "A light has power 1 at each of 450, 540 and 610 nm, and none elsewhere. There a surface reflects {r}, and \
             the matching functions for (X, Y, Z) are {m}. Find the sums X, Y and Z of the reflected light, and its \
             chromaticity, to two decimals."
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let mut canvas = plots::spectra(self, taken);
        canvas.legend.truncate(2);
        Canvas { paints: None, ..canvas }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (sum, number) = (self.patch.seen.sum, |ask: String, answer| Question::new(ask, Answer::Number(answer)));
        match self.trace.events()[step - 1] {
            Event::Band { first, last, part, .. } => {
                let i = lines().into_iter().find(|i| (first..=last).contains(i))?;
                let (nm, k) = (algo::wavelength(i), part.max_position());
                let ask = format!("How much does the line at {nm} nm add to {}?", ["X", "Y", "Z"][k]);
                Some(number(ask, part[k]).about([halo(dvec2(nm, self.surface[i]))]))
            }
            Event::Project => Some(number(format!("The sums are {}. What is x?", vector(sum)), self.patch.seen.xy?.x)),
            _ => None,
        }
    }

    fn is_worked(&self, step: usize) -> bool {
        self.question(step).is_some() || self.trace.events()[step - 1] == Event::Expose
    }

    fn working(&self) -> Vec<Working> {
        let row = |name: String, xyz: DVec3| [vec![name], xyz.to_array().map(num).into()].concat();
        let rows = lines().map(|i| row(format!("{} nm", algo::wavelength(i)), self.surface[i] * algo::matching(i)));
        let xy = self.patch.seen.xy.unwrap_or_default();
        vec![
            Working::new(
                &["line", "X", "Y", "Z"],
                1,
                rows.into_iter().chain([row("sum".to_owned(), self.patch.seen.sum)]),
            ),
            Working::new(
                &["chromaticity", "value"],
                1,
                [("x", xy.x), ("y", xy.y)].map(|(name, value)| vec![name.to_owned(), num(value)]),
            ),
        ]
    }
}

/// The samples at which the three lines lie.
fn lines() -> [usize; 3] {
    LINES.map(|nm| ((nm - algo::wavelength(0)) / 5.0) as usize)
}
