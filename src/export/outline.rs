//! The outline of a shape, traced into whichever kind of path a format builds.

use glam::{DVec2, dvec2};
pub use rustybuzz::ttf_parser::OutlineBuilder;

use crate::geometry::Rect;

pub fn trace_points(points: &[DVec2], closed: bool, path: &mut impl OutlineBuilder) {
    let mut points = points.iter().map(|p| p.as_vec2());
    points.next().into_iter().for_each(|p| path.move_to(p.x, p.y));
    points.for_each(|p| path.line_to(p.x, p.y));
    if closed {
        path.close();
    }
}

pub fn trace_box(rect: Rect, radius: f64, path: &mut impl OutlineBuilder) {
    /// How far along its tangents a cubic's inner points lie when it stands for a quarter circle.
    const KAPPA: f64 = 0.552_284_75;
    let radius = radius.min(rect.size().min_element() / 2.0);
    if radius <= 0.0 {
        return trace_points(&rect.corners(), true, path);
    }
    let mut incoming = dvec2(0.0, -radius);
    for (i, corner) in rect.corners().into_iter().enumerate() {
        let outgoing = incoming.perp();
        let curve = [-incoming, -incoming * (1.0 - KAPPA), outgoing * (1.0 - KAPPA), outgoing];
        let [a, b, c, d] = curve.map(|offset| (corner + offset).as_vec2());
        if i == 0 {
            path.move_to(a.x, a.y)
        } else {
            path.line_to(a.x, a.y)
        }
        path.curve_to(b.x, b.y, c.x, c.y, d.x, d.y);
        incoming = outgoing;
    }
    path.close();
}

/// Makes a newtype around a path builder an [`OutlineBuilder`]. tiny-skia's and krilla's have the same methods.
macro_rules! outline_builder {
    ($name:ident($builder:ty)) => {
        struct $name($builder);

        impl $crate::export::outline::OutlineBuilder for $name {
            fn move_to(&mut self, x: f32, y: f32) {
                self.0.move_to(x, y);
            }

            fn line_to(&mut self, x: f32, y: f32) {
                self.0.line_to(x, y);
            }

            fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
                self.0.quad_to(x1, y1, x, y);
            }

            fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
                self.0.cubic_to(x1, y1, x2, y2, x, y);
            }

            fn close(&mut self) {
                self.0.close();
            }
        }
    };
}
pub(super) use outline_builder;
