//! The scene file: reading it as people write it, and writing all of it.

use std::fmt::Write;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use toml::de::{DeTable, DeValue};

use super::{Scene, carrier, paths};
use crate::error::{Error, Result, find_named, refuse, same_name};
use crate::figure::View;
use crate::import::{self, Medium, UserFile};
use crate::params::{Spec, Value};
use crate::topics;

/// The format that is written. Files of every earlier one must stay readable.
const FORMAT: i64 = 1;

const KEYS: [&str; 8] = ["format", "topic", "preset", "step", "params", "compare", "view", "files"];

/// How a scene that is written refers to the user's images and models.
#[derive(Clone, Copy)]
pub enum Files<'a> {
    /// By the paths that they were opened with.
    Named,
    /// By paths from this folder. One that is not on the disk, having come inside a figure, is carried.
    Beside(&'a Path),
    /// Carried inside, so that the file can be mailed.
    Carried,
}

/// A scene, and what its reader should be told about it.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub scene: Scene,
    pub warnings: Vec<String>,
}

impl Scene {
    /// Opens a scene file, or a PNG or SVG that carries a scene.
    pub fn open(path: &Path) -> Result<Loaded> {
        let bytes = import::read_file(path, import::MAX_FILE_BYTES)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        carrier::scene_text(&bytes)
            .and_then(|text| Self::from_toml(&text, folder))
            .map_err(|error| error.within(path.display()))
    }

    /// Reads the text of a scene file that is in `folder`.
    pub fn from_toml(text: &str, folder: &Path) -> Result<Loaded> {
        // Word processors curl quotes and put in spaces that do not break.
        let retyped = text.replace(['“', '”'], "\"").replace(['‘', '’'], "'").replace('\u{a0}', " ").replace('−', "-");
        let text = if retyped != text && text.parse::<toml::Table>().is_err() { &retyped } else { text };
        let table: toml::Table = text.parse().map_err(|error: toml::de::Error| {
            let line = error.span().map_or(1, |span| line_at(text, span.start));
            let quoted: String = text.lines().nth(line - 1).unwrap_or_default().trim().chars().take(60).collect();
            let cause = if quoted.contains('\\') {
                "write a path with / or in 'single quotes'"
            } else {
                error.message().trim()
            };
            Error::new(format!("line {line}: this is not valid TOML ({cause}): {quoted}"))
        })?;
        Reader { text, table: &table, folder }.read()
    }

    pub fn to_toml(&self, files: Files) -> String {
        let mut text = format!("format = {FORMAT}\ntopic = \"{}\"\n", self.id());
        let mut carried = String::new();
        // Writing to a string cannot fail.
        let _ = self.preset.map(|preset| writeln!(text, "preset = \"{preset}\""));
        let _ = self.step.map(|step| writeln!(text, "step = {step}"));
        for (section, values) in [("params", Some(&self.values)), ("compare", self.unlinked.as_ref())] {
            let Some(values) = values else { continue };
            let _ = writeln!(text, "\n[{section}]");
            for (name, mut value) in values.0.iter().cloned() {
                if let Some(file) = value.file() {
                    match (files.path_to(file), file.contents()) {
                        (Some(path), _) => value = Value::Text(path),
                        (None, Some((bytes, companions))) if !matches!(files, Files::Named) => {
                            let key = file_key(section, name);
                            let _ = writeln!(carried, "{key} = \"{}\"", BASE64.encode(bytes));
                            for (name, bytes) in companions {
                                // A JSON string is a TOML key.
                                let key = serde_json::Value::from(format!("{key}/{name}"));
                                let _ = writeln!(carried, "{key} = \"{}\"", BASE64.encode(bytes));
                            }
                        }
                        _ => {}
                    }
                }
                let _ = writeln!(text, "{name} = {value}");
            }
        }
        if self.view != View::default() {
            let view =
                toml::Table::try_from(&self.view).map(|view| toml::Table::from_iter([("view".into(), view.into())]));
            let _ = view.map(|view| write!(text, "\n{view}"));
        }
        if carried.is_empty() { text } else { format!("{text}\n[files]\n{carried}") }
    }

    /// A warning for each file that is too large for a figure to carry.
    pub fn left_behind(&self) -> Vec<String> {
        let large = self.files().filter(|file| file.contents().is_none()).map(|file| file.path().display());
        large.map(|path| format!("{path} is over 16 MB, so the figure names it but does not carry it.")).collect()
    }
}

