//! Handles as widgets, so that Tab reaches them, arrows move them and screen readers name them.

use egui::{EventFilter, Id, Key, Rect, Sense, Ui, Vec2, WidgetInfo};
use glam::DVec2;

use super::Stage;
use super::pointer::modifiers;
use crate::figure::{Edit, PlacedHandle, Side};

use crate::scene::Scene;

const ARROWS: [(Key, DVec2); 4] = [
    (Key::ArrowLeft, DVec2::NEG_X),
    (Key::ArrowRight, DVec2::X),
    (Key::ArrowUp, DVec2::Y),
    (Key::ArrowDown, DVec2::NEG_Y),
];

impl Stage {
    pub(super) fn handle_id(&self, ui: &Ui, placed: &PlacedHandle) -> Id {
        ui.make_persistent_id((placed.handle.key, self.layout.frames[placed.pane].side))
    }
    pub(super) fn handle_keys(&mut self, ui: &Ui, scene: &mut Scene) {
        if ui.input(|input| input.key_pressed(Key::H) && input.modifiers.is_none()) && !ui.ctx().text_edit_focused() {
            let ids: Vec<Id> = self.layout.handles.iter().map(|placed| self.handle_id(ui, placed)).collect();
            let next =
                ids.iter().rposition(|&id| ui.memory(|memory| memory.has_focus(id))).map_or(0, |place| place + 1);
            ids.get(next).or(ids.first()).into_iter().for_each(|&id| ui.memory_mut(|memory| memory.request_focus(id)));
        }
        self.focus.selected = None;
        let mut seen = egui::IdSet::default();
        for placed in &self.layout.handles {
            let ((param, index), side) = (placed.handle.key, self.layout.frames[placed.pane].side);
            let id = self.handle_id(ui, placed);
            // One parameter may have a handle in two panes.
            if !seen.insert(id) {
                continue;
            }
            let rect = Rect::from_center_size(self.to_screen(placed.on_screen), Vec2::splat(16.0));
            let response = ui.interact(rect, id, Sense::focusable_noninteractive());
            let place = if side == Side::Right { " on the right" } else { "" };
            response.widget_info(|| {
                WidgetInfo::labeled(egui::Role::Button, true, format!("Handle {param} {index}{place}"))
            });
            if response.has_focus() {
                self.focus.selected = Some(placed.handle.key);
                let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
                ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
                // A key that would make the scene invalid does nothing, as a drag there would.
                self.edit_by_key(ui, placed).into_iter().for_each(|edit| drop(scene.edit_on(side, edit)));
            }
        }
    }

    fn edit_by_key(&self, ui: &Ui, placed: &PlacedHandle) -> Option<Edit> {
        let (frame, (param, index)) = (&self.layout.frames[placed.pane], placed.handle.key);
        let (way, remove) = ui.input(|input| {
            let way: DVec2 = ARROWS.iter().map(|&(key, way)| way * input.num_presses(key) as f64).sum();
            (way, input.key_pressed(Key::Delete) || input.key_pressed(Key::Backspace))
        });
        if remove && placed.handle.removable {
            return Some(Edit::Remove { param, index });
        }
        (way != DVec2::ZERO).then(|| placed.stepped(frame, way, modifiers(ui)))
    }
}
