//! The list of keys and gestures.

use egui::{Grid, ScrollArea, Ui};

use crate::app::keys::bindings;
use crate::app::style::theme;
use crate::app::widgets::{keys_here, muted, text};
use crate::text::Font;

const MOUSE: [(&str, &str); 7] = [
    ("Drag", "Move a handle; elsewhere, pan, draw, or turn a 3D pane"),
    ("Shift drag", "In 3D: lift a handle; elsewhere, pan"),
    ("Drag a blue number", "Change it, and the picture with it"),
    ("Wheel, right drag", "Zoom, pan"),
    ("Click", "Pick a pixel, or run to a line of code"),
    ("Double click", "Add a point"),
    ("Right click a handle", "Remove it"),
];

/// Never asks to be closed.
pub fn show(ui: &mut Ui) -> bool {
    let height = ui.ctx().content_rect().height() - 130.0;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink([false, true]).show(ui, |ui| {
        Grid::new("keys").min_row_height(19.0).spacing([24.0, 3.0]).show(ui, |ui| {
            for (keys, meaning) in bindings().iter().map(|binding| (binding.keys, binding.meaning)).chain(MOUSE) {
                ui.label(text(keys_here(keys), Font::Medium, 13.5, theme(ui).ink));
                ui.label(muted(ui, meaning));
                ui.end_row();
            }
        });
    });
    false
}
