//! Finished pixels, and their PNG file.

use std::sync::Arc;

use glam::{DVec2, UVec2};
use png::{BitDepth, ColorType};

use crate::error::{Error, Result};
use crate::figure::{Drawing, Fit, Prim};
use crate::framebuffer::Framebuffer;
use crate::geometry::Rect;
use crate::scene::PNG_KEYWORD;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Channels {
    /// With straight alpha.
    Rgba,
    Rgb,
    /// The high byte first.
    Grey16,
}

/// An image with its top row first.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: UVec2,
    pub(super) channels: Channels,
    pub(super) bytes: Vec<u8>,
}

impl From<&Framebuffer> for Picture {
    fn from(pixels: &Framebuffer) -> Self {
        Self::from_rgba(pixels.size(), pixels.rgba_bytes())
    }
}

impl Picture {
    pub fn from_rgba(size: UVec2, bytes: Vec<u8>) -> Self {
        Self { size, channels: Channels::Rgba, bytes }
    }

    pub fn into_rgba(self) -> Vec<u8> {
        match self.channels {
            Channels::Rgba => self.bytes,
            Channels::Rgb => self.bytes.chunks(3).flat_map(|c| [c[0], c[1], c[2], 255]).collect(),
            Channels::Grey16 => self.bytes.chunks(2).flat_map(|c| [c[0], c[0], c[0], 255]).collect(),
        }
    }

    /// A drawing of nothing but this picture, at one point for each pixel.
    pub fn into_drawing(self) -> Drawing {
        let (size, bytes) = (self.size, self.into_rgba());
        let rows = bytes.as_chunks::<4>().0.chunks(size.x as usize).rev();
        let pixels = Arc::new(Framebuffer::from_colors(size, rows.flatten().copied().collect()));
        let rect = Rect::sized(DVec2::ZERO, size.as_dvec2());
        Drawing { size: rect.size(), prims: vec![Prim::Image { rect, pixels, opacity: 1.0, fit: Fit::Sharp }] }
    }

    /// Each pixel becomes a square of `factor` pixels a side.
    pub fn enlarged(self, factor: usize) -> Self {
        if factor == 1 {
            return self;
        }
        let stride = self.bytes.len() / self.size.y as usize;
        let widened = |row: &[u8]| {
            let pixels = row.chunks(stride / self.size.x as usize);
            pixels.flat_map(|pixel| std::iter::repeat_n(pixel, factor)).flatten().copied().collect::<Vec<u8>>()
        };
        let bytes = self.bytes.chunks(stride).flat_map(|row| widened(row).repeat(factor)).collect();
        Self { size: self.size * factor as u32, channels: self.channels, bytes }
    }

    /// A PNG file, which carries the text of `scene` if one is given.
    pub fn to_png(&self, scene: Option<&str>) -> Result<Vec<u8>> {
        let (color, depth) = match self.channels {
            Channels::Rgba => (ColorType::Rgba, BitDepth::Eight),
            Channels::Rgb => (ColorType::Rgb, BitDepth::Eight),
            Channels::Grey16 => (ColorType::Grayscale, BitDepth::Sixteen),
        };
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.size.x, self.size.y);
        encoder.set_color(color);
        encoder.set_depth(depth);
        // Higher levels take several times as long on a figure, to save a few percent.
        encoder.set_deflate_compression(png::DeflateCompression::Level(3));
        encoder.set_filter(png::Filter::Up);
        if let Some(scene) = scene {
            encoder.add_itxt_chunk(PNG_KEYWORD.to_owned(), scene.to_owned()).map_err(Error::new)?;
        }
        let mut writer = encoder.write_header().map_err(Error::new)?;
        writer.write_image_data(&self.bytes).and_then(|()| writer.finish()).map_err(Error::new)?;
        Ok(file)
    }
}
