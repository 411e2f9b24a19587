//! The picture, which goes through each stage beside the signal.

use std::f32::consts::{PI, TAU};
use std::sync::{Arc, LazyLock};

use glam::Vec2;
use rayon::prelude::*;

use super::{Event, Filter, Mistake, Params, Sampling};
use crate::algo::sampling;
use crate::algo::texture::{Encoding, Level};
use crate::framebuffer::{Deferred, Framebuffer, Rgba};
use crate::topics::pictures::{Painted, Picture, fitted};
use crate::topics::prelude::*;

const SIZE: UVec2 = uvec2(576, 384);
/// How many lobes of the sinc the picture gets on each side.
const LOBES: f64 = 3.0;

choice!(Pattern {
    /// Rings that grow finer outwards, so that every frequency and direction is somewhere.
    ZonePlate = "zone-plate", "Zone plate";
    /// A fan of stripes, which grow finer towards the right and the top.
    Stripes = "stripes", "Stripes";
    /// A balloon over a lake at sunset: smooth gradients, sharp edges and fine ripples.
    Scene = "scene", "Sunset";
});

/// The patterns stop near a quarter of a cycle a pixel, so that showing them adds no moiré of its own.
impl Painted for Pattern {
    fn paint(self, size: UVec2) -> Framebuffer {
        let extent = size.as_vec2();
        let wave: fn(Vec2, Vec2) -> f32 = match self {
            Self::Scene => return Picture::Scene.paint(size),
            Self::ZonePlate => |p, extent| (PI * (p - extent / 2.0).length_squared() / (2.0 * extent.x)).cos(),
            Self::Stripes => |p, extent| (TAU * p.x * (0.04 + 0.06 * p.x / extent.x + 0.06 * p.y / extent.y)).cos(),
        };
        let pixel = |i| {
            let grey = color::encode_byte(0.5 + 0.5 * wave(uvec2(i % size.x, i / size.x).as_vec2() + 0.5, extent));
            [grey, grey, grey, 255]
        };
        Framebuffer::from_colors(size, (0..size.element_product()).map(pixel).collect())
    }
}

type Maker = Box<dyn FnOnce() -> Arc<Framebuffer> + Send>;

/// The prefiltered picture. Sampling needs only a little of it, so the whole is made when it is looked at.
#[derive(Clone)]
struct Blurred(Arc<LazyLock<Arc<Framebuffer>, Maker>>);

impl Deferred for Blurred {
    fn picture(&self) -> Arc<Framebuffer> {
        LazyLock::force(&self.0).clone()
    }

    fn color_at(&self, pixel: IVec2) -> Rgba {
        self.0.get(pixel).unwrap_or(color::CLEAR)
    }
}

pub struct Pictures {
    /// How many samples there are, across and up.
    pub count: UVec2,
    original: Arc<Framebuffer>,
    blurred: Option<Blurred>,
    dots: Arc<Framebuffer>,
    rebuilt: Arc<Framebuffer>,
}

impl Pictures {
    pub fn new(params: &Params, tracer: &mut impl Tracer<Event>) -> Self {
        let original = fitted(&params.image, SIZE);
        let size = original.size();
        let count = (size.as_dvec2() / params.spacing).round().as_uvec2().max(UVec2::ONE);
        let encoding = Encoding { srgb: params.mistake != Mistake::AverageEncoded, premultiplied: true };
        let light = Level { size, texels: original.color.par_iter().map(|&color| encoding.decode(color)).collect() };

        let prefilter = params.before(LOBES);
        let is_wide = prefilter.is_some() && params.mistake != Mistake::NarrowPrefilter;
        let width = if is_wide { size.as_dvec2() / count.as_dvec2() } else { DVec2::ONE };
        // A box one pixel wide picks the pixel under the sample.
        let mut samples = sampling::shrink(&light, count, prefilter.unwrap_or(Filter::Box), width, tracer);
        let dots = dots(&stored(&samples, encoding), size);
        if params.mistake == Mistake::BlurAfter {
            samples = sampling::blur(&samples, Filter::Tent, DVec2::splat(2.0));
        }
        let rebuilt = stored(&sampling::enlarge(&samples, size, params.after(LOBES)), encoding);
        let blurred = prefilter.map(|filter| {
            let make = move || stored(&sampling::blur(&light, filter, width), encoding);
            Blurred(Arc::new(LazyLock::new(Box::new(make))))
        });
        Self { count, original, blurred, dots, rebuilt }
    }

