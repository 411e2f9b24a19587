//! Opening, saving and loading, whether the path came from a dialog, was typed, or was dropped on the window.

use std::path::{Path, PathBuf};

use super::App;
use super::command::Command;
use super::dialogs::Dialog;
use crate::error::{Error, Result};
use crate::export::{self, Format, Options};
use crate::figure::Side;
use crate::import::{self, Medium};
use crate::lesson::Course;
use crate::params::Value;
use crate::scene::Shown;
use crate::scene::{Loaded, Scene};
use crate::topics;

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Errand {
    Open,
    /// A folder of lessons.
    OpenCourse,
    SaveHandout,
    SaveScene,
    /// A student's own output, for the open scene.
    Check,
    /// Into this parameter of the open topic.
    Load(Medium, Side, &'static str),
    /// The file that the export dialog will write.
    NameExport(Format),
}

impl Errand {
    /// The title of its dialog, and the word on its button.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open a scene, an exported figure or a lesson", "Open"),
            Self::OpenCourse => ("Open a folder of lessons", "Open"),
            Self::SaveHandout => ("Save the lesson as PDF or HTML", "Save"),
            Self::Check => ("Check the output of your program", "Check"),
            Self::SaveScene => ("Save the scene", "Save"),
            Self::Load(Medium::Image, ..) => ("Load an image", "Load"),
            Self::Load(Medium::Model, ..) => ("Load a model", "Load"),
            Self::NameExport(_) => ("Export to", "Choose"),
        }
    }

    /// The format that it writes, if it writes.
    pub fn writes(self) -> Option<Format> {
        match self {
            Self::SaveScene => Some(Format::Toml),
            Self::SaveHandout => Some(Format::Pdf),
            Self::NameExport(format) => Some(format),
            _ => None,
        }
    }

    pub fn endings(self) -> Vec<&'static str> {
        match self {
            Self::Open => [&["toml", "png", "svg", "md"], Medium::Model.endings()].concat(),
            Self::SaveHandout => vec!["pdf", "html"],
            Self::Check => vec!["txt", "csv", "tsv", "json", "out", "png", "ppm", "pgm", "bmp", "tga"],
            Self::Load(medium, ..) => medium.endings().to_vec(),
            _ => self.writes().map(Format::extension).into_iter().collect(),
        }
    }
}

enum Opened {
    Scene(Loaded),
    File(Medium, Value),
}

/// A scene if the file is one or carries one, and otherwise a model or an image if it is that.
fn open_any(path: &Path) -> Result<Opened> {
    Scene::open(path).map(Opened::Scene).or_else(|not_a_scene| {
        let bytes = import::read_file(path, import::MAX_FILE_BYTES)?;
        let is_image =
            image::guess_format(&bytes).is_ok() || Medium::Image.endings().contains(&&*import::extension(path));
        let medium = match is_image {
            _ if import::is_model(path) => Medium::Model,
            true if !crate::scene::carries_scene(&bytes) => Medium::Image,
            _ => return Err(not_a_scene),
        };
        Value::open(medium, path).map(|value| Opened::File(medium, value))
    })
}

impl App {
    /// The name to offer for a file that is about to be written: one that is free, so that Enter alone replaces nothing.
    pub(super) fn suggested_path(&self, format: Format) -> PathBuf {
        self.free_path(self.open.unwrap_or("rasterlab"), format, Path::exists)
    }

    /// The same for an errand. A handout is named after its lesson.
    pub(super) fn suggested_path_for(&self, errand: Errand) -> PathBuf {
        let format = errand.writes().unwrap_or(Format::Toml);
        let lesson = self.lesson_stem().filter(|_| errand == Errand::SaveHandout);
        lesson.map_or_else(|| self.suggested_path(format), |stem| self.free_path(&stem, format, Path::exists))
    }

