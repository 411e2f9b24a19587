//! Flattening a stack of layers, listed top first.

use glam::DVec4;

use super::{Event, Form, Operator, premultiply, unpremultiply};
use crate::trace::Tracer;

/// `out` is `a` combined with `b`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blend {
    pub a: DVec4,
    pub b: DVec4,
    pub fa: f64,
    pub fb: f64,
    pub out: DVec4,
}

impl Blend {
    pub fn new(a: DVec4, operator: Operator, b: DVec4, form: Form) -> Self {
        let (fa, fb) = (operator.0.share(b.w), operator.1.share(a.w));
        // Only plus can exceed 1.
        let sum = |a: DVec4, b: DVec4| (fa * a + fb * b).min(DVec4::ONE);
        let out = match form {
            // One rule for all four channels.
            Form::Premultiplied => sum(a, b),
            // Weigh by alpha, and divide it out again.
            Form::Straight => unpremultiply(sum(premultiply(a), premultiply(b))),
        };
        Self { a, b, fa, fb, out }
    }
}

/// A op (B op C), as a painter works.
pub fn back_to_front(layers: &[DVec4], operator: Operator, form: Form, tracer: &mut impl Tracer<Event>) -> DVec4 {
    let bottom = layers.len() - 1;
    let mut out = layers[bottom];
    tracer.step(Event::Start { layer: bottom, out });
    for layer in (0..bottom).rev() {
        let blend = Blend::new(layers[layer], operator, out, form);
        out = blend.out;
        tracer.step(Event::Blend { layer, blend });
    }
    let out = form.straight(out);
    tracer.step(Event::Done { out });
    out
}

/// (A op B) op C, as a ray meets them.
pub fn front_to_back(layers: &[DVec4], operator: Operator, form: Form, tracer: &mut impl Tracer<Event>) -> DVec4 {
    let mut out = layers[0];
    tracer.step(Event::Start { layer: 0, out });
    for (layer, &below) in layers.iter().enumerate().skip(1) {
        let blend = Blend::new(out, operator, below, form);
        out = blend.out;
        tracer.step(Event::Blend { layer, blend });
    }
    let out = form.straight(out);
    tracer.step(Event::Done { out });
    out
}
