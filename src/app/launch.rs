//! Opening the real window, and keeping its state on disk.

use std::collections::BTreeMap;
use std::time::Duration;

use egui::{Ui, ViewportBuilder, ViewportCommand};

use super::memory::Memory;
use super::{App, Pace, WINDOW_SIZE, dialogs, style};
use crate::error::{Error, Result};
use crate::scene::{Loaded, Scene, guarded};

const MEMORY_KEY: &str = "rasterlab";

/// A change is on disk this soon, so that little is lost even if the machine goes down.
const SAVE_AFTER: Duration = Duration::from_millis(500);

/// What the window starts on, in place of the gallery.
pub enum Opening {
    Scene(Box<Loaded>),
    /// A lesson's file, or a folder of them.
    Lesson(std::path::PathBuf),
}

pub fn open_window(opening: Option<Opening>, present: bool) -> Result<()> {
    let unset = |name| std::env::var_os(name).is_none_or(|value| value.is_empty());
    if cfg!(target_os = "linux") && unset("DISPLAY") && unset("WAYLAND_DISPLAY") {
        return Err(cannot_open("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)"));
    }
    dialogs::listen_for_failures();
    let viewport = ViewportBuilder::default()
        .with_title("rasterlab")
        .with_app_id("rasterlab")
        .with_icon(style::icon())
        .with_inner_size(WINDOW_SIZE.map(|side| side as f32))
        .with_min_inner_size([640.0, 420.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create: eframe::AppCreator = Box::new(|context| {
        let stored = context.storage.and_then(|storage| storage.get_string(MEMORY_KEY));
        let read = stored.as_ref().map(|text| serde_json::from_str::<Memory>(text));
        let unreadable = stored.filter(|_| matches!(read, Some(Err(_))));
        let memory = read.and_then(std::result::Result::ok).unwrap_or_default();
        let mut app = App::new(&context.egui_ctx, memory.clone(), Pace::Live);
        if unreadable.is_some() {
            app.notices.warn(
                "Your kept scenes and progress could not be read. They have been set aside in app.ron, not erased.",
            );
        }
        match opening {
            Some(Opening::Scene(loaded)) => app.open_loaded(*loaded),
            Some(Opening::Lesson(path)) => app.start_on_lesson(path),
            None => {}
        }
        app.commands.extend(present.then_some(super::Command::Present));
        Ok(Box::new(Window { app, titled: None, saved: memory, unreadable, kept: BTreeMap::new() }))
    });
    // The windowing libraries panic when one of their own is missing.
    let outcome = guarded(|| eframe::run_native("rasterlab", options, create));
    outcome.map_err(|_| cannot_open("a system library failed"))?.map_err(|error| cannot_open(&error.to_string()))
}

fn cannot_open(cause: &str) -> Error {
    Error::new(format!(
        "the window cannot open: {cause}.\nIt needs a desktop and OpenGL 2.1 or later. On Debian or Ubuntu, install \
         libgl1, libgl1-mesa-dri and libxkbcommon-x11-0.\nEvery other command works without them; see `rasterlab --help`."
    ))
}

struct Window {
    app: App,
    /// The topic that the title names.
    titled: Option<&'static str>,
    saved: Memory,
    /// What was stored but could not be read, until it has been set aside.
    unreadable: Option<String>,
    /// The scenes as they were last put into the memory.
    kept: BTreeMap<&'static str, Scene>,
}

impl Window {
    fn unkept(&self) -> impl Iterator<Item = &Scene> {
        self.app.own_scenes().filter(|scene| self.kept.get(scene.id()) != Some(scene))
    }
}

impl eframe::App for Window {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        self.app.ui(ui);
        if std::mem::replace(&mut self.titled, self.app.open) != self.app.open {
            let topic = self.app.document().map(|document| format!("{} – ", document.scene.topic.about().title));
            ui.ctx().send_viewport_cmd(ViewportCommand::Title(topic.unwrap_or_default() + "rasterlab"));
        }
        // eframe saves only after a frame, and an idle window has none.
        if frame.storage().is_some() && (self.saved != self.app.memory || self.unkept().next().is_some()) {
            ui.ctx().request_repaint_after(SAVE_AFTER);
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.unreadable.take().into_iter().for_each(|text| storage.set_string("unreadable", text));
        for scene in self.unkept().cloned().collect::<Vec<_>>() {
            self.app.memory.keep(&scene);
            self.kept.insert(scene.id(), scene);
        }
        if self.saved != self.app.memory {
            self.saved = self.app.memory.clone();
            serde_json::to_string(&self.saved).into_iter().for_each(|text| storage.set_string(MEMORY_KEY, text));
        }
    }

    fn auto_save_interval(&self) -> Duration {
        SAVE_AFTER
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
