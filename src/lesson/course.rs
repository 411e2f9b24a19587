//! Where lessons come from: the binary, a teacher's file, or a folder of them.

use std::path::{Path, PathBuf};

use super::{Lesson, parse};
use crate::error::{Error, Result, refuse, same_name};
use crate::import;
use crate::topics::TOPICS;

#[derive(rust_embed::Embed)]
#[folder = "lessons"]
struct BuiltIn;

/// The lesson on using the app.
pub const WELCOME: &str = "welcome";

/// The file in a folder that states the order of its lessons.
pub const CONTENTS: &str = "course.toml";

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// A topic's id, or [`WELCOME`].
    BuiltIn(&'static str),
    File(PathBuf),
}

impl Origin {
    pub fn built_in(name: &str) -> Option<Self> {
        built_in_ids().find(|id| same_name(id, name)).map(Self::BuiltIn)
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Self::BuiltIn(id) => format!("{id}.md"),
            Self::File(path) => path.display().to_string(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    /// Where the files that it names are.
    pub fn folder(&self) -> Option<&Path> {
        self.path()?.parent()
    }

    /// Found without running its scenes.
    pub fn title(&self) -> String {
        parse::title(&self.text().unwrap_or_default(), self)
    }

    fn text(&self) -> Result<String> {
        match self {
            Self::BuiltIn(_) => {
                import::decode_text(&BuiltIn::get(&self.name()).map(|file| file.data).unwrap_or_default())
            }
            Self::File(path) => read_text(path),
        }
    }

    pub fn read(&self) -> Result<Lesson> {
        Ok(parse::lesson(&self.text()?, self))
    }
}

fn built_in_ids() -> impl Iterator<Item = &'static str> {
    let ids = [WELCOME].into_iter().chain(TOPICS.iter().map(|topic| topic.about().id));
    ids.filter(|id| BuiltIn::get(&format!("{id}.md")).is_some())
}

fn read_text(path: &Path) -> Result<String> {
    let bytes = import::read_file(path, import::MAX_TEXT_BYTES)?;
    import::decode_text(&bytes).map_err(|error| error.within(path.display()))
}

fn is_markdown(path: &Path) -> bool {
    matches!(import::extension(path).as_str(), "md" | "markdown")
}

/// Lessons in order. A single file is a course of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Course {
    pub title: String,
    pub lessons: Vec<Origin>,
}

#[derive(Default, serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    title: Option<String>,
    lessons: Option<Vec<toml::Spanned<String>>>,
}

impl Course {
    pub fn built_in() -> Self {
        Self { title: "Lessons".to_owned(), lessons: built_in_ids().map(Origin::BuiltIn).collect() }
    }

    /// Whether `path` is meant as a lesson or a course, rather than as a scene or an image.
    pub fn is_at(path: &Path) -> bool {
        path.is_dir() || is_markdown(path) || path.ends_with(CONTENTS)
    }

    /// A file, a folder, or the id of a built-in lesson.
    pub fn find(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy();
        match Origin::built_in(&name) {
            Some(origin) if !path.is_file() => Ok(Self { title: String::new(), lessons: vec![origin] }),
            None if !path.exists() && !name.contains(['.', '/', '\\']) => {
                Err(Error::unknown("lesson", &name, built_in_ids()))
            }
            _ => Self::open(path),
        }
    }

    pub fn open(path: &Path) -> Result<Self> {
        if path.is_dir() {
            return Self::in_folder(path);
        }
        read_text(path)?;
        match path.parent() {
            Some(folder) if path.ends_with(CONTENTS) => Self::in_folder(&Path::new(".").join(folder)),
            _ => Ok(Self { title: String::new(), lessons: vec![Origin::File(path.to_owned())] }),
        }
    }

    fn in_folder(folder: &Path) -> Result<Self> {
        let file = folder.join(CONTENTS);
        let text = if file.exists() { read_text(&file)? } else { String::new() };
        let at = |offset: usize, error: Error| {
            error.within(format_args!("{}: line {}", file.display(), crate::scene::line_at(&text, offset)))
        };
        let contents: Contents = toml::from_str(&text)
            .map_err(|error| at(error.span().map_or(0, |span| span.start), Error::new(error.message())))?;
        let files = markdown_files(folder)?;
        let listed = |name: &toml::Spanned<String>| {
            let own = [name.to_string(), format!("{name}.md")].map(|name| folder.join(name));
            let own = own.into_iter().find(|path| path.is_file()).map(Origin::File);
            own.or_else(|| Origin::built_in(name.get_ref())).ok_or_else(|| {
                let known = files.iter().filter_map(|path| path.file_name()?.to_str());
                at(
                    name.span().start,
                    Error::unknown("lesson", name.get_ref(), known.chain(built_in_ids().map(|id| id as &str))),
                )
            })
        };
        let lessons: Vec<Origin> = match &contents.lessons {
            Some(names) => {
                let found: Vec<_> = names.iter().map(listed).collect();
                let faults: Vec<_> = found.iter().filter_map(|one| Some(one.as_ref().err()?.to_string())).collect();
                if !faults.is_empty() {
                    refuse!("{}", faults.join("\n"));
                }
                found.into_iter().flatten().collect()
            }
            None => files.iter().cloned().map(Origin::File).collect(),
        };
        if lessons.is_empty() {
            refuse!("{}: there is no lesson here; a course is a folder of .md files", folder.display());
        }
        let name = || Some(folder.canonicalize().ok()?.file_name()?.to_string_lossy().into_owned());
        Ok(Self { title: contents.title.or_else(name).unwrap_or_default(), lessons })
    }
}

/// In natural order, without the hidden files that editors leave, and without a README.
fn markdown_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder).map_err(|error| Error::new(error).within(folder.display()))?;
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_lesson =
        |path: &PathBuf| path.is_file() && is_markdown(path) && !stem(path).starts_with('.') && stem(path) != "readme";
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_lesson).collect();
    files.sort_by_cached_key(|path| (padded(&stem(path)), path.clone()));
    Ok(files)
}

/// `name` with zeros before each number in it, so that `week2` sorts before `week10`.
fn padded(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(String::from_iter);
    runs.map(|run| if run.starts_with(|c: char| c.is_ascii_digit()) { format!("{run:0>20}") } else { run }).collect()
}