    /// The picture is swept from the left, a strip for each of the signal's samples from 0 to `last`.
    pub fn log(&self, events: &[Event], last: i32) -> PixelLog {
        let size = self.original.size();
        let edge = |n: i32| n * size.x as i32 / (last + 1);
        let strip = |picture: &Arc<Framebuffer>, n| {
            Write::part(picture.clone(), ivec2(edge(n), 0), ivec2(edge(n + 1), size.y as i32))
        };
        let mut log = PixelLog::new(size);
        for (step, event) in (1..).zip(events) {
            let write = match (*event, &self.blurred) {
                (Event::Analyse { .. }, _) => Write::picture(self.original.clone()),
                (Event::Prefilter { wave: 0, .. }, Some(blurred)) => Write::deferred(blurred.clone()),
                (Event::Sample(sample), _) => strip(&self.dots, sample.n),
                (Event::Add(sample), _) => strip(&self.rebuilt, sample.n),
                (Event::Done, _) => Write::picture(self.rebuilt.clone()),
                _ => continue,
            };
            log.write(step, write);
        }
        log
    }

    /// The columns and rows of samples that a pixel is rebuilt from.
    pub fn weights(&self, pixel: IVec2, params: &Params) -> Vars {
        let size = self.original.size();
        [(0, "column"), (1, "row")].into_iter().fold(Vars::default(), |vars, (axis, name)| {
            let at = pixel[axis].clamp(0, size[axis] as i32 - 1) as u32;
            let taps = sampling::taps(at, self.count[axis], size[axis], params.after(LOBES), 1.0);
            taps.into_iter().fold(vars, |vars, (j, weight)| vars.with(format!("sample {name} {j}"), weight))
        })
    }
}

fn stored(light: &Level, encoding: Encoding) -> Arc<Framebuffer> {
    Arc::new(Framebuffer::from_colors(
        light.size,
        light.texels.par_iter().map(|&texel| encoding.bytes(texel)).collect(),
    ))
}

/// Each sample as a spot, with nothing known between them.
fn dots(samples: &Framebuffer, size: UVec2) -> Arc<Framebuffer> {
    let [columns, rows] = [0, 1].map(|axis| {
        let gap = f64::from(size[axis]) / f64::from(samples.size()[axis]);
        let owner = |i| {
            let place = (f64::from(i) + 0.5) / gap;
            ((place.fract() - 0.5).abs() <= (0.51 / gap).max(0.3)).then_some(place as i32)
        };
        (0..size[axis]).map(owner).collect::<Vec<_>>()
    });
    let mut dots = Framebuffer::new(size);
    for (row, y) in dots.color.chunks_mut(size.x as usize).zip(rows) {
        let Some(y) = y else { continue };
        for (pixel, x) in row.iter_mut().zip(&columns) {
            *pixel = x.and_then(|x| samples.get(ivec2(x, y))).unwrap_or(color::CLEAR);
        }
    }
    Arc::new(dots)
}

pub fn panes(run: &Sampling, step: usize) -> [Canvas; 2] {
    let Pictures { original, count, .. } = &run.pictures;
    let region = Rect::sized(DVec2::ZERO, original.size().as_dvec2());
    let title = match run.event(step) {
        Event::Analyse { .. } => "Before sampling".to_owned(),
        Event::Prefilter { .. } => "Prefiltered".to_owned(),
        Event::Add(_) | Event::Done => format!("Rebuilt from {} × {} samples", count.x, count.y),
        _ => format!("Its {} × {} samples", count.x, count.y),
    };
    let mut left = Canvas::new("original", "A picture", Axes::Picture, region);
    left.rasters.push(Raster::image(original.clone(), region));
    let mut right = Canvas::new("pixels", title, Axes::Picture, region);
    right.rasters.push(Raster::framebuffer(run.log.at(step), region));
    if let Event::Sample(sample) | Event::Add(sample) = run.event(step) {
        let x = region.width() * f64::from(sample.n + 1) / f64::from(run.params.last() + 1);
        right.add(Mark::line(dvec2(x, 0.0), dvec2(x, region.height()), Role::Current).width(3.0));
    }
    [left, right]
}
