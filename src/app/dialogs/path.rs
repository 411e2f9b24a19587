//! Asking for a typed path.

use std::path::PathBuf;

use egui::text::{CCursor, CCursorRange};
use egui::{Align, Key, Layout, TextEdit, Ui};

use super::Dialog;
use crate::app::App;
use crate::app::files::Errand;
use crate::app::widgets::{muted, primary_button, text_box};
use crate::error::Error;
use crate::export::{self, Format};

pub struct PathDialog {
    pub errand: Errand,
    why: Option<&'static str>,
    path: String,
    fresh: bool,
}

/// A path as people paste it: perhaps in quotes, perhaps from their home folder, perhaps without its ending.
pub fn typed_path(text: &str, format: Option<Format>) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let in_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    let path = in_home.unwrap_or_else(|| text.into());
    format
        .filter(|_| path.extension().is_none() && !path.is_dir())
        .map_or_else(|| path.clone(), |format| path.with_extension(format.extension()))
}

/// A field for a path, which takes the keyboard with all its text selected when it is `fresh`. True on Enter.
pub fn path_box(ui: &mut Ui, path: &mut String, fresh: &mut bool, width: f32) -> bool {
    let field = text_box(ui, "Path", path, "The path of the file", width);
    if *fresh && !ui.is_sizing_pass() {
        *fresh = false;
        field.request_focus();
        let mut state = TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(path.chars().count()))));
        TextEdit::store_state(ui.ctx(), field.id, state);
    }
    field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

impl PathDialog {
    /// True when it is done.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        if let Some(why) = self.why {
            ui.label(muted(ui, why));
        }
        let entered = path_box(ui, &mut self.path, &mut self.fresh, ui.available_width());
        let path = typed_path(&self.path, self.errand.writes());
        let replaces = self.errand.writes().is_some() && path.is_file();
        let row = |ui: &mut Ui| {
            let clicked = primary_button(ui, if replaces { "Replace" } else { self.errand.words().1 }).clicked();
            if replaces {
                ui.label(muted(ui, "A file of this name is there already."));
            }
            clicked
        };
        let clicked = ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row).inner).inner;
        let go = (entered || clicked) && !self.path.trim().is_empty();
        if !go {
            return false;
        }
        // What can be foreseen is said while the typed text is still there to mend.
        let checked = match self.errand.writes() {
            Some(_) => export::check_destination(&path),
            None => {
                path.metadata().map(drop).map_err(|_| Error::new(format!("{}: there is no such file", path.display())))
            }
        };
        self.fresh = checked.is_err();
        app.notices.report(checked);
        if !self.fresh {
            app.run_errand(self.errand, path);
        }
        !self.fresh
    }
}

impl App {
    pub(in crate::app) fn ask_for_path(&mut self, errand: Errand, why: Option<&'static str>) {
        let path = errand.writes().map(|_| self.suggested_path_for(errand).display().to_string()).unwrap_or_default();
        self.dialog = Some(Dialog::Path(PathDialog { errand, why, path, fresh: true }));
    }
}
