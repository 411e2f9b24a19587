//! The obvious way, which leaves gaps: solve the equation for y in each column.

use glam::{IVec2, ivec2};

use super::Event;
use crate::trace::Tracer;

/// One quadrant of an ellipse, or of a circle if the `radii` are equal.
pub fn by_columns(radii: IVec2, tracer: &mut impl Tracer<Event>) -> Vec<IVec2> {
    let [a, b] = radii.as_dvec2().to_array();
    let mut arc = Vec::new();
    for x in 0..=radii.x {
        let height = if x == 0 { b } else { b / a * (a * a - f64::from(x).powi(2)).sqrt() };
        let at = ivec2(x, height.round() as i32);
        arc.push(at);
        tracer.step(Event::Round { at, height });
    }
    tracer.step(Event::Done);
    arc
}
