//! The pen and the laser pointer.

use egui::{Area, Color32, CursorIcon, Id, LayerId, Order, Sense, Stroke, Ui, Vec2};

use super::Aid;
use crate::app::paint::stroked;
use crate::app::style::{color, theme};
use crate::app::widgets::named;

const LASER: Color32 = Color32::from_rgb(255, 32, 32);

#[derive(Default)]
pub struct Ink {
    /// In shares of the screen, so that they stay put when a projector changes its size.
    pub(super) strokes: Vec<Vec<Vec2>>,
    /// What they were drawn over.
    subject: Option<String>,
}

impl Ink {
    pub fn erase(&mut self) {
        self.strokes.clear();
    }

    /// The ink stays from step to step, and goes when the `subject` under it changes.
    pub fn show(&mut self, ui: &Ui, subject: Option<String>, tool: Option<Aid>) {
        if self.subject != subject {
            *self = Self { subject, strokes: Vec::new() };
        }
        let (ctx, screen) = (ui.ctx(), ui.ctx().viewport_rect());
        if tool == Some(Aid::Pen) {
            Area::new(Id::unique("glass")).order(Order::Middle).fixed_pos(screen.min).show(ctx, |ui| {
                let glass = named(ui.allocate_response(screen.size(), Sense::DRAG), "Draw with the pen")
                    .on_hover_cursor(CursorIcon::Crosshair);
                let share = |at: egui::Pos2| (at - screen.min) / screen.size();
                if glass.drag_started() {
                    self.strokes.push(ui.input(|input| input.pointer.press_origin()).map(share).into_iter().collect());
                }
                if let Some((stroke, at)) = self.strokes.last_mut().zip(glass.interact_pointer_pos().map(share))
                    && stroke.last() != Some(&at)
                {
                    stroke.push(at);
                }
            });
        }
        let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::unique("ink")));
        let pen = Stroke::new(3.0, color(theme(ui).error));
        for stroke in &self.strokes {
            let line: Vec<_> = stroke.iter().map(|&share| screen.min + share * screen.size()).collect();
            line.first()
                .into_iter()
                .chain(line.last())
                .for_each(|&end| _ = painter.circle_filled(end, pen.width / 2.0, pen.color));
            stroked(&painter, line, false, pen);
        }
        if let Some(at) = ctx.pointer_hover_pos().filter(|_| tool == Some(Aid::Laser)) {
            ctx.set_cursor_icon(CursorIcon::None);
            for (radius, opacity) in [(14.0, 0.15), (9.5, 0.3), (5.5, 1.0)] {
                painter.circle_filled(at, radius, LASER.gamma_multiply(opacity));
            }
        }
    }
}
