//! The files that a model names: materials, buffers and textures. They are on the disk or came inside a scene, and
//! are never fetched from a network.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::words::quoted;
use crate::error::{Error, Result, refuse};
use crate::framebuffer::Framebuffer;
use crate::import::{Companions, MAX_CARRIED_BYTES, MAX_FILE_BYTES, UserImage, read_file};

const MAX_FILES: usize = 1000;
const MAX_NOTICES: usize = 8;

/// In all of one model's textures.
const MAX_TEXELS: usize = 100_000_000;

#[derive(Default)]
pub struct Beside {
    /// Where to look, unless the files were carried.
    folder: Option<PathBuf>,
    carried: Companions,
    files_sought: usize,
    bytes_read: u64,
    textures: HashMap<String, Option<Arc<Framebuffer>>>,
    texels: usize,
    /// The files that proved to be what the model said that they were, until there are too many bytes to carry.
    pub kept: Companions,
    pub kept_size: usize,
    pub digest: u64,
    /// Each is a clause with no full stop.
    pub notices: Vec<String>,
}

impl Beside {
    pub fn on_disk(model: &Path) -> Self {
        Self { folder: Some(model.parent().unwrap_or(Path::new("")).to_owned()), ..Self::default() }
    }

    pub fn carried(carried: Companions) -> Self {
        Self { carried, ..Self::default() }
    }

    pub fn notice(&mut self, notice: impl ToString) {
        let notice = if self.notices.len() < MAX_NOTICES { notice.to_string() } else { "more was left out".into() };
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    /// Nothing if there is no such file.
    pub fn read(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        self.files_sought += 1;
        if self.files_sought > MAX_FILES || self.bytes_read > MAX_FILE_BYTES {
            refuse!("a model may name at most {MAX_FILES} other files, of {} MB in all", MAX_FILE_BYTES >> 20);
        }
        let bytes = match &self.folder {
            Some(folder) => find(folder, name).map(|path| read_file(&path, MAX_FILE_BYTES)).transpose()?,
            None => self.carried.get(name).cloned(),
        };
        self.bytes_read += bytes.as_ref().map_or(0, Vec::len) as u64;
        Ok(bytes)
    }

    /// Counts a file as part of the model, to be carried with it.
    pub fn keep(&mut self, name: &str, bytes: &[u8]) {
        if !self.kept.contains_key(name) {
            self.digest = super::digest((self.digest, name, bytes));
            self.kept_size += bytes.len();
            if self.kept_size <= MAX_CARRIED_BYTES {
                self.kept.insert(name.to_owned(), bytes.to_vec());
            }
        }
    }

    /// The image that goes by `name`: a file, unless its bytes are `inside` the model. A failure is only a notice.
    pub fn texture(&mut self, name: &str, inside: Option<&[u8]>) -> Option<Arc<Framebuffer>> {
        if let Some(known) = self.textures.get(name) {
            return known.clone();
        }
        let texture = self.decode(name, inside).map_err(|why| self.notice(format!("{why}, so a plain colour is used")));
        self.textures.insert(name.to_owned(), texture.clone().ok());
        texture.ok()
    }

    fn decode(&mut self, name: &str, inside: Option<&[u8]>) -> Result<Arc<Framebuffer>> {
        if self.texels > MAX_TEXELS {
            refuse!("the textures pass the limit of 100 megapixels in all");
        }
        let bytes = inside.map_or_else(|| self.read(name), |bytes| Ok(Some(bytes.to_vec())))?;
        let bytes = bytes.ok_or_else(|| Error::new(format!("the texture {} was not found", quoted(name))))?;
        let image = UserImage::from_bytes(Path::new(name), bytes)?;
        if inside.is_none() {
            self.keep(name, &image.bytes);
        }
        if image.notice.is_some() {
            self.notice("large textures were reduced to fit");
        }
        self.texels += image.pixels.color.len();
        Ok(Arc::new(image.pixels))
    }
}

/// The file that a model in `folder` means by `name`, which may have been written on another machine: with
/// backslashes, in another letter case, or with folders that are not here.
pub fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let name = name.replace('\\', "/");
    let in_any_case = |folder: PathBuf, part: &str| {
        let is_it =
            |entry: &std::fs::DirEntry| entry.file_name().to_string_lossy().to_lowercase() == part.to_lowercase();
        let sought = || Path::new(".").join(&folder).read_dir().ok()?.flatten().filter(is_it).map(|e| e.path()).min();
        Some(folder.join(part)).filter(|path| path.exists()).or_else(sought)
    };
    let parts: Vec<&str> = name.split('/').filter(|part| !part.is_empty()).collect();
    // On Windows, a path that begins with two slashes is on the network.
    let as_written = (!name.starts_with("//")).then(|| folder.join(&name));
    let tails = (parts.len().saturating_sub(8)..parts.len())
        .filter_map(|first| parts[first..].iter().copied().try_fold(folder.to_owned(), in_any_case));
    as_written.into_iter().chain(tails).find(|path| path.is_file())
}
