//! What users' images and models have in common: how they are chosen, named in scenes, and carried in figures.

use std::collections::BTreeMap;
use std::path::Path;

use super::read_file;

/// The most of one image or model that is carried inside a scene.
pub const MAX_CARRIED_BYTES: usize = 16 << 20;

/// The files that another one names, by those names.
pub type Companions = BTreeMap<String, Vec<u8>>;

/// A kind of file that a parameter can take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Image,
    Model,
}

impl Medium {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Image => "image",
            Self::Model => "model",
        }
    }

    pub fn with_article(self) -> &'static str {
        match self {
            Self::Image => "an image",
            Self::Model => "a model",
        }
    }

    pub fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Image => &["png", "jpg", "jpeg", "bmp", "gif", "tga", "webp", "ppm", "pgm", "pnm", "hdr"],
            Self::Model => &["obj", "stl", "ply", "gltf", "glb"],
        }
    }

    /// The topic that shows such a file when no other is asked for.
    pub fn home(self) -> &'static str {
        match self {
            Self::Image => "mipmap",
            Self::Model => "pipeline",
        }
    }
}

/// An image or a model that a user brought.
pub trait UserFile {
    fn path(&self) -> &Path;

    /// What was done to it that its owner should know.
    fn notices(&self) -> &[String];

    /// The file and its companions as they were, unless they are too large to carry.
    fn contents(&self) -> Option<(&[u8], &Companions)>;

    /// Whether its path alone would bring it back.
    fn is_on_disk(&self) -> bool;

    fn name(&self) -> String {
        self.path().file_name().unwrap_or_default().display().to_string()
    }
}

pub(super) fn has_contents(path: &Path, bytes: &[u8]) -> bool {
    read_file(path, bytes.len() as u64).is_ok_and(|found| found == bytes)
}
