//! Paths inside scene files, which are relative to the file.

use std::path::{Component, Path, PathBuf};

/// Where `path`, written in a file in `folder`, leads.
pub fn resolved(folder: &Path, path: &Path) -> PathBuf {
    let mut joined = folder.join(path);
    // A scene that was typed on Windows.
    if !joined.exists() {
        joined = folder.join(path.to_string_lossy().replace('\\', "/"));
    }
    let mut tidy = PathBuf::new();
    for part in joined.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() && !tidy.is_symlink() => drop(tidy.pop()),
            part => tidy.push(part),
        }
    }
    tidy
}

/// How a file in `folder` should name `path`, with forward slashes; nothing if either does not exist.
pub fn relative(folder: &Path, path: &Path) -> Option<String> {
    let real = |folder: &Path| Path::new(".").join(folder).canonicalize().ok();
    let (from, to) = (real(folder)?, real(path.parent()?)?.join(path.file_name()?));
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return Some(to.to_str()?.to_owned());
    }
    let up = from.components().skip(shared).map(|_| Some(".."));
    let down = to.components().skip(shared).map(|part| part.as_os_str().to_str());
    let path = up.chain(down).collect::<Option<Vec<_>>>()?.join("/");
    // Without a dot or a slash it would be taken for a built-in name.
    Some(if path.contains(['.', '/']) { path } else { format!("./{path}") })
}