    /// `stem`, numbered if need be, in the folder that was last used.
    pub(super) fn free_path(&self, stem: &str, format: Format, is_taken: fn(&Path) -> bool) -> PathBuf {
        let folder = self.memory.folder.as_ref().map(PathBuf::from).filter(|folder| folder.is_dir());
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let ending = format.extension();
        let numbered = (2..1000).map(|n| format!("{stem}-{n}.{ending}"));
        let mut paths = [format!("{stem}.{ending}")].into_iter().chain(numbered).map(|name| folder.join(name));
        paths.find(|path| !is_taken(path)).unwrap_or(folder)
    }

    pub(super) fn remember_folder(&mut self, file: &Path) {
        if let Some(folder) = file.parent().and_then(|folder| folder.canonicalize().ok()) {
            self.memory.folder = folder.to_str().map(str::to_owned);
        }
    }

    pub(super) fn take_dropped_files(&mut self) {
        for path in self
            .ctx
            .input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>())
        {
            self.take_dropped(path);
        }
    }

    pub(super) fn run_errand(&mut self, errand: Errand, path: PathBuf) {
        let path = std::path::absolute(&path).unwrap_or(path);
        self.remember_folder(&path);
        let reading = format!("Reading {}…", path.display());
        match errand {
            Errand::Open if Course::is_at(&path) => self.open_lesson(Some(path), None),
            Errand::OpenCourse => self.open_lesson(Some(path), None),
            Errand::SaveHandout => self.save_handout(path),
            Errand::Open => self.in_background(
                reading,
                move || open_any(&path),
                |app, opened| match opened {
                    Opened::Scene(loaded) => {
                        app.notices.clear();
                        app.open_loaded(loaded);
                    }
                    Opened::File(medium, value) => app.use_file(medium, Side::Left, None, value),
                },
            ),
            Errand::Load(medium, side, param) => self.in_background(
                reading,
                move || Value::open(medium, &path),
                move |app, value| app.use_file(medium, side, Some(param), value),
            ),
            Errand::Check => self.check_answer(path),
            // A system dialog does not always add the ending.
            Errand::SaveScene if path.extension().is_none() && !path.with_extension("toml").exists() => {
                self.export_to(path.with_extension("toml"), Options::default())
            }
            Errand::SaveScene => self.export_to(path, Options::default()),
            Errand::NameExport(_) => match &mut self.dialog {
                Some(Dialog::Export(dialog)) => dialog.path = path.display().to_string(),
                Some(Dialog::Worksheet(dialog)) => dialog.path = path.display().to_string(),
                _ => {}
            },
        }
    }

    pub(super) fn export_to(&mut self, path: PathBuf, options: Options) {
        let Some(scene) = self.document().map(|document| document.scene.clone()) else { return };
        let (label, done) = (format!("Writing {}…", path.display()), format!("Saved {}", path.display()));
        let is_scene = export::Format::of(&path) == Ok(export::Format::Toml);
        let save = move |shown: &Shown| export::save(shown, &options, &path, &super::photograph);
        let tell = |app: &mut App, warnings: Vec<String>| {
            app.notices.tell(done);
            warnings.into_iter().for_each(|warning| app.notices.warn(warning));
        };
        // A scene file has no picture to wait for.
        if is_scene {
            self.in_background(label, move || save(&scene.begin(None, &Default::default())?), tell);
        } else {
            self.when_rendered(label, scene, save, tell);
        }
    }

    /// Gives an image or a model to the open topic if that takes one, and otherwise to the topic that is its home.
    pub(super) fn use_file(&mut self, medium: Medium, side: Side, param: Option<&'static str>, value: Value) {
        let open = self.document().map(|document| document.scene.topic);
        let takers = open.into_iter().chain(topics::find(medium.home()).ok());
        let mut slots = takers.flat_map(|topic| topic.specs().into_iter().map(move |spec| (topic, spec)));
        let slot =
            slots.find(|(_, spec)| spec.kind.medium() == Some(medium) && param.is_none_or(|name| name == spec.name));
        let Some((topic, spec)) = slot else {
            return self.notices.report(Err(Error::new(format!("No topic takes {}.", medium.with_article()))));
        };
        self.notices.clear();
        value.file().iter().flat_map(|file| file.notices()).for_each(|notice| self.notices.warn(notice));
        self.open_topic(topic);
        self.commands.push(Command::Set(side, spec.name, value));
    }
}
