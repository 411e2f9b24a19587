//! A lesson's prose in the window.

use std::collections::HashMap;

use egui::{CursorIcon, Id, OpenUrl, Rect, Sense, Ui, WidgetInfo, vec2};

use crate::app::paint::{Textures, paint, to_pos};
use crate::app::style::theme;
use crate::app::widgets::focus_ring;
use crate::lesson::{Block, Row, Typesetter, plain_text, spaced};

const TYPE_SIZE: f64 = 14.5;

/// The prose of the open page as it was last laid out.
#[derive(Default)]
pub struct Galleys(HashMap<Id, (Typesetter, Vec<Row>)>);

/// What painting prose needs.
pub struct Prose<'a> {
    pub galleys: &'a mut Galleys,
    pub textures: &'a mut Textures,
}

impl Prose<'_> {
    /// `name` tells it from the other prose in this `ui`.
    pub fn show(&mut self, ui: &mut Ui, name: &str, blocks: &[Block]) {
        if !blocks.is_empty() {
            let rect = self.paint(ui, name, blocks);
            let label = ui.interact(rect, ui.make_persistent_id(name), Sense::hover());
            label.widget_info(|| WidgetInfo::labeled(egui::Role::Label, true, plain_text(blocks)));
        }
    }

    /// The same, for a caller that says itself what the words are to a screen reader.
    pub fn paint(&mut self, ui: &mut Ui, name: &str, blocks: &[Block]) -> Rect {
        let id = ui.make_persistent_id(name);
        let setter = Typesetter::new(ui.available_width().floor().max(40.0).into(), TYPE_SIZE, theme(ui));
        if self.galleys.0.get(&id).is_none_or(|(known, _)| *known != setter) {
            self.galleys.0.insert(id, (setter, spaced(setter.rows(blocks), 0.0)));
        }
        let rows = &self.galleys.0[&id].1;
        let height: f64 = rows.iter().map(|row| row.gap + row.drawing.size.y).sum();
        let (_, whole) = ui.allocate_space(vec2(setter.width as f32, height as f32));
        let mut top = whole.min;
        for (index, row) in rows.iter().enumerate() {
            top.y += row.gap as f32;
            if ui.is_rect_visible(Rect::from_min_size(top, to_pos(row.drawing.size).to_vec2())) {
                paint(ui.painter(), self.textures, &row.drawing, top, 1.0);
            }
            for (nth, (area, address)) in row.links.iter().enumerate() {
                let area = Rect::from_min_max(to_pos(area.min), to_pos(area.max)).translate(top.to_vec2());
                link(ui, area, id.with((index, nth)), address);
            }
            top.y += row.drawing.size.y as f32;
        }
        whole
    }
}

fn link(ui: &Ui, area: Rect, id: Id, address: &str) {
    let response = ui.interact(area, id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Link, true, address));
    focus_ring(ui, &response);
    if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(address).clicked() {
        ui.ctx().open_url(OpenUrl::new_tab(address));
    }
}
