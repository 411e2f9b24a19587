//! Writing a file whole or not at all.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result, refuse};

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Refuses a path that plainly cannot be written, before any work is done for it.
pub fn check_destination(path: &Path) -> Result<()> {
    if !folder_of(path).is_dir() {
        refuse!("{}: there is no folder {}", path.display(), folder_of(path).display());
    }
    if path.exists() && !path.is_file() {
        refuse!("{}: this is a folder or a device; give the name of a file", path.display());
    }
    Ok(())
}

/// Lets `write` fill a temporary file beside `path`, which takes its place only if all went well.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    stage(path, write)?.commit()
}

/// A finished file under a temporary name. Dropping it removes it.
pub struct Staged {
    temporary: tempfile::TempPath,
    path: PathBuf,
}

impl Staged {
    pub fn commit(self) -> Result<()> {
        self.temporary.persist(&self.path).map_err(|failure| Error::from(failure.error).within(self.path.display()))
    }
}

/// The first half of [`write_whole`], for files that must take their places together or not at all.
pub fn stage(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Staged> {
    check_destination(path)?;
    let attempt = || {
        // Replacing a link would leave the file that it leads to as it was.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let make = |name: &Path| std::fs::File::create_new(name);
        let temporary = tempfile::Builder::new().prefix(".rasterlab-").make_in(folder_of(&path), make);
        let refused = |error: std::io::Error| Error::new(format!("cannot write in this folder ({})", error.kind()));
        let mut file = BufWriter::new(temporary.map_err(refused)?);
        write(&mut file)?;
        let file = file.into_inner().map_err(|error| error.into_error())?;
        if let Ok(old) = path.metadata() {
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Staged { temporary: file.into_temp_path(), path })
    };
    attempt().map_err(|error: Error| error.within(path.display()))
}
