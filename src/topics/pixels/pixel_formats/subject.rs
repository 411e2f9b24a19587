//! The built-in pictures. Each has a top, a left, a red and a blue, so that any misreading shows.

use crate::framebuffer::{Framebuffer, Rgba};
use crate::topics::pictures::{Painted, Picture};
use crate::topics::prelude::*;

choice!(Subject {
    /// A house with a red roof, plain enough to be known at 7 × 5 pixels.
    House = "house", "House";
    /// A balloon over a lake at sunset.
    Scene = "scene", "Sunset";
    /// Red is x, green is y and blue is 200, so the bytes say which pixel they belong to.
    Coordinates = "coordinates", "Coordinates";
});

impl Painted for Subject {
    fn paint(self, size: UVec2) -> Framebuffer {
        let color_at: fn(UVec2, UVec2) -> Rgba = match self {
            Self::House => |pixel, size| house((pixel.as_dvec2() + 0.5) / size.as_dvec2()),
            Self::Scene => return Picture::Scene.paint(size),
            Self::Coordinates => |pixel, _| [pixel.x as u8, pixel.y as u8, 200, 255],
        };
        let pixels = (0..size.y).flat_map(|y| (0..size.x).map(move |x| color_at(uvec2(x, y), size)));
        Framebuffer::from_colors(size, pixels.collect())
    }
}

/// The colour at `p`, in the unit square.
fn house(p: DVec2) -> Rgba {
    let aside = (p.x - 0.357).abs();
    let shade = |from: f64, by: f64| (from + by * p.y).round() as u8;
    match p.y {
        ..0.2 => [shade(50.0, 200.0), shade(140.0, 200.0), 70, 255],
        ..0.45 if aside < 0.05 => color::rgb(0x6e4023),
        0.35..0.48 if (aside - 0.135).abs() < 0.04 => color::rgb(0x28508c),
        ..0.6 if aside < 0.22 => color::rgb(0xf5ebd2),
        0.6.. if aside < 1.1 * (0.97 - p.y) => color::rgb(0xc8322d),
        _ if ((p - dvec2(0.87, 0.84)) * dvec2(1.5, 1.0)).length() < 0.12 => color::rgb(0xffdc46),
        _ => [shade(200.0, -130.0), shade(235.0, -80.0), 250, 255],
    }
}
