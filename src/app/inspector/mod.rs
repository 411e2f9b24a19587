//! The lower part of the side panel: the code, the trace and the picked pixel.

mod code;
mod pixel;
mod rust;
mod table;
mod variables;

use egui::{Align, Layout, Rect, Response, Ui, vec2};

use super::App;
use super::command::Command;
use super::style::{color, theme};
use super::widgets::{self, Icon, icon_button};
use crate::scene::Shown;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tab {
    #[default]
    Pseudocode,
    Rust,
    Trace,
    Pixel,
}

const TABS: [(Tab, &str); 4] =
    [(Tab::Pseudocode, "Pseudocode"), (Tab::Rust, "Rust"), (Tab::Trace, "Trace"), (Tab::Pixel, "Pixel")];

#[derive(Default)]
pub struct Inspector {
    tab: Tab,
    pub controls_folded: bool,
    /// Whether the side panel has been asked for, in a window that is too narrow to offer it.
    pub asked_for: bool,
    /// Whether a pixel has just been picked.
    pub picked: bool,
    /// What was last scrolled into view. While it stays the same, the user may scroll away.
    followed: Option<(&'static str, Tab, usize, usize, egui::Vec2)>,
    table: table::Columns,
    pixel: pixel::Cache,
}

impl Inspector {
    pub fn show_pixel(&mut self) {
        (self.tab, self.picked) = (Tab::Pixel, true);
    }
}

/// Paints the background of a row of code or of the trace. `strength` is 1 for the current one, and 0 for none.
fn mark_row(ui: &Ui, response: &Response, strength: f32) {
    let (theme, rect) = (theme(ui), response.rect);
    if strength > 0.0 {
        ui.painter().rect_filled(rect, 0.0, color(theme.now).gamma_multiply(0.24 * strength));
    }
    if strength == 1.0 {
        ui.painter().rect_filled(Rect::from_min_size(rect.min, vec2(4.0, rect.height())), 0.0, color(theme.now));
    } else if response.hovered() {
        ui.painter().rect_filled(rect, 0.0, color(theme.blue).gamma_multiply(0.08));
    }
}

impl App {
    /// The pseudocode tab by itself.
    pub(super) fn code_and_variables(&mut self, ui: &mut Ui, shown: &Shown) {
        self.commands.extend(
            variables::under(ui, shown, code::height(shown), |ui| code::show(ui, shown, true)).map(Command::Go),
        );
    }
    pub(super) fn inspector(&mut self, ui: &mut Ui, shown: &Shown) {
        let Some(document) = self.open.and_then(|id| self.documents.get_mut(id)) else { return };
        let inspector = &mut self.inspector;
        ui.horizontal(|ui| {
            ui.add_space(9.0);
            if let Some(index) = widgets::tabs(ui, &TABS.map(|(_, title)| title), inspector.tab as usize) {
                inspector.tab = TABS[index].0;
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add_space(8.0);
                let (icon, name) = if inspector.controls_folded {
                    (Icon::Down, "Bring the controls back")
                } else {
                    (Icon::Up, "Fold the controls away")
                };
                inspector.controls_folded ^= icon_button(ui, icon, name).clicked();
            });
        });
        let following = Some((shown.scene.id(), inspector.tab, shown.now(), shown.run.steps(), ui.available_size()));
        let follow = std::mem::replace(&mut inspector.followed, following) != following;
        let asked = match inspector.tab {
            Tab::Pseudocode => variables::under(ui, shown, code::height(shown), |ui| code::show(ui, shown, follow)),
            Tab::Rust => variables::under(ui, shown, f32::INFINITY, |ui| rust::show(ui, shown, follow)),
            Tab::Trace => inspector.table.show(ui, shown, follow),
            Tab::Pixel => inspector.pixel.show(ui, shown, &mut document.scene.view),
        };
        self.commands.extend(asked.map(Command::Go));
    }
}
