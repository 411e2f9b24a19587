//! An endless floor, seen from one unit above it, and the
//! part of its texture that each pixel covers.

use glam::{DVec2, UVec2, dvec2};

/// Vertical, in degrees.
const FIELD_OF_VIEW: f64 = 50.0;

/// The parallelogram of texture under one pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Footprint {
    pub uv: DVec2,
    /// How far a step of one pixel to the right moves,
    /// in texels of level 0.
    pub dx: DVec2,
    /// The same for a step up.
    pub dy: DVec2,
}

#[derive(Clone, Copy, Debug)]
pub struct Floor {
    pub resolution: UVec2,
    /// In pixels.
    focal_length: f64,
    sin_tilt: f64,
    cos_tilt: f64,
    texture_size: DVec2,
    texels_per_unit: f64,
}

/// Every point of a screen row is at the same depth,
/// so only u and its slope up the screen vary along it.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub depth: f64,
    pub v: f64,
    /// The x at which u is 0.
    pub middle: f64,
    pub du_dx: f64,
    /// In texels: the footprint's width and height, and how
    /// much more it leans for each pixel from the middle.
    pub width: f64,
    pub height: f64,
    pub lean: f64,
}

impl Floor {
    /// The camera looks `tilt` degrees down, and the texture's
    /// longer side covers `tile_size` units.
    pub fn new(resolution: UVec2, tilt: f64, texture_size: UVec2, tile_size: f64) -> Self {
        let (sin_tilt, cos_tilt) = tilt.to_radians().sin_cos();
        let focal_length = f64::from(resolution.y) / 2.0 / (FIELD_OF_VIEW / 2.0).to_radians().tan();
        let texture_size = texture_size.as_dvec2();
        let texels_per_unit = texture_size.max_element() / tile_size;
        Self { resolution, focal_length, sin_tilt, cos_tilt, texture_size, texels_per_unit }
    }

    /// How many rows of pixels lie wholly below the horizon.
    pub fn rows(&self) -> u32 {
        let above_middle = self.focal_length * self.sin_tilt / self.cos_tilt;
        let horizon = f64::from(self.resolution.y) / 2.0 + above_middle;
        ((horizon - 0.01) as u32).min(self.resolution.y)
    }

    /// The floor at height `y`, which is below the horizon.
    pub fn row(&self, y: f64) -> Row {
        let center = self.resolution.as_dvec2() / 2.0;
        let up = (y - center.y) / self.focal_length;
        // For each unit of depth, the ray goes this far.
        let forward = self.cos_tilt + up * self.sin_tilt;
        let down = self.sin_tilt - up * self.cos_tilt;

        let depth = 1.0 / down;
        let width = self.texels_per_unit * depth / self.focal_length;
        Row {
            depth,
            v: self.texels_per_unit * depth * forward / self.texture_size.y,
            middle: center.x,
            du_dx: width / self.texture_size.x,
            width,
            height: width * depth,
            lean: width * depth * self.cos_tilt / self.focal_length,
        }
    }

    /// Nothing for a pixel of the sky.
    pub fn footprint(&self, pixel: UVec2) -> Option<Footprint> {
        let center = pixel.as_dvec2() + 0.5;
        (pixel.y < self.rows()).then(|| self.row(center.y).footprint(center.x))
    }
}

impl Row {
    pub fn uv(&self, x: f64) -> DVec2 {
        dvec2((x - self.middle) * self.du_dx, self.v)
    }

    pub fn footprint(&self, x: f64) -> Footprint {
        // The texture repeats, so whole tiles do not matter.
        let uv = self.uv(x).fract_gl();
        let dy = dvec2((x - self.middle) * self.lean, self.height);
        Footprint { uv, dx: dvec2(self.width, 0.0), dy }
    }
}
