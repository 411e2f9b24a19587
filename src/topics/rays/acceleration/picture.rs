//! A ray for every pixel: what it hits, and how many tests that took.

use std::sync::Arc;

use rayon::prelude::*;

use super::structure::{self, Beam, Structure};
use super::{Acceleration, Algorithm, Params};
use crate::algo::acceleration::Tally;
use crate::algo::camera::aspect;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::pipeline::opaque;
use crate::topics::camera;
use crate::topics::prelude::*;

/// A picture that would need more tests than this for each pixel shares one ray among several pixels.
const MOST_TESTS: f64 = 400.0;
/// Pictures of more shapes or more pixels than these start rough.
const QUICK_SHAPES: usize = 100;
const QUICK_PIXELS: u32 = 50_000;
/// A rough picture has one ray where the finished one has a square of this side.
const ROUGH: usize = 3;
/// From no tests to the most; each is lighter than the one before.
const HEAT: [u32; 5] = [0x14103a, 0x5b1a7a, 0xb5367a, 0xf8854f, 0xfdf3b0];

pub struct Pictures {
    pub seen: Arc<Framebuffer>,
    heat: Arc<Framebuffer>,
    pub mean: f64,
    pub most: usize,
    /// The side of the square of pixels that share a ray in the finished pictures.
    pub block: usize,
    pub is_rough: bool,
}

/// The ray through each point of the camera's picture.
pub fn camera_rays(params: &Params) -> impl Fn(DVec2) -> Beam + use<> {
    let (camera, size) = (params.camera(), params.resolution.as_dvec2());
    let (eye, corner) = (camera.eye, camera.ray(DVec2::NEG_ONE));
    let [right, up] = [dvec2(1.0, -1.0), dvec2(-1.0, 1.0)].map(|device| camera.ray(device) - corner);
    move |at| Beam::new(eye, corner + right * (at.x / size.x) + up * (at.y / size.y), f64::INFINITY)
}

/// The part of the plane that holds the scene.
pub fn extent(params: &Params, structure: &dyn Structure) -> Rect {
    let [min, max] = structure.corners();
    Rect::around([min.truncate(), max.truncate(), params.origin]).grown(0.5)
}

/// The part of the plane that the pictures cover.
fn region(params: &Params, structure: &dyn Structure) -> Rect {
    let (extent, aspect) = (extent(params, structure), aspect(params.resolution));
    Rect::centered(extent.center(), dvec2(aspect, 1.0) * extent.height().max(extent.width() / aspect))
}

/// The point of the plane at the centre of a pixel.
pub fn point_at(params: &Params, pixel: IVec2) -> DVec2 {
    // Every structure has the same corners, so none need be built.
    let unsorted = Params { algorithm: Algorithm::None, ..params.clone() };
    let region = region(params, &*structure::of(&unsorted, &params.all_discs(), &Cancel::default()));
    region.min + (pixel.as_dvec2() + 0.5) * region.size() / params.resolution.as_dvec2()
}

pub fn disc_color(disc: usize) -> Rgba {
    color::SERIES[disc % color::SERIES.len()]
}

fn mix(a: Rgba, b: Rgba, share: f64) -> Rgba {
    std::array::from_fn(|i| (f64::from(a[i]) * (1.0 - share) + f64::from(b[i]) * share + 0.5) as u8)
}

fn heat(share: f64) -> Rgba {
    let low = ((4.0 * share) as usize).min(3);
    mix(color::rgb(HEAT[low]), color::rgb(HEAT[low + 1]), 4.0 * share - low as f64)
}

impl Pictures {
    /// Rough, if the finished ones would keep the window waiting.
    pub fn first(params: &Params, discs: &[DVec3], structure: &dyn Structure, cancel: &Cancel) -> Self {
        let is_dear = structure.shapes() > QUICK_SHAPES || params.resolution.element_product() > QUICK_PIXELS;
        Self::new(params, discs, structure, is_dear, cancel)
    }

    /// The share of the rays that has been cast.
    pub fn progress(&self) -> f64 {
        if self.is_rough { 1.0 / (ROUGH * ROUGH) as f64 } else { 1.0 }
    }

