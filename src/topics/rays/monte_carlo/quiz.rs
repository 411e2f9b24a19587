//! Problems and questions on `monte-carlo`.

use super::{Algorithm, Event, MonteCarlo, Params, domain};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// The bars of a guess, from the lowest part of the curve to the highest. Their area is 20.
const BARS: [f64; 10] = [1.0, 1.0, 1.0, 1.0, 2.0, 2.0, 2.0, 2.0, 4.0, 4.0];

impl Quiz for MonteCarlo {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let heights = [(); 11].map(|()| f64::from(random.whole(1, 8)));
        let (mut order, mut guess): ([usize; 10], _) = (std::array::from_fn(|i| i), BARS);
        order.sort_by_key(|&i| (heights[i] + heights[i + 1]) as i32);
        order.into_iter().zip(BARS).for_each(|(i, bar)| guess[i] = bar);
        // Each number leads to an x that is whole or a half.
        let number = |_| match like.algorithm {
            Algorithm::Uniform => f64::from(random.whole(1, 19)) / 20.0,
            Algorithm::Stratified => f64::from(random.whole(1, 4)) / 5.0,
            Algorithm::Importance => {
                let i = random.whole(0, 9) as usize;
                (guess[..i].iter().sum::<f64>() + guess[i] / 2.0) / 20.0
            }
        };
        let (numbers, algorithm) = ((0..4).map(number).collect(), like.algorithm);
        let (probe, resolution) = (IVec2::ZERO, uvec2(4, 4));
        Some(Params { algorithm, samples: 4, heights, guess, numbers, probe, resolution, ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.seed = random.whole(1, 1_000_000) as u32;
    }

    fn is_fair(&self) -> bool {
        self.samples.iter().enumerate().all(|(i, a)| self.samples[..i].iter().all(|b| a.at != b.at))
    }

    fn statement(&self) -> String {
        let list = |values: &[f64]| values.iter().map(|&value| num(value)).collect::<Vec<_>>().join(", ");
        let rule = match self.params.algorithm {
            Algorithm::Uniform => "uniform sampling: a random number u gives x = 10u".to_owned(),
            Algorithm::Stratified => {
                "stratified sampling: each random number in turn says how far across the next of four equal strips x lies"
                    .to_owned()
            }
            Algorithm::Importance => format!(
                "importance sampling. The density is proportional to ten bars, each 1 wide, of heights {}, and a random \
                 number u gives the x that has the share u of their area on its left",
                list(&self.params.guess)
            ),
        };
        format!(
            "At x = 0, 1, …, 10, f is {}, and it is straight in between. Estimate its integral by {rule}. The random \
             numbers are {}.",
            list(&self.params.heights),
            list(&self.params.numbers)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        if let Some(cap) = self.params.cap() {
            return Canvas { title: String::new(), ..domain::dome(self, cap, taken) };
        }
        let mut canvas = domain::graph(&self.params, String::new());
        canvas.marks.extend(domain::stems(self, taken));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.trace.events()[step - 1] {
            Event::Start => None,
            Event::Take(sample) => {
                let (i, number) = (step - 1, num(*self.params.numbers.get(step - 2)?));
                let ask = format!("Sample {i} has the random number {number}. What is its term, f(x) / p(x)?");
                Some(Question::new(ask, Answer::Number(sample.term)))
            }
            Event::Average => {
                let terms = crate::trace::listed(self.samples.iter().map(|sample| num(sample.term)));
                Some(Question::new(
                    format!("The terms are {terms}. What is the estimate?"),
                    Answer::Number(self.estimate),
                ))
            }
        }
    }

    fn working(&self) -> Vec<Working> {
        let rows = self.params.numbers.iter().zip(&self.samples);
        let rows = rows.map(|(&number, s)| [number, s.at.x, s.value, s.density, s.term].map(num).into());
        vec![
            Working::new(&["random number", "x", "f(x)", "p(x)", "f / p"], 1, rows),
            Working::new(&["samples", "estimate"], 1, [vec![self.samples.len().to_string(), num(self.estimate)]]),
        ]
    }
}
