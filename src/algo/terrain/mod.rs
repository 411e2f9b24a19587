//! A height field, drawn in patches that are small only near the eye.

#[cfg(test)]
mod tests;

use glam::{DVec2, Vec3, dvec2, dvec3, vec3};

use super::noise::fractal;
use crate::geometry::Rect;
use crate::trace::Tracer;

pub const GROUND: Rect = Rect::new(-32.0, -32.0, 32.0, 32.0);

/// An island: noise that fades into the sea, whose level is 0.
pub fn height(p: DVec2, octaves: u32, seed: u32) -> f64 {
    let noise = fractal((p / 17.0).extend(0.37), octaves, seed);
    let inland = (1.0 - (p / 34.0).length_squared()).max(0.0);
    (0.5 + 1.1 * noise) * inland - 0.14
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub square: Rect,
    pub level: u32,
    /// The step that made it. Node i is tested in step i + 1.
    pub born: usize,
    pub distance: f64,
    pub is_split: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Split,
    Keep,
    Skirts,
}

/// The distance on the map to a square's nearest point.
pub fn nearest(square: Rect, eye: DVec2) -> f64 {
    eye.distance(eye.clamp(square.min, square.max))
}

/// Breadth first, so that the whole ground sharpens level by level.
pub fn quadtree(distance: impl Fn(Rect) -> f64, detail: f64, depth: u32, tracer: &mut impl Tracer<Event>) -> Vec<Node> {
    let node = |square: Rect, level: u32, born: usize| {
        let distance = distance(square);
        let is_split = level < depth && distance < detail * square.width();
        Node { square, level, born, distance, is_split }
    };
    let (mut nodes, mut tested) = (vec![node(GROUND, 0, 0)], 0);
    while let Some(&Node { square, level, is_split, .. }) = nodes.get(tested) {
        tested += 1;
        if is_split {
            for corner in square.corners() {
                let quarter = Rect::around([corner, square.center()]);
                nodes.push(node(quarter, level + 1, tested));
            }
            tracer.step(Event::Split);
        } else {
            tracer.step(Event::Keep);
        }
    }
    nodes
}

#[derive(Clone, Copy)]
pub struct Vertex {
    /// The map's (x, y) is (x, −z) in space. The sea is flat.
    pub at: Vec3,
    pub normal: Vec3,
    /// As the height field gave it: negative under the sea.
    pub height: f32,
    /// Counted in cells from the patch's corner.
    pub cell: glam::Vec2,
}

/// Every patch has as many cells, whatever its size.
pub struct Patch {
    pub vertices: Vec<Vertex>,
    /// Two for each cell, and then those of the skirt.
    pub triangles: Vec<[u32; 3]>,
}

pub fn patch(square: Rect, n: u32, height: impl Fn(DVec2) -> f64) -> Patch {
    // One more sample all round gives the border its slopes.
    let (gap, wide) = (square.width() / f64::from(n), n + 3);
    let place = |k: u32| {
        let cell = dvec2((k % wide).into(), (k / wide).into()) - 1.0;
        (cell, square.min + gap * cell)
    };
    let samples: Vec<_> = (0..wide * wide).map(|k| height(place(k).1)).collect();
    let h = |k: u32| samples[k as usize];
    let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
    for (j, i) in (0..=n).flat_map(|j| (0..=n).map(move |i| (j, i))) {
        let k = (j + 1) * wide + i + 1;
        let (cell, p) = place(k);
        let up = dvec3(h(k - 1) - h(k + 1), 2.0 * gap, h(k + wide) - h(k - wide));
        vertices.push(Vertex {
            at: dvec3(p.x, h(k).max(0.0), -p.y).as_vec3(),
            normal: up.normalize().as_vec3(),
            height: h(k) as f32,
            cell: cell.as_vec2(),
        });
        if i < n && j < n {
            let (a, b) = (j * (n + 1) + i, (j + 1) * (n + 1) + i);
            triangles.extend([[a, a + 1, b + 1], [a, b + 1, b]]);
        }
    }
    Patch { vertices, triangles }
}

/// Hangs a wall from each patch's border to below the sea, so that
/// it reaches past any neighbour, however coarse.
pub fn hang_skirts(patches: &mut [Patch], n: u32, tracer: &mut impl Tracer<Event>) {
    let (row, last) = (n + 1, (n + 1) * (n + 1) - 1);
    let half = || (0..n).chain((0..n).map(|j| n + j * row));
    let border: Vec<_> = half().chain(half().map(|k| last - k)).collect();
    for Patch { vertices, triangles } in patches {
        for (i, &a) in border.iter().enumerate() {
            let (top, next) = (vertices[a as usize], (i + 1) % border.len());
            vertices.push(Vertex { at: vec3(top.at.x, -0.5, top.at.z), ..top });
            let [c, d] = [i, next].map(|i| last + 1 + i as u32);
            triangles.extend([[a, c, d], [a, d, border[next]]]);
        }
    }
    tracer.step(Event::Skirts);
}
