//! From samples to pixels: test, shade, weigh and average.

use glam::{DVec2, IVec2, UVec2, ivec2};

use super::{Event, Filter, Sample, Shape};
use crate::framebuffer::color::encode;
use crate::trace::{Cancel, Silent, Tracer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shading {
    /// Supersampling.
    PerSample,
    /// Multisampling.
    PerPixel,
}

#[derive(Clone, Copy)]
pub struct Renderer<'a> {
    pub shape: Shape,
    pub shader: fn(DVec2) -> f64,
    pub shading: Shading,
    /// A pixel's sample points, from its bottom left corner.
    pub pattern: &'a dyn Fn(IVec2) -> Vec<DVec2>,
    pub filter: Filter,
    pub rules: Rules,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolved {
    /// The weighted share of the samples that are inside.
    pub coverage: f64,
    /// What is stored, encoded as sRGB.
    pub value: u8,
    pub shader_runs: usize,
}

impl Renderer<'_> {
    pub fn pixel(&self, pixel: IVec2, tracer: &mut impl Tracer<Event>) -> Resolved {
        let (mut sum, mut total, mut covered) = (0.0, 0.0, 0.0);
        let (mut count, mut shader_runs) = (0.0, 0);
        tracer.step(Event::Place);

        for cell in self.filter.neighbours(pixel) {
            let (corner, mut light_here) = (cell.as_dvec2(), None);
            for at in (self.pattern)(cell).into_iter().map(|p| corner + p) {
                let weight = self.filter.weight(at - pixel.as_dvec2() - 0.5);
                if weight == 0.0 {
                    continue;
                }
                let inside = (self.rules.covers)(&self.shape, at);
                let shaded_at = match self.shading {
                    _ if !inside => None,
                    Shading::PerSample => Some(at),
                    // Once, at the centre, even if that is outside.
                    Shading::PerPixel => light_here.is_none().then_some(corner + 0.5),
                };
                light_here = shaded_at.map(self.shader).or(light_here);
                let light = light_here.filter(|_| inside).unwrap_or(0.0);

                sum += weight * (self.rules.before)(light);
                total += weight;
                covered += if inside { weight } else { 0.0 };
                count += 1.0;
                // A neighbour's samples are the neighbour's cost.
                shader_runs += usize::from(shaded_at.is_some() && cell == pixel);
                let sample = Sample { at, weight, inside, light, shaded_at };
                tracer.step(Event::Take { sample, sum, total });
            }
        }
        // Light adds up and encoded values do not, so encode last.
        let divisor = (self.rules.divisor)(total, count);
        let value = (255.0 * (self.rules.after)(sum / divisor)).round() as u8;
        tracer.step(Event::Resolve { sum, divisor });
        Resolved { coverage: covered / total, value, shader_runs }
    }

    /// Every pixel, row by row from the bottom.
    pub fn picture(&self, size: UVec2, cancel: &Cancel, tracer: &mut impl Tracer<Event>) -> Vec<Resolved> {
        let mut pixels = Vec::new();
        for y in (0..size.y as i32).take_while(|_| !cancel.is_cancelled()) {
            pixels.extend((0..size.x as i32).map(|x| self.pixel(ivec2(x, y), &mut Silent)));
        }
        tracer.step(Event::Done);
        pixels
    }
}

/// The details that are most often got wrong.
#[derive(Clone, Copy)]
pub struct Rules {
    covers: fn(&Shape, DVec2) -> bool,
    /// What is done to light before averaging, and after.
    before: fn(f64) -> f64,
    after: fn(f64) -> f64,
    /// From the sum of the weights, and their number.
    divisor: fn(f64, f64) -> f64,
}

impl Rules {
    pub const RIGHT: Self =
        Self { covers: Shape::covers, before: |light| light, after: encode, divisor: |total, _| total };
    pub const AVERAGE_ENCODED: Self = Self { before: encode, after: |value| value, ..Self::RIGHT };
    pub const DIVIDE_BY_COUNT: Self = Self { divisor: |_, count| count, ..Self::RIGHT };
    pub const CENTER_FIRST: Self =
        Self { covers: |shape, p| shape.covers(p.floor() + 0.5) && shape.covers(p), ..Self::RIGHT };
}
