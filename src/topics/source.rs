//! The Rust that reported a step: the very text that was compiled.

use std::borrow::Cow;
use std::panic::Location;

#[derive(rust_embed::Embed)]
#[folder = "src/algo"]
struct Textbook;

#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// Such as `algo/lines/dda.rs`.
    pub file: String,
    /// From 1.
    pub line: usize,
}

impl Source {
    pub fn at(place: &Location) -> Self {
        let file = place.file().replace('\\', "/");
        Self { file: file.rsplit("src/").next().unwrap_or_default().to_owned(), line: place.line() as usize }
    }

    /// The whole file; nothing if the step was reported from outside `algo/`.
    pub fn text(&self) -> Option<&'static str> {
        match Textbook::get(self.file.strip_prefix("algo/")?)?.data {
            Cow::Borrowed(bytes) => std::str::from_utf8(bytes).ok(),
            Cow::Owned(_) => None,
        }
    }
}
