//! Models in any common format, whatever their files are called.
//!
//! Each format's reader fills a [`Draft`], which checks the limits and becomes the [`Model`].

mod beside;
mod draft;
mod gltf;
mod mtl;
mod obj;
mod ply;
mod scalar;
mod stl;
#[cfg(test)]
mod tests;

mod vertices;
mod words;

use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::text::decode_characters;
use super::{Companions, MAX_CARRIED_BYTES, MAX_FILE_BYTES, Medium, UserFile, extension, has_contents, read_file};
use crate::error::{Error, Result, refuse};
use crate::mesh::Model;
use beside::Beside;
use draft::Draft;

const NOT_A_MODEL: &str = "this is not an OBJ, STL, PLY, glTF or GLB model";

/// A model that a user brought, with the files that it came from.
pub struct UserModel {
    pub path: PathBuf,
    pub model: Arc<Model>,
    /// The files as they were, if they are small enough for an exported figure to carry.
    files: Option<(Vec<u8>, Companions)>,
    /// A hash of all the files, so that comparing two models costs nothing.
    digest: u64,
    notices: Vec<String>,
}

impl UserModel {
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(path, read_file(path, MAX_FILE_BYTES)?, Beside::on_disk(path))
    }

    /// A model that came inside a scene. Nothing is read from the disk.
    pub fn from_bytes(path: &Path, bytes: Vec<u8>, companions: Companions) -> Result<Self> {
        Self::read(path, bytes, Beside::carried(companions))
    }

    fn read(path: &Path, bytes: Vec<u8>, mut beside: Beside) -> Result<Self> {
        let (draft, own_digest) = rayon::join(|| parse(&bytes, &extension(path), &mut beside), || digest(&bytes));
        let bytes = (bytes.len() + beside.kept_size <= MAX_CARRIED_BYTES).then_some(bytes);
        let model = draft.and_then(Draft::finish).map_err(|error| error.within(path.display()))?;
        let name = path.file_name().unwrap_or_default().display();
        Ok(Self {
            path: path.to_owned(),
            model: Arc::new(model),
            files: bytes.map(|bytes| (bytes, beside.kept)),
            digest: own_digest ^ beside.digest,
            notices: beside.notices.iter().map(|notice| format!("{name}: {notice}.")).collect(),
        })
    }
}

impl UserFile for UserModel {
    fn path(&self) -> &Path {
        &self.path
    }

    fn notices(&self) -> &[String] {
        &self.notices
    }

    fn contents(&self) -> Option<(&[u8], &Companions)> {
        self.files.as_ref().map(|(bytes, companions)| (bytes.as_slice(), companions))
    }

    fn is_on_disk(&self) -> bool {
        let Some((bytes, companions)) = &self.files else { return self.path.is_file() };
        let folder = self.path.parent().unwrap_or(Path::new(""));
        has_contents(&self.path, bytes)
            && companions
                .iter()
                .all(|(name, bytes)| beside::find(folder, name).is_some_and(|path| has_contents(&path, bytes)))
    }
}

impl PartialEq for UserModel {
    fn eq(&self, other: &Self) -> bool {
        self.digest == other.digest && self.path == other.path
    }
}

impl fmt::Debug for UserModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}

fn digest(contents: impl std::hash::Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(contents)
}

/// Whether a file is meant as a model, sound or not, by its name or else by its contents.
pub fn is_model(path: &Path) -> bool {
    let by_contents = |bytes: Vec<u8>| {
        let is_text_model = |text: &str| {
            ply::is_ply(text.as_bytes())
                || (stl::is_text(text) && text.contains("vertex"))
                || (gltf::is_json(text) && text.contains("\"asset\""))
                || (obj::has_statement(text, "v") && obj::has_statement(text, "f"))
        };
        gltf::is_glb(&bytes)
            || ply::is_ply(&bytes)
            || stl::is_binary(&bytes)
            || decode_characters(&bytes).is_ok_and(|text| is_text_model(&text))
    };
    Medium::Model.endings().contains(&extension(path).as_str())
        || read_file(path, MAX_FILE_BYTES).is_ok_and(by_contents)
}

/// The contents decide the format. The extension only chooses what to say about a file that is none of them.
fn parse(bytes: &[u8], extension: &str, beside: &mut Beside) -> Result<Draft> {
    if gltf::is_glb(bytes) {
        return gltf::read_glb(bytes, beside);
    }
    if ply::is_ply(bytes) {
        return ply::read(bytes, beside);
    }
    if stl::is_binary(bytes) {
        return stl::read_binary(bytes, beside);
    }
    let text = match decode_characters(bytes) {
        Ok(text) => text,
        Err(_) if extension == "stl" && image::guess_format(bytes).is_err() => return stl::read_binary(bytes, beside),
        Err(_) => refuse!("{NOT_A_MODEL}"),
    };
    // Old DOS programs end a file with Ctrl-Z.
    match text.trim_end_matches('\x1a') {
        text if text.trim().is_empty() => Err(Error::new("the file is empty")),
        text if ply::is_ply(text.as_bytes()) => ply::read(text.as_bytes(), beside),
        text if gltf::is_json(text) => gltf::read(text, None, beside),
        text if stl::is_text(text) => stl::read_text(text),
        text if extension == "obj" || obj::has_statement(text, "v") => obj::read(text, beside),
        _ => refuse!("{NOT_A_MODEL}"),
    }
}
