//! Problems and questions on `compositing`.

use super::words::{rgb, short};
use super::{Algorithm, Compositing, Layers, NAMES, Operator, Params, panes};
use crate::algo::compositing::Event;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

/// Colours whose channels are 0 or 1, and so the same whether encoded or not.
const PURE: [u32; 6] = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff];
const ALPHAS: [f64; 5] = [0.2, 0.4, 0.5, 0.6, 0.8];

impl Quiz for Compositing {
    const SHOWS_MISTAKES: bool = false;

    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        use Operator::*;
        let operator = match like.operator {
            Over | Source | Destination | Clear => *random.pick(&[Over, Over, Over, Over, Atop, Xor]),
            chosen => chosen,
        };
        let layers = if operator == Over { Layers::ThreeShapes } else { Layers::TwoShapes };
        let [alpha_a, alpha_b, alpha_c] = [(); 3].map(|()| *random.pick(&ALPHAS));
        let colors = [(); 3].map(|()| color::rgb(*random.pick(&PURE)));
        let Params { algorithm, order, .. } = *like;
        let posed =
            Params { algorithm, order, layers, operator, alpha_a, alpha_b, alpha_c, colors, ..Params::default() };
        let is_held = operator == Plus && alpha_a + alpha_b > 1.0;
        (colors[0] != colors[1] && colors[1] != colors[2] && colors[0] != colors[2] && !is_held).then_some(posed)
    }

    fn vary(params: &mut Params, random: &mut Random) {
        for center in params.centers.iter_mut().chain([&mut params.position]) {
            *center += whole_point(random, [-6, -4], [6, 4]) / 100.0;
        }
        params.colors.rotate_left(random.whole(0, 2) as usize);
        [params.alpha_a, params.alpha_b] = [(); 2].map(|()| *random.pick(&ALPHAS[2..]));
    }

    fn statement(&self) -> String {
        let layers = self.layers_at(self.probe).zip(NAMES);
        let listed: Vec<_> =
            layers.map(|(layer, name)| format!("{name} is {} with α = {}", rgb(layer), num(layer.w))).collect();
        let how = if self.stack.params.algorithm == Algorithm::Straight { "straight" } else { "premultiplied" };
        let whole = self.expression(self.last_place());
        format!(
            "In one pixel, {}. These colours are straight and linear. Find {whole}, working with {how} alpha.",
            listed.join("; ")
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let (mut canvas, stack) = (panes::picture(self, taken, String::new()), &self.stack);
        for (layer, name) in
            NAMES.into_iter().enumerate().take(stack.params.count()).filter(|_| stack.params.has_shapes())
        {
            canvas.add(Mark::polygon(stack.outline(layer), Role::Ink).width(1.0));
            canvas.add(Mark::text(stack.params.centers[layer] * stack.size(), name, Role::Ink).size(16.0));
        }
        canvas.add(Mark::glyph(self.probe.as_dvec2() + 0.5, Glyph::Square, Role::Ink));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let color = |ask: String, out: DVec4| Question::new(ask, Answer::Vector(out.truncate()));
        Some(match self.trace.events()[step - 1] {
            Event::Start { layer, out } if self.stack.params.algorithm == Algorithm::Premultiplied => {
                color(format!("What is the premultiplied colour (r, g, b) of {}?", NAMES[layer]), out)
            }
            Event::Blend { layer, blend } => {
                Question::new(format!("What is the alpha of {}?", self.expression(layer)), Answer::Number(blend.out.w))
            }
            Event::Done { out } => {
                let (whole, alpha) = (self.expression(self.last_place()), num(out.w));
                color(format!("{whole} has α = {alpha}. What is its straight colour (r, g, b), to two decimals?"), out)
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let row = |event: &Event| {
            let (name, factors, out) = match *event {
                Event::Start { layer, out } => (NAMES[layer].to_owned(), None, out),
                Event::Blend { layer, blend } => (self.expression(layer), Some([blend.fa, blend.fb]), blend.out),
                Event::Done { out } if self.stack.params.algorithm == Algorithm::Premultiplied => {
                    ("straight again".to_owned(), None, out)
                }
                _ => return None,
            };
            let kept = factors.map_or("–".to_owned(), |factors| factors.map(short).join(", "));
            Some(vec![name, kept, short(out.w), rgb(out)])
        };
        vec![Working::new(&["pixel", "shares kept", "α", "(r, g, b)"], 1, self.trace.events().iter().filter_map(row))]
    }
}
