//! The still life, drawn into a G-buffer, and the passes that turn that into a picture.

use std::sync::Arc;

use glam::{Vec3, vec3};
use rayon::prelude::*;

use super::params::{Algorithm, Mistake, Params};
use crate::algo::deferred::edges::{self, Edge};
use crate::algo::deferred::{Block, Event, GBuffer, Lamp, Shader, Surface};
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::pipeline::{Frame, Target, opaque};
use crate::topics::prelude::*;
use crate::topics::studio::{self, Prop, Spot};

const INK: Vec3 = vec3(0.004, 0.004, 0.008);

/// What the geometry pass leaves. It holds for as long as only the lights change.
pub struct Geometry {
    pub g: GBuffer,
    /// Those that passed the depth test in their turn.
    pub fragments: usize,
    depth: Vec<f32>,
    ids: Vec<u32>,
}

pub struct Scene {
    pub params: Params,
    props: Vec<Prop>,
    pub shader: Shader,
    pub lamps: Vec<Lamp>,
    pub volumes: Vec<Block>,
}

/// What the passes over a G-buffer leave. There are no edges unless they were sought.
#[derive(Default)]
pub struct Passes {
    pub light: Vec<Vec3>,
    pub edges: Vec<Option<Edge>>,
}

fn surface(spot: Spot) -> Surface {
    Surface { position: spot.position, normal: spot.normal, finish: spot.finish }
}

impl Scene {
    pub fn new(params: Params) -> Self {
        // The studio draws its last prop first. Here the table goes first, as it would with no sorting.
        let props = studio::still_life(params.model.model()).into_iter().rev().collect();
        let (lamps, camera, adds) = (params.lamps(), params.camera(), params.mistake != Mistake::NoBlending);
        let volumes = lamps.iter().map(|lamp| lamp.volume(&camera, params.resolution)).collect();
        let shader = Shader { eye: params.eye.as_vec3(), ambient: params.ambient as f32, adds };
        Self { params, props, shader, lamps, volumes }
    }

    fn rasterize(&self, frame: Frame, jitter: DMat4) -> Target<Surface> {
        let mut target = Target::new(frame, Surface::default());
        studio::draw_as(&mut target, &self.props, jitter * self.params.camera().clip_from_world(), surface);
        target
    }

    /// Window depth is already linear in 1 / depth.
    fn nearness(&self, depths: &[f32]) -> Vec<f32> {
        let camera = self.params.camera();
        let (near, far) = (camera.near.recip() as f32, camera.far.recip() as f32);
        depths.iter().map(|&z| if z < 1.0 { far + (1.0 - z) * (near - far) } else { 0.0 }).collect()
    }

    pub fn geometry(&self, jitter: DMat4) -> Geometry {
        let size = self.params.resolution;
        let Target { color, depth, ids, counts, .. } = self.rasterize(size.into(), jitter);
        let g = GBuffer { block: Block::whole(size), surfaces: color, nearness: self.nearness(&depth) };
        Geometry { g, fragments: counts.passed as usize, depth, ids }
    }

    /// How many lights are on after an event.
    pub fn lit(&self, event: Event) -> usize {
        match event {
            Event::Geometry | Event::Ambient => 0,
            Event::Lamp(k) => k + 1,
            Event::Edges | Event::Done => self.lamps.len(),
        }
    }

    fn is_inked(&self, event: Event) -> bool {
        self.params.is_outlined() && matches!(event, Event::Edges | Event::Done)
    }

    pub fn passes(&self, g: &GBuffer, until: Event, tracer: &mut impl Tracer<Event>) -> Passes {
        let (params, whole) = (&self.params, vec![g.block; self.lamps.len()]);
        let blocks = if params.algorithm == Algorithm::Volumes { &self.volumes } else { &whole };
        let light = self.shader.deferred(g, &self.lamps[..self.lit(until)], blocks, tracer);
        let (threshold, crease) = (params.threshold as f32, params.crease as f32);
        let edges = match params.mistake {
            _ if !self.is_inked(until) => Vec::new(),
            Mistake::Gradient => edges::find(g, edges::gradient, threshold, crease, tracer),
            _ => edges::find(g, edges::second_difference, threshold, crease, tracer),
        };
        Passes { light, edges }
    }

