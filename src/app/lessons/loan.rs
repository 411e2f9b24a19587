//! A lesson only borrows the stage: the reader's own scenes come back when it closes.

use std::collections::BTreeMap;

use super::App;
use crate::scene::Scene;

#[derive(Default)]
pub struct Loan {
    /// By topic, the reader's scenes that the lesson's have replaced.
    scenes: BTreeMap<&'static str, Scene>,
    /// The topic that the reader had open, or has chosen since.
    pub topic: Option<&'static str>,
    /// The stage as it was when the lesson was closed.
    left: Option<Scene>,
}

impl App {
    /// What a lesson that is about to open owes: all that the one which it replaces did.
    pub(super) fn take_loan(&mut self) -> Loan {
        match &mut self.reading {
            Some(reading) if !reading.hidden => std::mem::take(&mut reading.loan),
            _ => Loan { topic: self.open, ..Loan::default() },
        }
    }

    pub(super) fn borrow_stage(&mut self, scene: Scene) {
        let own = std::mem::replace(&mut self.open_topic(scene.topic).scene, scene);
        if let Some(reading) = &mut self.reading {
            reading.loan.scenes.entry(own.id()).or_insert(own);
        }
        self.transport.playing = None;
    }

    /// The scene on the stage is the reader's own, and is to stay when the lesson closes.
    pub(in crate::app) fn keep_stage_after_lesson(&mut self) {
        if let Some((reading, id)) = self.reading.as_mut().filter(|reading| !reading.hidden).zip(self.open) {
            reading.loan.scenes.remove(id);
            reading.loan.topic = Some(id);
        }
    }

    /// The reader's own scene for each topic that has been opened: what is kept for the next start.
    pub(in crate::app) fn own_scenes(&self) -> impl Iterator<Item = &Scene> {
        let lent = |id: &str| self.reading.as_ref()?.loan.scenes.get(id);
        self.documents.iter().map(move |(id, document)| lent(id).unwrap_or(&document.scene))
    }

    pub(in crate::app) fn hide_lesson(&mut self) {
        let on_stage = self.document().map(|document| document.scene.clone());
        let Some(reading) = self.reading.as_mut().filter(|reading| !reading.hidden) else { return };
        reading.loan.left = on_stage.filter(|scene| reading.loan.scenes.contains_key(scene.id()));
        (reading.hidden, self.transport.playing, self.inspector.asked_for) = (true, None, false);
        for (id, scene) in std::mem::take(&mut reading.loan.scenes) {
            self.documents.entry(id).and_modify(|document| document.scene = scene);
        }
    }

    /// Hides it, and goes back to the reader's topic.
    pub(super) fn close_lesson(&mut self) {
        self.hide_lesson();
        let own = self.reading.as_ref().and_then(|reading| self.documents.get(reading.loan.topic?));
        if let Some(topic) = own.map(|document| document.scene.topic) {
            self.open_topic(topic);
        }
    }

    /// Shows the hidden lesson again, with the stage as it was left.
    pub(super) fn resume_lesson(&mut self) {
        let Some(reading) = &mut self.reading else { return };
        (reading.hidden, reading.loan.topic, self.inspector.asked_for) = (false, self.open, false);
        match reading.loan.left.take() {
            Some(scene) => self.borrow_stage(scene),
            None => self.set_stage(),
        }
    }
}
