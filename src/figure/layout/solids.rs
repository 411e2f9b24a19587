//! Drawing a 3D pane's solids with our own pipeline, as finely as the screen can show them.

use std::sync::Arc;

use glam::{DMat4, DVec2, DVec3, UVec2, Vec4};
use rayon::prelude::*;

use super::{Page, PaneFrame};
use crate::figure::lens::Lens;
use crate::figure::{Canvas, Fit, Prim, Solid, Space};
use crate::framebuffer::color;
use crate::framebuffer::{Framebuffer, MAX_SIDE, Rgba};
use crate::geometry::Rect;
use crate::render::pipeline::{Ids, Lit, Pass, Target, linear, opaque};

/// Edges are smoothed by four samples along each pair of pixels; in a picture of more pixels than this, by three.
const LARGE: u32 = 80_000;

/// What is nearest at each place of a canvas.
pub(super) struct Depths {
    picture: Arc<Framebuffer>,
    region: Rect,
}

impl Depths {
    /// Those of a camera's own picture.
    pub fn of_picture(canvas: &Canvas) -> Option<Self> {
        let raster = canvas.rasters.iter().find(|raster| raster.is_framebuffer && raster.pixels.depth.is_some())?;
        Some(Self { picture: raster.pixels.clone(), region: raster.region })
    }

    /// `p` has a window depth. It must be behind all its neighbours, so that a line along a silhouette shows.
    pub fn hides(&self, p: DVec3) -> bool {
        let Some(depth) = &self.picture.depth else { return false };
        let pixel = (p.truncate() - self.region.min) / self.region.size() * self.picture.size().as_dvec2();
        [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].into_iter().all(|way| {
            let index = self.picture.index((pixel + DVec2::from(way)).floor().as_ivec2());
            index.is_some_and(|index| depth[index] < 1.0 && f64::from(depth[index]) < p.z)
        })
    }
}

impl Page<'_> {
    pub(super) fn solids(&mut self, solids: &[Solid], lens: &Lens, frame: &PaneFrame) -> Option<Depths> {
        let covered = solids.iter().map(|solid| covered(solid, lens).unwrap_or(frame.visible())).reduce(Rect::union)?;
        let region = covered.intersection(frame.visible());
        let rect = frame.rect_to_screen(region);
        let size = (rect.size() * self.out.scale * self.focus.density.unwrap_or(1.0)).round();
        if region.area() == 0.0 || size.min_element() < 1.0 {
            return None;
        }
        let pairs = (size.as_uvec2().min(UVec2::splat(MAX_SIDE / 2)) + 1) / 2;
        let samples = if pairs.element_product() < LARGE / 4 { 4 } else { 3 };
        let mut target = Target::new(samples * pairs, color::CLEAR);
        // An odd side has grown by a pixel, and what it shows grows with it.
        let rect = Rect::sized(rect.min, rect.size() * (2 * pairs).as_dvec2() / size.min((2 * pairs).as_dvec2()));
        let region = Rect::around([rect.min, rect.max].map(|corner| frame.to_world(corner)));

        let (low, high) = (lens.device(region.min), lens.device(region.max));
        let crop = DMat4::from_scale((2.0 / (high - low)).extend(1.0))
            * DMat4::from_translation(-((low + high) / 2.0).extend(0.0));
        let [(start, sight), (above, _), (left, _)] =
            [DVec2::ZERO, DVec2::Y, DVec2::NEG_X].map(|way| lens.ray(lens.region.center() + way));
        let light = 0.4 * (left - start).normalize_or_zero() + 0.7 * (above - start).normalize_or_zero() - 0.6 * sight;
        for Solid { mesh, world_from_model, coats, facets } in solids {
            for (triangles, role) in coats {
                let (clip_from_world, color) = (crop * lens.clip_from_world, self.theme.color(*role));
                let lit = Lit { clip_from_world, world_from_object: *world_from_model, eye: start, light, color };
                let pass = Pass { ids: Ids::Keep, ..Pass::new(&mesh.triangles[triangles.clone()]) };
                match facets {
                    Some(facets) => lit.draw_with_edges(
                        &mut target,
                        facets,
                        pass,
                        (f64::from(samples * pairs.x) / rect.width()) as f32,
                    ),
                    None => lit.draw(&mut target, mesh, pass),
                };
            }
        }
        let picture: Arc<Framebuffer> = Arc::new(target.into());
        self.out.drawing.prims.push(Prim::Image {
            rect,
            pixels: Arc::new(resolved(&picture, samples)),
            opacity: 1.0,
            fit: Fit::Sharp,
        });
        Some(Depths { picture, region })
    }
}

/// A part of the canvas that holds the solid; nothing if it may reach behind the eye.
fn covered(solid: &Solid, lens: &Lens) -> Option<Rect> {
    let positions = &solid.mesh.positions;
    let place = |p: DVec3| {
        let world = solid.world_from_model * p.extend(1.0);
        lens.project(world.truncate() / world.w).map(DVec3::truncate).filter(|_| world.w > 0.0)
    };
    // The box around a mesh looks much larger than the mesh, so it is used only to spare a long walk.
    let points: Option<Vec<DVec2>> = if positions.len() <= 20_000 {
        positions.iter().map(|p| place(p.as_dvec3())).collect()
    } else {
        let (min, max) = positions.iter().fold((positions[0], positions[0]), |(min, max), &p| (min.min(p), max.max(p)));
        Space::corners(min.as_dvec3(), max.as_dvec3()).into_iter().map(place).collect()
    };
    points.map(Rect::around)
}

/// The mean of the samples in each pixel, given so many along each pair of pixels. They are opaque or clear.
fn resolved(picture: &Framebuffer, samples: u32) -> Framebuffer {
    let (size, stride, samples) = (picture.size() / samples * 2, picture.size().x as usize, samples as usize);
    // A pixel has the sample at its own end of the pair, and the next one in, which it may have to share.
    let taps = |i: usize| {
        if i.is_multiple_of(2) { [0, 1] } else { [samples - 1, samples - 2] }.map(|tap| i / 2 * samples + tap)
    };
    let inner = if samples == 3 { 0.5 } else { 1.0 };
    let mean = |four: [Rgba; 4]| {
        // Most pixels are inside a smooth surface, where there is nothing to smooth.
        if four.iter().all(|sample| sample.iter().zip(four[0]).all(|(a, b)| a.abs_diff(b) < 3)) {
            return four[0];
        }
        let weighted = four.iter().zip([1.0, inner, inner, inner * inner]).filter(|(sample, _)| sample[3] > 0);
        let sum: Vec4 = weighted.map(|(sample, weight)| linear(*sample).extend(1.0) * weight).sum();
        let [r, g, b, _] = opaque(sum.truncate() / sum.w);
        [r, g, b, (255.0 * sum.w / ((1.0 + inner) * (1.0 + inner))) as u8]
    };
    let mut resolved = Framebuffer::new(size);
    resolved.color.par_chunks_mut(size.x as usize).enumerate().for_each(|(y, row)| {
        let [outer, next] = taps(y).map(|y| &picture.color[y * stride..][..stride]);
        for (x, pixel) in row.iter_mut().enumerate() {
            let [a, b] = taps(x);
            *pixel = mean([outer[a], outer[b], next[a], next[b]]);
        }
    });
    resolved
}
