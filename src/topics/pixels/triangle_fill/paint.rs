//! From the algorithm's events to coloured pixels.

use glam::Vec3;

use super::Params;
use crate::algo::triangles::{Event, Triangle, Verdict};
use crate::framebuffer::Rgba;
use crate::topics::prelude::*;

const OUTSIDE: [&str; 3] = ["it is outside edge BC", "it is outside edge CA", "it is outside edge AB"];
const ON_EDGE: [&str; 3] = [
    "it is on edge BC, which this triangle does not keep",
    "it is on edge CA, which this triangle does not keep",
    "it is on edge AB, which this triangle does not keep",
];

pub struct Painter<'a> {
    params: &'a Params,
    triangles: &'a [Triangle],
    /// The vertex colours of the current triangle.
    light: [Vec3; 3],
    pub log: PixelLog,
    pub begins: Vec<usize>,
    pub tested: usize,
}

impl<'a> Painter<'a> {
    pub fn new(params: &'a Params, triangles: &'a [Triangle]) -> Self {
        let log = PixelLog::new(params.resolution).with_ids();
        Self { params, triangles, light: [Vec3::ZERO; 3], log, begins: Vec::new(), tested: 0 }
    }

    pub fn watch(&mut self, step: usize, event: Event) {
        match event {
            Event::Begin { index } => {
                self.begins.push(step);
                self.light = self.params.colors_of(index).map(linear);
            }
            Event::Test { pixel, inside } => self.test(step, pixel, inside),
            Event::Row { span } => span.pixels().for_each(|pixel| self.plot(step, pixel)),
            Event::Tile { tile, verdict: Verdict::Inside } => tile.pixels().for_each(|pixel| self.plot(step, pixel)),
            Event::Tile { tile, verdict: Verdict::Outside { edge } } => {
                let write = Write::block(tile.min, tile.end, color::CLEAR).of(self.begins.len() - 1);
                self.log.write(step, write.rejected(OUTSIDE[edge]));
            }
            Event::Tile { tile, verdict } => {
                tile.pixels().for_each(|pixel| self.test(step, pixel, verdict.fills(tile, pixel)));
            }
            Event::Done => {}
        }
    }

    fn test(&mut self, step: usize, pixel: IVec2, inside: bool) {
        self.tested += 1;
        let index = self.begins.len() - 1;
        if inside {
            self.plot(step, pixel);
        } else if step < crate::trace::MAX_STEPS
            && let Some((edge, is_on)) = refusing_edge(&self.triangles[index], pixel)
        {
            let reason = if is_on { ON_EDGE[edge] } else { OUTSIDE[edge] };
            self.log.write(step, Write::pixel(pixel, color::CLEAR).of(index).rejected(reason));
        }
    }

    fn plot(&mut self, step: usize, pixel: IVec2) {
        let index = self.begins.len() - 1;
        let triangle = &self.triangles[index];
        let weights = self.params.weights(triangle, Triangle::in_pixels(triangle.sample(pixel))).unwrap_or_default();
        self.log.write(step, Write::pixel(pixel, blend(self.light, weights)).of(index));
    }
}

/// The edge that is most against `pixel`, if any is, and whether the pixel's sample is exactly on it.
pub fn refusing_edge(triangle: &Triangle, pixel: IVec2) -> Option<(usize, bool)> {
    let (p, edges) = (triangle.sample(pixel), &triangle.edges);
    (0..3).filter(|&i| !edges[i].admits(p)).min_by_key(|&i| edges[i].at(p)).map(|i| (i, edges[i].at(p) == 0))
}

fn linear([r, g, b, _]: Rgba) -> Vec3 {
    [r, g, b].map(color::decode_byte).into()
}

fn blend(light: [Vec3; 3], weights: [f64; 3]) -> Rgba {
    let mixed: Vec3 = (0..3).map(|i| light[i] * weights[i] as f32).sum();
    let [r, g, b] = mixed.to_array().map(color::encode_byte);
    [r, g, b, 255]
}

#[test]
fn colours_blend_in_linear_light() {
    let light = [0xff0000, 0x00ff00, 0x0000ff].map(color::rgb).map(linear);
    assert_eq!(blend(light, [0.5, 0.5, 0.0]), [188, 188, 0, 255]);
}
