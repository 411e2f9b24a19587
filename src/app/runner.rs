//! Running scenes off the window's thread. The newest scene wins.

use std::sync::mpsc::{Receiver, channel};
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
    outcome: Receiver<Result<Shown>>,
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

    /// Whether a run has been going long enough for a person to wonder.
    pub fn is_behind(&self) -> bool {
        self.job.as_ref().is_some_and(|job| job.started.elapsed() > GRACE)
    }

    pub fn shown(&mut self, wanted: &Scene) -> Option<Result<Shown>> {
        self.collect(Duration::ZERO);
        match &self.job {
            Some(job) if job.started.elapsed() <= GRACE => self.ctx.request_repaint_after(GRACE),
            Some(job) if !job.scene.has_same_inputs(wanted) => job.cancel.cancel(),
            Some(_) => {}
            None if self.latest.as_ref().is_some_and(|(ran, _)| ran.has_same_inputs(wanted)) => {}
            None => self.start(wanted),
        }
        let mut outcome = self.latest.as_ref()?.1.clone();
        if let Ok(Shown { scene, .. }) = &mut outcome {
            (scene.preset, scene.step, scene.view) = (wanted.preset, wanted.step, wanted.view.clone());
        }
        Some(outcome)
    }

    fn start(&mut self, scene: &Scene) {
        let (sender, outcome) = channel();
        let job = Job { scene: scene.clone(), started: Instant::now(), cancel: Cancel::default(), outcome };
        let (scene, cancel, ctx, started) = (scene.clone(), job.cancel.clone(), self.ctx.clone(), job.started);
        std::thread::spawn(move || {
            if sender.send(scene.show_unless(&cancel)).is_ok() && started.elapsed() > WAIT / 2 {
                ctx.request_repaint();
            }
        });
        self.job = Some(job);
        self.collect(if self.pace == Pace::Patient { Duration::MAX } else { WAIT });
        if self.job.is_some() {
            self.ctx.request_repaint_after(GRACE);
        }
    }

    fn collect(&mut self, wait: Duration) {
        if let Some(outcome) = self.job.as_ref().and_then(|job| job.outcome.recv_timeout(wait).ok())
            && let Some(job) = self.job.take().filter(|job| !job.cancel.is_cancelled())
        {
            self.latest = Some((job.scene, outcome));
        }
    }
}
