//! Problems and questions on `dithering`: a few stored greys.

use super::close_up::{square, written};
use super::steps::Decision;
use super::{Algorithm, BuiltIn, Channels, ColorSpace, Dithering, Event, Matrix, Params, Scan, tone};
use crate::algo::dithering::SHARES;
use crate::params::Image;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Dithering {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let diffuses = like.algorithm == Algorithm::FloydSteinberg;
        let mut params = Params {
            algorithm: like.algorithm,
            scan: like.scan,
            image: Image::BuiltIn(BuiltIn::Typed),
            bits: if like.algorithm == Algorithm::Round { 2 } else { 1 },
            color_space: ColorSpace::Linear,
            matrix: Matrix::Two,
            seed: random.whole(1, 100) as u32,
            probe: IVec2::ZERO,
            ..Params::default()
        };
        let path = params.path(uvec2(if diffuses { 3 } else { 4 }, 2));
        let mut values = vec![vec![0; path.size.x as usize]; 2];
        for (n, row) in (0..2).flat_map(|row| (0..path.size.x).map(move |n| (n, row))) {
            let at = path.pixel(n, row);
            // The errors are chosen first, in sixteens, and the values worked back from them: every share is whole.
            let sixteens = if diffuses { random.whole(1, 7) * random.pick(&[-1, 1]) } else { 0 };
            let value = if diffuses { (16 * sixteens).rem_euclid(255) } else { 5 * random.whole(2, 49) };
            values[1 - at.y as usize][at.x as usize] += value;
            for (step, sixteenths) in SHARES {
                let to = at + step * path.heading(row);
                if (0..2).contains(&to.y) && (0..path.size.x).contains(&to.x) {
                    values[1 - to.y as usize][to.x as usize] -= sixteens * sixteenths as i32;
                }
            }
        }
        let bytes = |row: &Vec<i32>| row.iter().map(|&value| u8::try_from(value).ok().map(u32::from)).collect();
        params.values = values.iter().map(bytes).collect::<Option<_>>()?;
        Some(params)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        let height = random.whole(36, 75) as u32;
        params.image = Image::BuiltIn(*random.pick(&[BuiltIn::Scene, BuiltIn::Scene, BuiltIn::Ramp]));
        params.channels = *random.pick(&[Channels::Rgb, Channels::Luminance]);
        (params.bits, params.resolution) = (random.whole(1, 2) as u32, uvec2(height * 16 / 5, height * 2));
    }

    /// No value is close to its threshold, and dithering makes a difference.
    fn is_fair(&self) -> bool {
        let decisions = &self.steps.decisions;
        let is_clear = |d: &Decision| (self.levels.locate(d.value).1 - d.threshold).abs() > 0.03;
        let is_moved = |d: &Decision| d.level != self.levels.choose(self.own_value(d.at), 0.5);
        decisions.iter().all(is_clear) && (self.params.algorithm == Algorithm::Round || decisions.iter().any(is_moved))
    }

    fn statement(&self) -> String {
        let listed = |items: Vec<String>| items.join(", ");
        let rows: Vec<_> =
            self.params.values.iter().map(|row| listed(row.iter().map(u32::to_string).collect())).collect();
        let levels = listed(tone::level_bytes(self.params.bits).iter().map(u8::to_string).collect());
        let method = match self.params.algorithm {
            Algorithm::Round => "by rounding".to_owned(),
            Algorithm::Noise => format!(
                "with noise: a pixel is 255 if value/255 reaches its threshold. In reading order the thresholds are {}",
                listed(self.steps.decisions.iter().map(|d| format!("{:.2}", d.threshold)).collect())
            ),
            Algorithm::Ordered => {
                "by ordered dithering. The matrix M has the rows 0, 2 and 3, 1, and repeats from the top \
                                   left; a pixel is 255 if value/255 reaches (M + ½)/4"
                    .to_owned()
            }
            Algorithm::FloydSteinberg => format!(
                "by Floyd–Steinberg, {}. Of each error, 7/16 goes ahead, and in the next row 3/16 behind, 5/16 straight on \
                 and 1/16 ahead; shares that fall outside are lost",
                match self.params.scan {
                    Scan::Down => "from the top left",
                    Scan::Serpentine => "from the top left, and back along the second row",
                    Scan::Up => "from the bottom left",
                }
            ),
        };
        format!(
            "An image has the top row (y = 1) {} over {}. Reduce it to the levels {levels} {method}.",
            rows[0],
            rows[1..].join(" over ")
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        self.tiles("", self.steps.finished(taken), |at, is_done, color| {
            let mut lines = vec![(0.25, num(self.own_value(at)))];
            if let Some(decision) = self.steps.decision(at).filter(|_| is_done) {
                let level = self.levels.0[decision.level];
                lines.push((0.0, format!("→ {}", num(level))));
                lines.extend(self.heirs(at).next().map(|_| (-0.25, format!("e = {}", num(decision.value - level)))));
            }
            lines.into_iter().map(|(above, text)| written(at, above, text, color).size(15.0)).collect()
        })
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Event::Pixel { at, value, level, .. } = self.steps.trace.events()[step - 1] else { return None };
        let (name, error) = (point(at), value - self.levels.0[level]);
        let question = if self.params.algorithm == Algorithm::FloydSteinberg {
            let givers = self.steps.decisions.iter().filter(|giver| self.heirs(giver.at).any(|(to, _)| to == at));
            let errors: Vec<_> =
                givers.map(|d| format!("{} at {}", num(d.value - self.levels.0[d.level]), point(d.at))).collect();
            let known =
                if errors.is_empty() { String::new() } else { format!("Errors so far: {}. ", errors.join(", ")) };
            match step % 2 {
                0 => Question::new(
                    format!("{known}What is the value of pixel {name} when its turn comes?"),
                    Answer::Number(value),
                ),
                _ => Question::new(
                    format!("{known}What is the error, value minus level, of pixel {name}?"),
                    Answer::Number(error),
                ),
            }
        } else {
            Question::choice(format!("Which level does pixel {name} get?"), &tone::level_bytes(self.params.bits), level)
        };
        Some(question.about([Mark::rect(square(at), Role::Current).width(3.0)]))
    }

    fn working(&self) -> Vec<Working> {
        let heading: &[&str] = match self.params.algorithm {
            Algorithm::Round => &["pixel", "value", "level", "error"],
            Algorithm::Noise | Algorithm::Ordered => &["pixel", "value", "value/255", "threshold", "level"],
            Algorithm::FloydSteinberg => &["pixel", "value", "received", "sum", "level", "error"],
        };
        let row = |d: &Decision| {
            let (own, level) = (self.own_value(d.at), self.levels.0[d.level]);
            let numbers = match self.params.algorithm {
                Algorithm::Round => vec![own, level, own - level],
                Algorithm::Noise => vec![own, own / 255.0, (100.0 * d.threshold).round() / 100.0, level],
                Algorithm::Ordered => vec![own, own / 255.0, d.threshold, level],
                Algorithm::FloydSteinberg => vec![own, d.value - own, d.value, level, d.value - level],
            };
            [point(d.at)].into_iter().chain(numbers.into_iter().map(num)).collect()
        };
        vec![Working::new(heading, 2, self.steps.decisions.iter().map(row))]
    }
}
