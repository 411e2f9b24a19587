//! Writing a file whole or not at all.

use std::io::{BufWriter, Write};
use std::path::Path;

use crate::error::{Error, Result, refuse};

/// Lets `write` fill a temporary file beside `path`, which takes its place only if all went well.
pub fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let attempt = || {
        // Replacing a link would leave the file that it leads to as it was.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if !folder.is_dir() {
            refuse!("there is no folder {}", folder.display());
        }
        let old = path.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            refuse!("this is a folder or a device; give the name of a file");
        }
        let make = |name: &Path| std::fs::File::create_new(name);
        let temporary = tempfile::Builder::new().prefix(".rasterlab-").make_in(folder, make);
        let mut file = BufWriter::new(
            temporary.map_err(|error| Error::new(format!("cannot write in this folder ({})", error.kind())))?,
        );
        write(&mut file)?;
        let file = file.into_inner().map_err(|error| error.into_error())?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.persist(&path).map(drop).map_err(|error| error.error.into())
    };
    attempt().map_err(|error: Error| error.within(path.display()))
}
