//! Every projection is made in the same way: turn the
//! view volume into a box, and the box into the cube.

use glam::{DMat4, DVec2, DVec3, dvec2, dvec3};

use super::{Event, rows};
use crate::trace::Tracer;

/// What the camera sees, in eye space. The window, from
/// (l, b) to (r, t), and the planes z = −n and z = −f.
#[derive(Clone, Copy, Debug)]
pub struct Volume {
    pub l: f64,
    pub r: f64,
    pub b: f64,
    pub t: f64,
    pub n: f64,
    pub f: f64,
    pub rays: Rays,
}

/// The lines along which points slide to the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rays {
    /// They meet at the eye. The window is at z = −n.
    Converging,
    /// They run along z.
    Straight,
    /// A point is drawn `slant` aside for each unit
    /// that it lies behind the window, at z = −depth.
    Oblique { slant: DVec2, depth: f64 },
}

/// A frustum. `fov` is in radians, and `shift` slides
/// the window off the axis, in halves of its own size.
pub fn perspective(fov: f64, aspect: f64, shift: DVec2, [n, f]: [f64; 2], tracer: &mut impl Tracer<Event>) -> Volume {
    let top = n * (fov / 2.0).tan();
    let half = dvec2(aspect * top, top);
    let [l, b] = (half * (shift - 1.0)).into();
    let [r, t] = (half * (shift + 1.0)).into();
    tracer.step(Event::Window);
    Volume { l, r, b, t, n, f, rays: Rays::Converging }
}

pub fn parallel(height: f64, aspect: f64, rays: Rays, [n, f]: [f64; 2], tracer: &mut impl Tracer<Event>) -> Volume {
    let t = height / 2.0;
    let r = aspect * t;
    tracer.step(Event::Window);
    Volume { l: -r, r, b: -t, t, n, f, rays }
}

/// The projection matrix.
pub fn to_cube(volume: Volume, tracer: &mut impl Tracer<Event>) -> DMat4 {
    let Volume { l, r, b, t, n, f, rays } = volume;
    let to_box = match rays {
        Rays::Converging => squeeze(n, f),
        Rays::Oblique { slant, depth } => shear(slant, depth),
        Rays::Straight => DMat4::IDENTITY,
    };
    if rays != Rays::Straight {
        tracer.step(Event::Box(to_box));
    }

    let center = dvec3(l + r, b + t, -(n + f)) / 2.0;
    let translate = DMat4::from_translation(-center);
    tracer.step(Event::Center(translate));

    // z is mirrored, so that farther is greater.
    let scale = DMat4::from_scale(2.0 / dvec3(r - l, t - b, n - f));
    tracer.step(Event::Scale(scale));
    scale * translate * to_box
}

/// By similar triangles, x lands at n·x / −z. A matrix
/// cannot divide, so it leaves −z in w to be divided by.
/// The third row is the one that keeps both planes still.
#[rustfmt::skip]
fn squeeze(n: f64, f: f64) -> DMat4 {
    rows([
        [n,   0.0,   0.0,   0.0],
        [0.0, n,     0.0,   0.0],
        [0.0, 0.0, n + f, n * f],
        [0.0, 0.0,  -1.0,   0.0],
    ])
}

/// A point lies −z − d behind the window.
#[rustfmt::skip]
fn shear(s: DVec2, d: f64) -> DMat4 {
    rows([
        [1.0, 0.0, -s.x, -s.x * d],
        [0.0, 1.0, -s.y, -s.y * d],
        [0.0, 0.0,  1.0,      0.0],
        [0.0, 0.0,  0.0,      1.0],
    ])
}

impl Volume {
    /// Where the ray through a point of the window is at z = −depth.
    pub fn along_ray(&self, at: DVec2, depth: f64) -> DVec3 {
        let across = match self.rays {
            Rays::Converging => at * depth / self.n,
            Rays::Straight => at,
            Rays::Oblique { slant, depth: window } => at - slant * (depth - window),
        };
        across.extend(-depth)
    }

    /// The near face and the far face, each
    /// counter-clockwise from its bottom left.
    pub fn corners(&self) -> [[DVec3; 4]; 2] {
        let Self { l, r, b, t, n, f, .. } = *self;
        let window = [[l, b], [r, b], [r, t], [l, t]];
        [n, f].map(|depth| window.map(|at| self.along_ray(at.into(), depth)))
    }
}
