//! How far a reader has come in each lesson.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::App;
use crate::lesson::{Origin, Page, Part};

/// Pages and exercises go by their words, not their places, so that progress survives the editing of a lesson.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// Where reading goes on, from 0.
    pub page: usize,
    /// Highest for the lesson that was read last.
    pub visit: u64,
    read: BTreeSet<String>,
    solved: BTreeSet<String>,
    /// The counts are kept so that a list of lessons can show them without reading each one.
    pages_done: usize,
    pages: usize,
}

impl Progress {
    pub fn has_read(&self, page: &Page) -> bool {
        self.read.contains(&page.title)
    }

    pub fn has_solved(&self, page: &Page, part: &Part) -> bool {
        page.name_of(part).is_none_or(|name| self.solved.contains(&name))
    }

    /// A page is done when it has been seen, its questions answered and its tasks met.
    pub fn has_done(&self, page: &Page) -> bool {
        self.has_read(page) && page.parts.iter().all(|part| self.has_solved(page, part))
    }

    pub fn in_words(&self) -> String {
        if self.pages_done == self.pages {
            "✓ done".to_owned()
        } else {
            format!("{} of {}", self.pages_done, self.pages)
        }
    }
}

/// What a lesson's progress is kept under.
pub fn key_of(origin: &Origin) -> String {
    match origin {
        Origin::BuiltIn(id) => (*id).to_owned(),
        Origin::File(path) => path.canonicalize().as_ref().unwrap_or(path).display().to_string(),
    }
}

impl App {
    /// Notes that the open page has been seen, and perhaps that an exercise has been `solved`.
    pub(super) fn record_progress(&mut self, solved: Option<String>) {
        let Some(reading) = &self.reading else { return };
        let latest = self.memory.lessons.values().map(|progress| progress.visit).max().unwrap_or(0);
        let progress = self.memory.lessons.entry(reading.edition.key().to_owned()).or_default();
        progress.read.insert(reading.page().title.clone());
        progress.solved.extend(solved);
        let pages = &reading.edition.lesson.pages;
        progress.pages_done = pages.iter().filter(|page| progress.has_done(page)).count();
        (progress.page, progress.pages, progress.visit) = (reading.page, pages.len(), latest.saturating_add(1));
        self.ctx.request_repaint();
    }

    pub(super) fn forget_progress(&mut self) {
        let Some(reading) = &mut self.reading else { return };
        self.memory.lessons.remove(reading.edition.key());
        reading.attempts.clear();
        reading.page = 0;
        self.set_stage();
        self.begin_page();
    }
}
