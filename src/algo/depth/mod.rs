//! What becomes of a distance on its way into the depth buffer.

mod format;
mod range;
#[cfg(test)]
mod tests;

pub use format::Format;
pub use range::Range;

use crate::trace::Tracer;

/// Each `surface` counts from 0, in the order of drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Clear,
    Project { surface: usize, z: f64, w: f64, clipped: bool },
    Divide { surface: usize, device: f64 },
    Map { surface: usize, depth: f64 },
    Round { surface: usize, stored: f64 },
    Test { surface: usize, stored: f64, held: f64, passed: bool },
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Buffer {
    pub range: Range,
    pub format: Format,
    /// Whether the test lets the greater value through, or the less.
    pub keeps_greater: bool,
}

impl Buffer {
    /// Which surface is seen in a pixel, and the depth stored for it,
    /// given the distance of each surface that covers the pixel.
    #[inline]
    pub fn resolve(&self, distances: &[f64], tracer: &mut impl Tracer<Event>) -> Option<(usize, f64)> {
        let mut held = if self.keeps_greater { 0.0 } else { 1.0 };
        let mut seen = None;
        tracer.step(Event::Clear);

        for (surface, &distance) in distances.iter().enumerate() {
            let (z, w) = self.range.project(distance);
            let clipped = !self.range.contains(distance);
            tracer.step(Event::Project { surface, z, w, clipped });
            if clipped {
                continue;
            }

            // z is linear in the distance. After this it is not.
            let device = z / w;
            tracer.step(Event::Divide { surface, device });

            let depth = self.range.window(device);
            tracer.step(Event::Map { surface, depth });

            // The only place where anything is lost.
            let stored = self.format.round(depth);
            tracer.step(Event::Round { surface, stored });

            // A tie goes to whatever was drawn first.
            let passed = if self.keeps_greater { stored > held } else { stored < held };
            tracer.step(Event::Test { surface, stored, held, passed });
            if passed {
                (held, seen) = (stored, Some(surface));
            }
        }
        tracer.step(Event::Done);
        seen.map(|surface| (surface, held))
    }

    /// How far apart in the scene the stored values are at a distance.
    pub fn step_at(&self, distance: f64) -> f64 {
        self.format.spacing(self.range.depth(distance)) / self.range.slope(distance)
    }
}
