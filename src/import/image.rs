//! Images in any common format, whatever their files are called.

use std::fmt;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use glam::{UVec2, Vec3, Vec4, uvec2};
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, Rgb32FImage, RgbaImage};
use rayon::prelude::*;

use super::{Companions, MAX_CARRIED_BYTES, MAX_FILE_BYTES, UserFile, has_contents, read_file};
use crate::algo::texture::{Level, overlaps};
use crate::error::{Error, Result, refuse};
use crate::framebuffer::{Framebuffer, Rgba, color};

const MAX_PIXELS: u64 = 100_000_000;

/// A longer side than this is reduced.
const MAX_SIDE: u32 = 2048;

/// An image that a user brought, with the file that it came from.
pub struct UserImage {
    pub path: PathBuf,
    /// The file as it was, for an exported figure to carry.
    pub bytes: Vec<u8>,
    /// Upright, with row 0 at the bottom.
    pub pixels: Framebuffer,
    /// From an HDR file, the linear light that `pixels` clips. It has the same size.
    pub light: Option<Level>,
    /// What was done to the image that its owner should know.
    pub notice: Option<String>,
}

impl UserImage {
    pub fn open(path: &Path) -> Result<Self> {
        Self::from_bytes(path, read_file(path, MAX_FILE_BYTES)?)
    }

    pub fn from_bytes(path: &Path, bytes: Vec<u8>) -> Result<Self> {
        let image = upright(&bytes).map_err(|error| error.within(path.display()))?;
        let (light, whole) = (image.as_rgb32f().cloned(), encoded(image));
        let from = whole.size();
        let (pixels, notice) = if from.max_element() > MAX_SIDE {
            let scale = f64::from(MAX_SIDE) / f64::from(from.max_element());
            let to = (from.as_dvec2() * scale).round().as_uvec2().max(UVec2::ONE);
            let notice =
                format!("The image was reduced from {} × {} to {} × {} on loading.", from.x, from.y, to.x, to.y);
            (reduced(&whole, to), Some(notice))
        } else {
            (whole, None)
        };
        let light = light.map(|light| light_at(&light, pixels.size()));
        Ok(Self { path: path.to_owned(), bytes, pixels, light, notice })
    }
}

impl UserFile for UserImage {
    fn path(&self) -> &Path {
        &self.path
    }

    fn notices(&self) -> &[String] {
        self.notice.as_slice()
    }

    fn contents(&self) -> Option<(&[u8], &Companions)> {
        static ALONE: Companions = Companions::new();
        (self.bytes.len() <= MAX_CARRIED_BYTES).then_some((&self.bytes, &ALONE))
    }

    fn is_on_disk(&self) -> bool {
        has_contents(&self.path, &self.bytes)
    }
}

impl PartialEq for UserImage {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || (self.path == other.path && self.bytes == other.bytes)
    }
}

impl fmt::Debug for UserImage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}

/// The image at its full size, turned upright.
pub fn decode_image(bytes: &[u8]) -> Result<Framebuffer> {
    upright(bytes).map(encoded)
}

fn upright(bytes: &[u8]) -> Result<DynamicImage> {
    // TGA alone has no signature.
    let known = image::guess_format(bytes).ok();
    let unreadable = |error: ImageError| match (known, error) {
        (Some(format), error) if format.reading_enabled() => {
            Error::new(format!("this {} image cannot be read: {error}", format.extensions_str()[0].to_uppercase()))
        }
        _ => Error::new("this is not a PNG, JPEG, BMP, GIF, TGA, WebP, PPM or HDR image"),
    };
    let format = known.filter(ImageFormat::reading_enabled).unwrap_or(ImageFormat::Tga);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(MAX_PIXELS * 16);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if !(1..=MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        refuse!("the image is {width} × {height}; it must have a pixel, and the limit is 100 megapixels");
    }
    let orientation = decoder.orientation().map_err(unreadable)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    image.apply_orientation(orientation);
    Ok(image)
}

/// HDR files hold linear light; all the others are encoded already.
fn encoded(image: DynamicImage) -> Framebuffer {
    let image = match image {
        DynamicImage::ImageRgb32F(linear) => RgbaImage::from_fn(linear.width(), linear.height(), |x, y| {
            let [r, g, b] = linear.get_pixel(x, y).0.map(color::encode_byte);
            image::Rgba([r, g, b, 255])
        }),
        other => other.into_rgba8(),
    };
    let rows = image.chunks(image.width() as usize * 4).rev();
    let colors = rows.flat_map(|row| row.as_chunks::<4>().0).copied().collect();
    Framebuffer::from_colors(uvec2(image.width(), image.height()), colors)
}

