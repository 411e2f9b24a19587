//! The dialog that writes a worksheet and its key.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use egui::{Align, Layout, Ui};

use super::path::{path_box, typed_path};
use crate::app::App;
use crate::app::command::Command;
use crate::app::controls::row;
use crate::app::files::Errand;
use crate::app::style::theme;
use crate::app::widgets::{muted, number, primary_button, text};
use crate::export::Format;
use crate::figure::Role;
use crate::practice::worksheet::{MAX_COUNT, Worksheet};
use crate::text::Font;
use crate::topics::{AnyTopic, TOPICS};

pub struct WorksheetDialog {
    pub path: String,
    topics: BTreeSet<&'static str>,
    seed: u32,
    count: usize,
    with_key: bool,
    fresh: bool,
}

/// "sheet-key.pdf" for "sheet.pdf".
fn key_path(sheet: &Path) -> PathBuf {
    sheet.with_file_name(format!("{}-key.pdf", sheet.file_stem().unwrap_or_default().to_string_lossy()))
}

impl WorksheetDialog {
    pub fn new(app: &App) -> Self {
        let is_taken = |sheet: &Path| sheet.exists() || key_path(sheet).exists();
        let path = app.free_path("worksheet", Format::Pdf, is_taken).display().to_string();
        Self { path, topics: app.open.into_iter().collect(), seed: 1, count: 2, with_key: true, fresh: true }
    }

    /// True when it is done.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        ui.label(muted(ui, "Problems to work by hand, one to a page, with the algorithms that you have chosen."));
        ui.add_space(4.0);
        row(ui, "Topics", "", |ui| {
            ui.columns(2, |columns| {
                for (index, about) in TOPICS.iter().map(|topic| topic.about()).enumerate() {
                    let mut chosen = self.topics.contains(about.id);
                    if columns[2 * index / TOPICS.len()].checkbox(&mut chosen, about.title).changed()
                        && !self.topics.remove(about.id)
                    {
                        self.topics.insert(about.id);
                    }
                }
            });
        });
        let field = |ui: &mut Ui, name: &str, value: f64, remark: &str| {
            let both = |ui: &mut Ui| (number(ui, name, "", value, None, 84.0), ui.label(muted(ui, remark))).0;
            row(ui, name, "", |ui| ui.horizontal(both).inner)
        };
        if let Some(count) = field(ui, "Problems", self.count as f64, "on each topic") {
            self.count = (count as usize).clamp(1, MAX_COUNT);
        }
        if let Some(seed) = field(ui, "Seed", self.seed.into(), "The same seed gives the same sheet.") {
            self.seed = seed as u32;
        }
        let entered = row(ui, "File", "", |ui| {
            let both = |ui: &mut Ui| {
                let entered = path_box(ui, &mut self.path, &mut self.fresh, ui.available_width() - 92.0);
                if ui.button("Browse…").clicked() {
                    app.commands.push(Command::Browse(Errand::NameExport(Format::Pdf)));
                }
                entered
            };
            ui.horizontal(both).inner
        });
        let sheet = typed_path(&self.path, Some(Format::Pdf));
        let beside = format!("Write it too, as {}", key_path(&sheet).file_name().unwrap_or_default().to_string_lossy());
        row(ui, "Key", "", |ui| ui.checkbox(&mut self.with_key, beside));

        let key = self.with_key.then(|| key_path(&sheet));
        let (verb, warning) = match (sheet.is_file(), key.as_ref().is_some_and(|key| key.is_file())) {
            (false, false) => ("Write", None),
            (true, false) => ("Replace the sheet", Some("A file with the sheet's name is there already.")),
            (false, true) => ("Replace the key", Some("A file with the key's name is there already.")),
            (true, true) => ("Replace both", Some("Files with the sheet's and the key's names are there already.")),
        };
        let is_ready = !self.topics.is_empty() && !self.path.trim().is_empty();
        let footer = |ui: &mut Ui| {
            let button = ui.add_enabled_ui(is_ready, |ui| primary_button(ui, verb));
            if self.topics.is_empty() {
                ui.label(muted(ui, "Choose at least one topic."));
            } else if let Some(warning) = warning {
                ui.label(text(warning, Font::Medium, 13.0, theme(ui).text(Role::Error)));
            }
            button.inner.clicked()
        };
        let clicked = ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), footer).inner).inner;
        let go = is_ready && (entered || clicked);
        if go {
            self.write(app, sheet, key);
        }
        go
    }

    fn write(&self, app: &mut App, sheet: PathBuf, key: Option<PathBuf>) {
        let scene = |topic: &'static dyn AnyTopic| {
            let open = app.documents.get(topic.about().id);
            open.map_or_else(|| app.memory.recall(topic).scene, |document| document.scene.clone())
        };
        let topics = TOPICS.iter().copied().filter(|topic| self.topics.contains(topic.about().id)).map(scene).collect();
        let worksheet = Worksheet { topics, seed: self.seed.into(), count: self.count };
        let done = format!("Saved {}{}", sheet.display(), if key.is_some() { " and its key" } else { "" });
        app.remember_folder(&sheet);
        let label = format!("Writing {}…", sheet.display());
        app.in_background(label, move || worksheet.save(&sheet, key.as_deref()), |app, ()| app.notices.tell(done));
    }
}