    pub fn new(params: &Params, discs: &[DVec3], structure: &dyn Structure, is_rough: bool, cancel: &Cancel) -> Self {
        let (size, region, through) = (params.resolution, region(params, structure), camera_rays(params));
        let model = (!params.is_flat()).then(|| params.model.model());
        let pixel_size = region.size() / size.as_dvec2();
        let shoot = |at: DVec2| {
            let mut tally = Tally::default();
            let color = if let Some(model) = &model {
                let beam = through(at);
                structure.cast(beam, &mut tally).map_or(color::rgb(0x20242e), |hit| {
                    let [a, b, c] = model.mesh.corners(hit.shape);
                    let facing = (b - a).as_dvec3().cross((c - a).as_dvec3()).normalize_or_zero().dot(beam.direction);
                    opaque(model.material(hit.shape).diffuse * (0.12 + 0.88 * facing.abs() as f32))
                })
            } else {
                // The ray ends at the pixel, which takes the colour of the first disc in the way.
                let to = region.min + at * pixel_size;
                let way = (to - params.origin).extend(0.0);
                let hit = structure.cast(Beam::new(params.origin.extend(0.0), way, way.length()), &mut tally);
                hit.map_or(color::rgb(0xfbf3dc), |hit| {
                    let disc = discs[hit.shape];
                    let is_inside = to.distance_squared(disc.truncate()) < disc.z * disc.z;
                    mix(disc_color(hit.shape), color::rgb(0x20242e), if is_inside { 0.0 } else { 0.55 })
                })
            };
            (color, tally.total())
        };
        let spread = (0..64).map(|i| (dvec2(f64::from(i % 8), f64::from(i / 8)) + 0.5) / 8.0 * size.as_dvec2());
        let guess = spread.map(|at| shoot(at).1).sum::<usize>() as f64 / 64.0;
        let finest = ((guess / MOST_TESTS).sqrt().ceil() as usize).max(1);
        let block = if is_rough { ROUGH * finest } else { finest };

        let (width, height) = (size.x as usize, size.y as usize);
        let middle = |i: usize, end: usize| (i * block + ((i + 1) * block).min(end)) as f64 / 2.0;
        let row = |y| -> Vec<(Rgba, usize)> {
            let ray = |x| {
                if cancel.is_cancelled() {
                    (color::CLEAR, 0)
                } else {
                    shoot(dvec2(middle(x, width), middle(y, height)))
                }
            };
            (0..width.div_ceil(block)).map(ray).collect()
        };
        let rows: Vec<_> = (0..height.div_ceil(block)).into_par_iter().map(row).collect();
        let tests = || rows.iter().flatten().map(|ray| ray.1);
        let (most, mean) = (tests().max().unwrap_or(0), tests().sum::<usize>() as f64 / tests().count() as f64);
        let shades: Vec<_> = (0..=most).map(|tests| heat(tests as f64 / most.max(1) as f64)).collect();
        let (mut seen, mut heat) = (Vec::with_capacity(width * height), Vec::with_capacity(width * height));
        for y in 0..height {
            for &(color, tests) in rows[y / block].iter().flat_map(|ray| std::iter::repeat_n(ray, block)).take(width) {
                seen.push(color);
                heat.push(shades[tests]);
            }
        }
        let [seen, heat] = [seen, heat].map(|colors| Arc::new(Framebuffer::from_colors(size, colors)));
        Self { seen, heat, mean, most, block: finest, is_rough }
    }
}

pub fn panes(run: &Acceleration) -> [Canvas; 2] {
    let (params, pictures) = (&run.params, &run.pictures);
    let title = if params.is_flat() { "First disc towards each pixel" } else { "What the camera sees" };
    let seen = camera::picture("picture", title, pictures.seen.clone());
    let mean = if pictures.is_rough { format!("about {:.0}", pictures.mean) } else { format!("{:.1}", pictures.mean) };
    let mut heat = Canvas::new("heat", format!("Tests per pixel: mean {mean}"), Axes::Picture, seen.bounds);
    heat.rasters.push(Raster::image(pictures.heat.clone(), seen.bounds).without_grid());
    let key = |share: f64| (Role::Color(self::heat(share)), num((share * pictures.most as f64).round()));
    heat.legend = vec![key(0.0), key(1.0)];
    let region = region(params, &*run.structure);
    [seen, heat].map(|mut canvas| {
        canvas.clicks = Some("probe");
        if params.is_flat() {
            canvas.add(
                Mark::dot((params.origin - region.min) / region.size() * canvas.bounds.size(), Role::Current).size(3.5),
            );
        } else {
            canvas.handles.push(Handle::new("probe", 0, params.picked().as_dvec2() + 0.5).role(Role::Current));
            canvas.draws = Some("eye");
        }
        canvas
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_among_discs_aims_at_the_pixel() {
        // One disc spans 2 to 6 each way; with the origin and the margin, the picture covers 8 × 5 from (-0.5, 1.5).
        let (discs, origin) = (vec![dvec3(4.0, 4.0, 2.0)], dvec2(1.0, 4.0));
        let mut params = Params { discs, origin, resolution: uvec2(80, 50), ..Params::default() };
        Acceleration::edit(&mut params, Edit::Move { param: "probe", index: 0, to: dvec2(60.2, 10.9) });
        assert!(params.toward.abs_diff_eq(dvec2(5.55, 2.55), 1e-9), "{}", params.toward);
    }

    #[test]
    fn a_crowd_starts_rough_and_is_then_finished() {
        let cancel = Cancel::default();
        let rough = Acceleration::run(Params { scatter: 300, ..Params::default() }, &cancel);
        assert!(rough.progress() < 1.0);
        assert_eq!(rough.refined(&cancel).map(|run| run.progress()), Some(1.0));
    }
}
