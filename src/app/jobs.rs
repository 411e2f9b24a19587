//! Work that can outlast a frame, such as reading a photo or writing a large picture.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::{App, Pace};
use crate::error::Result;
use crate::scene::guarded;

/// What a finished job does to the app.
type Ending = Box<dyn FnOnce(&mut App) + Send>;

#[derive(Default)]
pub struct Jobs(Vec<(String, Receiver<Ending>)>);

impl Jobs {
    /// What is being done, for the user to see.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(label, _)| label.as_str()).filter(|label| !label.is_empty())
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
        self.jobs.0.push((label.into(), receiver));
        self.ctx.request_repaint();
    }

    pub(super) fn finish_jobs(&mut self) {
        for (label, receiver) in std::mem::take(&mut self.jobs.0) {
            match receiver.try_recv() {
                Ok(ending) => ending(self),
                Err(TryRecvError::Empty) => self.jobs.0.push((label, receiver)),
                Err(TryRecvError::Disconnected) => {}
            }
        }
    }
}
