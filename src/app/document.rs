//! One topic's scene, with its undo history and its run.

use std::sync::Arc;

use egui::Context;

use super::Pace;
use super::checking::Checked;
use super::runner::Runner;
use crate::error::Result;
use crate::scene::{Scene, Shown};

const MAX_UNDO: usize = 200;

pub struct Document {
    /// Edit this freely; [`Self::end_frame`] notices.
    pub scene: Scene,
    /// The verdict on a student's own output.
    pub checked: Option<Arc<Checked>>,
    /// The scene when the mouse was last at rest.
    settled: Scene,
    /// The scene at the end of the last frame.
    drawn: Scene,
    past: Vec<Scene>,
    future: Vec<Scene>,
    runner: Runner,
}

impl Document {
    pub fn new(scene: Scene, ctx: &Context, pace: Pace) -> Self {
        let runner = Runner::new(ctx, pace);
        Self {
            settled: scene.clone(),
            drawn: scene.clone(),
            scene,
            checked: None,
            past: Vec::new(),
            future: Vec::new(),
            runner,
        }
    }

    /// The newest finished run, at the scene's step and view; nothing until the first one finishes.
    pub fn shown(&mut self) -> Option<Result<Shown>> {
        let overlay = |shown: &Shown| self.checked.as_ref()?.overlay_for(&shown.scene);
        Some(self.runner.shown(&self.scene)?.map(|mut shown| {
            shown.overlay = overlay(&shown);
            shown
        }))
    }

    pub fn finished(&mut self) -> Option<Shown> {
        self.shown()?.ok()
    }

    pub fn is_running(&self) -> bool {
        self.runner.is_behind()
    }

    /// Goes to `step` of `last`. The last is kept as "the end", so that it stays the end when a drag changes the run.
    pub fn go_to(&mut self, step: usize, last: usize) {
        self.scene.step = (step < last).then_some(step.max(1));
    }

    /// Makes one undo entry of all that changed while a button was `held`, and says whether this frame changed anything.
    pub fn end_frame(&mut self, held: bool) -> bool {
        if !held {
            self.settle();
        }
        let changed = self.drawn != self.scene;
        if changed {
            self.drawn = self.scene.clone();
        }
        changed
    }

    fn settle(&mut self) {
        if self.settled == self.scene {
            return;
        }
        let before = std::mem::replace(&mut self.settled, self.scene.clone());
        // Stepping and zooming are ways of looking, not edits.
        if !before.has_same_inputs(&self.scene) {
            self.past.drain(..(self.past.len() + 1).saturating_sub(MAX_UNDO));
            self.past.push(before);
            self.future.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        self.settle();
        let left = self.past.pop().map(|scene| self.restore(scene));
        self.future.extend(left);
    }

    pub fn redo(&mut self) {
        self.settle();
        let left = self.future.pop().map(|scene| self.restore(scene));
        self.past.extend(left);
    }

    /// Goes to a scene from the history, keeping the picked pixel, and returns the one that was left.
    fn restore(&mut self, mut scene: Scene) -> Scene {
        scene.view.pixel = self.scene.view.pixel;
        self.settled = scene.clone();
        std::mem::replace(&mut self.scene, scene)
    }
}
