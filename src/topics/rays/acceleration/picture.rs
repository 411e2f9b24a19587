//! A ray for every pixel: what it hits, and how many tests that took.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use glam::{Vec3, vec3};

use super::structure::{self, Beam, Structure};
use super::{Acceleration, Algorithm, Params};
use crate::algo::acceleration::Tally;
use crate::algo::camera::aspect;
use crate::framebuffer::{Framebuffer, Rgba};
use crate::render::film::Film;
use crate::render::pipeline::opaque;
use crate::topics::camera;
use crate::topics::prelude::*;

/// A picture that would need more tests than this for each pixel shares one ray among several pixels.
const MOST_TESTS: f64 = 400.0;
/// From no tests to the most; each is lighter than the one before.
const HEAT: [u32; 5] = [0x14103a, 0x5b1a7a, 0xb5367a, 0xf8854f, 0xfdf3b0];

/// Short, since the structure is built in the same frame.
const FIRST_PASS: Duration = Duration::from_millis(2);
const PASS: Duration = Duration::from_millis(30);

pub struct Pictures {
    /// One [`sample`] for each block.
    film: Film,
    seen: Arc<Framebuffer>,
    heat: Arc<Framebuffer>,
    pub mean: f64,
    pub most: usize,
    /// The side of the square of pixels that share a ray.
    pub block: u32,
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

/// The colour that the ray for a point of the picture finds, and the tests that it makes.
fn shooter(params: &Params, discs: &[DVec3], structure: &dyn Structure) -> impl Fn(DVec2) -> (Rgba, usize) + Sync {
    let (region, through) = (region(params, structure), camera_rays(params));
    let model = (!params.is_flat()).then(|| params.model.model());
    let pixel_size = region.size() / params.resolution.as_dvec2();
    move |at| {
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
    }
}

/// A ray's colour and its tests, as a film's light. An `f32` holds 24 bits exactly, so both come back unchanged.
fn sample([r, g, b, _]: Rgba, tests: usize) -> Vec3 {
    vec3(u32::from_be_bytes([0, r, g, b]) as f32, tests as f32, 0.0)
}

/// The picture with each of its pixels repeated over a block.
fn enlarged(picture: Arc<Framebuffer>, block: u32, size: UVec2) -> Arc<Framebuffer> {
    if block == 1 {
        return picture;
    }
    let mut colors = Vec::with_capacity(size.element_product() as usize);
    for row in picture.color.chunks(picture.size().x as usize) {
        let wide: Vec<_> = (0..size.x).map(|x| row[(x / block) as usize]).collect();
        (0..block).for_each(|_| colors.extend(&wide));
    }
    colors.truncate(size.element_product() as usize);
    Arc::new(Framebuffer::from_colors(size, colors))
}

impl Pictures {
    /// The first, rough pictures.
    pub fn new(params: &Params, discs: &[DVec3], structure: &dyn Structure, cancel: &Cancel) -> Self {
        let (size, shoot) = (params.resolution, shooter(params, discs, structure));
        let spread = (0..64).map(|i| (dvec2(f64::from(i % 8), f64::from(i / 8)) + 0.5) / 8.0 * size.as_dvec2());
        let guess = spread.map(|at| shoot(at).1).sum::<usize>() as f64 / 64.0;
        let block = ((guess / MOST_TESTS).sqrt().ceil() as u32).max(1);
        let (film, blank) =
            (Film::new(size.map(|side| side.div_ceil(block)), 1), Arc::new(Framebuffer::new(UVec2::ONE)));
        let unexposed = Self { film, seen: blank.clone(), heat: blank, mean: 0.0, most: 0, block };
        unexposed.exposed(FIRST_PASS, size, shoot, cancel)
    }

    pub fn refined(&self, run: &Acceleration, cancel: &Cancel) -> Self {
        self.exposed(PASS, run.params.resolution, shooter(&run.params, &run.discs, &*run.structure), cancel)
    }

    pub fn progress(&self) -> f64 {
        self.film.progress()
    }

    pub fn log(&self) -> PixelLog {
        let mut log = PixelLog::new(self.seen.size());
        log.write(1, Write::picture(self.seen.clone()));
        log
    }

    fn exposed(
        &self,
        time: Duration,
        size: UVec2,
        shoot: impl Fn(DVec2) -> (Rgba, usize) + Sync,
        cancel: &Cancel,
    ) -> Self {
        let (block, most) = (self.block, AtomicUsize::new(self.most));
        let film = self.film.exposed_for(time, cancel, &|pixel, _| {
            let corner = pixel.as_uvec2() * block;
            let (color, tests) = shoot((corner + (corner + block).min(size)).as_dvec2() / 2.0);
            // Writing every time would make the threads queue.
            if tests > most.load(Relaxed) {
                most.fetch_max(tests, Relaxed);
            }
            sample(color, tests)
        });
        let most = most.into_inner();
        let shades: Vec<_> = (0..=most).map(|tests| heat(tests as f64 / most.max(1) as f64)).collect();
        let seen = enlarged(film.developed(|sample| color::rgb(sample.x as u32)), block, size);
        let heat = enlarged(film.developed(|sample| shades[most.min(sample.y as usize)]), block, size);
        Self { mean: film.mean().y, film, seen, heat, most, block }
    }
}

pub fn panes(run: &Acceleration) -> [Canvas; 2] {
    let (params, pictures) = (&run.params, &run.pictures);
    let title = if params.is_flat() { "First disc towards each pixel" } else { "What the camera sees" };
    let seen = camera::picture("picture", title, pictures.seen.clone());
    let mean =
        if pictures.progress() < 1.0 { format!("about {:.0}", pictures.mean) } else { format!("{:.1}", pictures.mean) };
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
        let params = Params { scatter: 300, resolution: uvec2(640, 400), ..Params::default() };
        assert!(Acceleration::run(params.clone(), &Cancel::default()).progress() < 1.0);
        assert_eq!(crate::topics::topic::finished::<Acceleration>(params).progress(), 1.0);
    }
}
