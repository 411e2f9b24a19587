//! Straight and premultiplied alpha.

use glam::{DVec2, DVec4};

use super::Event;
use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// (C, α): the colour of the covered part.
    Straight,
    /// (αC, α): the light from the whole pixel.
    Premultiplied,
}

pub fn premultiply(p: DVec4) -> DVec4 {
    (p.truncate() * p.w).extend(p.w)
}

/// What covers nothing has no colour.
pub fn unpremultiply(p: DVec4) -> DVec4 {
    if p.w > 0.0 { (p.truncate() / p.w).extend(p.w) } else { DVec4::ZERO }
}

impl Form {
    /// A premultiplied pixel in this form.
    pub fn store(self, p: DVec4) -> DVec4 {
        if self == Self::Straight { unpremultiply(p) } else { p }
    }

    /// A pixel of this form, straight.
    pub fn straight(self, p: DVec4) -> DVec4 {
        if self == Self::Straight { p } else { unpremultiply(p) }
    }
}

/// Blends four straight texels, the lower two first,
/// at `t` between them. The result is premultiplied.
pub fn filter(texels: [DVec4; 4], t: DVec2, form: Form, tracer: &mut impl Tracer<Event>) -> DVec4 {
    let bilinear = |[a, b, c, d]: [DVec4; 4]| a.lerp(b, t.x).lerp(c.lerp(d, t.x), t.y);
    let out = match form {
        // A clear texel is all zeros, and has no say.
        Form::Premultiplied => bilinear(texels.map(premultiply)),
        // Wrong: its unseen colour counts in full.
        Form::Straight => premultiply(bilinear(texels)),
    };
    tracer.step(Event::Filter { alphas: texels.map(|texel| texel.w).into(), out });
    out
}
