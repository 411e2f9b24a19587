//! The system's own file dialogs, which some machines do not have.

use std::sync::atomic::{AtomicBool, Ordering};

use rfd::AsyncFileDialog;

use crate::app::files::Errand;
use crate::app::{App, Pace};

/// rfd answers `None` both for Cancel and for having no dialog to show. Only its log tells them apart.
static UNAVAILABLE: AtomicBool = AtomicBool::new(false);

struct Listener;

impl log::Log for Listener {
    fn enabled(&self, about: &log::Metadata) -> bool {
        about.target().starts_with("rfd")
    }

    fn log(&self, record: &log::Record) {
        // zenity is the last thing that rfd tries.
        if self.enabled(record.metadata()) && record.args().to_string().contains("zenity") {
            UNAVAILABLE.store(true, Ordering::Relaxed);
        }
    }

    fn flush(&self) {}
}

pub fn listen_for_failures() {
    if log::set_logger(&Listener).is_ok() {
        log::set_max_level(log::LevelFilter::Error);
    }
}

impl App {
    pub(in crate::app) fn browse(&mut self, errand: Errand) {
        if self.open.is_none() && errand == Errand::SaveScene {
            return;
        }
        if self.pace == Pace::Patient {
            return self.offer_typing(errand);
        }
        let suggested = self.suggested_path_for(errand);
        let dialog =
            AsyncFileDialog::new().set_title(errand.words().0).set_directory(suggested.parent().unwrap_or(&suggested));
        // Filters match case on Linux, and cameras write .JPG.
        let endings: Vec<String> =
            errand.endings().iter().flat_map(|ending| [ending.to_string(), ending.to_uppercase()]).collect();
        let dialog = dialog.add_filter(errand.endings().join(", "), &endings).add_filter("All files", &["*"]);
        UNAVAILABLE.store(false, Ordering::Relaxed);
        let answer: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match errand.writes() {
            Some(_) => {
                Box::pin(dialog.set_file_name(suggested.file_name().unwrap_or_default().to_string_lossy()).save_file())
            }
            None if errand == Errand::OpenCourse => Box::pin(dialog.pick_folder()),
            None => Box::pin(dialog.pick_file()),
        };
        let wait = move || Ok(pollster::block_on(answer).map(|file| file.path().to_owned()));
        self.in_background("", wait, move |app, path| match path {
            Some(path) => app.run_errand(errand, path),
            None if UNAVAILABLE.load(Ordering::Relaxed) => app.offer_typing(errand),
            None => {}
        });
    }

    fn offer_typing(&mut self, errand: Errand) {
        const WHY: &str = "This machine has no file dialog, so please type the path.";
        match errand {
            Errand::NameExport(_) => self.notices.warn(WHY),
            _ => self.ask_for_path(errand, Some(WHY)),
        }
    }
}
