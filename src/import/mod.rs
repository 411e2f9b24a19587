//! Users' files, read as people save them, with every limit checked before the memory is taken.

mod answer;
mod image;
mod model;
mod text;
mod user_file;

pub use answer::{AnswerFile, Items, Listing, TypedPoint, read_points};
pub use image::{UserImage, decode_image, reduced};
pub use model::{UserModel, is_model};
pub use text::{MAX_TEXT_BYTES, decode_text};
use user_file::has_contents;
pub use user_file::{Companions, MAX_CARRIED_BYTES, Medium, UserFile};

use std::io::Read;
use std::path::Path;

use crate::error::{Error, Result, refuse};

/// The largest file of any kind: room for a 100-megapixel photo that is not compressed.
pub const MAX_FILE_BYTES: u64 = 1 << 30;

/// The contents of a file of at most `limit` bytes. Errors name the file.
pub fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let read = || -> Result<Vec<u8>> {
        let about = std::fs::metadata(path).map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => Error::new("there is no such file"),
            _ => error.into(),
        })?;
        // A device or a pipe might never end.
        if !about.is_file() {
            refuse!("this is {}, and a file is needed", if about.is_dir() { "a folder" } else { "a device or a pipe" });
        }
        if about.len() > limit {
            refuse!(
                "the file has {:.1} MB, and the limit is {} MB",
                about.len() as f64 / f64::from(1 << 20),
                limit >> 20
            );
        }
        let mut bytes = Vec::with_capacity(about.len() as usize);
        std::fs::File::open(path)?.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| error.within(path.display()))
}

/// The extension in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
