//! How do translucent layers make one picture?

mod cut_outs;
mod panes;
mod params;
mod quiz;
mod stack;
#[cfg(test)]
mod tests;
mod words;

use std::sync::{Arc, OnceLock};

use self::params::{Algorithm, ColorSpace, Layers, Mistake, OPERATORS, Operator, Order, Params};
use self::stack::{Stack, Stage};
use crate::algo::compositing::{Blend, Event, premultiply, regions, unpremultiply};
use crate::topics::prelude::*;

const NAMES: [&str; 3] = ["A", "B", "C"];

pub struct Compositing {
    stack: Arc<Stack>,
    /// The probe, held to the framebuffer.
    probe: IVec2,
    /// Its finished colour, straight.
    color: DVec4,
    trace: Trace<Event>,
    log: PixelLog,
}

impl Topic for Compositing {
    const ABOUT: About = About {
        id: "compositing",
        title: "Compositing",
        chapter: Chapter::Pixels,
        summary: "How do translucent layers make one picture?",
        hint: "Drag the layers, and the pixel that is followed. With two shapes, click an operator's picture to choose it.",
        results: &[
            ("color", "The probe's finished `[r, g, b, a]` from 0 to 1: straight, and not encoded."),
            ("premultiplied", "The same, with the colour multiplied by alpha."),
            ("alpha", "The probe's finished alpha."),
            ("layers", "Each layer's straight `[r, g, b, a]` at the probe, A first."),
            ("factors", "The shares of the upper and the lower layer that the last blend kept."),
            ("regions", "The last blend's areas under `both` layers, the `upper` or `lower` alone, and `neither`."),
            (
                "matte",
                "For `blue-screen` only: the `alpha` that was pulled at the probe, and the image's `true_alpha`.",
            ),
        ],
    };
    type Params = Params;
    type Event = Event;

    fn presets() -> Vec<Preset<Params>> {
        params::presets()
    }

    fn edit(params: &mut Params, edit: Edit) {
        let Edit::Move { param, index, to } = edit else { return };
        let size = params.resolution.as_dvec2();
        let share = (1000.0 * to / size).round().clamp(DVec2::ZERO, DVec2::splat(1000.0)) / 1000.0;
        match param {
            "centers" if index < 3 => params.centers[index] = share,
            "position" => params.position = share,
            "probe" => params.probe = to.clamp(DVec2::ZERO, size - 1.0).as_ivec2(),
            "operator" => params.operator = panes::operator_at(size, to).unwrap_or(params.operator),
            _ => {}
        }
    }

    fn run(params: Params, _: &Cancel) -> Self {
        let probe = params.probe.clamp(IVec2::ZERO, params.resolution.as_ivec2() - 1);
        let (mut trace, mut log) = (Trace::default(), PixelLog::new(params.resolution));
        let stack = Arc::new(Stack::new(params));
        let color = stack.flatten(probe.as_dvec2() + 0.5, &mut trace);
        let last = trace.len();
        for step in 1..last - 1 {
            log.write(step, Write::deferred(Stage { stack: stack.clone(), step, made: OnceLock::new() }));
        }
        // The last step only reads out what the last blend made.
        let finished = stack.paint(stack.params.resolution, |at| stack.flatten(at, &mut Silent));
        log.write(last - 1, Write::picture(finished));

        let params = &stack.params;
        if probe != params.probe {
            trace.warn(format!("The probe is outside the framebuffer, so pixel {} is followed instead.", point(probe)));
        }
        if params.mistake == Mistake::FilterStraight && params.layers != Layers::CutOut {
            trace.warn("Only a cut-out is filtered after it has its alpha, so this mistake changes nothing here.");
        }
        if params.layers == Layers::BlueScreen && !stack.screen.is_usable() {
            trace.warn("At this balance the screen's colour could be the subject's own, so nothing is keyed out.");
        }
        Self { stack, probe, color, trace, log }
    }

    fn trace(&self) -> &Trace<Event> {
        &self.trace
    }

    fn pixels(&self) -> &PixelLog {
        &self.log
    }

    fn code(&self) -> Vec<&'static str> {
        [words::preparing(&self.stack), words::flattening(&self.stack)].concat()
    }

    fn narrate(&self, step: usize) -> Step {
        words::narrate(self, step)
    }

    fn result(&self) -> impl Serialize {
        let Blend { a, b, fa, fb, .. } = self.last_blend();
        let [both, upper, lower, neither] = regions(a.w, b.w);
        let layers: Vec<_> = self.layers_at(self.probe).map(|layer| layer.to_array()).collect();
        let mut result = serde_json::json!({
            "color": self.color.to_array(),
            "premultiplied": premultiply(self.color).to_array(),
            "alpha": self.color.w,
            "layers": layers,
            "factors": [fa, fb],
            "regions": { "both": both, "upper": upper, "lower": lower, "neither": neither },
        });
        if let Some(true_alpha) = self.true_alpha() {
            result["matte"] = serde_json::json!({ "alpha": layers[0][3], "true_alpha": true_alpha });
        }
        result
    }

    fn draw(&self, step: usize) -> Figure {
        let below = match self.stack.params.layers {
            Layers::TwoShapes => (1.25, panes::operators(self).into()),
            _ => (1.0, panes::layers(self, step).into()),
        };
        let left = Figure::Column(vec![(2.8, panes::composite(self, step).into()), below]);
        let right = vec![(1.5, panes::coverage(self, step).into()), (1.0, panes::values(self, step).into())];
        Figure::Row(vec![(1.6, left), (1.0, Figure::Column(right))])
    }

    fn weights(&self, pixel: IVec2) -> Vars {
        let named = self.layers_at(pixel).zip(NAMES);
        named.fold(Vars::default(), |vars, (layer, name)| vars.with(format!("α of {name}"), layer.w))
    }
}

impl Compositing {
    /// Straight, A first.
    fn layers_at(&self, pixel: IVec2) -> impl Iterator<Item = DVec4> {
        let layer = move |layer| unpremultiply(self.stack.layer(layer, pixel.as_dvec2() + 0.5, &mut Silent));
        (0..self.stack.params.count()).map(layer)
    }

    fn last_blend(&self) -> Blend {
        let Event::Blend { blend, .. } = self.trace.events()[self.trace.len() - 2] else {
            unreachable!("a stack has at least two layers")
        };
        blend
    }

    /// The subject's alpha at the probe before it was filmed.
    fn true_alpha(&self) -> Option<f64> {
        if let Event::Film { subject, .. } = self.trace.events()[0] { Some(subject.w) } else { None }
    }

    /// The upper and the lower operand, in words, when the layer in `place` joins the rest.
    fn operands(&self, place: usize) -> [String; 2] {
        let (params, name) = (&self.stack.params, |place| NAMES[self.stack.layer_in(place)].to_owned());
        let pair = |top| format!("({} {} {})", name(top), params.operator, name(top + 1));
        match (params.order, params.count(), place) {
            (Order::BackToFront, 3, 0) => [name(0), pair(1)],
            (Order::BackToFront, ..) => [name(place), name(place + 1)],
            (Order::FrontToBack, _, 2) => [pair(0), name(2)],
            (Order::FrontToBack, ..) => [name(0), name(1)],
        }
    }

    fn expression(&self, place: usize) -> String {
        self.operands(place).join(&format!(" {} ", self.stack.params.operator))
    }

    /// The place of the layer that joins last.
    fn last_place(&self) -> usize {
        if self.stack.params.order == Order::BackToFront { 0 } else { self.stack.params.count() - 1 }
    }
}
