//! Running scenes off the window's thread. The newest scene wins.

use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, Instant};

use egui::Context;

use super::Pace;
use crate::error::Result;
use crate::scene::{Scene, Shown};
use crate::trace::Cancel;

/// How long a frame waits for a run that it started. Most finish well within it, and are shown with no lag at all.
const WAIT: Duration = Duration::from_millis(14);

/// A younger run is left to finish, or a steady drag would cancel every run and show nothing.
const GRACE: Duration = Duration::from_millis(150);

struct Job {
    scene: Scene,
    started: Instant,
    cancel: Cancel,
    /// One picture; from a progressive topic, ever better ones.
    outcomes: Receiver<Result<Shown>>,
    has_picture: bool,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

pub struct Runner {
    ctx: Context,
    pace: Pace,
    latest: Option<(Scene, Result<Shown>)>,
    job: Option<Job>,
}

impl Runner {
    pub fn new(ctx: &Context, pace: Pace) -> Self {
        Self { ctx: ctx.clone(), pace, latest: None, job: None }
    }

    /// Whether a run has shown nothing for long enough that a person would wonder.
    pub fn is_behind(&self) -> bool {
        self.job.as_ref().is_some_and(|job| !job.has_picture && job.started.elapsed() > GRACE)
    }

    pub fn shown(&mut self, wanted: &Scene) -> Option<Result<Shown>> {
        self.collect(Duration::ZERO);
        // Refining never holds up a newer scene.
        self.job.take_if(|job| job.has_picture && !job.scene.has_same_inputs(wanted));
        let is_done = |(ran, outcome): &(Scene, Result<Shown>)| ran.has_same_inputs(wanted) && !is_rough(outcome);
        match &self.job {
            Some(job) if job.has_picture => {}
            Some(job) if job.started.elapsed() <= GRACE => self.ctx.request_repaint_after(GRACE),
            Some(job) if !job.scene.has_same_inputs(wanted) => job.cancel.cancel(),
            Some(_) => {}
            None if self.latest.as_ref().is_some_and(is_done) => {}
            None => self.start(wanted),
        }
        let mut outcome = self.latest.as_ref()?.1.clone();
        if let Ok(Shown { scene, .. }) = &mut outcome {
            (scene.preset, scene.step, scene.view) = (wanted.preset, wanted.step, wanted.view.clone());
        }
        Some(outcome)
    }

    fn start(&mut self, scene: &Scene) {
        // With room for one picture, the work pauses when nobody is looking.
        let (sender, outcomes) = sync_channel(1);
        let (started, cancel, is_patient) = (Instant::now(), Cancel::default(), self.pace == Pace::Patient);
        self.job = Some(Job { scene: scene.clone(), started, cancel: cancel.clone(), outcomes, has_picture: false });
        let earlier = self.latest.as_ref().and_then(|(_, outcome)| outcome.clone().ok());
        let (scene, ctx) = (scene.clone(), self.ctx.clone());
        std::thread::spawn(move || {
            let first = scene.begin(earlier.as_ref(), &cancel);
            let mut next = Some(if is_patient { first.and_then(|shown| shown.finished(&|_| Ok(()))) } else { first });
            while let Some(outcome) = next.take() {
                let shown = outcome.clone().ok();
                if sender.send(outcome).is_err() {
                    break;
                }
                if started.elapsed() > WAIT / 2 {
                    ctx.request_repaint();
                }
                let shown = shown.filter(|_| !cancel.is_cancelled());
                next = shown.and_then(|shown| shown.refined(&cancel).transpose());
            }
        });
        self.collect(if is_patient { Duration::MAX } else { WAIT });
        if self.job.is_some() {
            self.ctx.request_repaint_after(GRACE);
        }
    }

    fn collect(&mut self, wait: Duration) {
        let Some(job) = &mut self.job else { return };
        let Ok(outcome) = job.outcomes.recv_timeout(wait) else { return };
        job.has_picture = !job.cancel.is_cancelled();
        let goes_on = job.has_picture && is_rough(&outcome);
        if job.has_picture {
            self.latest = Some((job.scene.clone(), outcome));
        }
        self.job.take_if(|_| !goes_on);
    }
}

fn is_rough(outcome: &Result<Shown>) -> bool {
    outcome.as_ref().is_ok_and(|shown| shown.progress() < 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::params::Value;

    fn until(runner: &mut Runner, scene: &Scene, wanted: impl Fn(&Shown) -> bool) -> Shown {
        for _ in 0..60_000 {
            let shown = runner.shown(scene).map(Result::unwrap);
            if let Some(shown) = shown.filter(|shown| shown.scene.has_same_inputs(scene) && wanted(shown)) {
                return shown;
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        panic!("the picture never came");
    }

    #[test]
    fn a_newer_scene_does_not_wait_for_refinement_and_ends_as_an_export_does() {
        let (mut runner, mut scene) =
            (Runner::new(&Context::default(), Pace::Live), Scene::new(crate::topics::find("path-tracing").unwrap()));
        scene.set([("samples", Value::parse("4096"))]).unwrap();
        let first = until(&mut runner, &scene, |_| true).progress();
        assert!(until(&mut runner, &scene, |shown| shown.progress() > first).progress() < 1.0 && !runner.is_behind());

        scene.set([("samples", Value::parse("16")), ("resolution", Value::parse("[96, 96]"))]).unwrap();
        let last = until(&mut runner, &scene, |shown| shown.progress() == 1.0);
        assert!(runner.job.is_none() && last.run.log().finished() == scene.show().unwrap().run.log().finished());
    }
}