impl Files<'_> {
    /// The path to write for a file, if that alone is enough to find it again.
    fn path_to(self, file: &dyn UserFile) -> Option<String> {
        match self {
            Self::Beside(folder) if file.is_on_disk() => paths::relative(folder, file.path()),
            Self::Carried if file.contents().is_none() => {
                std::path::absolute(file.path()).ok()?.to_str().map(str::to_owned)
            }
            _ => None,
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    table: &'a toml::Table,
    folder: &'a Path,
}

impl Reader<'_> {
    fn read(&self) -> Result<Loaded> {
        self.field("format", |format| match whole(format) {
            Some(1..=FORMAT) => Ok(()),
            Some(newer @ 1..) => {
                refuse!("this scene is in format {newer}, and this rasterlab reads up to {FORMAT}; update it")
            }
            _ => refuse!("`format` must be {FORMAT}, or be left out"),
        })?;
        let topic = self.field("topic", |id| topics::find(word(id, "topic")?))?;
        for key in self.table.keys() {
            let is_param = topic.is_some_and(|topic| Spec::find(&topic.specs(), key).is_ok());
            let misplaced =
                |error| if is_param { Error::new(format!("`{key}` belongs under [params]")) } else { error };
            find_named("key", key, &KEYS, |key| key).map_err(|error| self.locate(misplaced(error), &[key]))?;
            if self.table.keys().filter(|other| same_name(other, key)).count() > 1 {
                return Err(self.locate(Error::new(format!("`{key}` is given twice")), &[key]));
            }
        }
        let Some(topic) = topic else { refuse!("a scene needs a line such as topic = \"lines\"") };
        let scene = Scene::new(topic);
        let mut scene = self.field("preset", |name| scene.with_preset(word(name, "preset")?))?.unwrap_or(scene);
        let mut warnings = Vec::new();
        let changes = self.params("params", &scene, &mut warnings)?;
        scene.accept(changes).map_err(|error| self.locate(error, &["params"]))?;
        if self.field("compare", Ok)?.is_some() {
            let changes = self.params("compare", &scene, &mut warnings)?;
            scene.accept_other(changes).map_err(|error| self.locate(error, &["compare"]))?;
        }
        scene.step = self.field("step", |step| match whole(step) {
            Some(step @ 1..) => Ok(step as usize),
            _ => refuse!("`step` is {step}, and must be a whole number from 1"),
        })?;
        let view = self.field("view", |view| {
            let view: View =
                view.clone().try_into().map_err(|error| Error::new(format!("in [view], {}", error.message())))?;
            view.check().map(|()| view)
        })?;
        Ok(Loaded { scene: Scene { view: view.unwrap_or_default(), ..scene }, warnings })
    }

    /// The checked values of a table of parameters.
    fn params(&self, section: &str, scene: &Scene, warnings: &mut Vec<String>) -> Result<Vec<(&'static str, Value)>> {
        let not_a_table = || Error::new(format!("`{section}` must be a table that begins with [{section}]"));
        let table = self.field(section, |table| table.as_table().ok_or_else(not_a_table))?;
        let (specs, mut changes) = (scene.topic.specs(), Vec::new());
        for (name, value) in table.into_iter().flatten() {
            let read = Spec::find(&specs, name).and_then(|spec| {
                if changes.iter().any(|(earlier, _)| *earlier == spec.name) {
                    refuse!("parameter `{}` is given twice", spec.name);
                }
                Ok((
                    spec.name,
                    spec.read(&value.into(), &mut |medium, path| self.file(section, spec, medium, path, warnings))?,
                ))
            });
            changes.push(read.map_err(|error| self.locate(error, &[section, name]))?);
        }
        Ok(changes)
    }

    fn file(
        &self,
        section: &str,
        spec: &Spec,
        medium: Medium,
        path: &Path,
        warnings: &mut Vec<String>,
    ) -> Result<Value> {
        let key = file_key(section, spec.name);
        if let Some(files) = self.field("files", Ok)?.and_then(toml::Value::as_table)
            && let Some(own) = files.get(&key)
        {
            let decode = |carried: &toml::Value| {
                let bytes = carried.as_str().and_then(|text| BASE64.decode(text).ok());
                bytes.ok_or_else(|| Error::new("its copy under [files] is damaged"))
            };
            let companions = files.iter().filter_map(|(name, carried)| {
                let name = name.strip_prefix(&key)?.strip_prefix('/')?;
                Some(decode(carried).map(|bytes| (name.to_owned(), bytes)))
            });
            return Value::unpack(medium, path, decode(own)?, companions.collect::<Result<_>>()?);
        }
        let path = paths::resolved(self.folder, path);
        if path.exists() {
            return Value::open(medium, &path);
        }
        warnings.push(format!(
            "{} was not found, so `{}` is {} in its place.",
            path.display(),
            spec.name,
            spec.default
        ));
        Ok(spec.default.clone())
    }

    /// Reads a top-level key, if it is there.
    fn field<'a, T>(&'a self, name: &str, read: impl FnOnce(&'a toml::Value) -> Result<T>) -> Result<Option<T>> {
        let value = self.table.iter().find(|(key, _)| same_name(key, name)).map(|(_, value)| value);
        value.map(read).transpose().map_err(|error| self.locate(error, &[name]))
    }

    /// Adds the number of the line on which the key at `path` is written.
    fn locate(&self, error: Error, path: &[&str]) -> Error {
        let Ok(root) = DeTable::parse(self.text) else { return error };
        let (mut table, mut start) = (Some(root.get_ref()), None);
        for name in path {
            let Some((key, value)) = table.into_iter().flatten().find(|(key, _)| same_name(key.get_ref(), name)) else {
                break;
            };
            start = Some(key.span().start);
            table = if let DeValue::Table(inner) = value.get_ref() { Some(inner) } else { None };
        }
        match start {
            Some(start) => error.within(format_args!("line {}", line_at(self.text, start))),
            None => error,
        }
    }
}

/// The key under `[files]` of a parameter's file. Each companion's is that, a slash, and its name.
fn file_key(section: &str, param: &str) -> String {
    if section == "params" { param.to_owned() } else { format!("{section}-{param}") }
}

/// The line, from 1, that holds the byte at `offset`.
pub fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn whole(value: &toml::Value) -> Option<i64> {
    value.as_integer().or(value.as_float().filter(|number| number.fract() == 0.0).map(|number| number as i64))
}

fn word<'a>(value: &'a toml::Value, key: &str) -> Result<&'a str> {
    value.as_str().ok_or_else(|| Error::new(format!("`{key}` must be a name in quotes")))
}
