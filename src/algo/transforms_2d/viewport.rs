//! From the world to the screen. The window is the part of
//! the world to show; the viewport is where to show it.

use glam::{DMat3, DVec2};

use super::{Event, Transform::*};
use crate::geometry::Rect;
use crate::trace::Tracer;

/// Nothing if the window has no width or no height.
pub fn window_to_viewport(window: Rect, viewport: Rect) -> Option<DMat3> {
    // From the right: the window's corner to the origin, its
    // size to the viewport's, the corner to the viewport's.
    let scale = viewport.size() / window.size();
    let map = Translate(viewport.min).matrix() * Scale(scale).matrix() * Translate(-window.min).matrix();
    map.is_finite().then_some(map)
}

/// The shape's vertices in the world, and then in pixels.
pub fn to_screen(
    shape: &[DVec2],
    model: DMat3,
    view: Option<DMat3>,
    tracer: &mut impl Tracer<Event>,
) -> (Vec<DVec2>, Option<Vec<DVec2>>) {
    let apply =
        |m: DMat3, points: &[DVec2]| -> Vec<DVec2> { points.iter().map(|p| (m * p.extend(1.0)).truncate()).collect() };
    let world = apply(model, shape);
    tracer.step(Event::Move);
    let screen = view.map(|view| apply(view, &world));
    tracer.step(Event::Map);
    (world, screen)
}
