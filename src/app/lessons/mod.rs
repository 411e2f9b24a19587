//! The lesson beside the stage: which one is open, at which page, and how far its reader has come.

mod exercises;
mod opening;
mod panel;
mod progress;
mod prose;
#[cfg(test)]
mod tests;
mod watch;

pub use progress::Progress;

use std::collections::HashMap;
use std::sync::Arc;

use self::exercises::Attempt;
use self::opening::Edition;
use self::prose::Galleys;
use self::watch::Watch;
use super::App;
use super::transport::Move;
use crate::error::Error;
use crate::lesson::{self, Origin, Page, Part};
use crate::scene::Scene;
use crate::topics::Run;

#[derive(Clone)]
pub enum LessonCommand {
    /// Shows the open topic's lesson, or hides the one that is shown.
    Toggle,
    BuiltIn(Origin),
    /// Another lesson of the open course.
    Switch(Origin),
    Turn(usize),
    /// Puts the page's scene back on the stage.
    Restore,
    /// Forgets the progress, and goes back to the first page.
    Restart,
    /// The clicker: through the steps, and then through the pages.
    Onward,
    Backward,
    CopyScene,
}

/// An open lesson.
pub struct Reading {
    edition: Edition,
    page: usize,
    hidden: bool,
    /// The step that the stage showed when this page was turned to.
    first_step: Option<usize>,
    /// What is wrong with the file as it is now on the disk.
    faults: Vec<Error>,
    watch: Option<Watch>,
    reloading: bool,
    /// By [`Page::name_of`]. Unlike progress they are not kept, so a class is never shown last year's answers.
    attempts: HashMap<String, Attempt>,
    /// The run that this page's tasks were last tested on.
    tested: Option<Arc<dyn Run>>,
    galleys: Galleys,
}

impl Reading {
    fn page(&self) -> &Page {
        &self.edition.lesson.pages[self.page]
    }

    /// What the stage shows beside a page. Before the first scene block, that is the first scene.
    fn scene_of(&self, page: usize) -> Option<&Scene> {
        self.edition.lesson.pages[page..].iter().find_map(|page| page.scene.as_ref())
    }
}

impl App {
    fn reading(&self) -> Option<&Reading> {
        self.reading.as_ref().filter(|reading| !reading.hidden)
    }

    pub(super) fn shows_lesson(&self) -> bool {
        self.reading().is_some()
    }

    pub(super) fn lesson_page_title(&self) -> Option<String> {
        Some(self.reading()?.page().title.clone())
    }

    pub(super) fn hide_lesson(&mut self) {
        self.reading.iter_mut().for_each(|reading| reading.hidden = true);
    }

    /// What a lesson does in every frame, whether or not its panel is drawn.
    pub(super) fn tend_lesson(&mut self) {
        self.reload_if_saved();
        self.notice_tasks();
    }

    pub(super) fn obey_lesson(&mut self, command: LessonCommand) {
        match command {
            LessonCommand::Toggle if self.shows_lesson() => self.hide_lesson(),
            LessonCommand::Toggle => self.show_lesson(),
            LessonCommand::BuiltIn(origin) => self.open_lesson(None, Some(origin)),
            LessonCommand::Switch(origin) => {
                self.open_lesson(self.reading().and_then(|reading| reading.edition.source.clone()), Some(origin));
            }
            LessonCommand::Turn(page) => self.turn_to(page),
            LessonCommand::Restore => self.set_stage(),
            LessonCommand::Restart => self.forget_progress(),
            LessonCommand::Onward => self.click_through(Move::Next),
            LessonCommand::Backward => self.click_through(Move::Back),
            LessonCommand::CopyScene => {
                let Some(document) = self.document() else { return };
                let folder = self.reading.as_ref().and_then(|reading| reading.edition.origin().folder());
                self.ctx.copy_text(lesson::scene_block(&document.scene, folder));
                self.notices.tell("The scene is on the clipboard, as a block to paste into a lesson.");
            }
        }
    }

    /// Brings back the hidden lesson if it was about this topic, and otherwise opens the topic's own.
    fn show_lesson(&mut self) {
        match &mut self.reading {
            Some(reading) if reading.scene_of(reading.page).map(Scene::id) == self.open => reading.hidden = false,
            _ => {
                self.open.and_then(Origin::built_in).into_iter().for_each(|origin| self.open_lesson(None, Some(origin)))
            }
        }
    }

    /// A topic's own lesson gives way to that of the topic that has just been chosen. Any other lesson stays.
    pub(super) fn follow_topic(&mut self) {
        if let Some(&Origin::BuiltIn(id)) = self.reading().map(|reading| reading.edition.origin())
            && id != lesson::WELCOME
            && Some(id) != self.open
        {
            self.hide_lesson();
            self.show_lesson();
        }
    }

    fn turn_to(&mut self, page: usize) {
        let Some(reading) = self.reading.as_mut().filter(|reading| page < reading.edition.lesson.pages.len()) else {
            return;
        };
        let before = std::mem::replace(&mut reading.page, page);
        // A page that only goes on about the same scene leaves it as the reader has it. A task must start unmet.
        let sets_stage = reading.page().parts.iter().any(|part| matches!(part, Part::Figure | Part::Task(_)));
        if sets_stage || reading.scene_of(before) != reading.scene_of(page) {
            self.set_stage();
        }
        self.begin_page();
    }

    fn set_stage(&mut self) {
        if let Some(scene) = self.reading().and_then(|reading| reading.scene_of(reading.page)).cloned() {
            self.transport.playing = None;
            self.open_scene(scene);
        }
    }

    fn begin_page(&mut self) {
        let step = self.document().and_then(|document| document.scene.step);
        let Some(reading) = &mut self.reading else { return };
        (reading.first_step, reading.tested, reading.galleys) = (step, None, Galleys::default());
        self.record_progress(None);
    }

    /// Going back leaves a page at the step where it began, so that each press undoes one press.
    fn click_through(&mut self, way: Move) {
        self.transport.playing = None;
        let steps = self.document_mut().and_then(|document| document.finished());
        let (now, last) = steps.map_or((1, 1), |shown| (shown.now(), shown.run.steps()));
        let turn = self.reading().and_then(|reading| match way {
            Move::Next if now == last => Some(reading.page + 1),
            Move::Back if now == 1 || now == reading.first_step.unwrap_or(last) => reading.page.checked_sub(1),
            _ => None,
        });
        match turn {
            Some(page) => self.turn_to(page),
            None => self.document_mut().into_iter().for_each(|document| way.apply(document)),
        }
    }
}