    pub fn forward(&self, shader: &Shader, frame: Frame, jitter: DMat4, until: Event) -> Target<Rgba> {
        let (mut target, lamps) = (studio::backdrop(frame), &self.lamps[..self.lit(until)]);
        studio::draw(&mut target, &self.props, jitter * self.params.camera().clip_from_world(), |spot| match until {
            Event::Geometry => spot.finish.diffuse,
            _ => shader.forward(&surface(spot), lamps, &mut Silent),
        });
        target
    }

    /// The picture after an event. `known` is the geometry at the pixels' centres, and all the passes over it.
    pub fn render(&self, frame: Frame, jitter: DMat4, until: Event, known: (&Geometry, &Passes)) -> Target<Rgba> {
        if self.params.algorithm == Algorithm::Forward || until == Event::Geometry {
            return self.forward(&self.shader, frame, jitter, until);
        }
        if let Some(pixel) = frame.probe {
            return self.probe(pixel, jitter, until);
        }
        let shifted = (jitter != DMat4::IDENTITY).then(|| self.geometry(jitter));
        let Geometry { g, depth, ids, .. } = shifted.as_ref().unwrap_or(known.0);
        let fresh = (shifted.is_some() || until != Event::Done).then(|| self.passes(g, until, &mut Silent));
        let (passes, mut target) = (fresh.as_ref().unwrap_or(known.1), studio::backdrop(frame));
        let pixels = target.color.par_iter_mut().enumerate().with_min_len(1 << 12);
        pixels.filter(|(i, _)| g.nearness[*i] > 0.0).for_each(|(i, pixel)| *pixel = passes.color(i));
        target.depth.copy_from_slice(depth);
        target.ids.copy_from_slice(ids);
        target
    }

    /// One pixel, from a G-buffer of just the neighbours that it needs. Its fragments have their unlit colours.
    fn probe(&self, pixel: IVec2, jitter: DMat4, until: Event) -> Target<Rgba> {
        let (size, margin) = (self.params.resolution, i32::from(self.is_inked(until)));
        let frame = |pixel| Frame { size, probe: Some(pixel) };
        let block = Block { min: pixel - margin, end: pixel + margin + 1 }.within(Block::whole(size));
        let texels = block.pixels().map(|pixel| self.rasterize(frame(pixel), jitter));
        let (surfaces, depths): (_, Vec<_>) = texels.map(|texel| (texel.color[0], texel.depth[0])).unzip();
        let g = GBuffer { block, surfaces, nearness: self.nearness(&depths) };
        let mut target = self.forward(&self.shader, frame(pixel), jitter, Event::Geometry);
        if g.seen(pixel).is_some() {
            target.color[0] = self.passes(&g, until, &mut Silent).color(block.index(pixel));
        }
        target
    }
}

impl Passes {
    fn color(&self, i: usize) -> Rgba {
        opaque(if matches!(self.edges.get(i), Some(Some(_))) { INK } else { self.light[i] })
    }

    pub fn count(&self, kind: Edge) -> usize {
        self.edges.iter().filter(|&&edge| edge == Some(kind)).count()
    }
}

impl Geometry {
    /// Depth, normals and colours, as pictures of every other pixel.
    pub fn planes(&self) -> [Arc<Framebuffer>; 3] {
        let (g, size) = (&self.g, (self.g.block.end.as_uvec2() + 1) / 2);
        let places: Vec<_> = Block::whole(size).pixels().map(|pixel| g.block.index(2 * pixel)).collect();
        let seen = places.iter().map(|&i| g.nearness[i]).filter(|&w| w > 0.0);
        let (low, high) = seen.fold((f32::MAX, 0.0), |(low, high), w| (w.min(low), w.max(high)));
        let plain = |v: Vec3| (255.0 * v.extend(1.0)).to_array().map(|level| level as u8);
        let plane = |paint: &dyn Fn(usize) -> Rgba| {
            let colors = places.iter().map(|&i| if g.nearness[i] > 0.0 { paint(i) } else { color::rgb(0x10131a) });
            Arc::new(Framebuffer::from_colors(size, colors.collect()))
        };
        [
            plane(&|i| plain(Vec3::splat(0.15 + 0.85 * (g.nearness[i] - low) / (high - low).max(1e-12)))),
            plane(&|i| plain(0.5 + 0.5 * g.surfaces[i].normal)),
            plane(&|i| opaque(g.surfaces[i].finish.diffuse)),
        ]
    }
}
