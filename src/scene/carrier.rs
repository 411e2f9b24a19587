//! Scenes that travel inside exported pictures. Files are told apart by their contents, not their names.

use std::io::Cursor;

use crate::error::{Error, Result, refuse};
use crate::import::{MAX_TEXT_BYTES, decode_text};

/// The keyword of the PNG's iTXt chunk.
pub const PNG_KEYWORD: &str = "rasterlab:scene";

const SVG_NAMESPACE: &str = "urn:rasterlab:scene";

/// Room for a scene's text and for a 16 MB image and model on each side of a comparison, in base64.
const MAX_CARRIED_TEXT: usize = 100 << 20;

const NO_SCENE: &str = "this picture carries no scene; only a PNG or SVG that rasterlab exported does";

/// The element that carries a scene in an SVG file, given the scene's text escaped for XML.
pub fn svg_metadata(escaped: &str) -> String {
    format!("<metadata><scene xmlns=\"{SVG_NAMESPACE}\" xml:space=\"preserve\">{escaped}</scene></metadata>")
}

/// The TOML of the scene that a file is, or carries.
pub fn scene_text(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"\x89PNG") {
        return from_png(bytes);
    }
    if bytes.starts_with(b"%PDF") {
        refuse!("a PDF carries no scene; open the scene's .toml file, or a PNG or SVG that rasterlab exported");
    }
    let head = &bytes[..bytes.len().min(64)];
    let is_xml = head.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<');
    let carries_files =
        || bytes.len() <= MAX_CARRIED_TEXT && bytes.windows(7).take(MAX_TEXT_BYTES as usize).any(|w| w == b"[files]");
    if bytes.len() as u64 > MAX_TEXT_BYTES && !is_xml && !carries_files() {
        refuse!("the file is too large: the limit for a scene is 16 MB of text");
    }
    let text = decode_text(bytes)
        .map_err(|error| if image::guess_format(bytes).is_ok() { Error::new(NO_SCENE) } else { error })?;
    if is_xml { from_svg(&text) } else { Ok(text) }
}

fn from_png(bytes: &[u8]) -> Result<String> {
    let damaged = |error| Error::new(format!("this PNG is damaged: {error}"));
    let reader = png::Decoder::new(Cursor::new(bytes)).read_info().map_err(damaged)?;
    let chunk = reader.info().utf8_text.iter().find(|chunk| chunk.keyword == PNG_KEYWORD);
    let mut chunk = chunk.ok_or_else(|| Error::new(NO_SCENE))?.clone();
    chunk.decompress_text_with_limit(MAX_CARRIED_TEXT).map_err(damaged)?;
    chunk.get_text().map_err(damaged)
}

fn from_svg(text: &str) -> Result<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(text, options);
    let document = document.map_err(|error| Error::new(format!("this SVG is damaged: {error}")))?;
    let scene = document.descendants().find(|node| node.has_tag_name((SVG_NAMESPACE, "scene")));
    scene.and_then(|node| node.text()).map(str::to_owned).ok_or_else(|| Error::new(NO_SCENE))
}

/// Whether a file is a PNG with a scene inside, sound or not.
pub fn carries_scene(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG") && from_png(bytes).is_ok()
}
