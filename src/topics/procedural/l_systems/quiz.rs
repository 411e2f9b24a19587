//! Problems and questions on `l-systems`.

use super::words::written;
use super::{Event, LSystems, Params, rounded};
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for LSystems {
    const SHOWS_MISTAKES: bool = false;

    fn pose(_: &Params, random: &mut Random) -> Option<Params> {
        let axiom = random.pick(&["F", "FG", "GF"]);
        let f = random.pick(&["F[+G]", "F[-G]", "G[+F]", "G[-F]", "[+G]F", "[-F]G"]);
        let g = random.pick(&["G+F", "G-F", "FG", "-FG", "+GF", "F+F"]);
        let rules = format!("axiom: {axiom}\nF -> {f}\nG -> {g}");
        Some(Params { rules, generations: 2, angle: 90.0, ..Params::default() })
    }

    fn vary(params: &mut Params, random: &mut Random) {
        params.angle += f64::from(random.whole(-40, 40)) / 10.0;
        params.generations -= random.whole(0, 1) as usize;
    }

    fn is_fair(&self) -> bool {
        self.string().len() <= 20 && (1..=self.trace.len()).filter_map(|step| self.question(step)).count() >= 4
    }

    fn statement(&self) -> String {
        format!(
            "Rewrite twice, all symbols at once ({}). Then draw the string. The turtle starts at (0, 0), facing up. \
             F and G draw one unit, + turns left and - right by 90°, [ saves its position and heading, and ] restores them.",
            self.rules()
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let reach = self.states.iter().map(|turtle| turtle.at.abs().max_element()).fold(5.0, f64::max);
        let bounds = Rect::centered(DVec2::ZERO, DVec2::splat(2.0 * reach + 1.0));
        let mut canvas = Canvas::new("drawing", "", Axes::Paper, bounds);
        let obeyed = taken.saturating_sub(self.strings.len()).min(self.string().len());
        let at = |i: usize| self.states[i].at.truncate();
        let drawn = (0..obeyed).filter(|&i| self.string()[i].draws());
        canvas.marks.extend(drawn.map(|i| Mark::line(at(i), at(i + 1), Role::Done).width(3.0)));
        let nose = at(obeyed) + 0.6 * self.states[obeyed].heading().truncate();
        canvas.add(Mark::line(at(obeyed), nose, Role::Input).arrow());
        canvas.add(Mark::dot(at(obeyed), Role::Input));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.trace.events()[step - 1] {
            Event::Generation(n @ 1..) => {
                let old = written(&self.strings[n - 1], usize::MAX);
                let ask = format!("How many symbols, with signs and brackets, does one rewrite of {old} give?");
                Some(Question::new(ask, Answer::Number(self.strings[n].len() as f64)))
            }
            Event::Obey { index, turtle, .. } if self.string()[index].draws() && index > 0 => {
                let ask = format!("Where is the turtle after {}?", written(&self.string()[..=index], usize::MAX));
                Some(Question::new(ask, Answer::Point(rounded(turtle.at).truncate())))
            }
            _ => None,
        }
    }

    fn working(&self) -> Vec<Working> {
        let strings = (1..).zip(&self.strings[1..]).map(|(n, s)| vec![format!("{n}"), written(s, usize::MAX)]);
        let drawn = self.string().iter().zip(self.states.windows(2)).filter(|(symbol, _)| symbol.draws());
        let lines = (1..)
            .zip(drawn)
            .map(|(n, (_, ends))| vec![format!("{n}"), self.written(ends[0].at), self.written(ends[1].at)]);
        vec![Working::new(&["generation", "string"], 1, strings), Working::new(&["line", "from", "to"], 0, lines)]
    }
}

impl LSystems {
    fn rules(&self) -> String {
        self.params.rules.replace("->", "→").replace('\n', "; ")
    }
}
