//! Planar shadows: draw each object again, squashed onto the floor.

use glam::{Mat4, Vec3, vec4};

use super::Event;
use crate::trace::Tracer;

/// Projects from `light` onto the plane y = 0. The line L + t(P − L)
/// meets it at t = Ly / (Ly − Py), and w holds that denominator.
pub fn matrix(light: Vec3, tracer: &mut impl Tracer<Event>) -> Mat4 {
    let matrix = Mat4::from_cols(
        vec4(light.y, 0.0, 0.0, 0.0),
        vec4(-light.x, 0.0, -light.z, -1.0),
        vec4(0.0, 0.0, light.y, 0.0),
        vec4(0.0, 0.0, 0.0, light.y),
    );
    tracer.step(Event::Matrix);
    matrix
}

/// A point that is no lower than the light has no shadow on the floor.
pub fn flatten(matrix: Mat4, from: Vec3, tracer: &mut impl Tracer<Event>) {
    let p = matrix * from.extend(1.0);
    let to = (p.w > 1e-6).then(|| p.truncate() / p.w);
    tracer.step(Event::Flattened { from, to });
}