fn light_at(image: &Rgb32FImage, size: UVec2) -> Level {
    /// Far beyond the sun, and yet sums and squares of it stay finite.
    const BRIGHTEST: f32 = 1e12;
    Level::from_fn(size, |texel| {
        let mut sum = Vec3::ZERO;
        for (y, height) in overlaps(texel.y, image.height(), size.y) {
            for (x, width) in overlaps(texel.x, image.width(), size.x) {
                sum += Vec3::from(image.get_pixel(x, image.height() - 1 - y).0.map(|light| light.min(BRIGHTEST)))
                    * width
                    * height;
            }
        }
        sum.extend(1.0)
    })
}

/// Averages linear, premultiplied light. The image crate averages the stored values, which darkens fine detail.
pub fn reduced(image: &Framebuffer, size: UVec2) -> Framebuffer {
    let from = image.size();
    let mean = |index: u32| -> Rgba {
        let mut sum = Vec4::ZERO;
        for (y, height) in overlaps(index / size.x, from.y, size.y) {
            for (x, width) in overlaps(index % size.x, from.x, size.x) {
                let [r, g, b, a] = image.color[(y * from.x + x) as usize];
                let light = Vec4::new(color::decode_byte(r), color::decode_byte(g), color::decode_byte(b), 1.0);
                sum += light * (f32::from(a) / 255.0 * width * height);
            }
        }
        let [r, g, b] = (sum.truncate() / sum.w.max(f32::MIN_POSITIVE)).to_array().map(color::encode_byte);
        [r, g, b, (sum.w * 255.0).round() as u8]
    };
    Framebuffer::from_colors(size, (0..size.element_product()).into_par_iter().map(mean).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
        let mut bytes = Cursor::new(Vec::new());
        image.into().write_to(&mut bytes, format).unwrap();
        bytes.into_inner()
    }

    #[test]
    fn lossless_formats_are_known_by_their_contents_and_stand_upright() {
        let red_over_blue = image::RgbImage::from_raw(1, 2, vec![255, 0, 0, 0, 0, 255]).unwrap();
        use ImageFormat::*;
        for format in [Png, Bmp, Gif, Tga, WebP, Pnm] {
            let pixels = decode_image(&file(red_over_blue.clone(), format)).unwrap();
            assert_eq!(pixels.color, [[0, 0, 255, 255], [255, 0, 0, 255]], "{format:?}");
        }
    }

    #[test]
    fn a_photo_taken_sideways_is_turned_upright() {
        use image::ImageEncoder;
        // One EXIF entry: orientation 6, "turn a quarter clockwise".
        let exif = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
        let (mut jpeg, white_on_the_left) = (Vec::new(), [[255u8; 8], [0; 8]].concat().repeat(8));
        let mut encoder = image::codecs::jpeg::JpegEncoder::new(&mut jpeg);
        encoder.set_exif_metadata(exif.to_vec()).unwrap();
        encoder.write_image(&white_on_the_left, 16, 8, image::ExtendedColorType::L8).unwrap();
        let pixels = decode_image(&jpeg).unwrap();
        assert!(pixels.size() == uvec2(8, 16) && pixels.color[0][0] < 9 && pixels.color[127][0] > 246);
    }

    #[test]
    fn hdr_light_is_encoded() {
        let half = image::Rgb32FImage::from_pixel(1, 1, image::Rgb([0.5; 3]));
        assert_eq!(decode_image(&file(half, ImageFormat::Hdr)).unwrap().color, [[188, 188, 188, 255]]);
    }

    #[test]
    fn hdr_light_is_kept_beyond_white() {
        let bright_over_dim = Rgb32FImage::from_fn(1, 2, |_, y| image::Rgb([[64.0, 0.25][y as usize]; 3]));
        let image = UserImage::from_bytes(Path::new("a.hdr"), file(bright_over_dim, ImageFormat::Hdr)).unwrap();
        assert_eq!(image.light.unwrap().texels, [0.25, 64.0].map(|light| Vec3::splat(light).extend(1.0)));
    }

    #[test]
    fn a_large_image_is_reduced_in_linear_light_with_a_notice() {
        let stripes = image::GrayImage::from_fn(4096, 2, |x, _| image::Luma([(x % 2 * 255) as u8]));
        let image = UserImage::from_bytes(Path::new("wide.png"), file(stripes, ImageFormat::Png)).unwrap();
        assert_eq!((image.pixels.size(), image.pixels.color[7]), (uvec2(2048, 1), [188, 188, 188, 255]));
        assert!(image.notice.unwrap().contains("4096 × 2"));
    }

    #[test]
    fn a_vast_image_is_refused_by_its_header() {
        assert!(decode_image(b"P6 20000 20000 255 ").unwrap_err().to_string().contains("100 megapixels"));
        assert!(decode_image(b"just some words, not a picture").unwrap_err().to_string().contains("not a PNG"));
    }
}
