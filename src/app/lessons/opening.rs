//! Opening a lesson or a course, and reading it again when it is saved.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::progress::{Progress, key_of};
use super::watch::{Stamps, Watch};
use super::{App, Reading};
use crate::error::Result;
use crate::lesson::{self, Course, Lesson, Origin};
use crate::scene::guarded;

/// A course as it was read at one moment, with one of its lessons.
pub struct Edition {
    /// The file or folder that was opened; none for the built-in course.
    pub source: Option<PathBuf>,
    pub course: Course,
    /// For each lesson of the course: its title, and what its progress is kept under.
    pub titles: Vec<String>,
    pub keys: Vec<String>,
    pub index: usize,
    pub lesson: Arc<Lesson>,
    stamps: Stamps,
}

impl Edition {
    /// Reads the `wanted` lesson, or else the one that was read last, or else the first.
    fn read(source: Option<PathBuf>, wanted: Option<Origin>, history: &BTreeMap<String, Progress>) -> Result<Self> {
        // Files are stamped before they are read, so that a save in between is not missed.
        let mut stamps = Stamps::default();
        stamps.add(source.iter().flat_map(|path| [path.clone(), path.join(lesson::CONTENTS)]));
        let course = source.as_deref().map_or_else(|| Ok(Course::built_in()), Course::open)?;
        stamps.add(course.lessons.iter().filter_map(Origin::path).map(PathBuf::from));
        let (titles, keys): (Vec<_>, Vec<_>) =
            course.lessons.iter().map(|origin| (origin.title(), key_of(origin))).unzip();
        let rank = |&index: &usize| {
            (course.lessons.get(index) == wanted.as_ref(), history.get(&keys[index]).map(|progress| progress.visit))
        };
        let index = (0..course.lessons.len()).rev().max_by_key(rank).unwrap_or(0);
        let lesson = Arc::new(course.lessons[index].read()?);
        stamps.add(lesson.images.iter().cloned());
        Ok(Self { source, course, titles, keys, index, lesson, stamps })
    }

    pub fn key(&self) -> &str {
        &self.keys[self.index]
    }

    pub fn origin(&self) -> &Origin {
        &self.course.lessons[self.index]
    }
}

impl App {
    pub(in crate::app) fn open_lesson(&mut self, source: Option<PathBuf>, wanted: Option<Origin>) {
        let history = self.memory.lessons.clone();
        self.in_background("Opening the lesson…", move || Edition::read(source, wanted, &history), Self::begin_reading);
    }

    /// Without a frame in between, so that the window starts on the lesson.
    pub(in crate::app) fn start_on_lesson(&mut self, path: PathBuf) {
        let read = Edition::read(Some(std::path::absolute(&path).unwrap_or(path)), None, &self.memory.lessons);
        let outcome = read.map(|edition| self.begin_reading(edition));
        self.notices.report(outcome);
    }

    /// A lesson with faults opens all the same, with as much as could be read: its author is about to mend it.
    fn begin_reading(&mut self, edition: Edition) {
        let page = self.memory.lessons.get(edition.key()).map_or(0, |progress| progress.page);
        self.notices.clear();
        edition.lesson.warnings.iter().for_each(|warning| self.notices.warn(warning));
        let loan = self.take_loan();
        self.reading = Some(Reading {
            page: page.min(edition.lesson.pages.len() - 1),
            hidden: false,
            loan,
            asked_to_restart: Default::default(),
            first_step: None,
            faults: edition.lesson.faults.clone(),
            watch: edition.source.is_some().then(|| Watch::start(edition.stamps.clone(), &self.ctx)),
            reloading: false,
            attempts: Default::default(),
            tested: None,
            galleys: Default::default(),
            edition,
        });
        self.navigator.forget_choice();
        self.set_stage();
        self.begin_page();
    }

    pub(super) fn reload_if_saved(&mut self) {
        let Some(reading) = self.reading.as_mut().filter(|reading| !reading.reloading && !reading.hidden) else {
            return;
        };
        if !reading.watch.as_ref().is_some_and(Watch::take_change) {
            return;
        }
        reading.reloading = true;
        let (source, origin) = (reading.edition.source.clone(), reading.edition.origin().clone());
        let read = move || Ok(guarded(|| Edition::read(source, Some(origin), &BTreeMap::new())).flatten());
        self.in_background("", read, Self::take_new_edition);
    }

    fn take_new_edition(&mut self, read: Result<Edition>) {
        // If another lesson has been opened meanwhile, it is not waiting for this.
        let Some(reading) = self.reading.as_mut().filter(|reading| reading.reloading) else { return };
        reading.reloading = false;
        let edition = match read {
            Ok(edition) if edition.origin() != reading.edition.origin() => return self.begin_reading(edition),
            Ok(edition) => edition,
            Err(error) => return reading.faults = vec![error],
        };
        reading.watch = Some(Watch::start(edition.stamps.clone(), &self.ctx));
        reading.faults = edition.lesson.faults.clone();
        if !reading.faults.is_empty() && reading.edition.lesson.faults.is_empty() {
            return;
        }
        let (pages, scene_before) = (&edition.lesson.pages, reading.scene_of(reading.page).cloned());
        let same_title = (0..pages.len()).filter(|&page| pages[page].title == reading.page().title);
        let nearest = same_title.min_by_key(|page| page.abs_diff(reading.page));
        reading.page = nearest.unwrap_or(reading.page.min(pages.len() - 1));
        reading.edition = edition;
        reading.attempts.clear();
        // What the author has dragged stays, unless it was the scene that they edited.
        if reading.scene_of(reading.page) != scene_before.as_ref() {
            self.set_stage();
        }
        self.begin_page();
    }

    pub(in crate::app) fn save_handout(&mut self, path: PathBuf) {
        let Some(reading) = self.reading() else { return };
        let course = Course { title: String::new(), lessons: vec![reading.edition.origin().clone()] };
        let (label, done) = (format!("Writing {}…", path.display()), format!("Saved {}", path.display()));
        self.in_background(label, move || lesson::save(&course, &path), |app, _| app.notices.tell(done));
    }
}
