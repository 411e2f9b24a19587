//! An animation that another thread is writing, with its progress bar and its Cancel button.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::JoinHandle;

use egui::{Key, ProgressBar, Ui};

use crate::app::style::{color, theme};
use crate::app::widgets::{muted, named};
use crate::app::{App, photograph};
use crate::error::{Error, Result};
use crate::export::Options;
use crate::export::animation::Animation;
use crate::scene::Shown;
use crate::trace::Cancel;

pub struct Writing {
    thread: Option<JoinHandle<Result<Vec<String>>>>,
    done: Arc<AtomicUsize>,
    count: usize,
    cancel: Cancel,
    /// What to say when it has gone well.
    saved: String,
    fresh: bool,
}

impl Writing {
    pub fn start(animation: Animation, shown: Shown, options: Options, path: PathBuf) -> Self {
        let (done, cancel, count) = (Arc::new(AtomicUsize::new(0)), Cancel::default(), animation.count());
        let files = animation.files(&path);
        let saved = match files.as_slice() {
            [first, .., last] => {
                format!("Saved {} to {}", first.display(), last.file_name().unwrap_or_default().display())
            }
            _ => format!("Saved {}", files.first().unwrap_or(&path).display()),
        };
        let (counter, flag) = (done.clone(), cancel.clone());
        let thread = std::thread::spawn(move || {
            let watcher = |done| {
                counter.store(done, Ordering::Relaxed);
                if flag.is_cancelled() { Err(Error::new("cancelled")) } else { Ok(()) }
            };
            animation.save(&shown.finished(&|_| watcher(0))?, &options, &path, &photograph, &watcher)
        });
        Self { thread: Some(thread), done, count, cancel, saved, fresh: true }
    }

    /// Fills a row from the right. Once the work has ended, says whether it was saved.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> Option<bool> {
        let button = ui.button("Cancel");
        if button.clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
            self.cancel.cancel();
        }
        if std::mem::take(&mut self.fresh) {
            button.request_focus();
        }
        let (done, count) = (self.done.load(Ordering::Relaxed), self.count);
        let words =
            if self.cancel.is_cancelled() { "Cancelling…".into() } else { format!("{done} of {count} steps") };
        ui.add_sized([150.0, button.rect.height()], egui::Label::new(muted(ui, words)));
        ui.visuals_mut().extreme_bg_color = color(theme(ui).rule);
        let bar = ProgressBar::new(done as f32 / count as f32).desired_height(8.0).fill(color(theme(ui).blue));
        named(ui.add(bar), "Progress of the export");
        ui.ctx().request_repaint_after_secs(0.1);

        let outcome = self.thread.take_if(|thread| thread.is_finished())?.join();
        let outcome = outcome.unwrap_or_else(|_| Err(Error::new("The export failed, which is a bug in rasterlab.")));
        match &outcome {
            Ok(warnings) => {
                app.notices.tell(self.saved.as_str());
                warnings.iter().for_each(|warning| app.notices.warn(warning));
            }
            Err(_) if self.cancel.is_cancelled() => app.notices.tell("Cancelled. Nothing was written."),
            Err(error) => app.notices.report(Err(error.clone())),
        }
        Some(outcome.is_ok())
    }
}

/// Closing the dialog or the window waits for the frame in hand, so that no temporary file is left behind.
impl Drop for Writing {
    fn drop(&mut self) {
        self.cancel.cancel();
        drop(self.thread.take().map(JoinHandle::join));
    }
}
