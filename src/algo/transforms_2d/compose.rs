//! A list of transforms becomes one matrix. The first in the
//! list is the first to meet a point, so it stands rightmost:
//! M = M₃ M₂ M₁. That can be built from either end.

use glam::DMat3;

use super::{Event, Transform};
use crate::trace::Tracer;

/// From the right: each transform moves all that has been
/// built so far, along the world's fixed axes.
pub fn global(transforms: &[Transform], tracer: &mut impl Tracer<Event>) -> DMat3 {
    let mut product = DMat3::IDENTITY;
    tracer.step(Event::Start);
    for (index, transform) in transforms.iter().enumerate() {
        product = transform.matrix() * product;
        tracer.step(Event::Multiply { index, product });
    }
    product
}

/// From the left: each transform moves the shape's own
/// frame, along the axes that the frame has by then.
pub fn local(transforms: &[Transform], tracer: &mut impl Tracer<Event>) -> DMat3 {
    let mut product = DMat3::IDENTITY;
    tracer.step(Event::Start);
    for (index, transform) in transforms.iter().enumerate().rev() {
        product *= transform.matrix();
        tracer.step(Event::Multiply { index, product });
    }
    product
}
