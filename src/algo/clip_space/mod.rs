//! Clipping a triangle to the view volume, before the divide by w.

mod plane;
#[cfg(test)]
mod tests;

pub use plane::{Outcode, Plane, outcode};

use glam::{DMat4, DVec3, DVec4};

use crate::trace::Tracer;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// 0, 1 and 2 are the triangle's own. Cuts make the rest.
    pub id: usize,
    pub clip: DVec4,
    /// Its shares of the triangle's vertices, which give its colour.
    pub weights: DVec3,
}

/// The edge from `inside` to `outside` meets a plane at `made`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    pub inside: Vertex,
    pub outside: Vertex,
    pub t: f64,
    pub made: Vertex,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Project,
    Encode { index: usize },
    Test { any: Outcode, all: Outcode },
    Pass { plane: Plane, cuts: Vec<Cut>, polygon: Vec<Vertex> },
    Divide,
    Done,
}

pub fn project(triangle: [DVec3; 3], clip_from_eye: DMat4, tracer: &mut impl Tracer<Event>) -> [Vertex; 3] {
    let clip = triangle.map(|eye| clip_from_eye * eye.extend(1.0));
    tracer.step(Event::Project);
    [0, 1, 2].map(|id| Vertex { id, clip: clip[id], weights: DVec3::AXES[id] })
}

/// The part of a triangle that is inside all the planes.
pub fn clip(triangle: [Vertex; 3], planes: &[Plane], tracer: &mut impl Tracer<Event>) -> Vec<Vertex> {
    let mut codes = [0; 3];
    for index in 0..3 {
        codes[index] = outcode(triangle[index].clip, planes);
        tracer.step(Event::Encode { index });
    }
    let [a, b, c] = codes;
    let (any, all) = (a | b | c, a & b & c);
    tracer.step(Event::Test { any, all });
    if all != 0 {
        return Vec::new();
    }

    let (mut polygon, mut next_id) = (triangle.to_vec(), 3);
    for &plane in planes {
        if any == 0 || polygon.is_empty() {
            break;
        }
        let cuts;
        (polygon, cuts) = pass(&polygon, plane, next_id);
        next_id += cuts.len();
        tracer.step(Event::Pass { plane, cuts, polygon: polygon.clone() });
    }
    polygon
}

/// One pass of Sutherland–Hodgman, with four coordinates for two.
fn pass(polygon: &[Vertex], plane: Plane, next_id: usize) -> (Vec<Vertex>, Vec<Cut>) {
    let (mut kept, mut cuts) = (Vec::new(), Vec::new());
    for (i, &p) in polygon.iter().enumerate() {
        let q = polygon[(i + 1) % polygon.len()];
        let [dp, dq] = [p, q].map(|v| plane.distance(v.clip));
        if dp >= 0.0 {
            kept.push(p);
        }
        if dp.max(dq) > 0.0 && dp.min(dq) < 0.0 {
            // Always from the inside out, so that two triangles
            // that share this edge get the very same point.
            let (inside, outside) = if dp > 0.0 { (p, q) } else { (q, p) };
            let t = dp.max(dq) / (dp - dq).abs();
            let made = Vertex {
                id: next_id + cuts.len(),
                clip: plane.onto(inside.clip.lerp(outside.clip, t)),
                weights: inside.weights.lerp(outside.weights, t),
            };
            kept.push(made);
            cuts.push(Cut { inside, outside, t, made });
        }
    }
    // A point or an edge that only touches the plane has no area.
    if kept.len() < 3 {
        kept.clear();
    }
    (kept, cuts)
}

/// Device coordinates. After clipping, every w is positive.
pub fn divide(polygon: &[Vertex], tracer: &mut impl Tracer<Event>) -> Vec<DVec3> {
    let device = polygon.iter().map(|v| v.clip.truncate() / v.clip.w);
    tracer.step(Event::Divide);
    device.collect()
}

/// Undoes the rounding that can leave a vertex a hair outside a
/// plane. `None` if it has swallowed w, so that nothing can.
pub fn settled(polygon: &[Vertex], planes: &[Plane]) -> Option<Vec<Vertex>> {
    let pull = |v: DVec4, plane: &Plane| if plane.distance(v) < 0.0 { plane.onto(v) } else { v };
    let settle = |v: &Vertex| Vertex { clip: planes.iter().fold(v.clip, pull), ..*v };
    polygon.iter().map(|v| (v.clip.w > 0.0 && v.clip.is_finite()).then(|| settle(v))).collect()
}

/// What is left goes on to the rasterizer, as triangles that all
/// share its first vertex. It is convex, so they do not overlap.
pub fn fan(polygon: &[Vertex], tracer: &mut impl Tracer<Event>) -> Vec<[Vertex; 3]> {
    let triangles = (2..polygon.len()).map(|i| [polygon[0], polygon[i - 1], polygon[i]]);
    tracer.step(Event::Done);
    triangles.collect()
}
