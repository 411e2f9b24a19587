//! The question's figure. Nothing in it can be dragged or inspected, but a pixel can be clicked.

use egui::{CursorIcon, Sense, Stroke, StrokeKind, Ui, WidgetInfo};
use glam::DVec2;

use crate::app::paint::{Textures, from_vec, paint, to_pos};
use crate::app::style::{color, theme};
use crate::figure::{Focus, Layout, Theme, View, lay_out};
use crate::geometry::Rect;
use crate::practice::quiz::{Practice, Reply};

#[derive(Default)]
pub struct Board {
    layout: Layout,
    laid_for: Option<(Theme, DVec2)>,
}

impl Board {
    pub fn show(&mut self, ui: &mut Ui, textures: &mut Textures, practice: &Practice) -> Option<Reply> {
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Figure"));
        let (theme, size) = (theme(ui), from_vec(rect.size()));
        if self.laid_for.replace((theme, size)) != Some((theme, size)) {
            self.layout = lay_out(&practice.figure(), &View::default(), &Focus::default(), theme, size);
        }
        let Layout { drawing, scale, frames, .. } = &self.layout;
        paint(ui.painter(), textures, drawing, rect.min, *scale);

        let pointer =
            response.hover_pos().or(response.interact_pointer_pos()).filter(|_| practice.outcome().is_none())?;
        let pointer = from_vec(pointer - rect.min) / *scale;
        let frame = frames.iter().find(|frame| frame.rect.grown(-0.01).contains(pointer))?;
        let reply = Reply::clicked(&practice.card().answer, frame.to_world(pointer))?;
        let square = frame.rect_to_screen(Rect::centered(reply.place?, DVec2::ONE));
        let [min, max] = [square.min, square.max].map(|corner| rect.min + to_pos(corner * *scale).to_vec2());
        ui.painter().rect_stroke(
            egui::Rect::from_min_max(min, max),
            0.0,
            Stroke::new(2.0, color(theme.ink)),
            StrokeKind::Inside,
        );
        response.on_hover_cursor(CursorIcon::PointingHand).clicked().then_some(reply)
    }
}
