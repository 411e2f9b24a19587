//! From the world to the cube of device coordinates,
//! in two matrices: the view, then the projection.

mod lens;
#[cfg(test)]
mod tests;
mod view;

pub use lens::{Rays, Volume, parallel, perspective, to_cube};
pub use view::{Frame, along_axis, along_diagonal, dolly_zoom, look_at, view_matrix};

use glam::{DMat4, DVec2, DVec3, DVec4, Vec4Swizzles};

use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The eye is moved to where the projection needs it.
    Place,
    Back,
    Right,
    Up,
    View,
    Window,
    /// These three hold the factors of the projection.
    Box(DMat4),
    Center(DMat4),
    Scale(DMat4),
    Multiply,
    Divide,
    Vanish,
    Done,
}

/// A matrix, written as it is on paper.
fn rows(rows: [[f64; 4]; 4]) -> DMat4 {
    DMat4::from_cols_array_2d(&rows).transpose()
}

/// One point in each space that it passes through.
#[derive(Clone, Copy, Debug)]
pub struct Journey {
    pub eye: DVec3,
    pub clip: DVec4,
    /// A point level with the eye has none.
    pub device: Option<DVec3>,
}

pub fn project(p: DVec3, view: DMat4, projection: DMat4, tracer: &mut impl Tracer<Event>) -> Journey {
    let eye = view.transform_point3(p);
    let clip = projection * eye.extend(1.0);
    tracer.step(Event::Multiply);

    let device = clip.xyz() / clip.w;
    tracer.step(Event::Divide);
    Journey { eye, clip, device: device.is_finite().then_some(device) }
}

/// Where lines along x, y and z meet in the picture.
pub fn vanishing_points(clip_from_world: DMat4, tracer: &mut impl Tracer<Event>) -> [Option<DVec2>; 3] {
    let points = DVec3::AXES.map(|direction| {
        // A direction is a point at infinity: its w is 0.
        let clip = clip_from_world * direction.extend(0.0);
        // If w is still 0, the lines stay parallel.
        (clip.w.abs() > 1e-12).then(|| clip.xy() / clip.w)
    });
    tracer.step(Event::Vanish);
    points
}

/// The last step, which sums up.
pub fn finish(tracer: &mut impl Tracer<Event>) {
    tracer.step(Event::Done);
}
