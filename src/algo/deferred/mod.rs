//! Deferred shading: first find what each pixel sees, then light it.

pub mod edges;
mod lamp;
#[cfg(test)]
mod tests;

use glam::{IVec2, Vec3};
use rayon::prelude::*;

use super::lighting::{Finish, ambient};
use crate::trace::Tracer;
pub use lamp::{Block, Lamp};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Geometry,
    Ambient,
    Lamp(usize),
    Edges,
    Done,
}

/// All that lighting needs to know of a point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Surface {
    pub position: Vec3,
    pub normal: Vec3,
    pub finish: Finish,
}

/// What a block of pixels sees, row by row from the bottom.
pub struct GBuffer {
    pub block: Block,
    pub surfaces: Vec<Surface>,
    /// 1 / depth, and so 0 where nothing was drawn.
    pub nearness: Vec<f32>,
}

impl GBuffer {
    pub fn index(&self, pixel: IVec2) -> Option<usize> {
        self.block.contains(pixel).then(|| self.block.index(pixel))
    }

    pub fn seen(&self, pixel: IVec2) -> Option<&Surface> {
        let i = self.index(pixel)?;
        (self.nearness[i] > 0.0).then(|| &self.surfaces[i])
    }

    /// How many pixels of a block see a surface.
    pub fn covered(&self, block: Block) -> usize {
        let block = block.within(self.block);
        let rows = (block.min.y..block.end.y).map(|y| {
            let first = self.block.index(block.min.with_y(y));
            let row = self.nearness[first..].iter().take(block.width());
            row.filter(|&&w| w > 0.0).count()
        });
        rows.sum()
    }
}

pub struct Shader {
    pub eye: Vec3,
    pub ambient: f32,
    /// Lights add up. Letting each replace the last is a mistake.
    pub adds: bool,
}

impl Shader {
    /// Forward shading: for each fragment, every light.
    pub fn forward(&self, surface: &Surface, lamps: &[Lamp], tracer: &mut impl Tracer<Event>) -> Vec3 {
        tracer.step(Event::Geometry);
        let mut sum = self.unlit(surface);
        tracer.step(Event::Ambient);
        for (k, lamp) in lamps.iter().enumerate() {
            self.blend(&mut sum, lamp, surface);
            tracer.step(Event::Lamp(k));
        }
        sum
    }

    /// Deferred shading: for each light, every pixel of its block.
    /// The triangles are no longer needed.
    pub fn deferred(
        &self,
        g: &GBuffer,
        lamps: &[Lamp],
        blocks: &[Block],
        tracer: &mut impl Tracer<Event>,
    ) -> Vec<Vec3> {
        tracer.step(Event::Geometry);
        let unlit = g.surfaces.par_iter().map(|s| self.unlit(s));
        let mut sums: Vec<Vec3> = unlit.collect();
        tracer.step(Event::Ambient);
        for (k, (lamp, block)) in lamps.iter().zip(blocks).enumerate() {
            let block = block.within(g.block);
            let (from, width) = (block.min - g.block.min, g.block.width());
            let rows = sums.par_chunks_mut(width).enumerate();
            let rows = rows.skip(from.y as usize).take(block.height());
            rows.for_each(|(y, row)| {
                for x in (from.x as usize..).take(block.width()) {
                    let i = y * width + x;
                    if g.nearness[i] > 0.0 {
                        self.blend(&mut row[x], lamp, &g.surfaces[i]);
                    }
                }
            });
            tracer.step(Event::Lamp(k));
        }
        sums
    }

    #[inline(always)]
    fn unlit(&self, surface: &Surface) -> Vec3 {
        self.ambient * ambient(surface.normal) * surface.finish.diffuse
    }

    #[inline(always)]
    fn blend(&self, sum: &mut Vec3, lamp: &Lamp, surface: &Surface) {
        if let Some(light) = lamp.shine(surface, self.eye) {
            *sum = if self.adds { *sum + light } else { light };
        }
    }
}

/// What a frame costs, in evaluations of one light at one point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub forward: usize,
    pub deferred: usize,
    pub volumes: usize,
}

/// The cost with no lights, with one, and so on. `fragments` passed
/// the depth test in their turn, though some were covered later.
pub fn costs(g: &GBuffer, fragments: usize, volumes: &[Block], tracer: &mut impl Tracer<Event>) -> Vec<Cost> {
    let (pixels, mut cost) = (g.covered(g.block), Cost::default());
    let mut costs = vec![cost];
    for &volume in volumes {
        cost.forward += fragments;
        cost.deferred += pixels;
        cost.volumes += g.covered(volume);
        costs.push(cost);
    }
    tracer.step(Event::Done);
    costs
}
