//! Drawing a 3D pane's solids with our own pipeline, as finely as the screen can show them.

use std::sync::Arc;

use glam::{DMat4, DVec2, DVec3, UVec2};
use rayon::prelude::*;

use super::{Page, PaneFrame};
use crate::figure::lens::Lens;
use crate::figure::{Canvas, Prim, Solid, Space};
use crate::framebuffer::color::{self, decode_byte, encode_byte};
use crate::framebuffer::{Framebuffer, MAX_SIDE, Rgba};
use crate::geometry::Rect;
use crate::render::pipeline::{Lit, Pass, Target};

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
        // Two samples each way smooth the edges.
        let size = size.as_uvec2().min(UVec2::splat(MAX_SIDE / 2));
        let mut target = Target::new(2 * size, color::CLEAR);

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
                let pass = Pass::new(&mesh.triangles[triangles.clone()]);
                match facets {
                    Some(facets) => {
                        lit.draw_with_edges(&mut target, facets, pass, (2.0 * f64::from(size.x) / rect.width()) as f32)
                    }
                    None => lit.draw(&mut target, mesh, pass),
                };
            }
        }
        let picture: Arc<Framebuffer> = Arc::new(target.into());
        self.out.drawing.prims.push(Prim::Image { rect, pixels: Arc::new(halved(&picture)), opacity: 1.0 });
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

/// The mean of each four pixels, which are opaque or clear.
fn halved(picture: &Framebuffer) -> Framebuffer {
    let (size, stride) = (picture.size() / 2, picture.size().x as usize);
    let mean = |four: [Rgba; 4]| {
        if four.iter().all(|sample| *sample == four[0]) {
            return four[0];
        }
        let count = four.iter().filter(|sample| sample[3] > 0).count();
        let light =
            |i: usize| encode_byte(four.iter().map(|sample| decode_byte(sample[i])).sum::<f32>() / count as f32);
        [light(0), light(1), light(2), (255 * count / 4) as u8]
    };
    let mut halved = Framebuffer::new(size);
    halved.color.par_chunks_mut(size.x as usize).zip(picture.color.par_chunks(2 * stride)).for_each(|(row, rows)| {
        let pairs = rows[..stride].as_chunks().0.iter().zip(rows[stride..].as_chunks().0);
        row.iter_mut().zip(pairs).for_each(|(pixel, (&[a, b], &[c, d]))| *pixel = mean([a, b, c, d]));
    });
    halved
}
