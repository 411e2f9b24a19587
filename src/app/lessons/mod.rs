//! The lesson beside the stage: which one is open, at which page, and how far its reader has come.

mod clicker;
mod exercises;
mod loan;
mod opening;
mod panel;
mod progress;
mod prose;
#[cfg(test)]
mod tests;
mod watch;

pub use progress::Progress;

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::Arc;

use self::exercises::Attempt;
use self::loan::Loan;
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
    /// To the next page or the one before, whatever the step.
    TurnBy(isize),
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
    loan: Loan,
    /// Starting afresh has had the first of its two clicks.
    asked_to_restart: Cell<bool>,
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

    /// The open page's title, its number from 1, and how many pages there are.
    pub(super) fn lesson_place(&self) -> Option<(String, usize, usize)> {
        self.reading()
            .map(|reading| (reading.page().title.clone(), reading.page + 1, reading.edition.lesson.pages.len()))
    }

    /// The name of the open lesson's file, without its ending.
    pub(super) fn lesson_stem(&self) -> Option<String> {
        let name = self.reading()?.edition.origin().name();
        Some(std::path::Path::new(&name).file_stem()?.to_string_lossy().into_owned())
    }

    /// What a lesson does in every frame, whether or not its panel is drawn.
    pub(super) fn tend_lesson(&mut self) {
        self.reload_if_saved();
        self.notice_tasks();
    }

    pub(super) fn obey_lesson(&mut self, command: LessonCommand) {
        match command {
            LessonCommand::Toggle if self.shows_lesson() => self.close_lesson(),
            LessonCommand::Toggle => self.show_lesson(),
            LessonCommand::BuiltIn(origin) => self.open_lesson(None, Some(origin)),
            LessonCommand::Switch(origin) => {
                self.open_lesson(self.reading().and_then(|reading| reading.edition.source.clone()), Some(origin));
            }
            LessonCommand::Turn(page) => self.turn_to(page),
            LessonCommand::TurnBy(pages) => {
                let page = self.reading().and_then(|reading| reading.page.checked_add_signed(pages));
                page.into_iter().for_each(|page| self.turn_to(page));
            }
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

    /// Brings back the hidden lesson if it was about this topic or was closed on it, and otherwise opens the topic's own.
    fn show_lesson(&mut self) {
        let belongs = |reading: &Reading| {
            reading.scene_of(reading.page).map(Scene::id) == self.open
                || (self.open.is_some() && reading.loan.topic == self.open)
        };
        if self.reading.as_ref().is_some_and(belongs) { self.resume_lesson() } else { self.open_topics_lesson() }
    }

    fn open_topics_lesson(&mut self) {
        self.open.and_then(Origin::built_in).into_iter().for_each(|origin| self.open_lesson(None, Some(origin)));
    }

    /// A topic's own lesson gives way to that of the topic that has just been chosen. Any other lesson stays.
    pub(super) fn follow_topic(&mut self) {
        let Some(reading) = self.reading.as_mut().filter(|reading| !reading.hidden) else { return };
        reading.loan.topic = self.open;
        if let &Origin::BuiltIn(id) = reading.edition.origin()
            && id != lesson::WELCOME
            && Some(id) != self.open
        {
            self.hide_lesson();
            self.open_topics_lesson();
        }
    }

    fn turn_to(&mut self, page: usize) {
        let on_stage = self.document().map(|document| document.scene.clone());
        let Some(reading) = self.reading.as_mut().filter(|reading| page < reading.edition.lesson.pages.len()) else {
            return;
        };
        let before = std::mem::replace(&mut reading.page, page);
        let (own, parts) = (reading.scene_of(page), &reading.page().parts);
        let has_strayed = own.zip(on_stage).is_none_or(|(own, on_stage)| !own.has_same_inputs(&on_stage));
        // A page that only goes on about the same scene leaves it as the reader has it. A task must start unmet.
        let sets_stage = |part: &Part| matches!(part, Part::Figure) || (has_strayed && matches!(part, Part::Task(_)));
        if parts.iter().any(sets_stage) || reading.scene_of(before) != own {
            self.set_stage();
        }
        self.begin_page();
    }

    fn set_stage(&mut self) {
        if let Some(scene) = self.reading().and_then(|reading| reading.scene_of(reading.page)).cloned() {
            self.borrow_stage(scene);
        }
    }

    fn begin_page(&mut self) {
        let step = self.document().and_then(|document| document.scene.step);
        let Some(reading) = &mut self.reading else { return };
        (reading.first_step, reading.tested, reading.galleys) = (step, None, Galleys::default());
        self.inspector.asked_for = false;
        self.record_progress(None);
    }
}
