//! A scene together with its run: all that is needed to show it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::Scene;
use crate::error::{Error, Result};
use crate::figure::{Caption, Figure, Listing};
use crate::topics::Run;
use crate::trace::{Cancel, Step};

#[derive(Clone)]
pub struct Shown {
    pub scene: Scene,
    pub run: Arc<dyn Run>,
    pub overlay: Option<Overlay>,
    /// The right side of a comparison.
    pub(super) other: Option<Arc<Shown>>,
}

/// Changes a topic's figure before it is shown, given the step: to mark a student's answer on it, for instance.
pub type Overlay = Arc<dyn Fn(&mut Figure, usize) + Send + Sync>;

impl Scene {
    /// The finished run.
    pub fn show(&self) -> Result<Shown> {
        self.show_watched(&|_| Ok(()))
    }

    /// Tells `watcher` how far a progressive run has come, from 0 to 1. An error from it stops the work.
    pub fn show_watched(&self, watcher: &dyn Fn(f64) -> Result<()>) -> Result<Shown> {
        self.begin(None, &Cancel::default())?.finished(watcher)
    }

    /// The first picture, which for most topics is the finished one. What still holds of an `earlier` run is kept.
    pub fn begin(&self, earlier: Option<&Shown>, cancel: &Cancel) -> Result<Shown> {
        let earlier = earlier.filter(|earlier| earlier.scene.id() == self.id());
        let beside = earlier.and_then(|earlier| earlier.other.as_deref());
        let other = self.other().map(|other| other.begin(beside, cancel)).transpose()?.map(Arc::new);
        let run = guarded(|| match earlier {
            Some(earlier) => earlier.run.rerun(self.values(), cancel),
            None => self.topic.run(self.values(), cancel),
        })?;
        Ok(Shown { scene: self.clone(), other, run, overlay: None })
    }
}

impl Shown {
    /// From 0 to 1. In a comparison, that of the side which is behind.
    pub fn progress(&self) -> f64 {
        self.other.iter().map(|other| other.progress()).fold(self.run.progress(), f64::min)
    }

    /// A better picture, if there is one to come.
    pub fn refined(&self, cancel: &Cancel) -> Result<Option<Self>> {
        let other = self.other.as_ref().map(|other| other.refined(cancel)).transpose()?.flatten().map(Arc::new);
        let run = if self.run.progress() < 1.0 { guarded(|| self.run.refined(cancel))? } else { None };
        Ok((run.is_some() || other.is_some()).then(|| Self {
            run: run.unwrap_or_else(|| self.run.clone()),
            other: other.or_else(|| self.other.clone()),
            ..self.clone()
        }))
    }

    /// Refines the run to its end. `watcher` is as for [`Scene::show_watched`].
    pub fn finished(mut self, watcher: &dyn Fn(f64) -> Result<()>) -> Result<Self> {
        while self.progress() < 1.0 {
            watcher(self.progress())?;
            let Some(better) = self.refined(&Cancel::default())? else { break };
            self = better;
        }
        Ok(self)
    }

    /// The number of the current step.
    pub fn now(&self) -> usize {
        self.scene.step.map_or(self.run.steps(), |step| step.min(self.run.steps()))
    }

    pub fn step(&self) -> Step {
        self.run.step(self.now())
    }

    pub fn figure(&self) -> Figure {
        let mut figure = self.run.figure(self.now());
        self.overlay.iter().for_each(|overlay| overlay(&mut figure, self.now()));
        self.beside_other(figure)
    }

    /// Whether the two are sure to have the same figure.
    pub fn draws_like(&self, other: &Self) -> bool {
        let overlay = |shown: &Self| shown.overlay.as_ref().map(|overlay| Arc::as_ptr(overlay).cast::<()>());
        let beside = |shown: &Self| shown.other.as_ref().map(Arc::as_ptr);
        Arc::ptr_eq(&self.run, &other.run)
            && beside(self) == beside(other)
            && self.now() == other.now()
            && self.scene.view.unmarked == other.scene.view.unmarked
            && overlay(self) == overlay(other)
    }

    pub fn warnings(&self) -> Vec<String> {
        self.scene
            .notices()
            .chain(self.run.warnings())
            .chain(self.only_on_the_right(self.run.warnings(), |other| other.run.warnings()))
            .collect()
    }

    pub fn caption(&self) -> Caption {
        let mistake = self.scene.mistake().map(|mistake| format!("Mistake: {}. {}", mistake.title, mistake.help));
        let mut warnings: Vec<String> = mistake.into_iter().chain(self.run.warnings()).collect();
        warnings.extend(self.only_on_the_right(warnings.clone(), |other| other.caption().warnings));
        let sentence = self.step().note;
        warnings.retain(|warning| *warning != sentence);
        Caption { sentence, beside: self.other().map(|other| other.step().note), warnings }
    }

    fn only_on_the_right(&self, ours: Vec<String>, warnings: fn(Shown) -> Vec<String>) -> Vec<String> {
        let theirs = self.other().into_iter().flat_map(warnings).filter(|warning| !ours.contains(warning));
        theirs.map(|warning| format!("On the right. {warning}")).collect()
    }

    pub fn listing(&self) -> Listing {
        let step = self.step();
        Listing { lines: self.run.code(), current: step.line, also: step.also }
    }
}

/// Runs a topic's code, and turns a panic in it into an error, so that the rest of the app lives on.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Error::new(format!(
            "this topic failed on this scene, which is a bug in rasterlab: {}",
            cause.unwrap_or("no reason given")
        ))
    })
}
