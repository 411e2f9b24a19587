//! Work that can outlast a frame, such as reading a photo or writing a large picture.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::{App, Pace};
use crate::error::Result;
use crate::scene::{Scene, Shown, guarded};

/// What a finished job does to the app.
type Ending = Box<dyn FnOnce(&mut App) + Send>;

#[derive(Default)]
pub struct Jobs(Vec<Job>);

struct Job {
    label: String,
    /// How many hundredths of a progressive picture are rendered.
    percent: Arc<AtomicU8>,
    ending: Receiver<Ending>,
}

impl Jobs {
    /// What is being done, for the user to see.
    pub fn labels(&self) -> impl Iterator<Item = String> {
        self.0.iter().filter(|job| !job.label.is_empty()).map(|job| match job.percent.load(Ordering::Relaxed) {
            0 => job.label.clone(),
            percent => format!("{} {percent}%", job.label),
        })
    }
}

impl App {
    /// Does `work` on another thread, and then `then` on this one. An error becomes a notice.
    pub(super) fn in_background<T: Send + 'static>(
        &mut self,
        label: impl Into<String>,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let job = move || -> Ending {
            match guarded(work).flatten() {
                Ok(value) => Box::new(move |app| then(app, value)),
                Err(error) => Box::new(move |app| app.notices.report(Err(error))),
            }
        };
        if self.pace == Pace::Patient {
            return job()(self);
        }
        let ((sender, receiver), ctx) = (channel(), self.ctx.clone());
        std::thread::spawn(move || sender.send(job()).map(|()| ctx.request_repaint()).is_ok());
        self.jobs.0.push(Job { label: label.into(), percent: Arc::default(), ending: receiver });
        self.ctx.request_repaint();
    }

    /// The same, for work that waits for the finished picture of `scene`. The label shows how far that has come.
    pub(super) fn when_rendered<T: Send + 'static>(
        &mut self,
        label: impl Into<String>,
        scene: Scene,
        work: impl FnOnce(&Shown) -> Result<T> + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let (percent, ctx, waiting) = (Arc::new(AtomicU8::new(0)), self.ctx.clone(), self.jobs.0.len());
        let counter = percent.clone();
        let watcher = move |share: f64| {
            counter.store((100.0 * share) as u8, Ordering::Relaxed);
            ctx.request_repaint();
            Ok(())
        };
        self.in_background(label, move || work(&scene.show_watched(&watcher)?), then);
        if let Some(job) = self.jobs.0.get_mut(waiting) {
            job.percent = percent;
        }
    }

    pub(super) fn finish_jobs(&mut self) {
        for job in std::mem::take(&mut self.jobs.0) {
            match job.ending.try_recv() {
                Ok(ending) => ending(self),
                Err(TryRecvError::Empty) => self.jobs.0.push(job),
                Err(TryRecvError::Disconnected) => {}
            }
        }
    }
}
