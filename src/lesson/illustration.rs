//! The images that a lesson shows.

use std::path::Path;

use resvg::{tiny_skia, usvg};

use crate::error::{Error, Result};
use crate::framebuffer::Framebuffer;
use crate::import::{self, UserImage};
use crate::text::Font;

/// The longer side of an SVG once it is pixels: sharp across a printed page.
const SVG_SIDE: f32 = 1400.0;

pub fn open(path: &Path) -> Result<Framebuffer> {
    if import::extension(path) != "svg" {
        return Ok(UserImage::open(path)?.pixels);
    }
    let bytes = import::read_file(path, import::MAX_TEXT_BYTES)?;
    paint_svg(&bytes).map_err(|error| error.within(path.display()))
}

fn paint_svg(bytes: &[u8]) -> Result<Framebuffer> {
    let mut options = usvg::Options::default();
    // It gets our font, and none of the files that it may name.
    options.fontdb_mut().load_font_data(Font::Regular.bytes().to_vec());
    options.fontdb_mut().set_serif_family("Inter");
    options.image_href_resolver.resolve_string = Box::new(|_, _| None);
    let tree = usvg::Tree::from_data(bytes, &options).map_err(Error::new)?;
    let scale = SVG_SIDE / tree.size().width().max(tree.size().height());
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * scale).ceil() as u32);
    let mut pixmap = tiny_skia::Pixmap::new(width, height).ok_or_else(|| Error::new("this picture has no size"))?;
    pixmap.fill(tiny_skia::Color::WHITE);
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    let rows = pixmap.data().as_chunks::<4>().0.chunks(width as usize).rev();
    Ok(Framebuffer::from_colors([width, height].into(), rows.flatten().copied().collect()))
}
