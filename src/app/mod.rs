//! The window. It only edits a scene and paints its figure, so it knows no topic by name.

mod checking;
mod clipboard;
mod command;
mod controls;
mod dialogs;
mod document;
mod files;
mod formulas;
mod gallery;
mod header;
mod inspector;
mod jobs;
mod keys;
mod launch;
mod lessons;
mod memory;
mod navigator;
mod notices;
mod paint;
mod photograph;
mod practise;
mod presenter;
mod runner;
mod search;
mod stage;
mod style;
#[cfg(test)]
mod tests;
mod transport;
mod widgets;
mod workbench;

pub use launch::{Opening, open_window};
pub use photograph::photograph;

use std::collections::BTreeMap;

use egui::{Context, Ui};

use self::command::Command;
use self::dialogs::Dialog;
use self::document::Document;
use self::jobs::Jobs;
use self::memory::Memory;
use self::notices::Notices;
use self::paint::Textures;
use crate::scene::{Loaded, Scene};
use crate::topics::AnyTopic;

/// In points.
pub const WINDOW_SIZE: [u32; 2] = [1440, 900];

/// Whether a person is waiting.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Pace {
    /// Slow work goes to other threads, and the system's file dialogs are used.
    Live,
    /// Each frame finishes all its work: for pictures of the window, and for tests.
    Patient,
}

struct App {
    ctx: Context,
    pace: Pace,
    memory: Memory,
    /// Each topic that has been opened keeps its scene and its undo history.
    documents: BTreeMap<&'static str, Document>,
    /// The topic on the workbench; with none, the gallery is shown.
    open: Option<&'static str>,
    /// What the widgets asked for in this frame.
    commands: Vec<Command>,
    dialog: Option<Dialog>,
    practising: Option<practise::Practising>,
    presenter: Option<presenter::Presenter>,
    reading: Option<lessons::Reading>,
    jobs: Jobs,
    notices: Notices,
    textures: Textures,
    clipboard: clipboard::Clipboard,
    gallery: gallery::Gallery,
    navigator: navigator::Navigator,
    inspector: inspector::Inspector,
    stage: stage::Stage,
    transport: transport::Transport,
}

impl App {
    fn new(ctx: &Context, memory: Memory, pace: Pace) -> Self {
        style::install(ctx);
        style::set_dark(ctx, memory.dark);
        ctx.set_zoom_factor(memory.interface_scale());
        Self {
            ctx: ctx.clone(),
            pace,
            memory,
            documents: BTreeMap::new(),
            open: None,
            commands: Vec::new(),
            dialog: None,
            practising: None,
            presenter: None,
            reading: None,
            jobs: Jobs::default(),
            notices: Notices::default(),
            textures: Textures::default(),
            clipboard: Default::default(),
            gallery: Default::default(),
            navigator: Default::default(),
            inspector: Default::default(),
            stage: Default::default(),
            transport: Default::default(),
        }
    }

    /// One frame.
    fn ui(&mut self, ui: &mut Ui) {
        self.finish_jobs();
        if self.practise(ui) {
            return;
        }
        self.take_dropped_files();
        if self.dialog.is_none() {
            self.commands.extend(keys::pressed(ui));
        }
        self.obey_commands();
        self.tend_lesson();

        if self.presenter.is_some() {
            self.present(ui);
        } else if self.open.is_some() {
            self.navigator(ui);
            self.workbench(ui);
        } else {
            self.navigator(ui);
            self.lesson_panel(ui);
            self.gallery(ui);
        }
        self.dialog();
        self.notices.show(ui, self.dialog.is_some(), self.jobs.labels());

        self.obey_commands();
        let held = ui.input(|input| input.pointer.any_down());
        if self.document_mut().is_some_and(|document| document.end_frame(held)) {
            // Panels that were drawn before the change are a frame behind.
            self.ctx.request_repaint();
        }
        self.textures.drop_unused();
    }

    fn document(&self) -> Option<&Document> {
        self.documents.get(self.open?)
    }

    fn document_mut(&mut self) -> Option<&mut Document> {
        self.documents.get_mut(self.open?)
    }

    /// Puts a topic on the workbench, with the scene that it last had.
    fn open_topic(&mut self, topic: &'static dyn AnyTopic) -> &mut Document {
        let id = topic.about().id;
        if self.open.replace(id) != Some(id) {
            (self.stage, self.transport.playing) = (Default::default(), None);
            self.notices.forget_errors();
        }
        self.documents.entry(id).or_insert_with(|| {
            let Loaded { scene, warnings } = self.memory.recall(topic);
            warnings.into_iter().for_each(|warning| self.notices.warn(warning));
            Document::new(scene, &self.ctx, self.pace)
        })
    }

    /// Puts a scene on the workbench. Undo brings back the one that it replaces.
    fn open_scene(&mut self, scene: Scene) {
        let topic = scene.topic;
        self.open_topic(topic).scene = scene;
    }

    fn open_loaded(&mut self, Loaded { scene, warnings }: Loaded) {
        scene.notices().chain(warnings).for_each(|warning| self.notices.warn(warning));
        self.open_scene(scene);
        self.keep_stage_after_lesson();
    }
}
